"""The events of automatic block."""

from msgspec.structs import replace

from interlocking.core.events import Moment, PostEvent, TrackEvent, TrainEvent
from interlocking.state import TrackState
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
