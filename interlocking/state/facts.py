"""Questions about a track that rules, staff and consoles all ask."""

from collections.abc import Iterable
from typing import NamedTuple

from interlocking.layout import Track
from interlocking.layout.apparatus import Role
from interlocking.state.messages import Message
from interlocking.state.post import Blocking, Passed
from interlocking.state.track import OpenOffer, TrackState
from interlocking.state.train import Leave, Train
from interlocking.vocabulary.terms import (
    AUTOMATIC,
    BY_TELEGRAM,
    DISORDER,
    LINE_BLOCK,
    Act,
    Bridge,
    FaultKind,
    Fitting,
    Part,
    Reason,
    Topic,
    TrainKind,
    Trouble,
)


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


def distance_introduced(track_state: TrackState) -> bool:
    """Station distance counts once the other station has acknowledged it. Without line block there is no
    other way of working.
    """
    if track_state.system not in LINE_BLOCK + AUTOMATIC:
        return True
    return track_state.distance is not None and not any(
        m.topic is Topic.STATION_DISTANCE and m.to.endswith(".master") for m in track_state.messages
    )


def distance_known_at(track_state: TrackState, post: str) -> bool:
    return distance_introduced(track_state) and not any(
        m.topic is Topic.STATION_DISTANCE and m.to == post for m in track_state.messages
    )


def posts_told(track_state: TrackState, *topics: Topic) -> bool:
    """Every such notice is acknowledged, or left for a guard to carry."""
    return not any(m.topic in topics and m.carrier is None for m in track_state.messages)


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


def accepted(track_state: TrackState, train: str | None = None) -> OpenOffer | None:
    offer = track_state.offer
    return offer if offer and offer.accepted and train in (None, offer.train) else None


def must_be_offered(track_state: TrackState, train: Train | None) -> bool:
    if track_state.system in BY_TELEGRAM or track_state.distance is not None:
        return True
    if Fitting.WRONG_LINE in track_state.apparatus[0].fittings:  # the signals keep the two directions apart
        return train is not None and train.special and train.kind is not TrainKind.WRONG_LINE
    return track_state.single_line or (train is not None and train.special)


def signalled_on_the_wrong_line(track_state: TrackState, train: Train) -> bool:
    return train.kind is TrainKind.WRONG_LINE and not must_be_offered(track_state, train)


def given_to_special(track_state: TrackState) -> bool:
    """A train for which the signals stay at stop is offered, or not yet reported back."""
    if track_state.offer and track_state.offer.kind is not TrainKind.ORDINARY:
        return True
    return any(awaited.kind is not TrainKind.ORDINARY for awaited in track_state.awaited)


def setting_back(track_state: TrackState) -> bool:
    return any(t.backwards and not t.special for t in track_state.trains)


def impassable(track_state: TrackState) -> bool:
    return track_state.closure is not None or track_state.has_fault(0, FaultKind.IMPASSABLE)


def obstructed(section: Iterable[TrackState]) -> bool:
    """As far as the stations know."""
    return any(
        impassable(track_state) or (track_state.wagons and track_state.wagons.checked)
        for track_state in section
    )


def troubles_at(track_state: TrackState, post: int) -> frozenset[Trouble]:
    """What the signaller has seen. A stuck button shows only when it ought to go down."""
    post_state = track_state.post_states[post]
    if track_state.has_fault(post, FaultKind.CANNOT_BLOCK) and track_state.apparatus[post].ready_to_block:
        return post_state.troubles | {Trouble.CANNOT_BLOCK}
    return post_state.troubles


def unreported_at(track_state: TrackState, post: int) -> frozenset[Trouble]:
    return troubles_at(track_state, post) - track_state.post_states[post].reported


def reported_troubles(track_state: TrackState) -> frozenset[Trouble]:
    return frozenset().union(*(post_state.reported for post_state in track_state.post_states))


def is_reported(track_state: TrackState, *troubles: Trouble) -> bool:
    return any(not post_state.reported.isdisjoint(troubles) for post_state in track_state.post_states)


def disorder_reported(track_state: TrackState) -> bool:
    return is_reported(track_state, *DISORDER)


def cannot_block(track_state: TrackState, post: int) -> bool:
    return not troubles_at(track_state, post).isdisjoint((Trouble.CANNOT_BLOCK, Trouble.HALF_BLOCKED))


def train_is_in_or_set_back(track_state: TrackState, post: int) -> bool:
    post_state = track_state.post_states[post]
    return post_state.set_back or (post_state.passed is not None and post_state.passed.complete)


def seals_whole(track_state: TrackState) -> bool:
    return not any(apparatus.unsealed for apparatus in track_state.apparatus)


def block_in_step(track_state: TrackState) -> bool:
    return all(apparatus.in_step for apparatus in track_state.apparatus)


def bridge_locked(track_state: TrackState) -> bool:
    return track_state.bridge in (Bridge.LOCKED, Bridge.ASKED_FOR)


def needs_repair(track_state: TrackState) -> bool:
    """Work that the lineman may do only under station distance."""
    if track_state.distance and (track_state.distance.repaired or track_state.distance.in_order):
        return False
    declared = track_state.distance is not None and track_state.distance.reason is Reason.BLOCK_DISORDER
    return declared or disorder_reported(track_state) or not seals_whole(track_state)


def is_ahead(track_state: TrackState, one: Train, other: Train) -> bool:
    """Nearer the arrival station."""
    if one.position != other.position:
        return one.position > other.position
    return track_state.trains.index(one) < track_state.trains.index(other)


def deliverable(track_state: TrackState, track: Track, train: Train) -> list[Message]:
    """What its guard carries for the place where the train is, or is coming to."""
    place = place_of(track_state, train)
    if place not in track.block_posts and not track_state.arrived(train):
        return []
    return [m for m in track_state.messages if m.carrier == train.number and track.seat_index[m.to] == place]


def pliers_with(track_state: TrackState, seat: str) -> list[int]:
    return [post for post, post_state in enumerate(track_state.post_states) if post_state.pliers == seat]


def relief_number(wagons: Train) -> str:
    """H for hjælpetog."""
    return f"H{wagons.number}"[:12]


def in_normal_working(track_state: TrackState) -> bool:
    """At block distance with the track empty, the apparatus normal and sealed, and nothing left to see to."""
    if (
        track_state.distance
        or track_state.leading
        or track_state.single_line
        or track_state.alerted
        or track_state.awaited
        or track_state.offer
        or trains_out(track_state)
    ):
        return False
    if track_state.closure or track_state.warned:
        return False
    at_rest = not any(
        w.held or w.passed or w.troubles or w.pliers or w.blocking is not Blocking.USUAL
        for w in track_state.post_states
    )
    return (
        at_rest
        and block_in_step(track_state)
        and seals_whole(track_state)
        and track_state.bridge is Bridge.LOCKED
    )


class Opposite(NamedTuple):
    """All that the working of one of two tracks may depend on in the other, bells apart."""

    clear: tuple[bool, ...]  # at each block post, in its own order
    impassable: bool
    single_line: bool
    wrong_line_waiting: bool
    work_train: bool  # offered, or not yet reported back


def seen_from_the_other_track(track_state: TrackState) -> Opposite:
    clear = tuple(a.clear and a.role is Role.BLOCK for a in track_state.apparatus)
    waiting = track_state.single_line and any(
        t.kind is TrainKind.WRONG_LINE and track_state.waiting(t) for t in track_state.trains
    )
    work_train = any(one and one.kind is TrainKind.WORK for one in (track_state.offer, *track_state.awaited))
    return Opposite(clear, impassable(track_state), track_state.single_line, waiting, work_train)
