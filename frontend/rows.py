"""Journal entries made ready for a page. Nothing here replays the log, so a damaged one can still be read."""

from collections.abc import Sequence
from dataclasses import dataclass

import msgspec
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from frontend.wording import BOOKS, ENTRY_KINDS, SEAT_KINDS
from interlocking.seats import kind_of
from interlocking.terms import Book, EntryKind
from journals import log, search
from journals.models import JournalEntry

# Offers and arrival reports are telegrams too, though they are entered in the train journal.
_TELEGRAMS = (EntryKind.TELEGRAM, EntryKind.RECEIPT, EntryKind.STATION_DISTANCE)


@dataclass(frozen=True)
class Row:
    entry: JournalEntry
    place: str
    track: str
    book: StrOrPromise
    kind: StrOrPromise
    seat: StrOrPromise
    grounds: list["Ground"]  # oldest first

    @property
    def is_telegram(self) -> bool:
        return self.entry.book == Book.TELEGRAM or self.entry.kind in _TELEGRAMS


@dataclass(frozen=True)
class Ground:
    """A request, order, station distance or cut seal that an entry rests on."""

    title: str
    sequence: int
    row: Row | None  # None if it has gone from the journals


class Reader:
    """Reads one railway's entries."""

    def __init__(self, railway_id: int) -> None:
        self.railway_id = railway_id
        self.posts = _post_names(railway_id)

    def rows(self, entries: Sequence[JournalEntry], seals: Sequence[JournalEntry] = ()) -> list[Row]:
        """Each of the seals is shown among the grounds of the entries that followed it on its order."""
        found = search.grounds(self.railway_id, entries)
        return [self._row(entry, self._grounds(entry, found, seals)) for entry in entries]

    def _grounds(
        self, entry: JournalEntry, found: dict[int, JournalEntry], seals: Sequence[JournalEntry]
    ) -> list[Ground]:
        cited = (
            (_("Request"), entry.request),
            (_("Station distance"), entry.station_distance),
            (_("Order"), entry.order),
        )
        grounds = [
            Ground(title, sequence, self._row(found[sequence], []) if sequence in found else None)
            for title, sequence in cited
            if sequence is not None and sequence != entry.sequence
        ]
        grounds += (
            Ground(str(ENTRY_KINDS[EntryKind.SEAL]), seal.sequence, self._row(seal, []))
            for seal in seals
            if seal.order == entry.order and seal.number < entry.number
        )
        return sorted(grounds, key=lambda ground: ground.sequence)

    def _row(self, entry: JournalEntry, grounds: list[Ground]) -> Row:
        return Row(
            entry,
            place=self.posts.get(entry.post, entry.post),
            track=" → ".join(self.posts.get(end, end) for end in entry.track.split(">")),
            book=BOOKS.get(entry.book, entry.book),
            kind=ENTRY_KINDS.get(entry.kind, entry.kind),
            seat=SEAT_KINDS.get(kind_of(entry.seat), ""),
            grounds=grounds,
        )


def _post_names(railway_id: int) -> dict[str, str]:
    try:
        opening, _head = log.opening(railway_id)
    except (log.UnreadableLog, msgspec.DecodeError):
        return {}  # posts then go by their ids, and the integrity check names the damage
    return {post.id: post.name for post in opening.line.posts}
