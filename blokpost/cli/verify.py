"""`blokpost verify`: search a line's states for hazards and dead ends."""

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
from blokpost.installation.environment import cache_folder
from interlocking.layout import LineError, bundled_names, load_line
from interlocking.verification.remembered import SoundCases
from interlocking.verification.search.cases import Job, Result
from interlocking.verification.search.scope import Limits
from interlocking.verification.telegrams.subjects import AT_A_STATION, MEETINGS_FILE, Trial
from interlocking.verification.verdict import KNOWN_HOLE, Verdict, carry_out, jobs_for, verdict_on

_MOST_PROCESSES = 4  # each repeats the search without faults, so more gain little
_TRAINS = range(2, 10)
_NODES = range(1 << 10, 1 << 30)
_SAFE = {
    True: "No hazard was found within the bounds below.",
    False: "A HAZARD CAN ARISE.",
    None: "The search is unfinished, and shows nothing about hazards.",
}
_ELSEWHERE = "- Off the double-track block, three trains in a section, or two when something goes wrong."
_STATIONS = "- Within stations, two trains that stop, or one with a fault. No remote control, and no sidings."
_RECOVERABLE = {
    True: "Normal working can be reached again from every state that was searched.",
    False: "THERE IS A DEAD END, from which normal working cannot be reached.",
    None: "It is not shown that normal working can always be reached again.",
}


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("verify", help="search a line for hazards and dead ends")
    parser.add_argument("line", metavar="LINE", help="a bundled line's name, or a path")
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--afresh", action="store_true", help="search again what earlier runs found sound")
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
    verdict = verdict_on(line, source, limits, _results(jobs_for(line, limits), args.afresh))
    print(msgspec.json.encode(verdict).decode() if args.json else describe(verdict))
    return 0 if verdict.safe and verdict.recoverable else 1


def _results(jobs: list[Job | Trial], afresh: bool) -> Iterator[Result]:
    sound, unknown = SoundCases(cache_folder() / "verified"), []
    for job in jobs:
        if not afresh and (result := sound.recall(job)):
            yield result
        else:
            unknown.append(job)
    if known := len(jobs) - len(unknown):
        print(f"{known} of {len(jobs)} cases are known from earlier runs.", file=sys.stderr)
    for job, result in _search(unknown) if unknown else ():
        sound.keep(job, result)
        yield result


def _search(jobs: list[Job | Trial]) -> Iterator[tuple[Job | Trial, Result]]:
    pool = ProcessPoolExecutor(
        min(os.cpu_count() or 1, _MOST_PROCESSES),
        multiprocessing.get_context("spawn"),
        initializer=signal.signal,
        initargs=(signal.SIGINT, signal.SIG_DFL),  # Ctrl-C ends them without a traceback
    )
    print(f"Searching {len(jobs)} cases. It can take a few minutes.", file=sys.stderr)
    try:
        futures = {pool.submit(carry_out, job): job for job in jobs}
        for done, future in enumerate(as_completed(futures), start=1):
            result = future.result()
            outcome = result.bound_hit or (
                "a violation" if result.hazard or result.dead_end else "nothing found"
            )
            print(f"[{done}/{len(jobs)}] {result.track}, {result.case}: {outcome}", file=sys.stderr)
            yield futures[future], result
    finally:
        pool.shutdown(cancel_futures=True)


def describe(verdict: Verdict) -> str:
    """With a violation, the whole text is a scenario file."""
    extent = "complete" if verdict.complete else "NOT complete"
    double_block = {shape.tracks[0] for shape in verdict.shapes}
    searched = {result.track for result in verdict.cases if result.case not in AT_A_STATION}
    lines = [
        f"{verdict.name}: {_SAFE[verdict.safe]} {_RECOVERABLE[verdict.recoverable]}",
        *(f"Stopped because {bound}." for bound in verdict.bounds.hit),
        f"The search is {extent} within these bounds:",
        "- One fault or mishap at a time, in one place. Trains obey their signals and orders.",
        *(
            f"- {shape.trains_at_once} trains at once on double-track block with {shape.block_posts} block "
            f"post{'s' * (shape.block_posts != 1)} ({len(shape.tracks)} like {shape.tracks[0]})."
            for shape in verdict.shapes
        ),
        *[_ELSEWHERE] * bool(searched - double_block),
        *[_STATIONS] * bool(verdict.stations),
        f"Known hole: {KNOWN_HOLE}",
        "",
        *(f"At {s.station}, {s.breach or 'the three conditions of SA 1 hold'}." for s in verdict.stations),
        "Assumed:",
        *(f"- {assumption}" for assumption in verdict.assumptions if assumption != KNOWN_HOLE),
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
