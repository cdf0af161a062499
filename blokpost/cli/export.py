"""`blokpost export`: write a line's timetable as a spreadsheet."""

import argparse
from pathlib import Path
from typing import Any

from blokpost.cli.output.files import write_whole
from blokpost.errors import Unusable
from importing.export import FORMATS
from interlocking.layout import LineError, load_line


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("export", help="write a line's timetable as a spreadsheet")
    parser.add_argument("line", metavar="LINE", help="a bundled line's name, or a path")
    parser.add_argument("-o", "--output", metavar="FILE", type=Path, required=True, help=".csv or .xlsx")
    parser.add_argument("--language", choices=("da", "en"), default="en", help="of the headings (en)")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    write = FORMATS.get(args.output.suffix.lower().lstrip("."))
    if write is None:
        raise Unusable(f"{args.output}: the name must end in {' or '.join(f'.{name}' for name in FORMATS)}")
    try:
        line = load_line(args.line)
    except LineError as error:
        raise Unusable(str(error)) from None
    write_whole(args.output, write(line, args.language))
    print(f"Wrote {args.output}.")
    return 0
