"""What all events share.

An event is a fact with a stable name. Applying one decides nothing, so a later change of a rule cannot
alter what an old log folds to.
"""

from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from interlocking.state import Awaited, Finding, Hazard, State, StationDistance, StationState, TrackState
from interlocking.state.track import without_offer
from interlocking.state.traffic import Traffic
from interlocking.vocabulary.seats import Actor
from interlocking.vocabulary.terms import Reason, Topic

KEPT_FOR_THE_INSTRUCTOR = 20


class Moment(NamedTuple):
    sequence: int
    at_ms: int


class RailwayEvent(Struct, frozen=True, tag_field="event", omit_defaults=True):
    def apply(self, state: State, moment: Moment) -> State:
        raise NotImplementedError


class TrackEvent(Struct, frozen=True, tag_field="event", omit_defaults=True):
    track: str

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        raise NotImplementedError


class PostEvent(TrackEvent, frozen=True):
    post: int  # counted along the track


class TrainEvent(TrackEvent, frozen=True):
    train: str


class StationEvent(Struct, frozen=True, tag_field="event", omit_defaults=True):
    station: str

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        raise NotImplementedError


BaseEvent = RailwayEvent | TrackEvent | StationEvent


class BaseRecord(Struct, frozen=True):
    """What one command did: a row of the log."""

    sequence: int
    at_ms: int
    actor: Actor
    events: tuple[BaseEvent, ...]


class ActBegan(RailwayEvent, frozen=True, tag="act-began"):
    """The events from here to the next of these are one act of a procedure."""

    actor: Actor

    def apply(self, state: State, moment: Moment) -> State:
        return state


class RuleBroken(RailwayEvent, frozen=True, tag="rule-broken"):
    finding: Finding
    track: str | None = None

    def apply(self, state: State, moment: Moment) -> State:
        findings = (*state.findings, self.finding)[-KEPT_FOR_THE_INSTRUCTOR:]
        return replace(state, findings=findings, finding_count=state.finding_count + 1)


class HazardArose(RailwayEvent, frozen=True, tag="hazard-arose"):
    hazard: Hazard

    def apply(self, state: State, moment: Moment) -> State:
        hazards = (*state.hazards, self.hazard)[-KEPT_FOR_THE_INSTRUCTOR:]
        return replace(state, hazards=hazards, hazard_count=state.hazard_count + 1)


class TrafficEvent(RailwayEvent, frozen=True):
    def apply(self, state: State, moment: Moment) -> State:
        return replace(state, traffic=self.change(state.traffic, moment))

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        raise NotImplementedError


class DistanceIntroduced(TrackEvent, frozen=True, tag="station-distance-introduced"):
    reason: Reason
    awaited: tuple[Awaited, ...]

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = without_offer(track_state).without_messages(Topic.BLOCK_DISTANCE)
        distance = StationDistance(self.reason, moment.sequence, moment.at_ms)
        return replace(
            track_state, distance=distance, awaited=self.awaited, alerted=frozenset(), leading=False
        )
