"""Which tracks and stations are out of normal working. Each spell of that is one chain in the register."""

from interlocking.layout import Network
from interlocking.state import State, StationState, TrackState, facts
from interlocking.terms import TrainKind
from interlocking.text import Text
from interlocking.wording import track_name

_TRACK = Text("Spor {track}", "Track {track}")


def is_irregular(state: State, place: str | None) -> bool:
    """A place is a track's id or a station's. One that the railway lacks is not irregular."""
    if place in state.tracks:
        return _track_is_irregular(state.tracks[place])
    return place in state.stations and _station_is_irregular(state.stations[place])


def irregular_places(state: State) -> list[str]:
    return [place for place in (*state.tracks, *state.stations) if is_irregular(state, place)]


def changed_places(before: State, after: State) -> list[str]:
    """Stations first: a record that changes both a station and a track is about the station."""
    stations = (name for name, old in before.stations.items() if after.stations.get(name) is not old)
    tracks = (name for name, old in before.tracks.items() if after.tracks.get(name) is not old)
    return [*stations, *tracks]


def place_name(network: Network, place: str) -> Text:
    if track := network.tracks.get(place):
        return _TRACK.fill(track=track_name(track))
    return Text(network.posts[place].name, network.posts[place].name)


def _track_is_irregular(ts: TrackState) -> bool:
    return (
        bool(ts.faults or ts.distance or ts.leading or ts.single_line)
        or not facts.seals_whole(ts)
        or any(watch.troubles or watch.missed or watch.pliers for watch in ts.watches)
        or any(not t.tail or t.stalled or t.no_route or t.kind is TrainKind.WAGONS for t in ts.trains)
    )


def _station_is_irregular(ss: StationState) -> bool:
    return (
        bool(ss.faults or ss.suspended)
        or not ss.seals_whole
        or any(element.damage or element.clamped for element in ss.elements)
    )
