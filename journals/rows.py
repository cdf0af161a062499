"""Journal entries ready to be shown. Nothing here replays the log, so a damaged one can still be read."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import msgspec
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from interlocking.audit.entries import BY_HAND
from interlocking.audit.places import BOTH_WAYS
from interlocking.layout import Line
from interlocking.vocabulary.seats import kind_of
from interlocking.vocabulary.terms import Book, EntryKind
from journals import log, search
from journals.models import JournalEntry
from journals.wording import BOOKS, ENTRY_KINDS, SEAT_KINDS, say

# Offers and arrival reports are telegrams too, though they are entered in the train journal.
_TELEGRAMS = (EntryKind.TELEGRAM, EntryKind.WORK_VEHICLE, EntryKind.RECEIPT, EntryKind.STATION_DISTANCE)


@dataclass(frozen=True)
class Row:
    entry: JournalEntry
    place: str
    track: str
    book: StrOrPromise
    kind: StrOrPromise
    seat: StrOrPromise
    grounds: list["Ground"] = field(default_factory=list)  # oldest first
    notes: list["Row"] = field(default_factory=list)  # remarks and corrections, oldest first

    @property
    def gloss(self) -> str:
        """A telegram keeps its Danish wording. This goes with it for those who read English."""
        is_telegram = self.entry.book == Book.TELEGRAM or self.entry.kind in _TELEGRAMS
        words = say(self.entry.text)
        return words if is_telegram and words != self.entry.text_da else ""

    @property
    def words(self) -> str:
        return self.entry.text_da if self.gloss else say(self.entry.text)

    @property
    def signer(self) -> str:
        return _("Automatic") if self.entry.automatic else self.entry.person_name

    @property
    def by_hand(self) -> bool:
        return self.entry.kind in BY_HAND

    @property
    def order(self) -> "Ground | None":
        return next((ground for ground in self.grounds if ground.kind is EntryKind.ORDER), None)

    @property
    def corrections(self) -> list[int]:
        return [note.entry.number for note in self.notes if note.entry.kind == EntryKind.CORRECTION]


@dataclass(frozen=True)
class Ground:
    """A request, order or station distance that an entry rests on."""

    kind: EntryKind
    sequence: int
    row: Row | None  # None if it has gone from the journals

    @property
    def title(self) -> StrOrPromise:
        return ENTRY_KINDS[self.kind]


class Reader:
    """Reads one railway's entries."""

    def __init__(self, railway_id: int) -> None:
        self.railway_id = railway_id
        self.line = _line_of(railway_id)
        self.posts = {p.id: p.name for p in self.line.posts if p.kind != "halt"} if self.line else {}

    def rows(self, entries: Sequence[JournalEntry]) -> list[Row]:
        found, notes = search.grounds(self.railway_id, entries), search.notes_on(self.railway_id, entries)
        return [
            self._row(entry, self._grounds(entry, found), notes.get(entry.number, ())) for entry in entries
        ]

    def name_of(self, place: str) -> str:
        """Of a post, a track, or both ways over a single track."""
        mark, arrow = (BOTH_WAYS, " – ") if BOTH_WAYS in place else (">", " → ")
        return arrow.join(self.posts.get(end, end) for end in place.split(mark))

    def _grounds(self, entry: JournalEntry, found: dict[int, JournalEntry]) -> list[Ground]:
        cited = (
            (EntryKind.REQUEST, entry.request),
            (EntryKind.STATION_DISTANCE, entry.station_distance),
            (EntryKind.ORDER, entry.order),
        )
        grounds = (
            Ground(kind, sequence, self._row(found[sequence]) if sequence in found else None)
            for kind, sequence in cited
            if sequence is not None and sequence != entry.sequence
        )
        return sorted(grounds, key=lambda ground: ground.sequence)

    def _row(
        self, entry: JournalEntry, grounds: Sequence[Ground] = (), notes: Sequence[JournalEntry] = ()
    ) -> Row:
        return Row(
            entry,
            place=self.name_of(entry.post),
            track=self.name_of(entry.track),
            book=BOOKS.get(entry.book, entry.book),
            kind=ENTRY_KINDS.get(entry.kind, entry.kind),
            seat=SEAT_KINDS.get(kind_of(entry.seat), ""),
            grounds=list(grounds),
            notes=[self._row(note) for note in notes],
        )


def _line_of(railway_id: int) -> Line | None:
    try:
        return log.opening(railway_id)[0].line
    except (log.UnreadableLog, msgspec.DecodeError):
        return None  # posts then go by their ids, and the integrity check names the damage
