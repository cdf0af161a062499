"""What the working of one track depends on elsewhere on the line."""

from collections.abc import Mapping
from typing import NamedTuple

from interlocking.core.running import Running
from interlocking.core.runs import leg_of
from interlocking.layout import Network, Track
from interlocking.state import State, TrackState
from interlocking.state.derived import derived
from interlocking.state.train import Leave, Train
from interlocking.state.whereabouts import approaching


class TrainsElsewhere(NamedTuple):
    expected: Train | None = None  # coming up to the departure station, to run through onto this track
    waits: Mapping[str, tuple[str, ...]] = {}  # for it and each waiting train, those that must go first
    other_entry_clear: bool = False  # at the arrival station, where the rulebook minds


_NOTHING = TrainsElsewhere()


def trains_elsewhere(network: Network, state: State, track: Track) -> TrainsElsewhere:
    ordered = track.ordered or bool(state.traffic.line_clears)
    if not (ordered or track.feeders or network.book.one_entry_at_a_time):
        return _NOTHING
    return _trains_elsewhere(network, state, track, ordered)


@derived
def _trains_elsewhere(network: Network, state: State, track: Track, ordered: bool) -> TrainsElsewhere:
    track_state, expected = state.tracks[track.id], _expected(network, state, track)
    trains = [*filter(track_state.waiting, track_state.trains), *filter(None, [expected])] if ordered else []
    waits = {train.number: Running(network, state).waits_for(train.number, track) for train in trains}
    entries = network.tracks_at[track.arrival.id] if network.book.one_entry_at_a_time else ()
    others = (state.tracks[t.id] for t in entries if t.arrival is track.arrival and t is not track)
    return TrainsElsewhere(expected, waits, any(map(_lets_a_train_in, others)))


def _expected(network: Network, state: State, track: Track) -> Train | None:
    own = state.tracks[track.id]
    if not track.feeders or (not track.by_telegram and any(map(own.waiting, own.trains))):
        return None
    for name in sorted(track.feeders):
        track_state = state.tracks[name]
        train = approaching(track_state, track_state.last)
        if train and train.tail and not (train.stalled or train.no_route):
            leg = leg_of(network, train, later=1)
            if leg and leg.through and leg.track == track.id:
                return train
    return None


def _lets_a_train_in(track_state: TrackState) -> bool:
    with_leave = (t for t in track_state.trains if t.leave is Leave.PASS and not t.backwards)
    return track_state.apparatus[-1].clear or any(
        train.next_signal == track_state.last for train in with_leave
    )
