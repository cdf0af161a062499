"""What track circuits make of the trains and the signals (SR 10.3)."""

from interlocking.state.track import TrackState
from interlocking.state.train import Leave
from interlocking.state.whereabouts import in_section
from interlocking.vocabulary.terms import FaultKind


def shows_occupied(track_state: TrackState, section: int) -> bool:
    return bool(in_section(track_state, section)) or track_state.has_fault(section, FaultKind.CIRCUIT_FAILED)


def in_use(track_state: TrackState) -> bool:
    """A train is out in this direction, or has the signal or leave to go."""
    leaving = any(track_state.waiting(train) and train.leave is Leave.PASS for train in track_state.trains)
    return leaving or track_state.apparatus[0].clear or any(map(track_state.on_line, track_state.trains))


def used_backwards(track_state: TrackState) -> bool:
    """A train is coming against the signals, or has leave to."""
    return any(t.backwards and (track_state.on_line(t) or t.leave is Leave.PASS) for t in track_state.trains)
