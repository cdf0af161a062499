"""Which tracks and stations are out of normal working. Each spell of that is one chain in the register."""

from interlocking.core.wording import track_name
from interlocking.layout import Network
from interlocking.state import State, StationState, TrackState
from interlocking.state.troubles import seals_whole
from interlocking.vocabulary.terms import TrainKind
from interlocking.vocabulary.text import Text, verbatim

BOTH_WAYS = "<>"
_TRACK = Text("Spor {track}", "Track {track}")


def place_of(network: Network, name: str) -> str:
    """A place is a station's id or a track's. The two ways over a single track are one place, `a<>b`."""
    track = network.tracks.get(name)
    if track is None or not track.single:
        return name
    return (name if track.heading == "right" else track.opposite).replace(">", BOTH_WAYS)


def tracks_at(place: str) -> tuple[str, ...]:
    one, both_ways, other = place.partition(BOTH_WAYS)
    return (f"{one}>{other}", f"{other}>{one}") if both_ways else (place,) if ">" in place else ()


def is_irregular(state: State, place: str) -> bool:
    """A place that the railway lacks is not."""
    if place in state.stations:
        return _station_is_irregular(state.stations[place])
    return any(_track_is_irregular(state.tracks[name]) for name in tracks_at(place) if name in state.tracks)


def irregular_places(network: Network, state: State) -> list[str]:
    places = dict.fromkeys(place_of(network, name) for name in (*state.tracks, *state.stations))
    return [place for place in places if is_irregular(state, place)]


def changed_places(network: Network, before: State, after: State) -> list[str]:
    """Stations first: a record that changes both a station and a track is about the station."""
    stations = (name for name, old in before.stations.items() if after.stations.get(name) is not old)
    tracks = (name for name, old in before.tracks.items() if after.tracks.get(name) is not old)
    return [*stations, *(place_of(network, name) for name in tracks)]


def place_name(network: Network, place: str) -> Text:
    if tracks := tracks_at(place):
        return _TRACK.fill(track=track_name(network.tracks[tracks[0]]))
    return verbatim(network.posts[place].name)


def _track_is_irregular(track_state: TrackState) -> bool:
    return (
        bool(track_state.faults or track_state.distance or track_state.leading or track_state.single_line)
        or not seals_whole(track_state)
        or any(
            post_state.troubles or post_state.missed or post_state.pliers
            for post_state in track_state.post_states
        )
        or any(
            not t.tail or t.stalled or t.no_route or t.kind is TrainKind.WAGONS for t in track_state.trains
        )
    )


def _station_is_irregular(station_state: StationState) -> bool:
    return (
        bool(station_state.faults or station_state.suspended)
        or not station_state.seals_whole
        or any(element.damage or element.clamped for element in station_state.elements)
    )
