"""`blokpost exercises`: try exercise files out."""

import argparse
import sys
from pathlib import Path
from typing import Any

from interlocking.exercises import load_exercise
from interlocking.exercises.reading import BUNDLED
from interlocking.exercises.rehearsal import flaws
from interlocking.files import FileError


def add_parser(subparsers: Any) -> None:
    summary = "check that exercises can be solved, do not solve themselves, and catch their wrong move"
    parser = subparsers.add_parser("exercises", help=summary, description=summary)
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE", help="default the bundled ones")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    return max(map(_check, args.files or sorted(BUNDLED.glob("*.toml"))))


def _check(path: Path) -> int:
    try:
        exercise = load_exercise(path)
    except FileError as error:
        print(f"blokpost: {error}", file=sys.stderr)
        return 2
    found = list(flaws(exercise))
    for line, cause in found:
        print(f"FAILED {FileError(str(path), line, cause)}")
    if not found:
        print(f"ok {path}: {exercise.title.en} ({exercise.title.da})")
    return 1 if found else 0
