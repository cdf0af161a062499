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
from benchmarks.faults.catalogue import KINDS
from benchmarks.faults.installations import Installation, ManyProcesses, OneProcess
from benchmarks.faults.link import SILENCE_S

_INSTALLATIONS: dict[str, type[Installation]] = {"sqlite": OneProcess, "cluster": ManyProcesses}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.faults", description=__doc__)
    parser.add_argument("--seed", type=int, default=1, metavar="N", help="default %(default)s")
    parser.add_argument("--faults", type=int, default=200, metavar="N", help="in all; default %(default)s")
    parser.add_argument("--only", choices=_INSTALLATIONS, help="default both, side by side")
    args = parser.parse_args()
    chosen = [args.only] if args.only else list(_INSTALLATIONS)
    if args.faults < len(chosen):
        parser.error(f"--faults must be at least {len(chosen)}")
    if shutil.which("prlimit") is None:
        parser.error("a full disk is simulated with prlimit, which is in Linux's util-linux")

    folder, began = Path(tempfile.mkdtemp(prefix="blokpost-faults-")), time.monotonic()
    print(f"Seed {args.seed}. Consoles go stale after {SILENCE_S} s. Data and logs are in {folder}")
    trials = asyncio.run(_run(_shares(args.faults, chosen), args.seed, folder))
    for each in trials:
        print("", *report.lines(each), sep="\n")
    machine = f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores"
    print(f"\n{time.monotonic() - began:.0f} s. {machine}, load {os.getloadavg()[1]:.1f} over 5 minutes")
    if any(each.breaches for each in trials):
        print(f"The servers' logs are kept in {folder}")
        return 1
    shutil.rmtree(folder)
    return 0


def _shares(faults: int, names: list[str]) -> dict[str, int]:
    """In proportion to the kinds of fault that each has."""
    kinds = {name: len(KINDS[_INSTALLATIONS[name]]) for name in names}
    shares = {name: max(faults * kinds[name] // sum(kinds.values()), 1) for name in names[:-1]}
    return shares | {names[-1]: faults - sum(shares.values())}


async def _run(shares: dict[str, int], seed: int, folder: Path) -> list[trial.Trial]:
    async def run_one(name: str, faults: int) -> trial.Trial:
        installation = _INSTALLATIONS[name]
        rounds = plan.rounds(KINDS[installation], faults, seed)
        (folder / name).mkdir()
        return await trial.run(
            installation, rounds, seed, folder / name, lambda line: print(f"{name}: {line}", flush=True)
        )

    return await asyncio.gather(*(run_one(name, faults) for name, faults in shares.items()))


if __name__ == "__main__":
    sys.exit(main())
