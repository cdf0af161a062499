"""The journals' lines about the single-track block."""

from collections.abc import Iterator

from interlocking.core.journal import Pen, writes
from interlocking.systems.single_track_block.events import SectionGiven
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.terms import EntryKind
from interlocking.vocabulary.text import Text
from interlocking.working.signals.journal import post_line

_GIVEN = Text(
    "Strækningsfeltet blokeret for tog fra {origin}", "Section field blocked for a train from {origin}"
)


@writes(SectionGiven)
def _given(pen: Pen, event: SectionGiven) -> Iterator[Entry]:
    yield post_line(pen, event, EntryKind.BLOCK, _GIVEN, origin=pen.track(event).arrival.name)
