"""Trains held at a signal: calling the guard, leave to pass, and the forms."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.block_system import system_of
from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect
from interlocking.core.situation import OnTrack
from interlocking.core.wording import SIGNAL, name_of
from interlocking.layout.apparatus import Field, Role
from interlocking.state import OpenOrder
from interlocking.state.reach import deliverable, master_at
from interlocking.state.train import Leave
from interlocking.state.whereabouts import approaching
from interlocking.vocabulary.seats import guard_of
from interlocking.vocabulary.terms import Act, Form, Part, Topic, Trouble
from interlocking.vocabulary.text import Text, joined
from interlocking.working.disorder.commands import Warn, WriteS101
from interlocking.working.messages import formulas
from interlocking.working.messages.events import OrderGiven
from interlocking.working.messages.sending import deliver, send, write
from interlocking.working.movement.commands import Permit
from interlocking.working.movement.events import DriverWarned, GuardAboard, GuardCalled
from interlocking.working.movement.journeys import then_release
from interlocking.working.passing_at_stop.commands import (
    AskForOrders,
    CallGuard,
    Deliver,
    Depart,
    DrawForward,
    ShuntPast,
    WriteD12,
)
from interlocking.working.passing_at_stop.rules import permitting_station
from interlocking.working.signals.events import LeaveChanged, SignalHeld

_STANDING = Text(
    "Tog {train} holder foran {signal} ved {post}.", "Train {train} stands at {signal} at {post}."
)
_CANNOT_GO_ON = Text(
    "Tog {train} kan ikke fortsætte og må føres tilbage.", "Train {train} cannot go on, and has to set back."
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


def _at_signal(s: OnTrack, words: Text, train: str) -> Text:
    return formulas.about(
        words, s.track, train=train, signal=SIGNAL[s.apparatus.role], post=s.track.posts[s.post].name
    )


def _standing(s: OnTrack) -> str:
    train = approaching(s.track_state, s.post)
    assert train is not None
    return train.number


@effect(CallGuard)
def _call_guard(s: OnTrack, command: CallGuard) -> Iterator[BaseEvent]:
    yield GuardCalled(s.track.id, _standing(s))


@effect(WriteS101)
def _write_s101(s: OnTrack, command: WriteS101) -> Iterator[BaseEvent]:
    train = _standing(s)
    yield LeaveChanged(s.track.id, train, Leave.PASS)
    yield write(s, Form.S101, guard_of(train), train, _at_signal(s, _MAY_PASS, train))


@effect(DrawForward)
def _draw_forward(s: OnTrack, command: DrawForward) -> Iterator[BaseEvent]:
    yield LeaveChanged(s.track.id, _standing(s), Leave.PASS)


def request_for_orders(s: OnTrack) -> Text:
    train = s.train
    if own_words := system_of(s.track).request_for_orders(s):
        return own_words
    if (
        s.role is Role.ENTRY
        and s.network.book.driver_calls_from_signal
        and not (train.stalled or train.backwards)
    ):
        driver = name_of(s.state.holder(guard_of(train.number)))
        return formulas.about(formulas.DRIVER_AT_ENTRY, s.track, name=driver, train=train.number)
    if train.stalled and not train.backwards:
        situation = [_CANNOT_GO_ON.fill(train=train.number)]
    elif s.role is Role.BLOCK and not train.backwards and s.apparatus.outward is Field.BLOCKED:
        situation = [_at_signal(s, formulas.STANDING_AT_POST, train.number)]
        situation += [formulas.PLIERS_GONE] if s.post_state.pliers else []
    else:
        situation = [_at_signal(s, _STANDING, train.number)]
    return joined((*situation, formulas.ORDERS_REQUESTED))


@effect(AskForOrders)
def _ask_for_orders(s: OnTrack, command: AskForOrders) -> Iterator[BaseEvent]:
    station, train = permitting_station(s.track_state, s.train), s.train.number
    assert station is not None
    yield LeaveChanged(s.track.id, train, Leave.ASKED)
    yield from system_of(s.track).orders_asked_for(s)
    yield from send(s, master_at(s.track, station), Topic.REQUEST, request_for_orders(s), train=train)


@effect(Permit)
def _permit(s: OnTrack, command: Permit) -> Iterator[BaseEvent]:
    left_line = s.train.backwards and s.track_state.waiting(s.train)  # SR 47.2
    train, text = command.train, _at_signal(s, _LEFT_LINE if left_line else _MAY_PASS, command.train)
    text = system_of(s.track).leave_to_pass(s) or text
    by_guard = s.post in s.track.block_posts and not s.train.backwards
    yield LeaveChanged(s.track.id, train, Leave.GRANTED if by_guard else Leave.PASS)
    if s.track_state.waiting(s.train):
        yield write(s, Form.DEPARTURE_PERMISSION, guard_of(train), train, text)
    else:
        yield from send(s, guard_of(train), Topic.ANSWER, text, train=train)


@effect(ShuntPast)
def _shunt_past(s: OnTrack, command: ShuntPast) -> Iterator[BaseEvent]:
    on_sight = s.train.leave is not Leave.GRANTED and permitting_station(s.track_state, s.train) is None
    yield LeaveChanged(s.track.id, s.train.number, Leave.ON_SIGHT if on_sight else Leave.PASS)
    yield GuardAboard(s.track.id, s.train.number)
    if on_sight:
        yield SignalHeld(s.track.id, s.post, on_sight=True)


@effect(Depart)
def _depart(s: OnTrack, command: Depart) -> Iterator[BaseEvent]:
    yield GuardAboard(s.track.id, s.train.number)


@effect(WriteD12)
def _write_d12(s: OnTrack, command: WriteD12) -> Iterator[BaseEvent]:
    train = s.train.number
    own_doing = OpenOrder(s.post, Act.UNBLOCK_BY_HAND, Part.SIGNAL, s.ref, None, s.now_ms)
    order = next((order for order in s.track_state.orders if order.guard == train), own_doing)
    yield OrderGiven(s.track.id, replace(order, guard=None, on_form=True))
    yield write(s, Form.D12, s.track.seats[s.post], train, _at_signal(s, _D12, train))


@effect(Warn)
def _warn(s: OnTrack, command: Warn) -> Iterator[BaseEvent]:
    posts = [
        post.name
        for post, post_state in zip(s.track.posts, s.track_state.post_states, strict=True)
        if Trouble.DISTANT_OUT in post_state.reported
    ]
    yield DriverWarned(s.track.id, command.train)
    yield write(
        s,
        Form.DRIVERS_NOTICE,
        guard_of(command.train),
        command.train,
        _DISTANT_OUT.fill(post=", ".join(posts)),
    )


@effect(Deliver)
def _deliver(s: OnTrack, command: Deliver) -> list[BaseEvent]:
    return then_release(s, list(deliver(s, deliverable(s.track_state, s.track, s.train))))
