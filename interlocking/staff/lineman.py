"""The lineman's work on one track."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.staff import advice, automatic, train_working
from interlocking.staff.signaller import can_be_carried_out
from interlocking.state import TrackState, facts
from interlocking.vocabulary.seats import LINEMAN
from interlocking.vocabulary.times import MINUTE

JOURNEY_MS = 20 * MINUTE
TRACK_WORK_MS = 25 * MINUTE


def intents(s: OnTrack) -> Iterator[Intent]:
    track_state, track = s.track_state, s.track.id
    yield from train_working.lineman(s)
    if track_state.distance and track_state.distance.repaired and not track_state.distance.in_order:
        yield Intent(cmd.ReportInOrder(track), advice.REPORT_IN_ORDER)
    elif track_state.lineman_called_ms is None:
        if facts.pliers_with(track_state, LINEMAN):
            yield Intent(cmd.Mend(track), advice.RETURN_PLIERS)
    elif not facts.needs_repair(track_state):
        work_ms = TRACK_WORK_MS if facts.impassable(track_state) else 0
        yield Intent(
            cmd.Mend(track), advice.MEND, not_before_ms=track_state.lineman_called_ms + JOURNEY_MS + work_ms
        )
    elif s.track.automatic:
        yield from automatic.lineman(s)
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
        track_state.awaited
        or (track_state.offer and not facts.impassable(track_state))
        or track_state.requests
    )
    return not under_way and not any(can_be_carried_out(track_state, order) for order in track_state.orders)
