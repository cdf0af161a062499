"""The journals' lines about a train's make-up."""

from collections.abc import Iterator

from interlocking.core.journal import Pen, writes
from interlocking.equipment.formation.events import TrainAttended
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.seats import INSTRUCTOR
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.working.movement.events import MakeUpChanged


@writes(TrainAttended)
def _attended(pen: Pen, event: TrainAttended) -> Iterator[Entry]:
    """No station sees what is done on the open line."""
    change = pen.also(MakeUpChanged)
    kind = EntryKind.FORM if change and change.form else EntryKind.TRAIN
    if event.station:
        yield pen.entry(Book.TELEGRAM, event.station, kind, event.text, event.track, train=event.train)
    else:
        kind = EntryKind.FAULT if pen.record.actor.seat == INSTRUCTOR else kind
        yield pen.for_instructor(kind, event.text, event.track, train=event.train)
