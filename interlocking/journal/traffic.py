"""The journals' lines about train working that no telegram records."""

from collections.abc import Iterator

from interlocking import events as ev
from interlocking import formulas
from interlocking.core.journal import Pen, writes
from interlocking.procedures.no_connection import STAFF_ORDER
from interlocking.state.train import Breakdown
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.seats import INSTRUCTOR
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import clock_face

_WARNING = {
    True: Text(
        "Advarselsskilt »Pas på« (formular S 9) og spærreanordning anbragt for {track}",
        "Warning sign (form S 9) and lever collar put on for {track}",
    ),
    False: Text(
        "Advarselsskilt og spærreanordning fjernet for {track}",
        "Warning sign and lever collar taken off for {track}",
    ),
}
_CUT = Text("Teleforbindelserne mellem {a} og {b} er i uorden", "The connection between {a} and {b} is down")
_STAFF_SENT = Text(
    "Togfølgeordren for {a}–{b} er overbragt til {to}", "The train-staff order for {a}–{b} is brought to {to}"
)
_STAFF_VOID = Text(
    "Togfølgeordren for {a}–{b} er annulleret", "The train-staff order for {a}–{b} is cancelled"
)
_DELAYED = Text(
    "Tog {train}, {track}: forsinkes til kl. {time}", "Train {train}, {track}: held up until {time}"
)
_STOPPED = {
    Breakdown.STOPPED: Text("Tog {train}, {track}: nedbrudt", "Train {train}, {track}: broken down"),
    Breakdown.ON_FIRE: Text("Tog {train}, {track}: ild i en vogn", "Train {train}, {track}: a wagon on fire"),
}


@writes(ev.WarningChanged)
def _warning(pen: Pen, event: ev.WarningChanged) -> Iterator[Entry]:
    if event is pen.record.events[0]:
        text = formulas.about(_WARNING[event.hung], pen.track(event))
        yield from pen.at_seat(event.seat, EntryKind.FORM, text, event.track)


@writes(ev.ConnectionChanged)
def _connection(pen: Pen, event: ev.ConnectionChanged) -> Iterator[Entry]:
    track = pen.network.tracks[event.tracks[0]]
    text = formulas.about(_CUT, track)
    if event.cut:
        yield from (
            pen.entry(Book.TELEGRAM, post.id, EntryKind.DISORDER, text, track.id)
            for post in (track.departure, track.arrival)
        )
        yield pen.for_instructor(EntryKind.FAULT, text, track.id)


@writes(ev.TrainStaffMoved)
def _train_staff(pen: Pen, event: ev.TrainStaffMoved) -> Iterator[Entry]:
    track, issued = pen.track(event), pen.track_state(event).staff_with is None
    words = STAFF_ORDER if issued else _STAFF_SENT if event.to else _STAFF_VOID
    text = formulas.about(words, track, to=pen.party(event.to) if event.to else "")
    for seat in (track.departure_master, track.arrival_master)[: 2 - issued]:
        yield from pen.at_seat(seat, EntryKind.FORM, text, event.track)


@writes(ev.TrainRetimed)
def _retimed(pen: Pen, event: ev.TrainRetimed) -> Iterator[Entry]:
    if pen.record.actor.seat == INSTRUCTOR:
        text = formulas.about(_DELAYED, pen.track(event), train=event.train, time=clock_face(event.due_ms))
        yield pen.for_instructor(EntryKind.FAULT, text, event.track, train=event.train)


@writes(ev.BreakdownChanged)
def _breakdown(pen: Pen, event: ev.BreakdownChanged) -> Iterator[Entry]:
    if event.breakdown in _STOPPED:
        text = formulas.about(_STOPPED[event.breakdown], pen.track(event), train=event.train)
        yield pen.for_instructor(EntryKind.FAULT, text, event.track, train=event.train)
