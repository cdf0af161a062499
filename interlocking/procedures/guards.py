"""Trains held at a signal: calling the guard, leave to pass, forms, and checking a train."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking import events as ev
from interlocking import formulas
from interlocking.commands import (
    AskForOrders,
    CallGuard,
    CheckTrain,
    Depart,
    DrawForward,
    Permit,
    ReportComplete,
    SendRelief,
    SetBack,
    ShuntPast,
    Warn,
    WriteD12,
    WriteS101,
)
from interlocking.core.rules import effect
from interlocking.core.situation import OnTrack
from interlocking.core.wording import SIGNAL
from interlocking.layout.apparatus import Field, Role
from interlocking.procedures import automatic_block
from interlocking.procedures.messages import send, write
from interlocking.rulebook.passing_at_stop import permitting_station
from interlocking.state import OpenOrder, Passed, facts
from interlocking.state.train import Leave, Run, Train
from interlocking.traffic.journeys import run_through, then_release
from interlocking.vocabulary.seats import guard_of
from interlocking.vocabulary.terms import Act, Form, Part, Topic, TrainKind, Trouble
from interlocking.vocabulary.text import Text, joined

_STANDING = Text(
    "Tog {train} holder foran {signal} ved {post}.", "Train {train} stands at {signal} at {post}."
)
_CANNOT_GO_ON = Text(
    "Tog {train} kan ikke fortsætte og må føres tilbage.", "Train {train} cannot go on, and has to set back."
)
_SET_BACK = Text(
    "Tog {train} føres tilbage mod {a} og standser ved hvert signal",
    "Train {train} is to set back towards {a}, stopping at each signal",
)
_MAY_PASS = Text(
    "Tog {train} må passere {signal} ved {post} i stopstilling",
    "Train {train} may pass {signal} at {post} at stop",
)
_LEFT_LINE = Text(
    "Tog {train} rangeres ud og kører på venstre spor fra {b} mod {a} med særlig forsigtighed",
    "Train {train} is shunted out, and takes the left-hand track from {b} towards {a} with particular "
    "caution",
)
_D12 = Text(
    "Signalpasseren ved {post} beordres til at skære plomben for signalfeltet mod {b} og deblokere det "
    "kunstigt",
    "The signaller at {post} is ordered to cut the seal of the signal field towards {b} and unblock it "
    "by hand",
)
_DISTANT_OUT = Text(
    "Det fremskudte signal foran {post} er slukket", "The distant signal before {post} is out"
)
_COMPLETE = Text(
    "Tog {train} er efterset, og hele toget er i behold. Nyt slutsignal er påsat",
    "Train {train} has been checked and is complete. A new tail signal is fitted",
)
_WAGONS_LEFT = Text(
    "Tog {train} har efterladt vogne på fri bane mellem {rear} og {front}. Der må ikke blokeres efter toget",
    "Train {train} has left wagons on the line between {rear} and {front}. Do not block behind the train",
)
_DIVIDED = Text(
    "Tog {train} er sprængt. Vogne står på fri bane mellem {rear} og {front}. Der må ikke blokeres efter "
    "toget",
    "Train {train} is divided. Wagons stand on the line between {rear} and {front}. Do not block behind "
    "the train",
)


def _at_signal(s: OnTrack, words: Text, train: str) -> Text:
    return formulas.about(
        words, s.track, train=train, signal=SIGNAL[s.apparatus.role], post=s.track.posts[s.post].name
    )


def _standing(s: OnTrack) -> str:
    train = facts.approaching(s.track_state, s.post)
    assert train is not None
    return train.number


@effect(CallGuard)
def _call_guard(s: OnTrack, command: CallGuard) -> Iterator[ev.BaseEvent]:
    yield ev.GuardCalled(s.track.id, _standing(s))


@effect(WriteS101)
def _write_s101(s: OnTrack, command: WriteS101) -> Iterator[ev.BaseEvent]:
    train = _standing(s)
    yield ev.LeaveChanged(s.track.id, train, Leave.PASS)
    yield write(s, Form.S101, guard_of(train), train, _at_signal(s, _MAY_PASS, train))


@effect(DrawForward)
def _draw_forward(s: OnTrack, command: DrawForward) -> Iterator[ev.BaseEvent]:
    yield ev.LeaveChanged(s.track.id, _standing(s), Leave.PASS)


def request_for_orders(s: OnTrack) -> Text:
    train = s.train
    if automatic_block.applies(s) and s.role is Role.BLOCK:
        return automatic_block.drivers_call(s)
    if train.stalled and not train.backwards:
        situation = [_CANNOT_GO_ON.fill(train=train.number)]
    elif s.role is Role.BLOCK and not train.backwards and s.apparatus.outward is Field.BLOCKED:
        situation = [_at_signal(s, formulas.STANDING_AT_POST, train.number)]
        situation += [formulas.PLIERS_GONE] if s.post_state.pliers else []
    else:
        situation = [_at_signal(s, _STANDING, train.number)]
    return joined((*situation, formulas.ORDERS_REQUESTED))


@effect(AskForOrders)
def _ask_for_orders(s: OnTrack, command: AskForOrders) -> Iterator[ev.BaseEvent]:
    station, train = permitting_station(s.track_state, s.train), s.train.number
    assert station is not None
    yield ev.LeaveChanged(s.track.id, train, Leave.ASKED)
    yield from automatic_block.heard_from_the_driver(s) if automatic_block.applies(s) else ()
    yield from send(s, facts.master_at(s.track, station), Topic.REQUEST, request_for_orders(s), train=train)


@effect(Permit)
def _permit(s: OnTrack, command: Permit) -> Iterator[ev.BaseEvent]:
    left_line = s.train.backwards and s.track_state.waiting(s.train)  # SR 47.2
    train, text = command.train, _at_signal(s, _LEFT_LINE if left_line else _MAY_PASS, command.train)
    text = automatic_block.leave_to_pass(s) if automatic_block.applies(s) else text
    by_guard = s.post in s.track.block_posts and not s.train.backwards
    yield ev.LeaveChanged(s.track.id, train, Leave.GRANTED if by_guard else Leave.PASS)
    if s.track_state.waiting(s.train):
        yield write(s, Form.DEPARTURE_PERMISSION, guard_of(train), train, text)
    else:
        yield from send(s, guard_of(train), Topic.ANSWER, text, train=train)


@effect(ShuntPast)
def _shunt_past(s: OnTrack, command: ShuntPast) -> Iterator[ev.BaseEvent]:
    on_sight = s.train.leave is not Leave.GRANTED and permitting_station(s.track_state, s.train) is None
    yield ev.LeaveChanged(s.track.id, s.train.number, Leave.ON_SIGHT if on_sight else Leave.PASS)
    yield ev.GuardAboard(s.track.id, s.train.number)
    if on_sight:
        yield ev.SignalHeld(s.track.id, s.post, on_sight=True)


@effect(Depart)
def _depart(s: OnTrack, command: Depart) -> Iterator[ev.BaseEvent]:
    yield ev.GuardAboard(s.track.id, s.train.number)


@effect(WriteD12)
def _write_d12(s: OnTrack, command: WriteD12) -> Iterator[ev.BaseEvent]:
    train = s.train.number
    own_doing = OpenOrder(s.post, Act.UNBLOCK_BY_HAND, Part.SIGNAL, s.ref, None, s.now_ms)
    order = next((order for order in s.track_state.orders if order.guard == train), own_doing)
    yield ev.OrderGiven(s.track.id, replace(order, guard=None, on_form=True))
    yield write(s, Form.D12, s.track.seats[s.post], train, _at_signal(s, _D12, train))


@effect(Warn)
def _warn(s: OnTrack, command: Warn) -> Iterator[ev.BaseEvent]:
    posts = [
        post.name
        for post, post_state in zip(s.track.posts, s.track_state.post_states, strict=True)
        if Trouble.DISTANT_OUT in post_state.reported
    ]
    yield ev.DriverWarned(s.track.id, command.train)
    yield write(
        s,
        Form.DRIVERS_NOTICE,
        guard_of(command.train),
        command.train,
        _DISTANT_OUT.fill(post=", ".join(posts)),
    )


@effect(SetBack)
def _set_back(s: OnTrack, command: SetBack) -> Iterator[ev.BaseEvent]:
    train = command.train
    text = formulas.about(_SET_BACK, s.track, train=train)
    yield ev.TrainTurnedBack(s.track.id, train, run_through(s, s.train.position), not s.state.timed)
    yield from send(s, guard_of(train), Topic.ANSWER, text, train=train)
    for post in (*s.track.block_posts, s.track.last):
        if facts.can_telephone(s.track_state, s.here, post):
            yield from send(s, s.track.seats[post], Topic.REPORT, text, train=train)


@effect(CheckTrain)
def _check_train(s: OnTrack, command: CheckTrain) -> list[ev.BaseEvent]:
    number, wagons = s.train.number, s.track_state.wagons
    if wagons and wagons.number == number:
        words = _WAGONS_LEFT if s.train.left_wagons else _DIVIDED
        rear, front = s.track.posts[wagons.position : wagons.position + 2]
        text, told = words.fill(train=number, rear=rear.name, front=front.name), list(s.track.seat_index)
    else:
        text, told = _COMPLETE.fill(train=number), [s.track.seats[s.post], s.track.arrival_master]
    events: list[ev.BaseEvent] = [ev.TrainChecked(s.track.id, number, not wagons or wagons.number != number)]
    if s.post_state.passed == Passed(number, complete=False) and not (wagons and wagons.number == number):
        events.append(ev.KnownComplete(s.track.id, number, s.post))
    for seat in told:
        if facts.can_telephone(s.track_state, s.here, s.track.seat_index[seat]):
            events += send(s, seat, Topic.REPORT, text, train=number)
    return then_release(s, events)


@effect(ReportComplete)
def _report_complete(s: OnTrack, command: ReportComplete) -> Iterator[ev.BaseEvent]:
    train = command.train
    for post, post_state in enumerate(s.track_state.post_states):
        in_doubt = (
            post_state.passed is not None
            and not post_state.passed.complete
            and post_state.passed.train == train
        )
        if in_doubt and facts.can_telephone(s.track_state, s.here, post):
            yield ev.KnownComplete(s.track.id, train, post)
            yield from send(
                s, s.track.seats[post], Topic.REPORT, formulas.COMPLETE.fill(train=train), train=train
            )


@effect(SendRelief)
def _send_relief(s: OnTrack, command: SendRelief) -> Iterator[ev.BaseEvent]:
    relief = Train(command.train, Run(s.now_ms, s.now_ms), TrainKind.RELIEF, s.track.last, backwards=True)
    yield ev.TrainPlaced(s.track.id, relief)
