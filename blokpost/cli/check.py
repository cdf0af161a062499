"""`blokpost check`: validate a line."""

import argparse
import json
import sys
from typing import Any

from blokpost.cli.output import formation_report
from interlocking.layout import LineError, Network, load_line
from interlocking.layout.meetings import conflicts
from interlocking.layout.shunting_duties import train_count


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("check", help="validate a line file")
    parser.add_argument("line", metavar="LINE", help="a bundled line's name, or a path")
    parser.add_argument("--json", action="store_true")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    try:
        line = load_line(args.line)
    except LineError as error:
        if args.json:
            print(
                json.dumps({"valid": False, "file": error.source, "line": error.line, "cause": error.cause})
            )
        print(f"blokpost: {error}", file=sys.stderr)
        return 1 if error.is_a_wrong_line else 2
    network = Network(line)
    counts = {"posts": len(line.posts), "sections": len(line.sections), "trains": train_count(network)}
    warnings = conflicts(network)
    if args.json:
        print(
            json.dumps(
                {
                    "valid": True,
                    "name": line.name,
                    **counts,
                    "warnings": warnings,
                    **formation_report.as_json(network),
                }
            )
        )
    else:
        print(
            f"{line.name} is valid. "
            + ", ".join(f"{what}: {count}" for what, count in counts.items()).capitalize()
        )
        for warning in warnings:
            print(f"Warning: {warning}.")
        formation_report.show(network)
    return 0
