"""Judges hazards from where the trains are, and from how the points lie.

It reads neither the engine's hazard events nor its rules, so a fault in them cannot hide an accident.
"""

from interlocking.layout import Network, Track
from interlocking.layout.geometry import side_of_end
from interlocking.layout.station import Station
from interlocking.state import State, StationState, TrackState
from interlocking.state.derived import differing
from interlocking.state.traffic import Condition
from interlocking.state.train import Leave, Train
from interlocking.vocabulary.terms import Bridge, TrainKind, Trouble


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
        if any(_goes_astray(station, before, track, earlier, now) for station in track.stations):
            return True
        for train in _out(now):
            was = earlier.train(train.number)
            moved = train.kind is not TrainKind.WAGONS and (was is None or was.position != train.position)
            if moved and _runs_into_another(track, after, train, _may_follow(track, before, was, train)):
                return True
    return any(
        _points_move_under_a_train(network.stations[name], before.stations[name], after.stations[name])
        for name in differing(before.stations, after.stations)
    )


def _goes_astray(station: Station, before: State, track: Track, earlier: TrackState, now: TrackState) -> bool:
    """A train that has just passed the station's signal is led off its way, or onto an occupied track."""
    post, station_state = track.index[station.id], before.stations[station.id]
    train = earlier.train(now.notes[post].last_train or "")
    if train is None or train.next_signal != post or now.notes[post] == earlier.notes[post]:
        return False
    if (still := now.train(train.number)) and still.position == train.position:
        return False
    drawn_forward = Trouble.BLOCKED_EARLY in earlier.post_states[post].troubles
    if train.special or train.backwards or train.no_route or drawn_forward:
        return False  # it is shunted over tracks that the plan does not show
    end = next(end for end, name in station.line_tracks.items() if name == track.id)
    start = end if post else station_state.platform_of(train.number)
    if start is None:
        return False
    lying = {
        name: station_state.elements[element.index].reversed for name, element in station.elements.items()
    }
    way = station.geometry.follow(start, side_of_end(end), lying.__getitem__)
    reached = way.leads_to if way else None
    return reached not in station.platforms or reached in station_state.platforms if post else reached != end


def _points_move_under_a_train(station: Station, before: StationState, after: StationState) -> bool:
    occupied = (station.elements[name].index for passing in before.passing for name in passing.points)
    return any(before.elements[index].reversed != after.elements[index].reversed for index in occupied)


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
