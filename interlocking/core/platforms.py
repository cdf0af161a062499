"""Which train has which station track, at a station with a plan or a simple one that names its tracks."""

from interlocking.core.runs import booked_platform
from interlocking.layout import Network, Track
from interlocking.state import State, TrackState
from interlocking.state.train import Leave, Train
from interlocking.state.whereabouts import approaching


def platforms_taken(network: Network, state: State, station: str) -> dict[str, str]:
    """Each with the train that stands on it. At a simple station, a train that starts there holds none."""
    if station in network.stations:
        return state.stations[station].platforms
    leaving = (state.tracks[t.id] for t in network.tracks_at[station] if t.departure.id == station)
    return {t.platform: t.number for way in leaving for t in way.trains if t.platform and way.waiting(t)}


def is_let_in(track_state: TrackState, train: Train) -> bool:
    """To the arrival station, where it has yet to be given a track."""
    if track_state.arrived(train):
        return True
    signalled = track_state.apparatus[-1].clear and not track_state.post_states[-1].spent
    return approaching(track_state, track_state.last) is train and (signalled or train.leave is Leave.PASS)


def platform_on_arrival(network: Network, state: State, track: Track, train: Train) -> str | None:
    """At a simple station: the one chosen for it, else the booked one or another if that is taken."""
    names = track.arrival.tracks
    if not names or train.special:
        return None
    if train.platform and not state.tracks[track.id].waiting(train):
        return train.platform
    taken, booked = platforms_taken(network, state, track.arrival.id), booked_platform(network, train)
    return next((name for name in (booked, *names) if name in names and name not in taken), None)
