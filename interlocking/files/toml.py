"""What line files and exercise files share: reading TOML, and saying where in it something is wrong."""

import datetime
import difflib
import re
import tomllib
from typing import Any, NamedTuple

import msgspec

from interlocking.files import FileError

KeyPath = tuple[str | int, ...]  # table, its index, key

_DEEPEST = 20  # far more than any of our formats has
# tomllib takes time by the square of a dotted key's length.
_ENDLESS_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){50}""")


def read_toml(text: str, source: str, error: type[FileError]) -> Any:
    if endless := _ENDLESS_KEY.search(text):
        raise error(source, text.count("\n", 0, endless.start()) + 1, "a key has too many parts")
    try:
        return _as_written(tomllib.loads(text))
    except (ValueError, RecursionError) as failure:
        place = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", str(failure))
        number = int(place[1]) if place and place[1] else text.count("\n", 0, len(text.rstrip())) + 1
        cause = str(failure).replace(place[0], "") if place else "a value is too long or too deeply nested"
        if place and "\xa0" in text.split("\n")[number - 1]:
            cause += ". The line has a no-break space, which looks like a space but is not one"
        raise error(source, number, f"not valid TOML: {cause}") from None


def _as_written(value: object, key: str = "", depth: int = 0) -> object:
    """Times and numbers that are names mean the same without their quotes."""
    if depth > _DEEPEST:
        raise RecursionError
    if isinstance(value, dict):
        return {k: _as_written(v, k, depth + 1) for k, v in value.items()}
    if isinstance(value, list):
        return [_as_written(item, "", depth + 1) for item in value]
    if isinstance(value, datetime.time) or (key == "number" and type(value) is int):
        return str(value)
    return value


class Misfit(NamedTuple):
    """A msgspec error, taken apart."""

    path: KeyPath
    message: str
    unknown_key: str | None
    missing_key: str | None

    @classmethod
    def of(cls, error: msgspec.ValidationError) -> "Misfit":
        found = re.fullmatch(r"(.*?)(?: - at (?:`key` in )?`\$([\w.\[\]]*)`)?", str(error), re.S)
        assert found
        path = tuple(int(step) if step.isdigit() else step for step in re.findall(r"\w+", found[2] or ""))
        unknown = re.search(r"unknown field `(.*)`", found[1], re.S)
        missing = None if unknown else re.search(r"missing required field `(.*)`", found[1])
        return cls(path, found[1], unknown[1] if unknown else None, missing[1] if missing else None)

    @property
    def keys(self) -> list[str]:
        return [step for step in self.path if isinstance(step, str)]

    def explained(self, table: type[msgspec.Struct], expected: str | None = None) -> tuple[KeyPath, str]:
        """`table` is the one that the path ends in, and `expected` what its key should have held."""
        if self.unknown_key is not None:
            known = [field.encode_name for field in msgspec.structs.fields(table)]
            close = difflib.get_close_matches(self.unknown_key.lower()[:100], known, n=1)
            advice = f'did you mean "{close[0]}"?' if close else f"the keys here are {', '.join(known)}"
            return (*self.path, self.unknown_key), f'unknown key "{self.unknown_key}"; {advice}'
        if self.missing_key:
            return self.path, f'"{self.missing_key}" is missing'
        if most := re.fullmatch(r"Expected `array` of length <= (\d+)", self.message):
            return self.path, f'"{self.keys[-1]}" has at most {most[1]} entries'
        if expected:
            return self.path, f'"{self.keys[-1]}" must be {expected}'
        return self.path, f'"{self.keys[-1]}": {self.message}' if self.keys else self.message


def line_of(text: str, path: KeyPath) -> int:
    """The closest line to a value. tomllib keeps no positions, so they are found again in the text."""
    text = re.sub(r"(?m)^[ \t]*#.*", "", text)
    start, end, table = 0, len(text), ""
    for step, index in zip(path, (*path[1:], None), strict=False):
        if isinstance(step, int):
            continue
        name = re.escape(step)
        header = re.compile(rf"(?m)^[ \t]*\[\[?[ \t]*{table}{name}[ \t]*\]")
        found = list(header.finditer(text, start, end))
        if not found and (key := re.compile(rf"\b{name}\"?[ \t]*[=.]").search(text, start, end)):
            start = key.start()
            found = list(re.compile(r"\{").finditer(text, start, end)) if isinstance(index, int) else []
        place = index if isinstance(index, int) else 0
        if place < len(found):
            start = found[place].start()
            end = found[place + 1].start() if place + 1 < len(found) else end
        table = rf"{name}\."
    return text.count("\n", 0, start) + 1
