"""Changes to a train's make-up."""

from msgspec.structs import replace

from interlocking.core.events import Moment, TrainEvent
from interlocking.events.traffic import TrafficEvent, _voiding, _with
from interlocking.state import Paper, TrackState
from interlocking.state.formation import Incident, MakeUp
from interlocking.state.traffic import Traffic
from interlocking.state.train import Run
from interlocking.vocabulary.terms import Form
from interlocking.vocabulary.text import Text


class MakeUpChanged(TrafficEvent, frozen=True, tag="make-up-changed"):
    """A form S 8 for the train as it was no longer applies."""

    train: str
    make_up: MakeUp
    form: Paper | None = None

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        papers = (*_voiding(traffic.papers, self.train, Form.S8), *filter(None, [self.form]))
        return replace(traffic, make_ups=traffic.make_ups | {self.train: self.make_up}, papers=papers)


class IncidentChanged(TrafficEvent, frozen=True, tag="incident-changed"):
    train: str
    incident: Incident | None

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        return replace(traffic, incidents=_with(traffic.incidents, self.train, self.incident))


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


FormationEvent = MakeUpChanged | IncidentChanged | TrainAttended | TrainRestarted
