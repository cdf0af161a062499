"""At a meeting a driver works a duty of several trains, and tells each one's first station when ready.

The regulations know no such report, so it holds no signal.
"""

import sys
from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core import chapters
from interlocking.core.commands import DRIVER, BaseCommand
from interlocking.core.events import BaseEvent, Moment, RailwayEvent
from interlocking.core.feature import Feature
from interlocking.core.journal import Pen, writes
from interlocking.core.rules import effect, fact
from interlocking.core.situation import Situation
from interlocking.core.verdict import Verdict, met_if
from interlocking.layout.duties import duties_of
from interlocking.state import State
from interlocking.state.traffic import Readiness
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.fields import TrainNumber
from interlocking.vocabulary.terms import EntryKind
from interlocking.vocabulary.text import Text

_READY = Text("Lokomotivføreren melder tog {train} klar", "The driver reports train {train} ready")


class ReportReady(BaseCommand, frozen=True, tag="driver-ready"):
    given_by = DRIVER
    label = Text("Lokomotivfører klar", "Driver ready")
    train: TrainNumber


class DriverReady(RailwayEvent, frozen=True, tag="driver-reported-ready"):
    seat: str
    readiness: Readiness

    def apply(self, state: State, moment: Moment) -> State:
        ready = state.traffic.drivers_ready | {self.seat: self.readiness}
        return replace(state, traffic=replace(state.traffic, drivers_ready=ready))


def _readiness(s: Situation, number: str) -> Readiness | None:
    """If the train stands where this driver takes it over."""
    name = s.state.track_of(number)
    train = s.state.tracks[name].train(number) if name else None
    if name is None or train is None or not s.state.tracks[name].waiting(train):
        return None
    workings = duties_of(s.network)[s.actor.seat].workings
    here = s.network.tracks[name].departure.id
    mine = any((working.train.number, working.start) == (number, here) for working in workings)
    return Readiness(number, name, train.run.day_ms) if mine else None


@fact(
    "not-the-drivers-train",
    on=ReportReady,
    da="Toget skal holde på den station, hvor din tur overtager det.",
    en="The train must stand at the station where your duty takes it over.",
)
def train_waits_for_this_driver(s: Situation, command: ReportReady) -> Verdict:
    return met_if(_readiness(s, command.train))


@fact("driver-is-ready", on=ReportReady, da="Du er meldt klar.", en="You have reported ready.")
def driver_has_yet_to_report(s: Situation, command: ReportReady) -> Verdict:
    return met_if(s.state.traffic.drivers_ready.get(s.actor.seat) != _readiness(s, command.train))


@effect(ReportReady)
def _report(s: Situation, command: ReportReady) -> Iterator[BaseEvent]:
    readiness = _readiness(s, command.train)
    assert readiness is not None
    yield DriverReady(s.actor.seat, readiness)


@writes(DriverReady)
def _ready(pen: Pen, event: DriverReady) -> Iterator[Entry]:
    train, track = event.readiness.train, event.readiness.track
    master = pen.network.tracks[track].departure_master
    yield from pen.at_seat(master, EntryKind.DUTY, _READY.fill(train=train), track, train=train)


DRIVERS = Feature(chapters.SEATS_AND_COMMANDS, (sys.modules[__name__],))
