"""The lineman's work on one track."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.seats import LINEMAN
from interlocking.situation import OnTrack
from interlocking.staff import advice, automatic, train_working
from interlocking.staff.intent import Intent
from interlocking.staff.signaller import can_be_carried_out
from interlocking.state import TrackState, facts
from interlocking.times import MINUTE

JOURNEY_MS = 20 * MINUTE
TRACK_WORK_MS = 25 * MINUTE


def intents(s: OnTrack) -> Iterator[Intent]:
    ts, track = s.ts, s.track.id
    yield from train_working.lineman(s)
    if ts.distance and ts.distance.repaired and not ts.distance.in_order:
        yield Intent(cmd.ReportInOrder(track), advice.REPORT_IN_ORDER)
    elif ts.lineman_called_ms is None:
        if facts.pliers_with(ts, LINEMAN):
            yield Intent(cmd.Mend(track), advice.RETURN_PLIERS)
    elif not facts.needs_repair(ts):
        work_ms = TRACK_WORK_MS if facts.impassable(ts) else 0
        yield Intent(cmd.Mend(track), advice.MEND, not_before_ms=ts.lineman_called_ms + JOURNEY_MS + work_ms)
    elif s.track.automatic:
        yield from automatic.lineman(s)
    elif not ts.lineman_waiting:
        yield Intent(
            cmd.AskStationDistance(track),
            advice.ASK_FOR_TRACK,
            not_before_ms=ts.lineman_called_ms + JOURNEY_MS,
        )
    elif all(map(_nobody_is_busy, s.section)):
        yield Intent(cmd.Repair(track), advice.REPAIR)


def _nobody_is_busy(ts: TrackState) -> bool:
    """A repair would otherwise put the apparatus right under somebody's hands."""
    under_way = ts.awaited or (ts.offer and not facts.impassable(ts)) or ts.requests
    return not under_way and not any(can_be_carried_out(ts, order) for order in ts.orders)
