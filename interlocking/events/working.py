"""How a track is being worked: station distance, offers, faults and their repair."""

from msgspec.structs import asdict, replace

from interlocking.core.events import Moment, TrackEvent, TrainEvent
from interlocking.state import (
    Awaited,
    Blocking,
    HiddenFault,
    OpenOffer,
    Passed,
    PostState,
    StationDistance,
    TrackState,
)
from interlocking.state.track import Closure
from interlocking.state.train import Leave
from interlocking.vocabulary.terms import (
    LAMPS,
    Bridge,
    FaultKind,
    Reason,
    SidingKey,
    Topic,
    TrainKind,
    Trouble,
)

MENDABLE = frozenset({FaultKind.PHONE_DOWN, FaultKind.LAMP_OUT, FaultKind.DISTANT_OUT, FaultKind.IMPASSABLE})
_WIPED_BY_REPAIR = {
    name: normal for name, normal in asdict(PostState()).items() if name not in ("held", "blocking", "pliers")
}


def _without_offer(track_state: TrackState) -> TrackState:
    """Leave to depart goes with the offer that it was given for."""
    trains = tuple(replace(t, leave=Leave.NONE) if track_state.waiting(t) else t for t in track_state.trains)
    return replace(track_state, offer=None, trains=trains)


class DistanceIntroduced(TrackEvent, frozen=True, tag="station-distance-introduced"):
    reason: Reason
    awaited: tuple[Awaited, ...]

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = _without_offer(track_state).without_messages(Topic.BLOCK_DISTANCE)
        distance = StationDistance(self.reason, moment.sequence, moment.at_ms)
        return replace(
            track_state, distance=distance, awaited=self.awaited, alerted=frozenset(), leading=False
        )


class DistanceLifted(TrackEvent, frozen=True, tag="station-distance-lifted"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = _without_offer(track_state).without_messages(
            Topic.STATION_DISTANCE, Topic.ORDER, Topic.DISORDER
        )
        post_states = tuple(
            replace(
                w,
                blocking=Blocking.USUAL,
                set_back=False,
                troubles=w.troubles & LAMPS,
                reported=w.reported & LAMPS,
            )
            for w in track_state.post_states
        )
        return replace(
            track_state,
            distance=None,
            post_states=post_states,
            orders=(),
            requests=(),
            answers=(),
            lineman_waiting=False,
        )


class LeadingChanged(TrackEvent, frozen=True, tag="leading-changed"):
    leading: bool

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(track_state, leading=self.leading)


class SingleLineChanged(TrackEvent, frozen=True, tag="single-line-changed"):
    single_line: bool

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(
            track_state if track_state.distance else _without_offer(track_state), single_line=self.single_line
        )


class OfferChanged(TrackEvent, frozen=True, tag="offer-changed"):
    offer: OpenOffer | None

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(_without_offer(track_state), offer=self.offer)


class ReportAwaited(TrackEvent, frozen=True, tag="report-awaited"):
    awaited: Awaited

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(
            track_state,
            awaited=(*(a for a in track_state.awaited if a.train != self.awaited.train), self.awaited),
        )


class ReportedBack(TrainEvent, frozen=True, tag="reported-back"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(track_state, awaited=tuple(a for a in track_state.awaited if a.train != self.train))


class KnownComplete(TrainEvent, frozen=True, tag="known-complete"):
    post: int

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = track_state.with_post_state(self.post, passed=Passed(self.train, complete=True))
        return track_state.without_troubles(self.post, Trouble.NO_TAIL)


class FaultArose(TrackEvent, frozen=True, tag="fault-arose"):
    fault: HiddenFault
    lasting: bool = True

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(track_state, faults=track_state.faults | {self.fault}) if self.lasting else track_state


class LinemanCalled(TrackEvent, frozen=True, tag="lineman-called"):
    for_the_block: bool = True

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        if self.for_the_block:
            track_state = track_state.with_distance(repaired=False, in_order=False)
        return (
            track_state
            if track_state.lineman_called_ms is not None
            else replace(track_state, lineman_called_ms=moment.at_ms)
        )


class LinemanWaiting(TrackEvent, frozen=True, tag="lineman-waiting"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(track_state, lineman_waiting=True)


class Repaired(TrackEvent, frozen=True, tag="repaired"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = track_state.with_distance(repaired=True, in_order=False).without_messages(Topic.ORDER)
        return replace(
            track_state,
            apparatus=tuple(apparatus.put_right() for apparatus in track_state.apparatus),
            post_states=tuple(
                replace(post_state, **_WIPED_BY_REPAIR) for post_state in track_state.post_states
            ),
            trains=tuple(
                replace(t, leave=Leave.NONE) if t.kind is TrainKind.ORDINARY else t
                for t in track_state.trains
            ),
            faults=frozenset(),
            orders=(),
            requests=(),
        )


class Mended(TrackEvent, frozen=True, tag="mended"):
    done: bool  # nothing is left for the lineman to do on this track

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        for post in range(len(track_state.post_states)):
            track_state = track_state.without_troubles(post, *LAMPS)
        mended = {
            HiddenFault(post, kind) for post in range(len(track_state.post_states)) for kind in MENDABLE
        }
        track_state = replace(track_state, faults=track_state.faults - mended)
        if self.done and track_state.distance is None:
            track_state = replace(track_state, lineman_waiting=False)
        return replace(track_state, lineman_called_ms=None) if self.done else track_state


class ReportedInOrder(TrackEvent, frozen=True, tag="reported-in-order"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = track_state.with_distance(in_order=True, train_sent=False)
        post_states = tuple(
            replace(post_state, blocking=Blocking.USUAL) for post_state in track_state.post_states
        )
        return replace(track_state, post_states=post_states, lineman_called_ms=None, lineman_waiting=False)


class SidingKeyMoved(TrackEvent, frozen=True, tag="siding-key-moved"):
    key: SidingKey
    train: str | None = None  # whose guard has it

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        trains = tuple(replace(train, has_key=train.number == self.train) for train in track_state.trains)
        return replace(track_state, siding_key=self.key, trains=trains)


class BridgeChanged(TrackEvent, frozen=True, tag="bridge-changed"):
    bridge: Bridge
    ship_waiting: bool

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(
            track_state, bridge=self.bridge, ship_waiting=self.ship_waiting, bridge_ms=moment.at_ms
        )


class ClosureChanged(TrackEvent, frozen=True, tag="closure-changed"):
    closure: Closure | None

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(track_state, closure=self.closure)


class WarningChanged(TrackEvent, frozen=True, tag="warning-changed"):
    seat: str
    hung: bool

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(
            track_state,
            warned=track_state.warned | {self.seat} if self.hung else track_state.warned - {self.seat},
        )


class TrainStaffMoved(TrackEvent, frozen=True, tag="train-staff-moved"):
    to: str | None  # None: it is cancelled

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(track_state, staff_with=self.to)


class StationsBackInTouch(TrackEvent, frozen=True, tag="stations-back-in-touch"):
    """Each tells the other what it has sent meanwhile."""

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        if (
            track_state.offer
            and track_state.offer.unsent
            and (train := track_state.train(track_state.offer.train))
        ):
            # It has its written notice, so it still looks out for the train ahead.
            track_state = track_state.with_train(train.number, run=replace(train.run, on_sight=True))
        offer = replace(track_state.offer, unsent=False) if track_state.offer else None
        return replace(
            track_state, offer=offer, awaited=tuple(replace(one, unsent=False) for one in track_state.awaited)
        )


class TimeNoted(TrackEvent, frozen=True, tag="time-noted"):
    """A rule that depends on the clock has changed its answer, so consoles and staff look again."""

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state
