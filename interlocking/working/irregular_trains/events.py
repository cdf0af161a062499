"""The events of divided trains, breakdowns and relief."""

from interlocking.core.events import Moment, TrainEvent
from interlocking.state import Passed, TrackState
from interlocking.vocabulary.terms import Trouble


class KnownComplete(TrainEvent, frozen=True, tag="known-complete"):
    post: int

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = track_state.with_post_state(self.post, passed=Passed(self.train, complete=True))
        return track_state.without_troubles(self.post, Trouble.NO_TAIL)
