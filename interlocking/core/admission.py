"""Before any rule is asked: is this the actor's seat and job?"""

from interlocking.core.commands import ON_DUTY, BaseCommand
from interlocking.core.refusals import HAS_ENDED, NO_SEAT, NOT_YOUR_JOB, NOT_YOUR_SEAT, ONLY_A_PERSON
from interlocking.core.runs import runs_to_start
from interlocking.core.situation import Situation
from interlocking.layout import Network
from interlocking.layout.duties import duties_of
from interlocking.state import State
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import (
    CLOCK,
    Person,
    SeatKind,
    kind_of,
    post_of,
    train_of,
)


def has_seat(network: Network, state: State, seat: str) -> bool:
    kind = kind_of(seat)
    if kind is SeatKind.GUARD:
        train = train_of(seat)
        return (
            state.track_of(train) is not None
            or seat in state.duties
            or train in runs_to_start(network, state)
        )
    if kind is SeatKind.DRIVER:
        return seat in duties_of(network)
    return post_of(seat) is None or seat in network.tracks_of


def is_staff_seat(network: Network, state: State, seat: str) -> bool:
    return kind_of(seat) in ON_DUTY and has_seat(network, state, seat)


def acting_person(state: State, seat: str, command: BaseCommand) -> Person | None:
    return state.holder(seat) if command.leaves_a_seat else state.worker(seat)


def is_relay_work(state: State, seat: str, command: BaseCommand) -> bool:
    """What a station under remote control does by itself, though the centre is its master."""
    return command.relay_work and post_of(seat) in state.traffic.remote


def authorise(s: Situation, command: BaseCommand) -> Refusal | None:
    seat, person = s.actor.seat, s.actor.person
    kind = kind_of(seat)
    if s.state.ended:
        return HAS_ENDED
    if not has_seat(s.network, s.state, seat):
        return NO_SEAT
    if kind not in command.given_by:
        return NOT_YOUR_JOB
    if s.state.live and person is None and command.needs_a_person():
        return ONLY_A_PERSON
    if command.takes_a_seat:
        return None if person else NOT_YOUR_JOB
    if kind is SeatKind.INSTRUCTOR:
        return None
    if person is None and is_relay_work(s.state, seat, command):
        return None
    holder = None if seat == CLOCK else acting_person(s.state, seat, command)
    return None if (holder and holder.id) == (person and person.id) else NOT_YOUR_SEAT


def number_in_use(state: State, number: str) -> bool:
    return any(
        number in (t.number, t.hauling) for track_state in state.tracks.values() for t in track_state.trains
    )
