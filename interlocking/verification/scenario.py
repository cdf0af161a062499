"""The scenario file format: reading steps from text, and writing them back."""

import re
import shlex
from enum import Enum
from pathlib import Path
from typing import NamedTuple, TypeVar, get_args

import msgspec

from interlocking.commands import Command
from interlocking.files import FileError, decode, read_bytes
from interlocking.layout import Line, LineError, load_line
from interlocking.vocabulary.refusal import Outcome
from interlocking.vocabulary.seats import Person
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import DAY, HOUR, MINUTE, SECOND

VERBS: dict[str, type[msgspec.Struct]] = {verb.__struct_config__.tag: verb for verb in get_args(Command)}
LONGEST_WAIT_MS = 7 * DAY
LONGEST_STEP = 2000

EnumT = TypeVar("EnumT", bound=Enum)

_SETTINGS = ("line", "mode")
_UNITS_MS = {"s": SECOND, "m": MINUTE, "h": HOUR}


class ScenarioError(FileError):
    pass


class Do(NamedTuple):
    seat: str
    command: Command
    person: str | None = None  # who acts, where it is not the seat's holder
    outcome: Outcome | None = None
    rule: str | None = None


class Expect(NamedTuple):
    words: tuple[str, ...]


class Wait(NamedTuple):
    duration_ms: int
    staff_work: bool  # `run` lets trains and automatic staff go; `wait` only lets things become overdue


class Step(NamedTuple):
    line: int
    text: str
    action: Do | Expect | Wait


class Scenario(NamedTuple):
    source: str
    line: Line
    mode: Mode
    steps: tuple[Step, ...]


def load_scenario(path: Path) -> Scenario:
    return parse_scenario(
        decode(read_bytes(path, ScenarioError), str(path), ScenarioError), str(path), path.parent
    )


def parse_scenario(text: str, source: str = "<scenario>", folder: Path | None = None) -> Scenario:
    line, mode, steps = None, Mode.STRICT, list[Step]()
    for number, written in enumerate(text.split("\n"), start=1):
        try:
            words = _words(written)
            if not words:
                continue
            setting = words[0] if len(words) == 2 and not steps else None
            if setting == "line":
                if line:
                    raise ValueError("a scenario has only one line")
                line = load_line(words[1].replace("\\", "/"), folder)
            elif setting == "mode":
                mode = _member(Mode, words[1], "mode")
            elif line is None and words[0] not in _SETTINGS:
                raise ValueError('name the line first, such as "line hellerup-holte"')
            else:
                steps.append(Step(number, written.strip(), _action(words)))
        except LineError as error:
            raise (error if error.line else ScenarioError(source, number, str(error))) from None
        except ValueError as error:
            raise ScenarioError(source, number, str(error)) from None
    if line is None or not steps:
        raise ScenarioError(source, 1, "there are no steps to play")
    return Scenario(source, line, mode, tuple(steps))


def parse_step(written: str) -> Do | Expect | Wait:
    """Raises ValueError, with the cause."""
    return _action(_words(written) or [""])


def _words(written: str) -> list[str]:
    if len(written) > LONGEST_STEP:
        raise ValueError(f"a step has at most {LONGEST_STEP} characters")
    lexer = shlex.shlex(re.sub("[“”„]", '"', written).replace("\xa0", " "), posix=True)
    lexer.whitespace_split, lexer.quotes, lexer.escape = True, '"', ""
    try:
        return list(lexer)
    except ValueError:
        raise ValueError("a quotation mark is never closed") from None


def _member(kind: type[EnumT], word: str, what: str) -> EnumT:
    try:
        return kind(word)
    except ValueError:
        raise ValueError(f'"{word}" is no {what}; use {", ".join(member.value for member in kind)}') from None


def _action(words: list[str]) -> Do | Expect | Wait:
    first, rest = words[0], words[1:]
    if first in _SETTINGS:
        raise ValueError(f'"{first}" takes one word, and comes before the first step')
    if first == "expect":
        return Expect(tuple(rest))
    if first in ("wait", "run"):
        return Wait(_duration_ms("".join(rest)), staff_work=first == "run")
    if not first.endswith(":") or not rest:
        raise ValueError('a step is "SEAT: VERB ...", "expect ...", "wait ..." or "run ..."')
    outcome, rule = None, None
    if "=>" in rest:
        rest, result = rest[: rest.index("=>")], rest[rest.index("=>") + 1 :]
        if len(result) not in (1, 2) or not rest:
            raise ValueError('"=>" comes after a verb and takes an outcome, then optionally a rule id')
        outcome, rule = _member(Outcome, result[0], "outcome"), next(iter(result[1:]), None)
    person = next((word.removeprefix("as=") for word in rest if word.startswith("as=")), None)
    return Do(
        first[:-1], _command([word for word in rest if not word.startswith("as=")]), person, outcome, rule
    )


def _duration_ms(word: str) -> int:
    if not re.fullmatch(r"([0-9]{1,6}[smh])+", word):
        raise ValueError("give a time such as 30s, 5m or 1h30m")
    total = sum(int(count) * _UNITS_MS[unit] for count, unit in re.findall(r"(\d+)([smh])", word))
    if total > LONGEST_WAIT_MS:
        raise ValueError("a step lasts at most a week")
    return total


def _command(words: list[str]) -> Command:
    verb, arguments = next(iter(words), ""), words[1:]
    if verb not in VERBS:
        raise ValueError(f'"{verb}" is no verb')
    fields = msgspec.structs.fields(VERBS[verb])
    names = [field.name for field in fields]
    usage = " ".join((verb, *(f.name.upper() if f.required else f"[{f.name.upper()}]" for f in fields)))
    named = dict(word.split("=", 1) for word in arguments if word.partition("=")[0] in names and "=" in word)
    positional = [word for word in arguments if word.partition("=")[0] not in named or "=" not in word]
    if len(positional) + len(named) > len(names):
        raise ValueError(f"too many words; write: {usage}")
    values: dict[str, object] = dict(zip((n for n in names if n not in named), positional, strict=False))
    values.update(named)
    if "person" in values:
        values["person"] = person_named(str(values["person"]))
    try:
        command: Command = msgspec.convert(
            {"verb": verb, **values}, Command, strict=False, from_attributes=True
        )
    except msgspec.ValidationError as error:
        wrong = re.search(r"at `\$\.(\w+)", str(error))
        cause = f'"{values[wrong[1]]}" is no {wrong[1].upper()}' if wrong else "something is missing"
        raise ValueError(f"{cause}; write: {usage}") from None
    return command


def person_named(name: str) -> Person:
    return Person(name, name)


def step_text(seat: str, command: Command) -> str:
    """The line of a scenario file that gives this command."""
    words = [f"{seat}:", str(command.__struct_config__.tag)]
    skipped = False
    for field in msgspec.structs.fields(command):
        value = getattr(command, field.name)
        if not field.required and value == field.default:
            skipped = True
            continue
        word = (
            value.name
            if isinstance(value, Person)
            else str(value).lower()
            if isinstance(value, bool)
            else str(value)
        )
        word = f'"{word}"' if re.search(r"[\s#]", word) else word
        words.append(f"{field.name}={word}" if skipped or isinstance(value, int) else word)
    return " ".join(words)
