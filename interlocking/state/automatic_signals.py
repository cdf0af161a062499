"""How automatic block signals follow the trains (SR 10.3). Part of format 1 of the log, and frozen.

Their aspects are not stored: the fold works them out after each record. Any other answer for a state that a
release could reach would therefore rewrite history. So this reads stored fields alone, and shares no logic
with the rules. New behaviour must hang on a new field or value, set by a new event.
"""

from interlocking.state.track import HiddenFault, TrackState
from interlocking.state.train import Leave
from interlocking.vocabulary.terms import FaultKind, Fitting, System, TrainKind

_SYSTEMS = (System.AUTOMATIC_BLOCK, System.TRACK_CIRCUITS)


def with_signals_set(track: TrackState) -> TrackState:
    """Each block signal as its circuit leaves it. An exit signal only ever falls."""
    if track.apparatus[0].system not in _SYSTEMS:
        return track
    occupied = {train.position for train in track.trains}
    occupied.update(f.post for f in track.faults if f == HiddenFault(f.post, FaultKind.CIRCUIT_FAILED))
    if track.apparatus[0].clear and 0 in occupied:
        track = track.with_apparatus(0, clear=False)
    held = _held_at_stop(track)
    for post, apparatus in enumerate(track.apparatus[1:-1], start=1):
        able = apparatus.tripped or HiddenFault(post, FaultKind.SIGNAL_DEAD) not in track.faults
        clear = able and not held and post not in occupied
        if clear != apparatus.clear or track.post_states[post].spent:
            track = track.with_apparatus(post, clear=clear).with_post_state(post, spent=False)
    return track


def _held_at_stop(track: TrackState) -> bool:
    """For a train that runs without signals, or on single track while the traffic is not this way."""
    last, exit_signal = len(track.apparatus) - 1, track.apparatus[0]
    out = [train for train in track.trains if 0 <= train.position < last]
    kinds = [one.kind for one in (*track.awaited, track.offer) if one and not one.signalled]
    kinds += [train.kind for train in out if train.backwards]
    if any(kind is not TrainKind.ORDINARY for kind in kinds):
        return True
    leaving = any(t.leave is Leave.PASS and t.position == (last if t.backwards else -1) for t in track.trains)
    return Fitting.SHARED_RAILS in exit_signal.fittings and not (out or leaving or exit_signal.clear)
