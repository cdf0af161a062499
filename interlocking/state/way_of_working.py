"""How a track is being worked just now: at which distance, for which train, and whether it is open."""

from collections.abc import Iterable
from typing import NamedTuple

from interlocking.layout.apparatus import Field, Role
from interlocking.state.post import Blocking
from interlocking.state.track import Awaited, OpenOffer, TrackState
from interlocking.state.train import Leave, Train
from interlocking.state.troubles import block_in_step, disorder_reported, seals_whole
from interlocking.state.whereabouts import trains_out, waits_without_a_route
from interlocking.vocabulary.terms import Bridge, FaultKind, Fitting, Reason, Topic, TrainKind, Trouble
from interlocking.vocabulary.traits import AUTOMATIC, BY_TELEGRAM, LINE_BLOCK, USED_IN_DISORDER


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


def accepted(track_state: TrackState, train: str | None = None) -> OpenOffer | None:
    offer = track_state.offer
    return offer if offer and offer.accepted and train in (None, offer.train) else None


def must_be_offered(track_state: TrackState, train: Train | None) -> bool:
    if track_state.system in BY_TELEGRAM or track_state.distance is not None:
        return True
    if Fitting.WRONG_LINE in track_state.apparatus[0].fittings:  # the signals keep the two directions apart
        return train is not None and train.keeps_station_distance and train.kind is not TrainKind.WRONG_LINE
    return track_state.single_line or (train is not None and train.keeps_station_distance)


def signalled_on_the_wrong_line(track_state: TrackState, train: Train) -> bool:
    return train.kind is TrainKind.WRONG_LINE and not must_be_offered(track_state, train)


def given_to_special(track_state: TrackState) -> bool:
    """A train for which the signals stay at stop is offered, or not yet reported back."""
    offer = track_state.offer
    if offer and offer.kind is not TrainKind.ORDINARY and not offer.signalled:
        return True
    return any(one.kind is not TrainKind.ORDINARY and not one.signalled for one in track_state.awaited)


def impassable(track_state: TrackState) -> bool:
    return track_state.closure is not None or track_state.has_fault(0, FaultKind.IMPASSABLE)


def closed_to(track_state: TrackState, kind: TrainKind) -> bool:
    """A work train may use a track that is closed but sound (SR 46.5 b)."""
    if kind is TrainKind.WORK:
        return track_state.has_fault(0, FaultKind.IMPASSABLE)
    return impassable(track_state)


def obstructed(section: Iterable[TrackState]) -> bool:
    """As far as the stations know."""
    return any(
        impassable(track_state) or (track_state.wagons and track_state.wagons.checked)
        for track_state in section
    )


def bridge_locked(track_state: TrackState) -> bool:
    return track_state.bridge in (Bridge.LOCKED, Bridge.ASKED_FOR)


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
    obstructed: bool  # that, or by wagons or a train that has broken down
    single_line: bool
    wrong_line_waiting: bool
    work_train: bool  # offered, signalled, or not yet reported back


def seen_from_the_other_track(track_state: TrackState) -> Opposite:
    clear = tuple(a.clear and a.role is Role.BLOCK for a in track_state.apparatus)
    waiting = track_state.single_line and any(
        t.kind is TrainKind.WRONG_LINE and track_state.waiting(t) for t in track_state.trains
    )
    leaving = (
        t
        for t in track_state.trains
        if t.signalled and (t.leave is Leave.PASS or track_state.post_states[0].cleared_for == t.number)
    )
    work_train = any(
        one and one.kind is TrainKind.WORK for one in (track_state.offer, *track_state.awaited, *leaving)
    )
    return Opposite(
        clear,
        impassable(track_state),
        obstructed([track_state]),
        track_state.single_line,
        waiting,
        work_train,
    )


def offering_end(track_state: TrackState, backwards: bool) -> int:
    return track_state.last if backwards else 0


def reporting_end(track_state: TrackState, awaited: Awaited) -> int:
    return 0 if awaited.kind is TrainKind.WRONG_LINE else track_state.last


def reason_applies(track_state: TrackState, reason: Reason) -> bool:
    troubles = track_state.post_states[0].troubles
    if track_state.system not in USED_IN_DISORDER:  # the lighter cases are those of LB IX A 3
        return reason is Reason.BLOCK_DISORDER
    match reason:
        case Reason.NO_ROUTE:
            return waits_without_a_route(track_state)
        case Reason.SIGNAL_TAKEN_BACK:
            return Trouble.TAKEN_BACK in troubles
        case Reason.SET_BACK:  # only from the first block section (LB VIII H a)
            return Trouble.SET_BACK in troubles and all(
                a.outward is Field.UNBLOCKED for a in track_state.apparatus[1:]
            )
    return True


def reason_for_distance(track_state: TrackState) -> Reason:
    if not disorder_reported(track_state) and not track_state.lineman_waiting:
        for reason in (Reason.SET_BACK, Reason.SIGNAL_TAKEN_BACK, Reason.NO_ROUTE):
            if reason_applies(track_state, reason):
                return reason
    return Reason.BLOCK_DISORDER
