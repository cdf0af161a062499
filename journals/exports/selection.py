"""What an export is to hold."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from interlocking.vocabulary.times import DAY, clock_face
from journals import log, search
from journals.chain import EMPTY, Head
from journals.rows import Reader, Row
from journals.search import Filters
from journals.wording import BOOKS, ENTRY_KINDS, railway_day

Progress = Callable[[int], None]  # is told the number of the entry that has been reached


@dataclass(frozen=True)
class Selection:
    railway_id: int
    name: str
    filters: Filters
    up_to: Head  # what is written after the export was asked for is left out

    @cached_property
    def reader(self) -> Reader:
        return Reader(self.railway_id)

    @cached_property
    def start(self) -> Head:
        from_ms = self.filters.from_ms
        return EMPTY if from_ms is None else min(log.head_before(self.railway_id, from_ms), self.up_to)

    @cached_property
    def end(self) -> Head:
        until_ms = self.filters.until_ms
        return self.up_to if until_ms is None else min(log.head_before(self.railway_id, until_ms), self.up_to)

    def has_more_than(self, count: int) -> bool:
        before = self.end.last_entry + 1
        return len(search.find(self.railway_id, self.filters, limit=count + 1, before=before)) > count

    def batches(self, on_progress: Progress) -> Iterator[list[Row]]:
        for entries in search.in_batches(self.railway_id, self.filters, self.end.last_entry):
            yield self.reader.rows(entries)
            on_progress(entries[-1].number)

    @property
    def description(self) -> str:
        """The filters in words, so that an extract cannot pass for the whole."""
        filters = self.filters
        parts = [
            *map(self.reader.name_of, filters.posts),
            BOOKS.get(filters.book, filters.book),
            *(ENTRY_KINDS.get(kind, kind) for kind in filters.kinds),
            filters.train and _("Train %(number)s") % {"number": filters.train},
            self._person(),
            filters.rule,
            filters.words and f"“{filters.words}”",
            self._time(),
        ]
        return " · ".join(map(str, filter(None, parts))) or _("All journals")

    def _person(self) -> str:
        person_id = self.filters.person_id
        if not person_id:
            return "" if person_id is None else _("Automatic")
        return search.people(self.railway_id).get(person_id, person_id)

    def _time(self) -> str:
        from_ms, until_ms, hours = self.filters.from_ms, self.filters.until_ms, self.filters.hours
        if from_ms is None or until_ms is None:
            return f"{clock_face(hours.opens_ms)}–{clock_face(sum(hours) - 1)}" if hours else ""
        day = _("Day %(day)s") % {"day": railway_day(from_ms)}
        whole = (from_ms % DAY, until_ms - from_ms) == (0, DAY)
        return day if whole else f"{day}, {clock_face(from_ms)}–{clock_face(until_ms - 1)}"
