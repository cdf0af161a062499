"""How a track is being worked: station distance, offers, faults and their repair."""

from msgspec.structs import asdict, replace

from interlocking.events.base import Moment, TrackEvent, TrainEvent
from interlocking.state import (
    Awaited,
    Blocking,
    HiddenFault,
    OpenOffer,
    Passed,
    StationDistance,
    TrackState,
    Watch,
)
from interlocking.state.track import Closure
from interlocking.terms import LAMPS, Bridge, FaultKind, Reason, SidingKey, Topic, TrainKind, Trouble
from interlocking.traffic.train import Leave

MENDABLE = frozenset({FaultKind.PHONE_DOWN, FaultKind.LAMP_OUT, FaultKind.DISTANT_OUT, FaultKind.IMPASSABLE})
_WIPED_BY_REPAIR = {
    name: normal for name, normal in asdict(Watch()).items() if name not in ("held", "blocking", "pliers")
}


def _without_offer(ts: TrackState) -> TrackState:
    """Leave to depart goes with the offer that it was given for."""
    trains = tuple(replace(t, leave=Leave.NONE) if ts.waiting(t) else t for t in ts.trains)
    return replace(ts, offer=None, trains=trains)


class DistanceIntroduced(TrackEvent, frozen=True, tag="station-distance-introduced"):
    reason: Reason
    awaited: tuple[Awaited, ...]

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        ts = _without_offer(ts).without_messages(Topic.BLOCK_DISTANCE)
        distance = StationDistance(self.reason, moment.sequence, moment.at_ms)
        return replace(ts, distance=distance, awaited=self.awaited, alerted=frozenset(), leading=False)


class DistanceLifted(TrackEvent, frozen=True, tag="station-distance-lifted"):
    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        ts = _without_offer(ts).without_messages(Topic.STATION_DISTANCE, Topic.ORDER, Topic.DISORDER)
        watches = tuple(
            replace(
                w,
                blocking=Blocking.USUAL,
                set_back=False,
                troubles=w.troubles & LAMPS,
                reported=w.reported & LAMPS,
            )
            for w in ts.watches
        )
        return replace(
            ts, distance=None, watches=watches, orders=(), requests=(), answers=(), lineman_waiting=False
        )


class LeadingChanged(TrackEvent, frozen=True, tag="leading-changed"):
    leading: bool

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return replace(ts, leading=self.leading)


class SingleLineChanged(TrackEvent, frozen=True, tag="single-line-changed"):
    single_line: bool

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return replace(ts if ts.distance else _without_offer(ts), single_line=self.single_line)


class OfferChanged(TrackEvent, frozen=True, tag="offer-changed"):
    offer: OpenOffer | None

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return replace(_without_offer(ts), offer=self.offer)


class ReportAwaited(TrackEvent, frozen=True, tag="report-awaited"):
    awaited: Awaited

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return replace(ts, awaited=(*(a for a in ts.awaited if a.train != self.awaited.train), self.awaited))


class ReportedBack(TrainEvent, frozen=True, tag="reported-back"):
    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return replace(ts, awaited=tuple(a for a in ts.awaited if a.train != self.train))


class KnownComplete(TrainEvent, frozen=True, tag="known-complete"):
    post: int

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        ts = ts.with_watch(self.post, passed=Passed(self.train, complete=True))
        return ts.without_troubles(self.post, Trouble.NO_TAIL)


class FaultArose(TrackEvent, frozen=True, tag="fault-arose"):
    fault: HiddenFault
    lasting: bool = True

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return replace(ts, faults=ts.faults | {self.fault}) if self.lasting else ts


class LinemanCalled(TrackEvent, frozen=True, tag="lineman-called"):
    for_the_block: bool = True

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        if self.for_the_block:
            ts = ts.with_distance(repaired=False, in_order=False)
        return ts if ts.lineman_called_ms is not None else replace(ts, lineman_called_ms=moment.at_ms)


class LinemanWaiting(TrackEvent, frozen=True, tag="lineman-waiting"):
    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return replace(ts, lineman_waiting=True)


class Repaired(TrackEvent, frozen=True, tag="repaired"):
    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        ts = ts.with_distance(repaired=True, in_order=False).without_messages(Topic.ORDER)
        return replace(
            ts,
            apparatus=tuple(apparatus.put_right() for apparatus in ts.apparatus),
            watches=tuple(replace(watch, **_WIPED_BY_REPAIR) for watch in ts.watches),
            trains=tuple(
                replace(t, leave=Leave.NONE) if t.kind is TrainKind.ORDINARY else t for t in ts.trains
            ),
            faults=frozenset(),
            orders=(),
            requests=(),
        )


class Mended(TrackEvent, frozen=True, tag="mended"):
    done: bool  # nothing is left for the lineman to do on this track

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        for post in range(len(ts.watches)):
            ts = ts.without_troubles(post, *LAMPS)
        mended = {HiddenFault(post, kind) for post in range(len(ts.watches)) for kind in MENDABLE}
        ts = replace(ts, faults=ts.faults - mended)
        if self.done and ts.distance is None:
            ts = replace(ts, lineman_waiting=False)
        return replace(ts, lineman_called_ms=None) if self.done else ts


class ReportedInOrder(TrackEvent, frozen=True, tag="reported-in-order"):
    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        ts = ts.with_distance(in_order=True, train_sent=False)
        watches = tuple(replace(watch, blocking=Blocking.USUAL) for watch in ts.watches)
        return replace(ts, watches=watches, lineman_called_ms=None, lineman_waiting=False)


class SidingKeyMoved(TrackEvent, frozen=True, tag="siding-key-moved"):
    key: SidingKey
    train: str | None = None  # whose guard has it

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        trains = tuple(replace(train, has_key=train.number == self.train) for train in ts.trains)
        return replace(ts, siding_key=self.key, trains=trains)


class BridgeChanged(TrackEvent, frozen=True, tag="bridge-changed"):
    bridge: Bridge
    ship_waiting: bool

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return replace(ts, bridge=self.bridge, ship_waiting=self.ship_waiting, bridge_ms=moment.at_ms)


class ClosureChanged(TrackEvent, frozen=True, tag="closure-changed"):
    closure: Closure | None

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return replace(ts, closure=self.closure)


class WarningChanged(TrackEvent, frozen=True, tag="warning-changed"):
    seat: str
    hung: bool

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return replace(ts, warned=ts.warned | {self.seat} if self.hung else ts.warned - {self.seat})


class TrainStaffMoved(TrackEvent, frozen=True, tag="train-staff-moved"):
    to: str | None  # None: it is cancelled

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return replace(ts, staff_with=self.to)


class StationsBackInTouch(TrackEvent, frozen=True, tag="stations-back-in-touch"):
    """Each tells the other what it has sent meanwhile."""

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        if ts.offer and ts.offer.unsent and (train := ts.train(ts.offer.train)):
            # It has its written notice, so it still looks out for the train ahead.
            ts = ts.with_train(train.number, run=replace(train.run, on_sight=True))
        offer = replace(ts.offer, unsent=False) if ts.offer else None
        return replace(ts, offer=offer, awaited=tuple(replace(one, unsent=False) for one in ts.awaited))


class TimeNoted(TrackEvent, frozen=True, tag="time-noted"):
    """A rule that depends on the clock has changed its answer, so consoles and staff look again."""

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return ts
