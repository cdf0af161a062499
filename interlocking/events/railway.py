"""Seats, the clock, findings and hazards."""

from enum import StrEnum

from msgspec.structs import replace

from interlocking.core.events import Moment, RailwayEvent
from interlocking.layout.apparatus import Apparatus
from interlocking.layout.closing import closed_after
from interlocking.state import Duty, Finding, Hazard, State, TrackState
from interlocking.vocabulary.seats import Person
from interlocking.vocabulary.terms import Mode

KEPT_FOR_THE_INSTRUCTOR = 20


class Change(StrEnum):
    SIGNED_ON = "signed-on"
    RELIEVED = "relieved"
    SIGNED_OFF = "signed-off"
    ASSIGNED = "assigned"
    CLOSED = "closed"  # a guard's seat ends with its train


class DutyChanged(RailwayEvent, frozen=True, tag="duty-changed"):
    seat: str
    holder: Person | None
    change: Change

    def apply(self, state: State, moment: Moment) -> State:
        duties = {seat: duty for seat, duty in state.duties.items() if seat != self.seat}
        if self.holder:
            duties[self.seat] = Duty(self.holder, moment.at_ms)
        return replace(state, duties=duties)


class ReliefAsked(RailwayEvent, frozen=True, tag="relief-asked"):
    seat: str
    by: Person | None  # None: the holder stays

    def apply(self, state: State, moment: Moment) -> State:
        duty = replace(state.duties[self.seat], asked_by=self.by)
        return replace(state, duties={**state.duties, self.seat: duty})


class SilenceNoted(RailwayEvent, frozen=True, tag="silence-noted"):
    seat: str
    silent: bool

    def apply(self, state: State, moment: Moment) -> State:
        duty = replace(state.duties[self.seat], silent=self.silent)
        return replace(state, duties={**state.duties, self.seat: duty})


class ClockSet(RailwayEvent, frozen=True, tag="clock-set"):
    rate: int | float
    paused: bool

    def apply(self, state: State, moment: Moment) -> State:
        return replace(state, rate=self.rate, paused=self.paused)


class ModeSet(RailwayEvent, frozen=True, tag="mode-set"):
    mode: Mode

    def apply(self, state: State, moment: Moment) -> State:
        return replace(state, mode=self.mode)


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


class StaffingChanged(RailwayEvent, frozen=True, tag="staffing-changed"):
    """A station is closed or reopened, and the tracks around it are joined or parted."""

    station: str
    closed: bool
    gone: tuple[str, ...]
    new: dict[str, tuple[Apparatus, ...]]
    attended: bool = False

    def apply(self, state: State, moment: Moment) -> State:
        tracks = {name: track_state for name, track_state in state.tracks.items() if name not in self.gone}
        tracks |= {name: TrackState.normal(fitted, moment.at_ms) for name, fitted in self.new.items()}
        closed = closed_after(state.closed, self.station, self.closed, self.attended)
        return replace(state, tracks=tracks, closed=closed)
