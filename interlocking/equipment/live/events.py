"""What is heard from outside the railway."""

from typing import Any

from msgspec.structs import replace

from interlocking.core.events import Moment, RailwayEvent, StationEvent
from interlocking.layout.shunting_duties import ShuntingDuty
from interlocking.state import State, StationState
from interlocking.state.outside import BadMessage, Sensor
from interlocking.state.traffic import with_entry
from interlocking.vocabulary.hardware import Lie, Link, LinkState, TimeSource

KEPT_BAD_MESSAGES = 5


def _with(state: State, **changes: Any) -> State:
    return replace(state, outside=replace(state.outside, **changes))


class WentLive(RailwayEvent, frozen=True, tag="went-live"):
    def apply(self, state: State, moment: Moment) -> State:
        return replace(state, live=True)


class SensorRead(RailwayEvent, frozen=True, tag="sensor-read"):
    name: str
    sensor: Sensor
    unexpected: bool = False  # something is on it, and no train may be

    def apply(self, state: State, moment: Moment) -> State:
        return _with(state, sensors=state.outside.sensors | {self.name: self.sensor})


class AlarmChanged(RailwayEvent, frozen=True, tag="alarm-changed"):
    sensor: str
    raised: bool

    def apply(self, state: State, moment: Moment) -> State:
        since_ms = moment.at_ms if self.raised else None
        return _with(state, alarms=with_entry(state.outside.alarms, self.sensor, since_ms))


class PointsRead(StationEvent, frozen=True, tag="points-read"):
    element: str
    lie: Lie | None  # None: what they said is forgotten

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        others = {name: lie for name, lie in station_state.detected.items() if name != self.element}
        return replace(station_state, detected=others | {self.element: self.lie} if self.lie else others)


class LinkChanged(RailwayEvent, frozen=True, tag="link-changed"):
    link: Link
    state: LinkState

    def apply(self, state: State, moment: Moment) -> State:
        others = {link: each for link, each in state.outside.links.items() if link is not self.link}
        return _with(state, links=others if self.state is LinkState.OFF else others | {self.link: self.state})


class SensorsForgotten(RailwayEvent, frozen=True, tag="sensors-forgotten"):
    def apply(self, state: State, moment: Moment) -> State:
        return _with(state, sensors={}, bad_messages=())


class BadMessageHeard(RailwayEvent, frozen=True, tag="bad-message-heard"):
    message: BadMessage

    def apply(self, state: State, moment: Moment) -> State:
        return _with(state, bad_messages=(*state.outside.bad_messages, self.message)[-KEPT_BAD_MESSAGES:])


class TimeSourceChanged(RailwayEvent, frozen=True, tag="time-source-changed"):
    source: TimeSource | None

    def apply(self, state: State, moment: Moment) -> State:
        return _with(state, follows=self.source)


class ClockMoved(RailwayEvent, frozen=True, tag="clock-moved"):
    by_ms: int
    skips: bool = False  # the trains that were to start in between do not run

    def apply(self, state: State, moment: Moment) -> State:
        if not self.skips:
            return state
        tracks = {
            name: replace(track_state, started_ms=moment.at_ms, started_train="")
            if track_state.started_ms < moment.at_ms
            else track_state
            for name, track_state in state.tracks.items()
        }
        return replace(state, tracks=tracks)


class ClockSetBack(RailwayEvent, frozen=True, tag="clock-set-back"):
    def apply(self, state: State, moment: Moment) -> State:
        return replace(state, outside=replace(state.outside, set_back_ms=moment.at_ms))


class StayBegan(RailwayEvent, frozen=True, tag="stay-began"):
    stay: ShuntingDuty

    def apply(self, state: State, moment: Moment) -> State:
        return replace(state, shunting_duties=(*state.shunting_duties, self.stay))


class StayEnded(RailwayEvent, frozen=True, tag="stay-ended"):
    stay: ShuntingDuty

    def apply(self, state: State, moment: Moment) -> State:
        return replace(
            state, shunting_duties=tuple(stay for stay in state.shunting_duties if stay != self.stay)
        )
