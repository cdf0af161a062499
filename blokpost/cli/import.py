"""`blokpost import`: make a line file from XPLN, a spreadsheet or GTFS."""

import argparse
import io
import shlex
import zipfile
from pathlib import Path
from typing import Any

import msgspec

from blokpost.cli.output.files import write_whole
from blokpost.errors import Unusable
from importing.importer import Options, check_size, outcome_of
from importing.limits import MAX_UPLOAD_BYTES
from importing.report import Choices, Place, Refused
from interlocking.layout import LineError, Network, load_line
from interlocking.layout.shunting_duties import train_count


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("import", help="make a line file from XPLN, a spreadsheet or GTFS")
    parser.add_argument(
        "file", metavar="FILE", type=Path, help=".ods, .xlsx, .xls, .csv, or a GTFS zip or folder"
    )
    parser.add_argument("-o", "--output", metavar="LINE.toml", type=Path, required=True)
    parser.add_argument("--line", metavar="LINE", help="add the trains to this line, instead of making one")
    parser.add_argument("--replace", action="store_true", help="drop the trains that --line has")
    parser.add_argument(
        "--route", action="append", default=[], help="of a GTFS feed: its id or name; may be repeated"
    )
    parser.add_argument("--day", default="", metavar="YYYY-MM-DD", help="of a GTFS feed")
    parser.add_argument(
        "--stations",
        choices=("simple", "frames"),
        default="frames",
        help="of an XPLN workbook: worked from one seat, or with a frame each (the default)",
    )
    parser.add_argument(
        "--answer",
        action="append",
        default=[],
        type=_answer,
        metavar="QUESTION=ANSWER",
        help="settle what the file leaves open, such as 'column C=km'; may be repeated",
    )
    parser.add_argument("--json", action="store_true")
    parser.set_defaults(run=run)


def _answer(written: str) -> tuple[str, str]:
    option, _, answer = written.rpartition("=")
    if not (option and answer):
        raise argparse.ArgumentTypeError("write it as QUESTION=ANSWER, such as 'column C=km'")
    return option, answer


def _flag(option: str, choices: Choices) -> str:
    """How a question is answered here."""
    if option in ("route", "day"):
        return f"--{option}"
    asked = next((question for question in choices.questions if question.option == option), None)
    answers = "|".join(dict(asked.answers)) if asked else "station|train|time|km|days|ignore|…"
    return "--answer " + shlex.quote(f"{option}={'DAYS|never' if option.startswith('days ') else answers}")


def _read(path: Path) -> bytes:
    if not path.is_dir():
        with path.open("rb") as file:
            return file.read(MAX_UPLOAD_BYTES + 1)
    tables = sorted(path.glob("*.txt"))
    check_size(sum(table.stat().st_size for table in tables))
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", strict_timestamps=False) as archive:
        for table in tables:
            archive.write(table, table.name)
    return packed.getvalue()


def run(args: argparse.Namespace) -> int:
    if args.output.resolve() == args.file.resolve():
        raise Unusable(f"{args.file} would be overwritten. Give -o another name.")
    try:
        onto = load_line(args.line) if args.line else None
        options = Options(onto, args.replace, args.route, args.day, dict(args.answer), args.stations)
        (line, text, notes), summary, choices = outcome_of(_read(args.file), args.file.name, options)
    except OSError as error:
        raise Unusable(f"{args.file}: cannot be read: {error.strerror or error}") from None
    except LineError as error:
        raise Unusable(str(error)) from None
    except Refused as error:
        advice = f" Give it with {_flag(error.question.option, error.choices)}." if error.question else ""
        raise Unusable(f"{args.file}: {error}{advice}") from None
    write_whole(args.output, text.encode())
    counts = {"posts": len(line.posts), "sections": len(line.sections), "trains": train_count(Network(line))}
    if args.json:
        told = [{"level": n.level, "sheet": n.sheet, "row": n.row, "text": n.text.en} for n in notes]
        came_in = {key: getattr(summary, key) for key in ("stations", "added", "replaced", "removed")}
        asked = [
            {"option": q.option, "text": q.text.en, "answers": list(dict(q.answers)), "chosen": q.chosen}
            for q in choices.questions
        ]
        result = {"name": line.name, **counts, "summary": came_in, "notes": told, "questions": asked}
        print(msgspec.json.encode(result).decode())
        return 0
    for sentence in summary.sentences:
        print(sentence.en)
    for note in notes:
        parts = (note.level.replace("-", " ").capitalize(), Place(note.sheet, note.row).text.en, note.text.en)
        advice = f" Settle it with {_flag(note.option, choices)}." if note.option else ""
        print(": ".join(filter(None, parts)) + advice)
    print(f"Wrote {args.output}. " + ", ".join(f"{what}: {n}" for what, n in counts.items()).capitalize())
    return 0
