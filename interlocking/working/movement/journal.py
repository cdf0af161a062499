"""The train journal (SR 26.7), and what befalls trains."""

from collections.abc import Iterator

from interlocking.core.admission import number_in_use
from interlocking.core.events import TrainEvent
from interlocking.core.journal import Pen, writes
from interlocking.core.wording import TRAIN_KIND, signal_name, track_name
from interlocking.state.train import Breakdown, Leave
from interlocking.state.whereabouts import place_of
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.seats import INSTRUCTOR, guard_of
from interlocking.vocabulary.terms import Book, EntryKind, TrainKind
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.times import clock_face
from interlocking.vocabulary.traits import WITHOUT_SIGNALS
from interlocking.working.messages import formulas
from interlocking.working.messages.events import FormWritten, MessageSent
from interlocking.working.movement.events import (
    BreakdownChanged,
    GuardAboard,
    GuardCalled,
    RouteLacking,
    TailLost,
    TrainDue,
    TrainHalted,
    TrainLeft,
    TrainPassed,
    TrainPlaced,
    TrainRetimed,
    TrainStalled,
    WagonsCoupled,
    WagonsDetached,
)
from interlocking.working.signals.events import Blocked, LeaveChanged

_DEPARTED = Text("{kind} {train} afgået mod {to}", "{kind} {train} left for {to}")
_ARRIVED = Text("{kind} {train} ankommet fra {origin}", "{kind} {train} arrived from {origin}")
_PASSED = Text("{kind} {train} passeret mod {to}", "{kind} {train} passed towards {to}")
_WRONG_LINE = Text("ad venstre spor", "on the wrong line")
_SETTING_BACK = Text("under tilbageførsel", "setting back")
_AT_STOP = Text("signalet på stop", "signal at stop")
_NO_TAIL = Text("uden slutsignal", "without its tail signal")
_HALTED = Text("Tog {train} holder foran {signal}", "Train {train} stands at {signal}")
_NO_ROOM = Text(
    "Tog {train} mod {to} aflyst: der er ikke plads til det",
    "Train {train} for {to} cancelled: there is no room for it",
)
_STILL_OUT = Text(
    "Tog {train} mod {to} aflyst: et tog med det nummer kører endnu",
    "Train {train} for {to} cancelled: a train with that number is still running",
)
_CALLED = Text("{guard} tilkaldt med rødt flag og horn", "{guard} called with red flag and horn")
_SHUNTED = Text("{guard} rangerer toget forbi {signal}", "{guard} shunts the train past {signal}")
_ON_SIGHT = Text(
    "ingen station kan nås; der køres med forsigtighed", "no station can be reached; it proceeds with caution"
)
_DRAWN = Text("Tog {train} beordret frem forbi {signal}", "Train {train} told to draw forward past {signal}")
_DEPARTURE_SIGNAL = Text("{guard} giver afgangssignal", "{guard} gives the departure signal")
_COUPLED = Text("Hjælpetog {train} er koblet til vognene", "Relief train {train} has coupled to the wagons")
_MISHAPS: dict[type, Text] = {
    TailLost: Text(
        "Tog {train}, spor {track}: slutsignalet er tabt", "Train {train}, track {track}: tail signal lost"
    ),
    WagonsDetached: Text(
        "Tog {train}, spor {track}: vogne står tilbage på fri bane",
        "Train {train}, track {track}: wagons left on the line",
    ),
    TrainStalled: Text(
        "Tog {train}, spor {track}: kan ikke fortsætte", "Train {train}, track {track}: cannot go on"
    ),
    RouteLacking: Text(
        "Tog {train}, spor {track}: skal benytte et spor uden togvej",
        "Train {train}, track {track}: must use a track without a route",
    ),
}
_PLACED = Text("{kind} {train} sat på spor {track}", "{kind} {train} placed on track {track}")
_LIFTED = Text("Tog {train} taget af spor {track}", "Train {train} lifted off track {track}")
_DELAYED = Text(
    "Tog {train}, {track}: forsinkes til kl. {time}", "Train {train}, {track}: held up until {time}"
)
_STOPPED = {
    Breakdown.STOPPED: Text("Tog {train}, {track}: nedbrudt", "Train {train}, {track}: broken down"),
    Breakdown.ON_FIRE: Text("Tog {train}, {track}: ild i en vogn", "Train {train}, {track}: a wagon on fire"),
}


def _where_it_stands(pen: Pen, event: TrainEvent, words: Text, book: Book = Book.POST) -> Iterator[Entry]:
    track_state = pen.track_state(event)
    if train := track_state.train(event.train):
        post = place_of(track_state, train)
        text = words.fill(
            train=event.train,
            signal=signal_name(pen.track(event), post),
            guard=pen.party(guard_of(event.train)),
        )
        yield pen.at_post(event, post, EntryKind.TRAIN, text, book, train=event.train)


@writes(TrainPassed)
def _passed(pen: Pen, event: TrainPassed) -> Iterator[Entry]:
    track_state, track = pen.track_state(event), pen.track(event)
    train = track_state.train(event.train)
    assert train is not None
    origin, to = (track.arrival, track.departure) if train.backwards else (track.departure, track.arrival)
    words = (
        _DEPARTED if track_state.waiting(train) else _PASSED if event.post in track.block_posts else _ARRIVED
    )
    kind = TRAIN_KIND[train.kind]
    text = words.fill(kind=kind, train=event.train, origin=origin.name, to=to.name)
    remarks = [
        *(
            [_WRONG_LINE]
            if train.kind is TrainKind.WRONG_LINE
            else [_SETTING_BACK]
            if train.backwards and not train.special
            else []
        ),
        *([] if event.on_signal or track.system in WITHOUT_SIGNALS else [_AT_STOP]),
        *([] if train.tail else [_NO_TAIL]),
    ]
    yield pen.at_post(
        event, event.post, EntryKind.TRAIN, joined((text, *remarks), ", "), Book.TRAIN, train=event.train
    )


@writes(TrainHalted)
def _halted(pen: Pen, event: TrainHalted) -> Iterator[Entry]:
    return _where_it_stands(pen, event, _HALTED, Book.TRAIN)


@writes(TrainDue)
def _due(pen: Pen, event: TrainDue) -> Iterator[Entry]:
    if event.cancelled:
        words = _STILL_OUT if number_in_use(pen.before, event.train) else _NO_ROOM
        text = words.fill(train=event.train, to=pen.track(event).arrival.name)
        # It names no track, since the train has used none.
        yield pen.entry(Book.TRAIN, pen.track(event).departure.id, EntryKind.TRAIN, text, train=event.train)


@writes(GuardCalled)
def _called(pen: Pen, event: GuardCalled) -> Iterator[Entry]:
    return _where_it_stands(pen, event, _CALLED)


@writes(GuardAboard)
def _aboard(pen: Pen, event: GuardAboard) -> Iterator[Entry]:
    leave = pen.also(LeaveChanged)
    shunted = joined((_SHUNTED, _ON_SIGHT), "; ") if leave and leave.leave is Leave.ON_SIGHT else _SHUNTED
    return _where_it_stands(pen, event, shunted if leave else _DEPARTURE_SIGNAL)


@writes(LeaveChanged)
def _drawn_forward(pen: Pen, event: LeaveChanged) -> Iterator[Entry]:
    if not (pen.also(Blocked) or pen.also(FormWritten) or pen.also(MessageSent) or pen.also(GuardAboard)):
        yield from _where_it_stands(pen, event, _DRAWN)


@writes(WagonsCoupled)
def _coupled(pen: Pen, event: WagonsCoupled) -> Iterator[Entry]:
    yield pen.at_post(
        event, -1, EntryKind.TRAIN, _COUPLED.fill(train=event.train), Book.TRAIN, train=event.train
    )


@writes(*_MISHAPS)
def _mishap(pen: Pen, event: TrainEvent) -> Iterator[Entry]:
    if pen.record.actor.seat != INSTRUCTOR:
        return
    text = _MISHAPS[type(event)].fill(train=event.train, track=track_name(pen.track(event)))
    yield pen.for_instructor(EntryKind.FAULT, text, event.track, train=event.train)


@writes(TrainPlaced)
def _placed(pen: Pen, event: TrainPlaced) -> Iterator[Entry]:
    train, seat = event.train, pen.record.actor.seat
    text = _PLACED.fill(kind=TRAIN_KIND[train.kind], train=train.number, track=track_name(pen.track(event)))
    if train.backwards:
        yield from pen.at_seat(seat, EntryKind.TRAIN, text, event.track, Book.TRAIN, train=train.number)
    elif seat == INSTRUCTOR and train.run.day_ms is None:
        yield pen.for_instructor(EntryKind.TRAIN, text, event.track, train=train.number)


@writes(TrainLeft)
def _lifted(pen: Pen, event: TrainLeft) -> Iterator[Entry]:
    if event.lifted_off:
        text = _LIFTED.fill(train=event.train, track=track_name(pen.track(event)))
        yield pen.for_instructor(EntryKind.TRAIN, text, event.track, train=event.train)


@writes(TrainRetimed)
def _retimed(pen: Pen, event: TrainRetimed) -> Iterator[Entry]:
    if pen.record.actor.seat == INSTRUCTOR:
        text = formulas.about(_DELAYED, pen.track(event), train=event.train, time=clock_face(event.due_ms))
        yield pen.for_instructor(EntryKind.FAULT, text, event.track, train=event.train)


@writes(BreakdownChanged)
def _breakdown(pen: Pen, event: BreakdownChanged) -> Iterator[Entry]:
    if event.breakdown in _STOPPED:
        text = formulas.about(_STOPPED[event.breakdown], pen.track(event), train=event.train)
        yield pen.for_instructor(EntryKind.FAULT, text, event.track, train=event.train)
