"""What a day on a large line costs, and whether a command costs more as the line grows.

Run with `python -m benchmarks.planning [FILE ...]`. Exits with 1 if an aim is missed.
"""

import argparse
import gc
import sys
import time
from typing import NamedTuple

from benchmarks.made_up import meeting
from interlocking.layout import Line, Network, load_line
from interlocking.verification.simulation import Result, Simulation

YARDSTICK = "roskilde-korsoer"
MOST_TIMES_THE_YARDSTICK = 3
MOST_GROWTH = 2  # of a command's cost, with ten times the stations and trains
SMALL, LARGE = (20, 120), (200, 1200)


class Day(NamedTuple):
    result: Result
    seconds: float  # of processor time

    @property
    def command_ms(self) -> float:
        return 1000 * self.seconds / self.result.commands


def day_on(name: str, line: Line, hours: float = 24) -> Day:
    simulation = Simulation(Network(line))
    gc.collect()
    began = time.process_time()
    day = Day(simulation.run(hours, seed=0, faults=False), time.process_time() - began)
    result = day.result
    print(
        f"{name}: {result.trains_completed} trains through, {result.trains_cancelled} cancelled, "
        f"{result.trains_stuck} stuck, {result.hazards} hazards, {result.findings} findings; "
        f"{result.commands:,} commands in {day.seconds:.1f} s",
        flush=True,
    )
    return day


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", metavar="FILE", help="more lines to hold against the yardstick")
    args = parser.parse_args()
    lines = {name: load_line(name) for name in ("module-meeting", *args.files)}
    lines["made up, 36 stations and 259 trains"] = meeting(36, 259, rings=1)
    yardstick, met = day_on(YARDSTICK, load_line(YARDSTICK)), []
    for name, line in lines.items():
        day = day_on(name, line)
        times = day.seconds / yardstick.seconds
        print(f"  {times:.2f} times {YARDSTICK} (aim: at most {MOST_TIMES_THE_YARDSTICK})")
        met.append(day.result.ended_well and times <= MOST_TIMES_THE_YARDSTICK)
    small, large = (
        day_on(f"made up, {stations} stations and {trains} trains", meeting(stations, trains))
        for stations, trains in (SMALL, LARGE)
    )
    growth = large.command_ms / small.command_ms
    print(f"  a command takes {growth:.2f} times as long on the larger (aim: at most {MOST_GROWTH})")
    met.append(large.result.ended_well and growth <= MOST_GROWTH)
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
