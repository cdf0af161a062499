"""From an exercise file to an exercise, or to an error that names the file, the line and the cause.

The file is TOML, and its steps and conditions are written as in a scenario.
"""

from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Annotated, Literal, NoReturn

import msgspec
from msgspec import Meta, Struct
from msgspec.structs import replace

from interlocking import engine
from interlocking.commands import MAX_CLOCK_RATE, Assign, SetClock, SetMode, SignOn
from interlocking.exercises.model import Condition, Cue, Exercise, Goal, WrongMove
from interlocking.files import FileError, decode, read_bytes
from interlocking.files.toml import KeyPath, Misfit, line_of, read_toml
from interlocking.layout import Line, LineError, Network, load_line
from interlocking.layout.model import TimeOfDay
from interlocking.layout.timetable import to_ms
from interlocking.verification.expectations import Senseless, unmet
from interlocking.verification.scenario import Do, Expect, Wait, parse_step
from interlocking.vocabulary.seats import LOBBY, SeatKind, kind_of
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import DAY, HOUR

BUNDLED = Path(__file__).parent / "bundled"
LONGEST_MS = 6 * HOUR
MOST_STEPS = 200

_Prose = Annotated[str, Meta(max_length=2000, pattern=r"\A(?=\s*\S)[^\x00-\x08\x0b-\x1f\x7f]+\Z")]


class ExerciseError(FileError):
    pass


class _Table(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    pass


class _Both(_Table, frozen=True):
    da: _Prose
    en: _Prose


class _Event(_Table, frozen=True):
    do: str
    when: str = ""
    after: str = "0s"


class _Goal(_Table, frozen=True):
    text: _Both | _Prose
    expect: str


class _WrongMove(_Table, frozen=True):
    do: str
    rule: str
    when: str = ""


class _File(_Table, frozen=True, kw_only=True):
    format: Literal[1]
    title: _Both | _Prose
    briefing: _Both | _Prose
    lesson: _Both | _Prose | None = None
    line: str
    timetable: bool = False
    seats: Annotated[tuple[str, ...], Meta(min_length=1)]
    clock: TimeOfDay = "10:00"
    rate: Annotated[int, Meta(ge=1, le=MAX_CLOCK_RATE)] = 4
    limit: str = "1h"
    start: str = ""
    event: tuple[_Event, ...] = ()
    goal: Annotated[tuple[_Goal, ...], Meta(min_length=1)]
    wrong_move: _WrongMove | None = None


_TABLES: dict[str, type[_Table]] = {"": _File, "event": _Event, "goal": _Goal, "wrong_move": _WrongMove}
_EXPECTED = {
    "format": "1",
    "clock": 'a time such as "08:05"',
    "rate": f"a whole number from 1 to {MAX_CLOCK_RATE}",
    "seats": 'a list of one or more seats, such as ["holte"]',
    **dict.fromkeys(
        ("title", "briefing", "lesson", "text", "da", "en"), "text of up to 2000 characters, in quotes"
    ),
}


@cache
def bundled() -> dict[str, Exercise]:
    """By name, in the order of the numbers that their files begin with."""
    return {path.stem.lstrip("0123456789-"): load_exercise(path) for path in sorted(BUNDLED.glob("*.toml"))}


def load_exercise(path: Path) -> Exercise:
    def line_named(name: str) -> Line:
        return load_line(name.replace("\\", "/"), path.parent)

    return parse_exercise(read_bytes(path, ExerciseError), str(path), line_named)


def parse_exercise(data: bytes, source: str, line_named: Callable[[str], Line]) -> Exercise:
    return _Reader(decode(data, source, ExerciseError), source).exercise(line_named)


class _Reader:
    def __init__(self, text: str, source: str) -> None:
        self.text, self.source, self.steps_read = text, source, 0

    def exercise(self, line_named: Callable[[str], Line]) -> Exercise:
        file = self._file()
        try:
            line = line_named(file.line)
        except LineError as error:
            raise error if error.line else self._error(file.line, str(error)) from None
        self.network = Network(line if file.timetable else replace(line, trains=()))
        self.seats = file.seats
        self.at_rest = engine.start(self.network, Mode.STRICT, 0)
        known = [info.seat for info in engine.view(self.network, self.at_rest, LOBBY).roster]
        for seat in file.seats:
            if seat not in known and kind_of(seat) is not SeatKind.GUARD:
                self._refuse(f'"{seat}"', f'there is no seat "{seat}"; there are {", ".join(known)}')
        start, lead_ms = self._start(file.start)
        wrong = file.wrong_move
        return Exercise(
            title=_text(file.title),
            briefing=_text(file.briefing),
            lesson=_text(file.lesson) if file.lesson else None,
            line=self.network.line,
            seats=tuple(dict.fromkeys(file.seats)),
            begins_ms=(to_ms(file.clock) - lead_ms) % DAY + lead_ms,
            limit_ms=self._duration_ms(file.limit),
            lead_ms=lead_ms,
            rate=file.rate,
            cues=(*start, *(c for e in file.event for c in self._cues(e.do, e.when, e.after))),
            goals=tuple(self._goal(i, goal) for i, goal in enumerate(file.goal)),
            wrong_move=WrongMove(tuple(self._cues(wrong.do, wrong.when, "0s")), wrong.rule)
            if wrong
            else None,
        )

    def _file(self) -> _File:
        try:
            return msgspec.convert(read_toml(self.text, self.source, ExerciseError), _File)
        except msgspec.ValidationError as error:
            misfit = Misfit.of(error)
            key = misfit.keys[-1] if misfit.keys else ""
            self._refuse_key(*misfit.explained(_TABLES.get(key, _Both), _EXPECTED.get(key)))

    def _start(self, steps: str) -> tuple[list[Cue], int]:
        cues, lead_ms = [], 0
        for written, action in self._actions(steps):
            if isinstance(action, Wait):
                lead_ms += action.duration_ms
            else:
                cues.append(replace(self._cue(written, action), delay_ms=lead_ms))
            if lead_ms > LONGEST_MS:
                self._refuse(written, f"the start takes more than {LONGEST_MS // HOUR} hours")
        return [replace(cue, delay_ms=cue.delay_ms - lead_ms) for cue in cues], lead_ms

    def _cues(self, steps: str, when: str, after: str) -> Iterator[Cue]:
        conditions, delay_ms = self._conditions(when), self._duration_ms(after)
        for written, action in self._actions(steps):
            yield replace(self._cue(written, action), when=conditions, delay_ms=delay_ms)

    def _cue(self, written: str, action: Do | Expect | Wait) -> Cue:
        if not isinstance(action, Do) or action.outcome or action.person:
            self._refuse(written, 'a step here is just "SEAT: VERB ..."')
        taken = isinstance(action.command, SignOn) and action.seat not in self.seats
        if taken or isinstance(action.command, Assign | SetClock | SetMode):
            self._refuse(
                written, 'the clock, the mode and the seats are not set by steps; see "seats" and "rate"'
            )
        return Cue(action.seat, action.command, line=self._line_of(written))

    def _goal(self, index: int, goal: _Goal) -> Goal:
        if not (conditions := self._conditions(goal.expect)):
            self._refuse_key(("goal", index, "expect"), "a goal needs a condition")
        return Goal(_text(goal.text), conditions)

    def _conditions(self, lines: str) -> tuple[Condition, ...]:
        conditions = []
        for written, action in self._actions(lines, "expect "):
            assert isinstance(action, Expect)
            try:
                if action.words[:1] == ("hint",):
                    raise Senseless("an exam has no hints, so an exercise cannot wait for one")
                unmet(self.network, self.at_rest, (), action.words)
            except Senseless as error:
                self._refuse(written, str(error))
            conditions.append(action.words)
        return tuple(conditions)

    def _duration_ms(self, written: str) -> int:
        waits = [action for _, action in self._actions(written, "wait ")]
        if len(waits) != 1 or not isinstance(waits[0], Wait) or waits[0].duration_ms > LONGEST_MS:
            self._refuse(f'"{written}"', f"give a time such as 30s, 5m or 1h30m, up to {LONGEST_MS // HOUR}h")
        return waits[0].duration_ms

    def _actions(self, lines: str, prefix: str = "") -> list[tuple[str, Do | Expect | Wait]]:
        steps = [line.strip() for line in lines.split("\n") if line.strip()[:1] not in ("", "#")]
        self.steps_read += len(steps)
        if self.steps_read > MOST_STEPS:
            self._refuse(steps[-1], f"an exercise has at most {MOST_STEPS} steps and conditions")
        return [(step, self._action(step, prefix)) for step in steps]

    def _action(self, written: str, prefix: str) -> Do | Expect | Wait:
        try:
            return parse_step(prefix + written)
        except ValueError as error:
            self._refuse(written, str(error))

    def _line_of(self, written: str) -> int | None:
        """tomllib keeps no positions, so they are found again in the text."""
        lines = enumerate(self.text.split("\n"), start=1)
        return next((number for number, line in lines if written in line and line.strip()[:1] != "#"), None)

    def _error(self, written: str, cause: str) -> ExerciseError:
        return ExerciseError(self.source, self._line_of(written), cause)

    def _refuse(self, written: str, cause: str) -> NoReturn:
        raise self._error(written, cause) from None

    def _refuse_key(self, path: KeyPath, cause: str) -> NoReturn:
        raise ExerciseError(self.source, line_of(self.text, path), cause) from None


def _text(written: _Both | str) -> Text:
    """One language will do for both. Line breaks are only the file's."""
    da, en = (written, written) if isinstance(written, str) else (written.da, written.en)
    return Text(" ".join(da.split()), " ".join(en.split()))
