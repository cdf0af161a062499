"""The journals' lines about a siding on the open line."""

from collections.abc import Iterator

from interlocking.core.journal import Pen, writes
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.terms import Book, EntryKind, SidingKey
from interlocking.vocabulary.text import Text
from interlocking.working.movement.events import SidingKeyMoved

_SIDING = {
    SidingKey.IN_THE_POINTS: Text(
        "Sidesporet {siding} låst op af {who}", "The siding {siding} unlocked by {who}"
    ),
    SidingKey.USED: Text(
        "Sidesporet {siding} aflåst, med vognene sikret, af {who}",
        "The siding {siding} locked, with its wagons secured, by {who}",
    ),
}


@writes(SidingKeyMoved)
def _siding(pen: Pen, event: SidingKeyMoved) -> Iterator[Entry]:
    siding = pen.track(event).siding
    if siding and event.key in _SIDING:
        text = _SIDING[event.key].fill(siding=siding.name, who=pen.party(pen.record.actor.seat))
        yield pen.at_post(event, 0, EntryKind.TRAIN, text, Book.TRAIN, train=event.train)
