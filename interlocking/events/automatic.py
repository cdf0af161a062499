"""Automatic block and remote control."""

from msgspec.structs import replace

from interlocking.core.events import Moment, PostEvent, RailwayEvent, TrackEvent, TrainEvent
from interlocking.state import State, TrackState
from interlocking.state.train import Leave
from interlocking.vocabulary.terms import DISORDER, FaultKind

_IN_THE_SIGNALLING = (FaultKind.SIGNAL_DEAD, FaultKind.CIRCUIT_FAILED)


class DrawForwardSwitched(PostEvent, frozen=True, tag="draw-forward-switched"):
    switched_in: bool

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_apparatus(self.post, tripped=self.switched_in)


class SignalPassed(PostEvent, frozen=True, tag="automatic-signal-passed"):
    at_proceed: bool

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        if track_state.distance and self.at_proceed:
            track_state = track_state.with_distance(
                yet_to_block=track_state.distance.yet_to_block - {self.post}
            )
        return track_state.with_post_state(self.post, passed_on_sight=not self.at_proceed)


class DistanceCalledFor(TrackEvent, frozen=True, tag="station-distance-called-for"):
    seat: str  # of the master who has learnt of the disorder

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(track_state, alerted=track_state.alerted | {self.seat})


class LeaveForAllSignals(TrainEvent, frozen=True, tag="leave-for-all-signals"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        train = track_state.train(self.train)
        assert train is not None
        return track_state.with_train(self.train, run=replace(train.run, past_signals=True))


class WrongLineSignalled(TrainEvent, frozen=True, tag="wrong-line-signalled"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_train(self.train, leave=Leave.PASS)


class SignalsRepaired(TrackEvent, frozen=True, tag="signals-repaired"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        for post in range(track_state.last + 1):
            track_state = track_state.without_troubles(post, *DISORDER).with_post_state(
                post, passed_on_sight=False
            )
        faults = frozenset(fault for fault in track_state.faults if fault.kind not in _IN_THE_SIGNALLING)
        called_ms = track_state.lineman_called_ms if faults else None
        track_state = track_state.with_distance(repaired=True, in_order=True)
        return replace(track_state, faults=faults, alerted=frozenset(), lineman_called_ms=called_ms)


class ControlMoved(RailwayEvent, frozen=True, tag="control-moved"):
    station: str
    centre: str  # a seat
    remote: bool

    def apply(self, state: State, moment: Moment) -> State:
        others = {name: seat for name, seat in state.traffic.remote.items() if name != self.station}
        remote = others | {self.station: self.centre} if self.remote else others
        return replace(state, traffic=replace(state.traffic, remote=remote))


class RemoteControlChanged(RailwayEvent, frozen=True, tag="remote-control-changed"):
    station: str
    failed: bool

    def apply(self, state: State, moment: Moment) -> State:
        others = {name: at for name, at in state.traffic.out_of_reach.items() if name != self.station}
        failed = others | {self.station: moment.at_ms} if self.failed else others
        return replace(state, traffic=replace(state.traffic, out_of_reach=failed))
