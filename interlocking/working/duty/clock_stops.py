"""At a meeting, whoever sees a derailment can stop the clock, if the instructor allows it."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.commands import INSTRUCTOR, ON_DUTY, BaseCommand, Prompt
from interlocking.core.events import BaseEvent, Moment, RailwayEvent
from interlocking.core.journal import Pen, writes
from interlocking.core.rules import effect, fact
from interlocking.core.situation import Situation
from interlocking.core.verdict import Verdict, met_if
from interlocking.core.wording import name_of, seat_title
from interlocking.layout import Network
from interlocking.state import State
from interlocking.state.railway import ClockStop
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.fields import Words
from interlocking.vocabulary.hardware import TimeSource
from interlocking.vocabulary.terms import EntryKind
from interlocking.vocabulary.text import Text
from interlocking.working.duty.events import ClockSet

_STOPPED = Text(
    "Uret er standset af {name} ({seat}): {reason}", "The clock was stopped by {name} ({seat}): {reason}"
)
_WHO_MAY = {
    True: Text("Alle i tjeneste kan standse uret", "Anyone on duty can stop the clock"),
    False: Text("Kun instruktøren kan standse uret", "Only the instructor can stop the clock"),
}


class AllowClockStops(BaseCommand, frozen=True, tag="allow-clock-stops"):
    given_by = INSTRUCTOR
    label = Text("Lad alle i tjeneste standse uret", "Let anyone on duty stop the clock")


class ForbidClockStops(BaseCommand, frozen=True, tag="forbid-clock-stops"):
    given_by = INSTRUCTOR
    label = Text("Lad kun instruktøren standse uret", "Let only the instructor stop the clock")


class StopClock(BaseCommand, frozen=True, tag="stop-clock"):
    given_by = ON_DUTY
    label = Text("Stands uret", "Stop the clock")
    prompt = Prompt("reason", Text("Hvad er der sket?", "What has happened?"))
    reason: Words


class RestartClock(BaseCommand, frozen=True, tag="restart-clock"):
    given_by = ON_DUTY
    label = Text("Start uret igen", "Start the clock again")


class ClockStopsAllowed(RailwayEvent, frozen=True, tag="clock-stops-allowed"):
    allowed: bool

    def apply(self, state: State, moment: Moment) -> State:
        return replace(state, staff_may_stop_clock=self.allowed)


class ClockStopped(RailwayEvent, frozen=True, tag="clock-stopped"):
    stop: ClockStop

    def apply(self, state: State, moment: Moment) -> State:
        return replace(state, clock_stop=self.stop)


@fact(
    "clock-stop-not-allowed",
    on=StopClock,
    da="Instruktøren har ikke givet andre lov til at standse uret.",
    en="The instructor has not allowed others to stop the clock.",
)
def staff_may_stop_the_clock(s: Situation, command: StopClock) -> Verdict:
    return met_if(s.state.staff_may_stop_clock)


@fact(
    "clock-not-running",
    on=StopClock,
    da="Uret står allerede, eller det følger træffets ur og skal standses der.",
    en="The clock is stopped already, or follows the meeting's clock and must be stopped there.",
)
def clock_runs_by_itself(s: Situation, command: StopClock) -> Verdict:
    return met_if(not s.state.paused and s.state.outside.follows is not TimeSource.MRCLOCK)


@fact(
    "clock-not-stopped-by-staff",
    on=RestartClock,
    da="Uret er ikke standset af nogen i tjeneste.",
    en="Nobody on duty has stopped the clock.",
)
def staff_have_stopped_the_clock(s: Situation, command: RestartClock) -> Verdict:
    return met_if(s.state.clock_stop)


@effect(AllowClockStops)
@effect(ForbidClockStops)
def _allow(s: Situation, command: AllowClockStops | ForbidClockStops) -> Iterator[BaseEvent]:
    yield ClockStopsAllowed(isinstance(command, AllowClockStops))


@effect(StopClock)
def _stop(s: Situation, command: StopClock) -> Iterator[BaseEvent]:
    yield ClockSet(s.state.rate, paused=True)
    yield ClockStopped(ClockStop(s.actor.seat, s.actor.person, command.reason))


@effect(RestartClock)
def _restart(s: Situation, command: RestartClock) -> Iterator[BaseEvent]:
    yield ClockSet(s.state.rate, paused=False)


def stop_in_words(network: Network, stop: ClockStop) -> Text:
    return _STOPPED.fill(name=name_of(stop.person), seat=seat_title(network, stop.seat), reason=stop.reason)


@writes(ClockStopsAllowed)
def _allowed(pen: Pen, event: ClockStopsAllowed) -> Iterator[Entry]:
    yield pen.for_instructor(EntryKind.CLOCK, _WHO_MAY[event.allowed])


@writes(ClockStopped)
def _stopped(pen: Pen, event: ClockStopped) -> Iterator[Entry]:
    yield pen.for_instructor(EntryKind.CLOCK, stop_in_words(pen.network, event.stop))
