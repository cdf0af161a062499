"""What people type into a command: it is taken as it was meant, or they are told in words what is wrong."""

import re
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple, cast

from msgspec import inspect

from interlocking.commands import Command
from interlocking.vocabulary.fields import MAX_WORDS_LENGTH, ClockTime, Name, TrainNumber, Words
from interlocking.vocabulary.text import Text

_TRAIN_NUMBER = Text(
    "Et tognummer har 1 til 12 tegn: cifre, bogstaverne A til Z og bindestreg, som ikke står først.",
    "A train number has 1 to 12 characters: digits, the letters A to Z, and hyphens after the first.",
)
_TIME = Text(
    "Skriv klokkeslættet som timer og minutter, fx 08:42.",
    "Give the time as hours and minutes, such as 08:42.",
)
_NAME = Text("Der findes intet med det navn.", "There is nothing by that name.")
_EMPTY = Text("Skriv noget først.", "Write something first.")
_TOO_LONG = Text(
    "Teksten er på {length} tegn, og der er plads til {most}.",
    "The text has {length} characters, and there is room for {most}.",
)
_UNPRINTABLE = Text(
    "Teksten har et tegn, der ikke kan skrives.", "The text has a character that cannot be printed."
)
_RANGE = Text("Angiv et helt tal fra {least} til {most}.", "Give a whole number from {least} to {most}.")
_STEPS = Text(
    "Angiv et tal fra {least} til {most}, som {step} går op i.",
    "Give a multiple of {step}, from {least} to {most}.",
)


class _Kind(NamedTuple):
    as_meant: Callable[[str], str]
    objection: Callable[[str], Text]


def _without_spaces(typed: str) -> str:
    return "".join(typed.split())


def _on_one_line(typed: str) -> str:
    return re.sub(r"[ ]*[\t-\r\x85]+[ ]*", " ", typed).strip(" ")


def _with_a_colon(typed: str) -> str:
    return re.sub(r"\A([0-9]{1,2})([0-9]{2})\Z", r"\1:\2", _without_spaces(typed))


def _against_words(typed: str) -> Text:
    if len(typed) > MAX_WORDS_LENGTH:
        return _TOO_LONG.fill(length=str(len(typed)), most=str(MAX_WORDS_LENGTH))
    return _UNPRINTABLE if typed.strip() else _EMPTY


_KINDS = (
    (inspect.type_info(TrainNumber), _Kind(_without_spaces, lambda _: _TRAIN_NUMBER)),
    (inspect.type_info(ClockTime), _Kind(_with_a_colon, lambda _: _TIME)),
    (inspect.type_info(Words), _Kind(_on_one_line, _against_words)),
    (inspect.type_info(Name), _Kind(str.strip, lambda _: _NAME)),
)


@cache
def _fields() -> dict[tuple[object, str], inspect.Type]:
    """By verb and name. Of a union, the first choice."""
    verbs = cast(tuple[inspect.StructType, ...], cast(inspect.UnionType, inspect.type_info(Command)).types)
    return {
        (verb.tag, field.name): field.type.types[0]
        if isinstance(field.type, inspect.UnionType)
        else field.type
        for verb in verbs
        for field in verb.fields
    }


def _type_of(command: dict[str, Any], field: str) -> inspect.Type | None:
    return _fields().get((str(command.get("verb")), field))


def _kind_of(command: dict[str, Any], field: str) -> _Kind | None:
    wanted = _type_of(command, field) if isinstance(command[field], str) else None
    return next((kind for known, kind in _KINDS if known == wanted), None)


def as_meant(command: dict[str, Any]) -> dict[str, Any]:
    return {
        field: kind.as_meant(value) if (kind := _kind_of(command, field)) else value
        for field, value in command.items()
    }


def objection(command: dict[str, Any], error: Exception) -> Text | None:
    """To the field that a decoding error names. None if no person could have typed that fault."""
    named = re.search(r"at `\$(?:\.command)?\.(\w+)`\Z", str(error))
    if named is None or (field := named[1]) not in command:
        return None
    if kind := _kind_of(command, field):
        return kind.objection(command[field])
    wanted = _type_of(command, field)
    if isinstance(wanted, inspect.IntType) and wanted.le is not None:
        words = _STEPS if wanted.multiple_of else _RANGE
        return words.fill(least=str(wanted.ge), most=str(wanted.le), step=str(wanted.multiple_of))
    return None
