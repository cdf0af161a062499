"""Many seeded days with faults, and the speed of a day without.

Run with `python -m benchmarks.simulation`. Exits with 1 if any day ends badly.
"""

import argparse
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from msgspec.structs import asdict
from rich.console import Console
from rich.progress import track

from interlocking.layout import Network, load_line
from interlocking.verification.simulation import Result, Simulation

HOURS = 24


def day_with_faults(line: str, seed: int) -> Result:
    return Simulation(Network(load_line(line))).run(HOURS, seed, faults=True)


def times_real_time(line: str) -> float:
    simulation = Simulation(Network(load_line(line)))
    began = time.perf_counter()
    simulation.run(HOURS, seed=0, faults=False)
    return HOURS * 3600 / (time.perf_counter() - began)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--line", default="roskilde-korsoer")
    parser.add_argument("--seeds", type=int, default=100)
    args = parser.parse_args()
    print(f"{args.line}: a day without faults runs at {times_real_time(args.line):,.0f} times real time")
    with ProcessPoolExecutor() as pool:
        days = pool.map(partial(day_with_faults, args.line), range(args.seeds))
        results = list(track(days, "Days with faults", total=args.seeds, console=Console(stderr=True)))
    for name in Result.__struct_fields__:
        print(f"{name.replace('_', ' '):<18} {sum(asdict(result)[name] for result in results):>10,}")
    bad = [seed for seed, result in enumerate(results) if not result.ended_well]
    print(f"Seeds that ended badly: {bad or 'none'} of {args.seeds}")
    return 1 if bad else 0


if __name__ == "__main__":
    sys.exit(main())
