"""Who can reach whom along a track, and whose order it is to give."""

from interlocking.layout import Track
from interlocking.state.messages import Message
from interlocking.state.track import TrackState
from interlocking.state.train import Leave, Train
from interlocking.state.whereabouts import place_of
from interlocking.vocabulary.terms import Act, FaultKind, Part, Topic


def can_telephone(track_state: TrackState, post: int, other: int) -> bool:
    """The two stations also have the telegraph, so they always reach each other."""
    if post == other or not track_state.faults or {post, other} == {0, track_state.last}:
        return True
    return not (
        track_state.has_fault(post, FaultKind.PHONE_DOWN)
        or track_state.has_fault(other, FaultKind.PHONE_DOWN)
    )


def station_in_reach(track_state: TrackState, post: int, first: int) -> int | None:
    """The station that a post can speak to, trying `first` before the other."""
    return next(
        (end for end in (first, track_state.last - first) if can_telephone(track_state, post, end)), None
    )


def master_at(track: Track, station: int) -> str:
    return track.departure_master if station == 0 else track.arrival_master


def ordering_station(track_state: TrackState, post: int, act: Act, part: Part | None) -> int | None:
    """Whose order it is. A block post answers to the departure station while it can reach it (LB IX F),
    except for a sealed signal field (LB IX D 15, 17) and while trains are led in (LB IX A 2).
    """
    if post in (0, track_state.last):
        return post
    by_guard = goes_by_guard(track_state, post, act, part)
    return station_in_reach(
        track_state, post, track_state.last if by_guard or (track_state.leading and act is Act.HOLD) else 0
    )


def may_order(track_state: TrackState, station: int, post: int, act: Act, part: Part | None) -> bool:
    if station == ordering_station(track_state, post, act, part):
        return True
    if station != track_state.last or post in (0, track_state.last):
        return False
    if act is Act.HOLD:  # LB IX F 3: a guard has called it
        return any(train.leave is Leave.ASKED for train in track_state.trains)
    return act is Act.RESUME and track_state.post_states[post].passed_on_sight  # LB IX D 14


def goes_by_guard(track_state: TrackState, post: int, act: Act, part: Part | None) -> bool:
    return (
        act is Act.UNBLOCK_BY_HAND
        and part is Part.SIGNAL
        and part not in track_state.apparatus[post].unsealed
    )


def posts_told(track_state: TrackState, *topics: Topic) -> bool:
    """Every such notice is acknowledged, or left for a guard to carry."""
    return not any(m.topic in topics and m.carrier is None for m in track_state.messages)


def deliverable(track_state: TrackState, track: Track, train: Train) -> list[Message]:
    """What its guard carries for the place where the train is, or is coming to."""
    place = place_of(track_state, train)
    if place not in track.block_posts and not track_state.arrived(train):
        return []
    return [m for m in track_state.messages if m.carrier == train.number and track.seat_index[m.to] == place]


def pliers_with(track_state: TrackState, seat: str) -> list[int]:
    return [post for post, post_state in enumerate(track_state.post_states) if post_state.pliers == seat]
