"""Questions about a track that rules, staff and consoles all ask."""

from collections.abc import Iterable
from typing import NamedTuple

from interlocking.apparatus.parts import Role
from interlocking.layout import Track
from interlocking.state.messages import Message
from interlocking.state.post import Blocking, Passed
from interlocking.state.track import OpenOffer, TrackState
from interlocking.terms import (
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
from interlocking.traffic.train import Leave, Train


def can_telephone(ts: TrackState, post: int, other: int) -> bool:
    """The two stations also have the telegraph, so they always reach each other."""
    if post == other or not ts.faults or {post, other} == {0, ts.last}:
        return True
    return not (ts.has_fault(post, FaultKind.PHONE_DOWN) or ts.has_fault(other, FaultKind.PHONE_DOWN))


def station_in_reach(ts: TrackState, post: int, first: int) -> int | None:
    """The station that a post can speak to, trying `first` before the other."""
    return next((end for end in (first, ts.last - first) if can_telephone(ts, post, end)), None)


def master_at(track: Track, station: int) -> str:
    return track.departure_master if station == 0 else track.arrival_master


def ordering_station(ts: TrackState, post: int, act: Act, part: Part | None) -> int | None:
    """Whose order it is. A block post answers to the departure station while it can reach it (LB IX F),
    except for a sealed signal field (LB IX D 15, 17) and while trains are led in (LB IX A 2).
    """
    if post in (0, ts.last):
        return post
    by_guard = goes_by_guard(ts, post, act, part)
    return station_in_reach(ts, post, ts.last if by_guard or (ts.leading and act is Act.HOLD) else 0)


def may_order(ts: TrackState, station: int, post: int, act: Act, part: Part | None) -> bool:
    if station == ordering_station(ts, post, act, part):
        return True
    if station != ts.last or post in (0, ts.last):
        return False
    if act is Act.HOLD:  # LB IX F 3: a guard has called it
        return any(train.leave is Leave.ASKED for train in ts.trains)
    return act is Act.RESUME and ts.watches[post].passed_on_sight  # LB IX D 14


def goes_by_guard(ts: TrackState, post: int, act: Act, part: Part | None) -> bool:
    return act is Act.UNBLOCK_BY_HAND and part is Part.SIGNAL and part not in ts.apparatus[post].unsealed


def distance_introduced(ts: TrackState) -> bool:
    """Station distance counts once the other station has acknowledged it. Without line block there is no
    other way of working.
    """
    if ts.system not in LINE_BLOCK + AUTOMATIC:
        return True
    return ts.distance is not None and not any(
        m.topic is Topic.STATION_DISTANCE and m.to.endswith(".master") for m in ts.messages
    )


def distance_known_at(ts: TrackState, post: str) -> bool:
    return distance_introduced(ts) and not any(
        m.topic is Topic.STATION_DISTANCE and m.to == post for m in ts.messages
    )


def posts_told(ts: TrackState, *topics: Topic) -> bool:
    """Every such notice is acknowledged, or left for a guard to carry."""
    return not any(m.topic in topics and m.carrier is None for m in ts.messages)


def trains_out(ts: TrackState) -> list[str]:
    """Trains not known to have left the track complete."""
    out = (t.number for t in ts.trains if ts.on_line(t) or (ts.arrived(t) and t.in_doubt))
    return list(dict.fromkeys(out))


def is_out(ts: TrackState, number: str) -> bool:
    return number in trains_out(ts) or any(t.hauling == number for t in ts.trains)


def in_section(ts: TrackState, section: int) -> list[Train]:
    return [t for t in ts.trains if t.position == section]


def section_known_free(ts: TrackState, section: int) -> bool:
    """Nothing in it, and the last train to leave it is known to be complete, there or at the station."""
    passed = ts.watches[section + 1].passed
    settled = (
        passed is None or passed.complete or ts.watches[-1].passed == Passed(passed.train, complete=True)
    )
    return settled and not in_section(ts, section)


def known_free_to_the_station(ts: TrackState, post: int) -> bool:
    return all(section_known_free(ts, section) for section in range(post, ts.last))


def waits_without_a_route(ts: TrackState) -> bool:
    return any(train.no_route and ts.waiting(train) for train in ts.trains)


def approaching(ts: TrackState, post: int) -> Train | None:
    """The ordinary train that this signal would be cleared for."""
    if post == 0 and ts.offer is not None:
        train = ts.train(ts.offer.train)
        return train if train and not train.special and ts.waiting(train) else None
    for train in ts.trains:
        if train.position == post - 1:
            return None if train.special or train.backwards else train
    return None


def standing_at(ts: TrackState, post: int) -> Train | None:
    train = approaching(ts, post)
    return train if train and train.standing and not train.stalled else None


def place_of(ts: TrackState, train: Train) -> int:
    """The post where its guard can speak to someone."""
    return min(max(train.next_signal, 0), ts.last)


def accepted(ts: TrackState, train: str | None = None) -> OpenOffer | None:
    offer = ts.offer
    return offer if offer and offer.accepted and train in (None, offer.train) else None


def must_be_offered(ts: TrackState, train: Train | None) -> bool:
    if ts.system in BY_TELEGRAM or ts.distance is not None:
        return True
    if Fitting.WRONG_LINE in ts.apparatus[0].fittings:  # the signals keep the two directions apart
        return train is not None and train.special and train.kind is not TrainKind.WRONG_LINE
    return ts.single_line or (train is not None and train.special)


def signalled_on_the_wrong_line(ts: TrackState, train: Train) -> bool:
    return train.kind is TrainKind.WRONG_LINE and not must_be_offered(ts, train)


def given_to_special(ts: TrackState) -> bool:
    """A train for which the signals stay at stop is offered, or not yet reported back."""
    if ts.offer and ts.offer.kind is not TrainKind.ORDINARY:
        return True
    return any(awaited.kind is not TrainKind.ORDINARY for awaited in ts.awaited)


def setting_back(ts: TrackState) -> bool:
    return any(t.backwards and not t.special for t in ts.trains)


def impassable(ts: TrackState) -> bool:
    return ts.closure is not None or ts.has_fault(0, FaultKind.IMPASSABLE)


def obstructed(section: Iterable[TrackState]) -> bool:
    """As far as the stations know."""
    return any(impassable(ts) or (ts.wagons and ts.wagons.checked) for ts in section)


def troubles_at(ts: TrackState, post: int) -> frozenset[Trouble]:
    """What the signaller has seen. A stuck button shows only when it ought to go down."""
    watch = ts.watches[post]
    if ts.has_fault(post, FaultKind.CANNOT_BLOCK) and ts.apparatus[post].ready_to_block:
        return watch.troubles | {Trouble.CANNOT_BLOCK}
    return watch.troubles


def unreported_at(ts: TrackState, post: int) -> frozenset[Trouble]:
    return troubles_at(ts, post) - ts.watches[post].reported


def reported_troubles(ts: TrackState) -> frozenset[Trouble]:
    return frozenset().union(*(watch.reported for watch in ts.watches))


def is_reported(ts: TrackState, *troubles: Trouble) -> bool:
    return any(not watch.reported.isdisjoint(troubles) for watch in ts.watches)


def disorder_reported(ts: TrackState) -> bool:
    return is_reported(ts, *DISORDER)


def cannot_block(ts: TrackState, post: int) -> bool:
    return not troubles_at(ts, post).isdisjoint((Trouble.CANNOT_BLOCK, Trouble.HALF_BLOCKED))


def train_is_in_or_set_back(ts: TrackState, post: int) -> bool:
    watch = ts.watches[post]
    return watch.set_back or (watch.passed is not None and watch.passed.complete)


def seals_whole(ts: TrackState) -> bool:
    return not any(apparatus.unsealed for apparatus in ts.apparatus)


def block_in_step(ts: TrackState) -> bool:
    return all(apparatus.in_step for apparatus in ts.apparatus)


def bridge_locked(ts: TrackState) -> bool:
    return ts.bridge in (Bridge.LOCKED, Bridge.ASKED_FOR)


def needs_repair(ts: TrackState) -> bool:
    """Work that the lineman may do only under station distance."""
    if ts.distance and (ts.distance.repaired or ts.distance.in_order):
        return False
    declared = ts.distance is not None and ts.distance.reason is Reason.BLOCK_DISORDER
    return declared or disorder_reported(ts) or not seals_whole(ts)


def is_ahead(ts: TrackState, one: Train, other: Train) -> bool:
    """Nearer the arrival station."""
    if one.position != other.position:
        return one.position > other.position
    return ts.trains.index(one) < ts.trains.index(other)


def deliverable(ts: TrackState, track: Track, train: Train) -> list[Message]:
    """What its guard carries for the place where the train is, or is coming to."""
    place = place_of(ts, train)
    if place not in track.block_posts and not ts.arrived(train):
        return []
    return [m for m in ts.messages if m.carrier == train.number and track.seat_index[m.to] == place]


def pliers_with(ts: TrackState, seat: str) -> list[int]:
    return [post for post, watch in enumerate(ts.watches) if watch.pliers == seat]


def relief_number(wagons: Train) -> str:
    """H for hjælpetog."""
    return f"H{wagons.number}"[:12]


def in_normal_working(ts: TrackState) -> bool:
    """At block distance with the track empty, the apparatus normal and sealed, and nothing left to see to."""
    if ts.distance or ts.leading or ts.single_line or ts.alerted or ts.awaited or ts.offer or trains_out(ts):
        return False
    if ts.closure or ts.warned:
        return False
    at_rest = not any(
        w.held or w.passed or w.troubles or w.pliers or w.blocking is not Blocking.USUAL for w in ts.watches
    )
    return at_rest and block_in_step(ts) and seals_whole(ts) and ts.bridge is Bridge.LOCKED


class Opposite(NamedTuple):
    """All that the working of one of two tracks may depend on in the other, bells apart."""

    clear: tuple[bool, ...]  # at each block post, in its own order
    impassable: bool
    single_line: bool
    wrong_line_waiting: bool
    work_train: bool  # offered, or not yet reported back


def seen_from_the_other_track(ts: TrackState) -> Opposite:
    clear = tuple(a.clear and a.role is Role.BLOCK for a in ts.apparatus)
    waiting = ts.single_line and any(t.kind is TrainKind.WRONG_LINE and ts.waiting(t) for t in ts.trains)
    work_train = any(one and one.kind is TrainKind.WORK for one in (ts.offer, *ts.awaited))
    return Opposite(clear, impassable(ts), ts.single_line, waiting, work_train)
