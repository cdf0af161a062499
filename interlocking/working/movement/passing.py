"""A train passes a signal, and what follows from it."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.block_system import system_of
from interlocking.core.events import BaseEvent, HazardArose
from interlocking.core.rules import effect
from interlocking.core.situation import OnTrack
from interlocking.layout.apparatus import Role
from interlocking.state import WAITING_FOR_A_GUARD, Awaited, Hazard, TrackState
from interlocking.state.traffic import Condition
from interlocking.state.train import Leave, Train
from interlocking.state.way_of_working import must_be_offered
from interlocking.state.whereabouts import is_out
from interlocking.vocabulary.terms import Bridge, TrainKind, Trouble
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import MINUTE
from interlocking.vocabulary.traits import LINE_BLOCK, TELEGRAMS_ALONE
from interlocking.working.messages.events import Alerted, MessageMoved
from interlocking.working.movement.commands import Halt, Move
from interlocking.working.movement.events import (
    ReportAwaited,
    ReportedBack,
    TrainHalted,
    TrainPassed,
    TrainReturned,
    TrainSent,
    TrainStopped,
    TrainWentBack,
    WagonsCoupled,
)
from interlocking.working.movement.journeys import (
    arrival_due_ms,
    is_last_of_the_day,
    run_through,
    then_release,
)
from interlocking.working.signals.effects import seen
from interlocking.working.signals.events import TroubleReported

READY_AGAIN_MS = 5 * MINUTE

_SAME_TRACK = Text("To tog på samme banestykke", "Two trains in one section")
_SAME_SECTION = Text("To tog i samme blokafsnit", "Two trains in one block section")
_OPPOSING = Text("Modkørende tog på samme spor", "Opposing trains on one track")
OPEN_BRIDGE = Text("Tog på banestykket med broen åben", "A train in the section with the bridge open")


def goes_on_signal(s: OnTrack) -> bool:
    train = s.train
    off_route = train.no_route and s.role is Role.EXIT
    return s.apparatus.clear and not (train.special or train.backwards or off_route)


def at_wagons(track_state: TrackState, train: Train) -> bool:
    wagons = track_state.wagons
    return (
        train.kind is TrainKind.RELIEF
        and train.backwards
        and wagons is not None
        and wagons.position == train.position
    )


@effect(Halt)
def _halt(s: OnTrack, command: Halt) -> Iterator[BaseEvent]:
    yield TrainHalted(s.track.id, command.train)


@effect(Move)
def _move(s: OnTrack, command: Move) -> list[BaseEvent]:
    train = s.train
    if at_wagons(s.track_state, train):
        return [WagonsCoupled(s.track.id, train.number, run_through(s, train.position), not s.state.timed)]
    position = s.post - 1 if train.backwards else s.post
    events = list(_passing(s, position))
    if 0 <= position < s.track.last:
        return [*events, *_hazards(s, position)]
    return then_release(s, events)


def _passing(s: OnTrack, position: int) -> Iterator[BaseEvent]:
    train, track = s.train, s.track.id
    on_line = 0 <= position < s.track.last
    setting_back = train.backwards and not train.special
    ready_ms = s.now_ms + READY_AGAIN_MS * setting_back
    run = run_through(s, position) if on_line else replace(train.run, since_ms=s.now_ms, due_ms=ready_ms)
    on_signal = goes_on_signal(s)
    if on_line and s.track.automatic:
        run = run_through(s, position, system_of(s.track).goes_on_sight(s, on_signal))
    yield TrainPassed(track, train.number, s.post, position, run, not (on_line and s.state.timed), on_signal)
    if s.track_state.waiting(train):
        yield from _departing(s)
    if setting_back:
        yield from _going_back(s)
    elif train.backwards and train.kind is TrainKind.SNOWPLOUGH and s.role is Role.EXIT:
        yield from _snowplough_returns(s)
    elif not train.special:
        yield from system_of(s.track).train_passes(s, on_signal)


def _departing(s: OnTrack) -> Iterator[BaseEvent]:
    train = s.train
    if s.track_state.distance and not train.special:
        yield TrainSent(s.track.id, train.number)
    if must_be_offered(s.track_state, train) or train.signalled or is_last_of_the_day(s.track, train):
        unsent = s.cut_off and s.track_state.offer is not None and s.track_state.offer.unsent
        yield ReportAwaited(
            s.track.id, Awaited(train.number, train.kind, arrival_due_ms(s, train), unsent, train.signalled)
        )
    crossed = s.track_state.offer.after if s.track.single and s.track_state.offer else None
    if crossed and not is_out(s.other, crossed):  # its arrival report lapses (SR 26.3 a)
        yield ReportedBack(s.track.opposite, crossed)
    for message in s.track_state.messages:
        if message.carrier == WAITING_FOR_A_GUARD and s.track.seat_index[message.sender] == s.post:
            yield MessageMoved(s.track.id, replace(message, carrier=train.number))


def _going_back(s: OnTrack) -> Iterator[BaseEvent]:
    track, number = s.track.id, s.train.number
    yield TrainWentBack(track, number, s.post)
    if s.role is Role.EXIT:
        yield TrainReturned(track, number)
        yield ReportedBack(track, number)
    if s.role is Role.EXIT and s.system in LINE_BLOCK:
        yield from seen(s, Trouble.SET_BACK)
        yield TroubleReported(track, 0, Trouble.SET_BACK)
        yield Alerted(track, s.track.departure_master)


def _snowplough_returns(s: OnTrack) -> Iterator[BaseEvent]:
    """The block was not used for it, so there is nothing to put right."""
    yield TrainReturned(s.track.id, s.train.number)
    yield ReportedBack(s.track.id, s.train.number)


def _looks_out(s: OnTrack, section: int) -> bool:
    """It was sent at a time interval, or on line clear to follow closer (SR 49 A 3, 5.3)."""
    if s.track.automatic:  # on sight there is no licence to join a train that is known to be there
        return False
    clear = s.state.traffic.line_clears.get(s.train.number)
    following = clear is not None and clear.condition is Condition.FOLLOWING
    return following or run_through(s, section).on_sight


def _hazards(s: OnTrack, position: int) -> Iterator[BaseEvent]:
    train = s.train
    others = [other for other in s.track_state.trains if other is not train and s.track_state.on_line(other)]
    has_authority = train.leave is Leave.ON_SIGHT or train.kind is TrainKind.RELIEF or _looks_out(s, position)

    in_section = [] if has_authority else [other for other in others if other.position == position]
    opposing = [
        other
        for other in others
        if TrainKind.WRONG_LINE in (train.kind, other.kind) and other.backwards != train.backwards
    ]
    head_on = [other for other in s.other.trains if s.other.on_line(other)] if s.track.single else []
    if s.track.keeper and s.track_state.bridge is Bridge.OPEN:
        yield HazardArose(Hazard(s.track.id, (train.number,), OPEN_BRIDGE, s.now_ms))
        yield TrainStopped(s.track.id, train.number)
    elif head_on:
        yield HazardArose(
            Hazard(s.track.id, (train.number, *(t.number for t in head_on)), _OPPOSING, s.now_ms)
        )
        yield TrainStopped(s.track.id, train.number)
        yield from (
            TrainStopped(s.track.opposite, t.number) for t in head_on if t.kind is not TrainKind.WAGONS
        )
    elif met := opposing or in_section:
        numbers = tuple(dict.fromkeys(t.number for t in (train, *met)))
        together = _SAME_TRACK if s.system in TELEGRAMS_ALONE else _SAME_SECTION
        yield HazardArose(Hazard(s.track.id, numbers, _OPPOSING if opposing else together, s.now_ms))
        for stopped in (train, *met):
            if stopped.kind is not TrainKind.WAGONS:
                yield TrainStopped(s.track.id, stopped.number)
