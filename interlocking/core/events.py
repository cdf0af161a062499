"""What all events share.

An event is a fact with a stable name. Applying one decides nothing, so a later change of a rule cannot
alter what an old log folds to.
"""

from typing import NamedTuple

from msgspec import Struct

from interlocking.state import State, StationState, TrackState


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
