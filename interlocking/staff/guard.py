"""A guard's work."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.core.block_system import system_of
from interlocking.core.feature import staff_work
from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.equipment.sidings.rules import is_next_into_the_section
from interlocking.layout.apparatus import Role
from interlocking.staff import train_working
from interlocking.staff.signaller import why_not_clear
from interlocking.state.reach import deliverable, pliers_with
from interlocking.state.train import Breakdown, Leave
from interlocking.state.way_of_working import obstructed
from interlocking.vocabulary.seats import SeatKind
from interlocking.vocabulary.terms import SidingKey, Trouble
from interlocking.vocabulary.times import MINUTE
from interlocking.working import advice


def intents(s: OnTrack) -> Iterator[Intent]:
    track_state, track, train = s.track_state, s.track.id, s.train
    yield from staff_work(SeatKind.GUARD, s)
    if train.has_key and track_state.waiting(train) and _cannot_leave_with_the_key(s):
        yield Intent(cmd.HandInKey(track), advice.HAND_IN_KEY)
    if not train.standing or track_state.waiting(train) or train.in_hazard:
        return
    if train.breakdown is not Breakdown.NONE:
        yield from train_working.guard(s)
        return
    if train.in_doubt and (train.guard_called or track_state.arrived(train)):
        yield Intent(cmd.CheckTrain(track), advice.REPORT_WAGONS if train.left_wagons else advice.CHECK_TRAIN)
    if deliverable(track_state, s.track, train):
        yield Intent(cmd.Deliver(track), advice.DELIVER)
    if pliers_with(track_state, s.actor.seat):
        yield Intent(cmd.HandPliers(track), advice.PLIERS_TO_STATION)
    if train.has_key and not train.backwards:
        yield Intent(cmd.HandInKey(track), advice.HAND_IN_KEY)
        if track_state.siding_key is SidingKey.WITH_GUARD:
            yield Intent(cmd.UnlockSiding(track), advice.UNLOCK_SIDING)
        yield Intent(
            cmd.LockSiding(track), advice.LOCK_SIDING, not_before_ms=track_state.changed_ms + 3 * MINUTE
        )
    if any(order.guard == train.number for order in track_state.orders):
        yield Intent(cmd.WriteD12(track), advice.WRITE_D12)
    yield from system_of(s.track).guard(s)
    if train.guard_called:
        yield Intent(cmd.Depart(track), advice.DEPART)
    if train.leave is Leave.GRANTED:
        yield Intent(cmd.ShuntPast(track), advice.SHUNT_PAST)
    if train.leave is Leave.NONE and (train.stalled or (train.backwards and not train.special)):
        yield Intent(cmd.AskForOrders(track), advice.ASK_FOR_ORDERS)
    elif train.guard_called and s.role is Role.BLOCK and _no_signal_coming(s):
        if train.leave is Leave.NONE:
            yield Intent(cmd.AskForOrders(track), advice.ASK_FOR_ORDERS)
        yield Intent(
            cmd.ShuntPast(track), advice.SHUNT_ON_SIGHT, not_before_ms=track_state.changed_ms + 2 * MINUTE
        )


def _cannot_leave_with_the_key(s: OnTrack) -> bool:
    return obstructed(s.section) or not is_next_into_the_section(s, s.train)


def _no_signal_coming(s: OnTrack) -> bool:
    if s.apparatus.clear or s.post_state.must_seal or s.train.leave not in (Leave.NONE, Leave.ASKED):
        return False
    return Trouble.SIGNAL_DEAD in s.post_state.troubles or why_not_clear(s, s.post) is not None
