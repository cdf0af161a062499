"""What track circuits make of the trains and the signals (SR 10.3)."""

from interlocking.state import facts
from interlocking.state.track import TrackState
from interlocking.terms import FaultKind
from interlocking.traffic.train import Leave


def shows_occupied(ts: TrackState, section: int) -> bool:
    return bool(facts.in_section(ts, section)) or ts.has_fault(section, FaultKind.CIRCUIT_FAILED)


def in_use(ts: TrackState) -> bool:
    """A train is out in this direction, or has the signal or leave to go."""
    leaving = any(ts.waiting(train) and train.leave is Leave.PASS for train in ts.trains)
    return leaving or ts.apparatus[0].clear or any(map(ts.on_line, ts.trains))


def used_backwards(ts: TrackState) -> bool:
    """A train is coming against the signals, or has leave to."""
    return any(t.backwards and (ts.on_line(t) or t.leave is Leave.PASS) for t in ts.trains)
