"""`blokpost verify`: search every state of a line's block."""

import argparse
import multiprocessing
import os
import signal
import sys
import textwrap
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from pathlib import Path
from typing import Any

import msgspec

from blokpost.errors import Unusable
from interlocking.layout import LineError, bundled_names, load_line
from interlocking.verification.search.cases import Job, Result
from interlocking.verification.search.scope import Limits
from interlocking.verification.search.verdict import Verdict, carry_out, jobs_for, verdict_on
from interlocking.verification.telegrams.search import MOST_STATES
from interlocking.verification.telegrams.subjects import MEETINGS_FILE, Trial

_MOST_PROCESSES = 4  # each repeats the search without faults, so more gain little
_TRAINS = range(2, 10)
_NODES = range(1 << 10, 1 << 30)
_SAFE = {
    True: "No hazard can arise.",
    False: "A HAZARD CAN ARISE.",
    None: "It is not shown that no hazard can arise.",
}
_RECOVERABLE = {
    True: "Normal working can be reached again from every state.",
    False: "THERE IS A DEAD END, from which normal working cannot be reached.",
    None: "It is not shown that normal working can always be reached again.",
}


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("verify", help="search every reachable state for hazards and dead ends")
    parser.add_argument("line", metavar="LINE", help="a bundled line's name, or a path")
    parser.add_argument("--json", action="store_true")
    parser.add_argument(
        "--trains",
        type=int,
        metavar="N",
        help="trains at once on a track; default one for each block section and one waiting",
    )
    parser.add_argument(
        "--nodes",
        type=int,
        default=Limits().nodes,
        metavar="N",
        help="the bound on memory, in nodes of decision diagrams for each process; default %(default)s",
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    for option, value, allowed in (("trains", args.trains, _TRAINS), ("nodes", args.nodes, _NODES)):
        if value is not None and value not in allowed:
            raise Unusable(f"--{option} must be from {allowed[0]} to {allowed[-1]}")
    try:
        line = load_line(args.line)
    except LineError as error:
        raise Unusable(str(error)) from None
    limits = Limits(args.trains, args.nodes)
    source = args.line if args.line in bundled_names() else Path(args.line).resolve().as_posix()
    verdict = verdict_on(line, source, limits, _search(jobs_for(line, limits)))
    print(msgspec.json.encode(verdict).decode() if args.json else describe(verdict))
    return 0 if verdict.safe and verdict.recoverable else 1


def _search(jobs: list[Job | Trial]) -> Iterator[Result]:
    pool = ProcessPoolExecutor(
        min(os.cpu_count() or 1, _MOST_PROCESSES),
        multiprocessing.get_context("spawn"),
        initializer=signal.signal,
        initargs=(signal.SIGINT, signal.SIG_DFL),  # Ctrl-C ends them without a traceback
    )
    print(f"Searching {len(jobs)} cases. It can take a few minutes.", file=sys.stderr)
    try:
        for done, future in enumerate(as_completed([pool.submit(carry_out, job) for job in jobs]), start=1):
            result = future.result()
            outcome = result.bound_hit or f"{result.states:.3g} states"
            print(f"[{done}/{len(jobs)}] {result.track}, {result.case}: {outcome}", file=sys.stderr)
            yield result
    finally:
        pool.shutdown(cancel_futures=True)


def describe(verdict: Verdict) -> str:
    """With a violation, the whole text is a scenario file."""
    extent = "complete" if verdict.complete else "NOT complete"
    lines = [
        f"{verdict.name}: {_SAFE[verdict.safe]} {_RECOVERABLE[verdict.recoverable]}",
        f"The search is {extent}. It covered {verdict.states:.3g} states, not all of which need be "
        f"reachable.",
        *(f"At {s.station}, {s.breach or 'the three conditions of SA 1 hold'}." for s in verdict.stations),
        *(f"Stopped because {bound}." for bound in verdict.bounds.hit),
        "",
        "Bounds:",
        *(
            f"- {shape.trains_at_once} trains at once on tracks with {shape.block_posts} block "
            f"post{'s' * (shape.block_posts != 1)} ({len(shape.tracks)} like {shape.tracks[0]})"
            for shape in verdict.shapes
        ),
        f"- {verdict.bounds.nodes} nodes of decision diagrams, and {MOST_STATES} states in a case off "
        f"the double-track block",
        "",
        "Assumed:",
        *(f"- {assumption}" for assumption in verdict.assumptions),
    ]
    wrapped = [part for line in lines for part in textwrap.wrap(line, 100, subsequent_indent="  ") or [""]]
    if verdict.scenario is None:
        return "\n".join(wrapped)
    if verdict.scenario_line:
        wrapped += [
            "",
            f"Save this beside the scenario as {MEETINGS_FILE}:",
            *verdict.scenario_line.splitlines(),
        ]
    return "\n".join((*(f"# {line}".rstrip() for line in wrapped), verdict.scenario.rstrip()))
