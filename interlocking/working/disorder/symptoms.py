"""What staff conclude from a field that stays blocked."""

from interlocking.core.situation import OnTrack
from interlocking.state import TrackState
from interlocking.state.train import Leave
from interlocking.state.way_of_working import accepted
from interlocking.state.whereabouts import approaching
from interlocking.vocabulary.terms import NOT_UNBLOCKED, Part, Reason, Trouble


def found_deaf(s: OnTrack, part: Part) -> bool:
    """The neighbour has blocked, and the signaller has had reason to ask."""
    return part in s.post_state.missed and (
        NOT_UNBLOCKED[part] in s.post_state.troubles or s.track_state.distance is not None
    )


def exit_wanted(track_state: TrackState) -> bool:
    """An accepted train should leave on the signal, and a red exit field is all that holds it (LB IX B 8)."""
    train = approaching(track_state, 0)
    if (
        track_state.distance is None
        or train is None
        or train.no_route
        or not accepted(track_state, train.number)
    ):
        return False
    sound = track_state.post_states[0].troubles.isdisjoint(
        (Trouble.SIGNAL_DEAD, Trouble.CANNOT_BLOCK, Trouble.HALF_BLOCKED)
    )
    shunted_out = (
        Trouble.SET_BACK in track_state.post_states[0].troubles
        and track_state.distance.reason is Reason.SET_BACK
    )
    return sound and not shunted_out and not track_state.apparatus[0].cycled and train.leave is Leave.NONE
