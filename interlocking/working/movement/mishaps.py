"""What the instructor can do to a train."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect
from interlocking.core.situation import OnTrack
from interlocking.state import WAITING_FOR_A_GUARD
from interlocking.state.reach import pliers_with
from interlocking.vocabulary.seats import guard_of
from interlocking.vocabulary.terms import SidingKey
from interlocking.working.messages.events import MessageMoved
from interlocking.working.movement.commands import Divide, LeaveWagons, LoseTail, NoRoute, Remove, Stall
from interlocking.working.movement.events import (
    ReportedBack,
    RouteLacking,
    SidingKeyMoved,
    TailLost,
    TrainLeft,
    TrainStalled,
    WagonsDetached,
)
from interlocking.working.movement.journeys import run_ends
from interlocking.working.signals.events import PliersHanded


@effect(LoseTail)
def _lose_tail(s: OnTrack, command: LoseTail) -> Iterator[BaseEvent]:
    yield TailLost(s.track.id, command.train)


@effect(Divide)
def _divide(s: OnTrack, command: Divide) -> Iterator[BaseEvent]:
    yield WagonsDetached(s.track.id, command.train, by_the_guard=False)


@effect(LeaveWagons)
def _leave_wagons(s: OnTrack, command: LeaveWagons) -> Iterator[BaseEvent]:
    yield WagonsDetached(s.track.id, command.train, by_the_guard=True)


@effect(Stall)
def _stall(s: OnTrack, command: Stall) -> Iterator[BaseEvent]:
    yield TrainStalled(s.track.id, command.train)


@effect(NoRoute)
def _no_route(s: OnTrack, command: NoRoute) -> Iterator[BaseEvent]:
    yield RouteLacking(s.track.id, command.train)


@effect(Remove)
def _remove(s: OnTrack, command: Remove) -> Iterator[BaseEvent]:
    """What its guard was carrying is not lost with it."""
    track = s.track.id
    for message in s.track_state.messages:
        if message.carrier == command.train:
            from_a_station = s.track.seat_index[message.sender] not in s.track.block_posts
            yield MessageMoved(
                track, replace(message, carrier=WAITING_FOR_A_GUARD if from_a_station else None)
            )
    for post in pliers_with(s.track_state, guard_of(command.train)):
        yield PliersHanded(track, post, s.track.arrival_master)
    if s.train.has_key:
        yield SidingKeyMoved(track, SidingKey.AT_HOME)
    yield TrainLeft(track, command.train, lifted_off=True)
    yield ReportedBack(track, command.train)
    yield from run_ends(s, command.train)
