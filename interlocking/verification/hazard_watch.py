"""Judges hazards on the open line from where the trains are.

It reads neither the engine's hazard events nor its rules, so a fault in them cannot hide an accident.
"""

from interlocking.layout import Network, Track
from interlocking.state import State, TrackState
from interlocking.state.derived import differing
from interlocking.state.traffic import Condition
from interlocking.state.train import Leave, Train
from interlocking.vocabulary.terms import Bridge, TrainKind


def hazard_arose(network: Network, before: State, after: State) -> bool:
    """Between two states that are one record apart."""
    # A station that closes or opens brings new, empty tracks.
    for name in differing(before.tracks, after.tracks):
        earlier, now = before.tracks.get(name), after.tracks.get(name)
        if earlier is None or now is None:
            continue
        track = network.with_closed(after.closed).tracks[name]
        if track.keeper and _over_an_open_bridge(now) and not _over_an_open_bridge(earlier):
            return True
        for train in _out(now):
            was = earlier.train(train.number)
            moved = train.kind is not TrainKind.WAGONS and (was is None or was.position != train.position)
            if moved and _runs_into_another(track, after, train, _may_follow(track, before, was, train)):
                return True
    return False


def _out(track_state: TrackState) -> list[Train]:
    return [train for train in track_state.trains if 0 <= train.position < track_state.last]


def _over_an_open_bridge(track_state: TrackState) -> bool:
    return track_state.bridge is Bridge.OPEN and bool(_out(track_state))


def _runs_into_another(track: Track, state: State, train: Train, may_follow: bool) -> bool:
    if track.single and _out(state.tracks[track.opposite]):
        return True
    for other in _out(state.tracks[track.id]):
        if other.backwards != train.backwards and TrainKind.WRONG_LINE in (train.kind, other.kind):
            return True
        if other is not train and other.position == train.position and not may_follow:
            return True
    return False


def _may_follow(track: Track, before: State, was: Train | None, train: Train) -> bool:
    """Its driver has been told to look out for a train ahead (LB IX D 14; SR 5.3, 38, 49 A 3)."""
    if train.kind is TrainKind.RELIEF or (was is not None and was.leave is Leave.ON_SIGHT):
        return True
    line_clear = before.traffic.line_clears.get(train.number)
    following = line_clear is not None and line_clear.condition is Condition.FOLLOWING
    return not track.automatic and (following or train.run.on_sight)
