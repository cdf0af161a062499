"""The events of faults in the block and their repair."""

from msgspec.structs import asdict, replace

from interlocking.core.events import Moment, TrackEvent
from interlocking.state import Blocking, HiddenFault, PostState, TrackState
from interlocking.state.train import Leave
from interlocking.vocabulary.terms import LAMPS, FaultKind, Topic

MENDABLE = frozenset({FaultKind.PHONE_DOWN, FaultKind.LAMP_OUT, FaultKind.DISTANT_OUT, FaultKind.IMPASSABLE})
_WIPED_BY_REPAIR = {
    name: normal for name, normal in asdict(PostState()).items() if name not in ("held", "blocking", "pliers")
}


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
            trains=tuple(t if t.special else replace(t, leave=Leave.NONE) for t in track_state.trains),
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
