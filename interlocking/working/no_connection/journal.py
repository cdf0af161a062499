"""The journals' lines about working with no connection."""

from collections.abc import Iterator

from interlocking.core.journal import Pen, writes
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.text import Text
from interlocking.working.messages import formulas
from interlocking.working.no_connection.events import ConnectionChanged, TrainStaffMoved
from interlocking.working.no_connection.rules import STAFF_ORDER

_CUT = Text("Teleforbindelserne mellem {a} og {b} er i uorden", "The connection between {a} and {b} is down")
_STAFF_SENT = Text(
    "Togfølgeordren for {a}–{b} er overbragt til {to}", "The train-staff order for {a}–{b} is brought to {to}"
)
_STAFF_VOID = Text(
    "Togfølgeordren for {a}–{b} er annulleret", "The train-staff order for {a}–{b} is cancelled"
)


@writes(ConnectionChanged)
def _connection(pen: Pen, event: ConnectionChanged) -> Iterator[Entry]:
    track = pen.network.tracks[event.tracks[0]]
    text = formulas.about(_CUT, track)
    if event.cut:
        yield from (
            pen.entry(Book.TELEGRAM, post.id, EntryKind.DISORDER, text, track.id)
            for post in (track.departure, track.arrival)
        )
        yield pen.for_instructor(EntryKind.FAULT, text, track.id)


@writes(TrainStaffMoved)
def _train_staff(pen: Pen, event: TrainStaffMoved) -> Iterator[Entry]:
    track, issued = pen.track(event), pen.track_state(event).staff_with is None
    words = STAFF_ORDER if issued else _STAFF_SENT if event.to else _STAFF_VOID
    text = formulas.about(words, track, to=pen.party(event.to) if event.to else "")
    for seat in (track.departure_master, track.arrival_master)[: 2 - issued]:
        yield from pen.at_seat(seat, EntryKind.FORM, text, event.track)
