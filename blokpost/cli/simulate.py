"""`blokpost simulate`: automatic staff work the timetable at full speed."""

import argparse
import json
import sys
import time
from typing import Any

from msgspec.structs import asdict
from rich.console import Console
from rich.progress import Progress

from blokpost.errors import Unusable
from interlocking.decision import Record
from interlocking.layout import LineError, Network, load_line
from interlocking.state import State
from interlocking.verification.simulation import Simulation
from interlocking.vocabulary.times import HOUR, clock_face

MOST_HOURS = 24 * 366
_RECORDS_PER_UPDATE = 200
_SECONDS_PER_LINE = 3  # of progress, where a bar cannot be drawn


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("simulate", help="let automatic staff work the timetable at full speed")
    parser.add_argument("line", metavar="LINE", help="a bundled line's name, or a path")
    parser.add_argument("--hours", type=float, default=24, metavar="H", help="of railway time (24)")
    parser.add_argument(
        "--seed", type=int, default=0, metavar="N", help="the same seed gives the same faults"
    )
    parser.add_argument("--faults", action="store_true", help="let about one thing an hour go wrong")
    parser.add_argument("--json", action="store_true")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    if not 0 < args.hours <= MOST_HOURS:
        raise Unusable(f"--hours must be more than 0 and at most {MOST_HOURS}")
    try:
        network = Network(load_line(args.line))
    except LineError as error:
        raise Unusable(str(error)) from None
    console, told_at = Console(stderr=True), time.monotonic()
    with Progress(console=console, transient=True, disable=not console.is_terminal) as progress:
        bar = progress.add_task("Simulating", total=args.hours * HOUR)

        def show_progress(before: State, record: Record) -> None:
            nonlocal told_at
            if record.sequence % _RECORDS_PER_UPDATE:
                return
            trains, done_ms = simulation.result.trains_completed, record.at_ms - simulation.started_ms
            status = f"At {clock_face(record.at_ms)}, {trains} trains are through"
            progress.update(bar, completed=done_ms, description=status)
            if progress.disable and time.monotonic() - told_at > _SECONDS_PER_LINE:
                print(status, file=sys.stderr, flush=True)
                told_at = time.monotonic()

        simulation = Simulation(network, show_progress)
        result = simulation.run(args.hours, args.seed, args.faults)
    counts = asdict(result)
    if args.json:
        print(json.dumps({"line": network.line.name, "hours": args.hours, "seed": args.seed, **counts}))
    else:
        print("\n".join(f"{name.replace('_', ' '):<18} {count:>7}" for name, count in counts.items()))
    return 0 if result.ended_well else 1
