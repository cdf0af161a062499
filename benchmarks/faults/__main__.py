"""Breaks running servers under scripted consoles, and checks that nothing is lost, doubled or hidden."""

import argparse
import asyncio
import os
import platform
import shutil
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.faults import plan, report, trial
from benchmarks.faults.catalogue import KINDS, Kind
from benchmarks.faults.installations import Installation, ManyProcesses, OneProcess
from benchmarks.faults.link import SILENCE_S

_INSTALLATIONS: dict[str, type[Installation]] = {"sqlite": OneProcess, "cluster": ManyProcesses}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.faults", description=__doc__)
    parser.add_argument("--seed", type=int, default=1, metavar="N", help="default %(default)s")
    parser.add_argument("--faults", type=int, default=200, metavar="N", help="in all; default %(default)s")
    parser.add_argument("--only", choices=_INSTALLATIONS, help="default both, side by side")
    names = sorted({kind.name for kinds in KINDS.values() for kind in kinds})
    parser.add_argument(
        "--kind", choices=names, action="append", metavar="KIND", help="default all of: %(choices)s"
    )
    args = parser.parse_args()
    wanted = {
        name: [kind for kind in KINDS[installation] if kind.name in (args.kind or names)]
        for name, installation in _INSTALLATIONS.items()
    }
    chosen = {name: kinds for name, kinds in wanted.items() if kinds and args.only in (None, name)}
    if not chosen:
        parser.error(f"{args.only} has no fault of that kind")
    if args.faults < len(chosen):
        parser.error(f"--faults must be at least {len(chosen)}")
    if shutil.which("prlimit") is None:
        parser.error("a full disk is simulated with prlimit, which is in Linux's util-linux")

    folder, began = Path(tempfile.mkdtemp(prefix="blokpost-faults-")), time.monotonic()
    print(f"Seed {args.seed}. Consoles go stale after {SILENCE_S} s. Data and logs are in {folder}")
    trials = asyncio.run(_run(chosen, args.faults, args.seed, folder))
    for each in trials:
        print("", *report.lines(each), sep="\n")
    machine = f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores"
    print(f"\n{time.monotonic() - began:.0f} s. {machine}, load {os.getloadavg()[1]:.1f} over 5 minutes")
    if any(each.breaches for each in trials):
        print(f"The servers' logs are kept in {folder}")
        return 1
    shutil.rmtree(folder)
    return 0


def _shares(chosen: dict[str, list[Kind]], faults: int) -> dict[str, int]:
    """In proportion to the kinds of fault that each installation has."""
    *others, last = chosen
    shares = {name: max(faults * len(chosen[name]) // sum(map(len, chosen.values())), 1) for name in others}
    return shares | {last: faults - sum(shares.values())}


async def _run(chosen: dict[str, list[Kind]], faults: int, seed: int, folder: Path) -> list[trial.Trial]:
    async def run_one(name: str, share: int) -> trial.Trial:
        rounds = plan.rounds(chosen[name], share, seed)
        (folder / name).mkdir()
        return await trial.run(
            _INSTALLATIONS[name],
            rounds,
            seed,
            folder / name,
            lambda line: print(f"{name}: {line}", flush=True),
        )

    return await asyncio.gather(*(run_one(*share) for share in _shares(chosen, faults).items()))


if __name__ == "__main__":
    sys.exit(main())
