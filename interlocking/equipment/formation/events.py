"""Changes to a train's make-up."""

from interlocking.core.events import Moment, TrainEvent
from interlocking.state import TrackState
from interlocking.state.train import Run
from interlocking.vocabulary.text import Text


class TrainAttended(TrainEvent, frozen=True, tag="train-attended"):
    """What was done to the train, for the journal."""

    station: str | None  # None on the open line
    text: Text

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state


class TrainRestarted(TrainEvent, frozen=True, tag="train-restarted"):
    run: Run
    standing: bool

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_train(self.train, run=self.run, standing=self.standing)
