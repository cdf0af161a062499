"""The lineman's work on one track."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.core.block_system import system_of
from interlocking.core.feature import staff_work
from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.staff import train_working
from interlocking.staff.signaller import can_be_carried_out
from interlocking.state import TrackState
from interlocking.state.reach import pliers_with
from interlocking.state.troubles import needs_repair
from interlocking.state.way_of_working import impassable
from interlocking.vocabulary.seats import LINEMAN, SeatKind
from interlocking.vocabulary.times import MINUTE
from interlocking.working import advice
from interlocking.working.disorder.faults import JOURNEY_MS

TRACK_WORK_MS = 25 * MINUTE


def intents(s: OnTrack) -> Iterator[Intent]:
    track_state, track = s.track_state, s.track.id
    yield from train_working.lineman(s)
    yield from staff_work(SeatKind.LINEMAN, s)
    if track_state.distance and track_state.distance.repaired and not track_state.distance.in_order:
        yield Intent(cmd.ReportInOrder(track), advice.REPORT_IN_ORDER)
    elif track_state.lineman_called_ms is None:
        if pliers_with(track_state, LINEMAN):
            yield Intent(cmd.Mend(track), advice.RETURN_PLIERS)
    elif not needs_repair(track_state):
        work_ms = TRACK_WORK_MS if impassable(track_state) else 0
        yield Intent(
            cmd.Mend(track), advice.MEND, not_before_ms=track_state.lineman_called_ms + JOURNEY_MS + work_ms
        )
    elif (own_way := system_of(s.track).repair(s)) is not None:
        yield from own_way
    elif not track_state.lineman_waiting:
        yield Intent(
            cmd.AskStationDistance(track),
            advice.ASK_FOR_TRACK,
            not_before_ms=track_state.lineman_called_ms + JOURNEY_MS,
        )
    elif all(map(_nobody_is_busy, s.section)):
        yield Intent(cmd.Repair(track), advice.REPAIR)


def _nobody_is_busy(track_state: TrackState) -> bool:
    """A repair would otherwise put the apparatus right under somebody's hands."""
    under_way = (
        track_state.awaited or (track_state.offer and not impassable(track_state)) or track_state.requests
    )
    return not under_way and not any(can_be_carried_out(track_state, order) for order in track_state.orders)
