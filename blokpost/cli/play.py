"""`blokpost play`: run scenario files against the engine."""

import argparse
import sys
from pathlib import Path
from typing import Any

from interlocking.files import FileError
from interlocking.verification.player import Player
from interlocking.verification.scenario import load_scenario


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("play", help="run scenario files, with no database")
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--journal", action="store_true", help="print the journals that each one writes")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    return max([_play(path, args.journal) for path in args.files])


def _play(path: Path, show_journal: bool) -> int:
    try:
        player = Player(load_scenario(path))
        failure = player.play()
    except FileError as error:
        print(f"blokpost: {error}", file=sys.stderr)
        return 2
    for entry in player.journal if show_journal else ():
        print(f"{entry.post or '':<20} {entry.book:<10} {entry.text.da}")
    if failure:
        print(f"FAILED {path}:{failure.step.line}: {failure.step.text}\n  {failure.cause}")
        return 1
    print(f"ok {path}: {len(player.scenario.steps)} steps")
    return 0
