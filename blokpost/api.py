"""Blokpost for Python programs. These names keep working in later versions; every other module is private.

Nothing here needs Django's settings, a database or a server. docs/python.md says which attributes are public.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from os import PathLike, fspath
from pathlib import Path
from typing import Any, Literal, NamedTuple

import msgspec

from importing.importer import Imported, Options, import_file
from importing.report import Refused as ImportRefused
from interlocking import engine, layout
from interlocking.commands import Command
from interlocking.decision import Record
from interlocking.files import FileError
from interlocking.layout import Line
from interlocking.layout.meetings import conflicts
from interlocking.planning import schedule
from interlocking.state import State
from interlocking.verification.player import Player
from interlocking.verification.scenario import load_scenario, person_named
from interlocking.verification.search.scope import Limits
from interlocking.verification.simulation import Result as SimulationResult
from interlocking.verification.simulation import Simulation
from interlocking.verification.verdict import Verdict as LineVerdict
from interlocking.verification.verdict import carry_out, jobs_for, verdict_on
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import Actor
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.text import Text
from journals.damage import Verdict as ExportVerdict
from journals.damage import as_head_hash
from journals.export_file import verify_file

__all__ = [
    "Engine",
    "Entry",
    "ExportVerdict",
    "Failure",
    "FileError",
    "ImportRefused",
    "Imported",
    "Line",
    "LineVerdict",
    "Record",
    "Refusal",
    "SimulationResult",
    "State",
    "Text",
    "check_line",
    "import_timetable",
    "load_line",
    "play_scenario",
    "simulate",
    "verify_export",
    "verify_line",
]


def load_line(name_or_path: str | PathLike[str]) -> Line:
    """A bundled line or a line file. Raises `FileError` unless it is valid."""
    return layout.load_line(fspath(name_or_path))


def check_line(line: Line) -> list[str]:
    """What in the timetable cannot work as booked."""
    return list(map(str, conflicts(layout.Network(line))))


class Engine:
    """The rules of one line. It keeps no state and has no clock: both are the caller's."""

    def __init__(self, line: Line) -> None:
        self._network = layout.Network(line)

    def start(self, at_ms: int, *, mode: Literal["strict", "exam"] = "strict") -> State:
        """An empty railway, so many milliseconds after the midnight that begins its first day."""
        if at_ms < 0:
            raise ValueError("at_ms cannot be negative")
        return engine.start(self._network, Mode(mode), at_ms)

    def decide(
        self,
        state: State,
        seat: str,
        command: Mapping[str, Any],
        *,
        person: str | None = None,
        at_ms: int | None = None,
    ) -> Record | Refusal:
        """`command` is as in the protocol. With no `person`, automatic staff give it."""
        try:
            typed: Command = msgspec.convert(command, Command)
        except msgspec.ValidationError as error:
            raise ValueError(f"that is no command: {error}") from None
        actor = Actor(seat, person_named(person) if person else None)
        return engine.decide(self._network, state, actor, typed, state.at_ms if at_ms is None else at_ms)

    def evolve(self, state: State, record: Record) -> State:
        if record.sequence != state.sequence + 1:
            raise ValueError(f"record {record.sequence} does not follow record {state.sequence}")
        return engine.evolve(state, record)

    def run(self, state: State, until_ms: int) -> Iterator[tuple[Record, State]]:
        """What trains and automatic staff do until then, each record with the state after it."""
        return schedule.run_until(self._network, state, until_ms)

    def entries(self, state: State, record: Record) -> list[Entry]:
        """What the record writes in the journals. `state` is the one before it."""
        return engine.entries(self._network, state, record)

    def view(self, state: State, seat: str) -> dict[str, Any]:
        """What the seat's console shows, as the JSON of the HTTP API."""
        if not engine.has_seat(self._network, state, seat):
            raise ValueError(f'there is no seat "{seat}"')
        shown = engine.view(self._network, state, seat)
        return msgspec.json.decode(msgspec.json.encode(shown), type=dict[str, Any])


class Failure(NamedTuple):
    line: int  # in the file
    step: str
    cause: str


def play_scenario(path: str | PathLike[str]) -> Failure | None:
    """The first step that fails, if any does. Raises `FileError` if the file makes no sense."""
    failure = Player(load_scenario(Path(path))).play()
    return Failure(failure.step.line, failure.step.text, failure.cause) if failure else None


def simulate(line: Line, *, hours: float = 24, seed: int = 0, faults: bool = False) -> SimulationResult:
    if not 0 < hours < math.inf:
        raise ValueError("hours must be more than 0, and finite")
    return Simulation(layout.Network(line)).run(hours, seed, faults)


def verify_line(line: Line, *, source: str = "line.toml") -> LineVerdict:
    """Searches every state, which can take minutes. `source` is what a counterexample calls the line."""
    limits = Limits()
    return verdict_on(line, source, limits, map(carry_out, jobs_for(line, limits)))


def import_timetable(
    data: bytes,
    file_name: str,
    *,
    line: Line | None = None,
    replace: bool = False,
    route: str | Sequence[str] = "",
    day: str = "",
    stations: Literal["simple", "frames"] = "frames",
) -> Imported:
    """From XPLN, a spreadsheet or GTFS. Raises `ImportRefused`, or gives a line that is valid."""
    return import_file(data, file_name, Options(line, replace, route, day, stations=stations))


def verify_export(path: str | PathLike[str], *, head: str | None = None) -> ExportVerdict:
    """Raises `FileError` if the file is no JSON Lines export. `head` is a hash that was noted earlier."""
    through = "" if head is None else as_head_hash(head)
    if through is None:
        raise ValueError("head must be 16 to 64 hexadecimal digits")
    return verify_file(Path(path), through=through)[1]
