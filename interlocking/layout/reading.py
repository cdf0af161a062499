"""From a line file to a valid line, or to an error that names the file, the line and the cause."""

import datetime
import difflib
import re
import tomllib
from pathlib import Path

import msgspec

from interlocking.files import FileError, decode, read_bytes
from interlocking.layout import vehicles
from interlocking.layout.model import Call, Line, Post, Section, Siding, TimetabledTrain
from interlocking.layout.plan import Derailer, LevelCrossing, Plan, Points, RouteChange
from interlocking.layout.systems import FRAMES, STATION_BLOCKS
from interlocking.layout.validation import first_problem
from interlocking.terms import System

BUNDLED = Path(__file__).parent.parent / "lines"

_TABLES: dict[str | int, type[msgspec.Struct]] = {
    "post": Post,
    "section": Section,
    "train": TimetabledTrain,
    "calls": Call,
    "siding": Siding,
    "plan": Plan,
    "points": Points,
    "derailers": Derailer,
    "crossings": LevelCrossing,
    "routes": RouteChange,
    **vehicles.TABLES,
}
_ID = "lower-case letters, digits and hyphens, in quotes"
_TIME = 'a time such as "08:05"'
_EXPECTED = {
    "format": "1",
    "name": "a name of at most 80 characters, in quotes",
    "rulebook": '"SR" or "TR"',
    "kind": '"station", "block-post" or "locking-post"',
    "fields": "2 or 4",
    "tracks": "1 or 2",
    "direction": '"both", "up" or "down"',
    "days": 'a list of days, such as ["sat", "sun"]',
    "first_day": 'a day, such as "sat"',
    "frame": ", ".join(f'"{name}"' for name in FRAMES),
    "station_block": ", ".join(f'"{name}"' for name in STATION_BLOCKS),
    "signal_fields": '"each", "common" or "group"',
    "track": 'the name of a station track, such as "2"',
    "km": "a number such as 3.5, without quotes",
    "system": ", ".join(f'"{system}"' for system in System),
    "via": 'a list of post ids, such as ["p"]',
    "number": "up to 12 letters, digits and hyphens",
    **dict.fromkeys(("id", "from", "to", "at", "covers", "under", "locking_post"), _ID),
    **dict.fromkeys(("arr", "dep", "every", "until"), _TIME),
}


class LineError(FileError):
    is_a_wrong_line = False  # as opposed to a file that cannot be read as TOML at all


class WrongLineError(LineError):
    is_a_wrong_line = True


def bundled_names() -> list[str]:
    return sorted(path.stem for path in BUNDLED.glob("*.toml"))


def load_line(name_or_path: str, relative_to: Path | None = None) -> Line:
    if name_or_path in bundled_names():
        path = BUNDLED / f"{name_or_path}.toml"
    else:
        path = (relative_to or Path()) / name_or_path
        if re.fullmatch(r"[\w-]{1,80}", name_or_path) and not path.exists():
            cause = f"is neither a file nor a bundled line ({', '.join(bundled_names())})"
            raise LineError(name_or_path, None, cause)
    return parse_line(read_bytes(path, LineError), str(path))


def parse_line(data: bytes, source: str) -> Line:
    text = decode(data, source, LineError)
    try:
        line = msgspec.convert(_as_written(tomllib.loads(text)), Line)
    except msgspec.ValidationError as error:
        path, cause = _explain(str(error))
        raise WrongLineError(source, _line_of(text, path), cause) from None
    except (ValueError, RecursionError) as error:
        place = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", str(error))
        number = int(place[1]) if place and place[1] else text.count("\n", 0, len(text.rstrip())) + 1
        cause = str(error).replace(place[0], "") if place else "a value is too long or too deeply nested"
        raise LineError(source, number, f"not valid TOML: {cause}") from None
    line = _with_ready_made_plans(line)
    if problem := first_problem(line):
        raise WrongLineError(source, _line_of(text, problem.path), problem.cause)
    return line


def _with_ready_made_plans(line: Line) -> Line:
    """Copied in, so that a railway is not changed by a later version of one."""
    wanted = {post.plan for post in line.posts} - {plan.id for plan in line.plans}
    paths = (path for path in sorted((BUNDLED / "plans").glob("*.toml")) if path.stem in wanted)
    plans = (msgspec.convert(tomllib.loads(path.read_text("utf-8")), Plan) for path in paths)
    return msgspec.structs.replace(line, plans=(*line.plans, *plans))


def _as_written(value: object, key: str = "") -> object:
    """Times and train numbers mean the same without their quotes."""
    if isinstance(value, dict):
        return {k: _as_written(v, k) for k, v in value.items()}
    if isinstance(value, list):
        return [_as_written(item) for item in value]
    if isinstance(value, datetime.time) or (key == "number" and type(value) is int):
        return str(value)
    return value


def _explain(error: str) -> tuple[tuple[str | int, ...], str]:
    message, _, location = error.rpartition(" - at `$") if " - at `$" in error else (error, "", "")
    path = tuple(int(step) if step.isdigit() else step for step in re.findall(r"\w+", location))
    keys = [step for step in path if isinstance(step, str)]
    if unknown := re.search(r"unknown field `(.*)`", message, re.S):
        table = _TABLES.get(keys[-1], Line) if keys else Line
        known = [field.encode_name for field in msgspec.structs.fields(table)]
        close = difflib.get_close_matches(unknown[1].lower(), known, n=1)
        advice = f'did you mean "{close[0]}"?' if close else f"the keys here are {', '.join(known)}"
        return (*path, unknown[1]), f'unknown key "{unknown[1]}"; {advice}'
    if missing := re.search(r"missing required field `(.*)`", message):
        return path, f'"{missing[1]}" is missing'
    if expected := vehicles.expected(keys):
        return path, f'"{keys[-1]}" must be {expected}'
    if keys and keys[-1] in _EXPECTED and keys[0] != "plan":
        return path, f'"{keys[-1]}" must be {_EXPECTED[keys[-1]]}'
    return path, f'"{keys[-1]}": {message}' if keys else message


def _line_of(text: str, path: tuple[str | int, ...]) -> int:
    """The closest line to a value. tomllib keeps no positions, so they are found again in the text."""
    text = re.sub(r"(?m)^[ \t]*#.*", "", text)
    start, end, table = 0, len(text), ""
    for step, index in zip(path, (*path[1:], None), strict=False):
        if isinstance(step, int):
            continue
        name = re.escape(step)
        header = re.compile(rf"(?m)^[ \t]*\[\[?[ \t]*{table}{name}[ \t]*\]")
        found = list(header.finditer(text, start, end))
        if not found and (key := re.compile(rf"\b{name}\"?[ \t]*=").search(text, start, end)):
            start = key.start()
            found = list(re.compile(r"\{").finditer(text, start, end)) if isinstance(index, int) else []
        place = index if isinstance(index, int) else 0
        if place < len(found):
            start = found[place].start()
            end = found[place + 1].start() if place + 1 < len(found) else end
        table = rf"{name}\."
    return text.count("\n", 0, start) + 1
