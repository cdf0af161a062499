"""A line in a journal, as the engine writes it."""

from msgspec import Struct

from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.text import Text


class Entry(Struct, frozen=True, kw_only=True):
    book: Book
    post: str | None  # whose journal; None in the instructor's
    kind: EntryKind
    text: Text  # Danish as prescribed, with its English gloss
    track: str | None = None
    train: str | None = None
    other_party: str | None = None  # the name at the other end of a message or a relief (LB I)
    rule: str | None = None  # of a finding
    # Sequence numbers of the records that an intervention rests on.
    request: int | None = None
    order: int | None = None
    station_distance: int | None = None
