"""From a line file to a valid line, or to an error that names the file, the line and the cause."""

import re
from pathlib import Path

import msgspec

from interlocking.files import FileError, decode, read_bytes
from interlocking.files.toml import Misfit, line_of, read_toml
from interlocking.layout.expected import explain
from interlocking.layout.model import Line
from interlocking.layout.ready_made import with_ready_made_plans
from interlocking.layout.validation import first_problem

BUNDLED = Path(__file__).parent.parent / "lines"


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
        line = with_ready_made_plans(msgspec.convert(read_toml(text, source, LineError), Line))
    except msgspec.ValidationError as error:
        path, cause = explain(Misfit.of(error))
        raise WrongLineError(source, line_of(text, path), cause) from None
    if problem := first_problem(line):
        raise WrongLineError(source, line_of(text, problem.path), problem.cause)
    return line
