"""Where the trains on a track are, and which sections are known to be free."""

from collections.abc import Iterator

from interlocking.state.post import Passed
from interlocking.state.track import TrackState
from interlocking.state.train import Train


def trains_out(track_state: TrackState) -> list[str]:
    """Trains not known to have left the track complete."""
    out = (
        t.number
        for t in track_state.trains
        if track_state.on_line(t) or (track_state.arrived(t) and t.in_doubt)
    )
    return list(dict.fromkeys(out))


def is_out(track_state: TrackState, number: str) -> bool:
    return number in trains_out(track_state) or any(t.hauling == number for t in track_state.trains)


def in_section(track_state: TrackState, section: int) -> list[Train]:
    return [t for t in track_state.trains if t.position == section]


def section_known_free(track_state: TrackState, section: int) -> bool:
    """Nothing in it, and the last train to leave it is known to be complete, there or at the station."""
    passed = track_state.post_states[section + 1].passed
    settled = (
        passed is None
        or passed.complete
        or track_state.post_states[-1].passed == Passed(passed.train, complete=True)
    )
    return settled and not in_section(track_state, section)


def known_free_to_the_station(track_state: TrackState, post: int) -> bool:
    return all(section_known_free(track_state, section) for section in range(post, track_state.last))


def waits_without_a_route(track_state: TrackState) -> bool:
    return any(train.no_route and track_state.waiting(train) for train in track_state.trains)


def approaching(track_state: TrackState, post: int) -> Train | None:
    """The ordinary train that this signal would be cleared for."""
    if post == 0 and track_state.offer is not None:
        train = track_state.train(track_state.offer.train)
        return train if train and not train.special and track_state.waiting(train) else None
    for train in track_state.trains:
        if train.position == post - 1:
            return None if train.special or train.backwards else train
    return None


def standing_at(track_state: TrackState, post: int) -> Train | None:
    train = approaching(track_state, post)
    return train if train and train.standing and not train.stalled else None


def place_of(track_state: TrackState, train: Train) -> int:
    """The post where its guard can speak to someone."""
    return min(max(train.next_signal, 0), track_state.last)


def setting_back(track_state: TrackState) -> bool:
    return any(t.backwards and not t.special for t in track_state.trains)


def train_is_in_or_set_back(track_state: TrackState, post: int) -> bool:
    post_state = track_state.post_states[post]
    return post_state.set_back or (post_state.passed is not None and post_state.passed.complete)


def is_ahead(track_state: TrackState, one: Train, other: Train) -> bool:
    """Nearer the arrival station."""
    if one.position != other.position:
        return one.position > other.position
    return track_state.trains.index(one) < track_state.trains.index(other)


def relief_number(wagons: Train) -> str:
    """H for hjælpetog."""
    return f"H{wagons.number}"[:12]


def waiting_trains(track_state: TrackState) -> Iterator[Train]:
    return filter(track_state.waiting, track_state.trains)
