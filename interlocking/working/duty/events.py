"""Seats, the clock, findings and hazards."""

from enum import StrEnum

from msgspec.structs import replace

from interlocking.core.events import Moment, RailwayEvent
from interlocking.state import Duty, State
from interlocking.vocabulary.seats import Person
from interlocking.vocabulary.terms import Mode


class Change(StrEnum):
    SIGNED_ON = "signed-on"
    RELIEVED = "relieved"
    SIGNED_OFF = "signed-off"
    ASSIGNED = "assigned"
    CLOSED = "closed"  # a guard's seat ends with its train
    ENDED = "ended"  # with the railway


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
    by: Person | None  # None is how release 0.1.0 wrote that the holder stays
    at_ms: int = 0

    def apply(self, state: State, moment: Moment) -> State:
        duty = state.duties[self.seat]
        turned_down = None if duty.turned_down == self.by else duty.turned_down
        duty = replace(duty, asked_by=self.by, asked_ms=self.at_ms, turned_down=turned_down)
        return replace(state, duties={**state.duties, self.seat: duty})


class AskEnd(StrEnum):
    REFUSED = "refused"
    WITHDRAWN = "withdrawn"
    LAPSED = "lapsed"


class AskEnded(RailwayEvent, frozen=True, tag="ask-ended"):
    seat: str
    how: AskEnd

    def apply(self, state: State, moment: Moment) -> State:
        duty = state.duties[self.seat]
        turned_down = duty.asked_by if self.how is AskEnd.REFUSED else duty.turned_down
        duty = replace(duty, asked_by=None, asked_ms=0, turned_down=turned_down)
        return replace(state, duties={**state.duties, self.seat: duty})


class AskRefusalSeen(RailwayEvent, frozen=True, tag="ask-refusal-seen"):
    seat: str

    def apply(self, state: State, moment: Moment) -> State:
        duty = replace(state.duties[self.seat], turned_down=None)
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
        stop = state.clock_stop if self.paused else None
        return replace(state, rate=self.rate, paused=self.paused, clock_stop=stop)


class ModeSet(RailwayEvent, frozen=True, tag="mode-set"):
    mode: Mode

    def apply(self, state: State, moment: Moment) -> State:
        return replace(state, mode=self.mode)
