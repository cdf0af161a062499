"""Times Blokpost against a bare Channels relay, and against itself under load and with a long log."""

import argparse
import asyncio
import gzip
import os
import platform
import signal
from contextlib import ExitStack

from benchmarks.speed import crowd, figures, history, latency, meeting, neighbours, taps, throughput
from benchmarks.speed.setups import SETUPS, Services
from tests.support.processes import ROOT

MEASURES = ("latency", "throughput", "meeting", "taps", "crowd", "neighbours", "history")
LEAST_COMMANDS = 100  # or there is no 99th percentile
SCRIPT = ROOT / "frontend/static/frontend/console/main.js"


def main() -> None:
    parser = argparse.ArgumentParser(prog="make bench", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=MEASURES, default=MEASURES)
    parser.add_argument(
        "--on", nargs="+", choices=SETUPS, default=SETUPS, help="cluster: PostgreSQL and Redis"
    )
    parser.add_argument("--commands", type=int, default=2000, metavar="N", help="default %(default)s")
    parser.add_argument("--events", type=int, default=1_000_000, metavar="N", help="in the long log")
    parser.add_argument("--soak", type=int, default=0, metavar="MINUTES", help="keep the crowd this long")
    parser.add_argument("--line", metavar="FILE", help="the neighbour, with trains from 06:00")
    parser.add_argument(
        "--slow-step", type=int, default=0, metavar="MS", help="add this to each of the neighbour's plans"
    )
    args = parser.parse_args()
    if args.commands < LEAST_COMMANDS:
        parser.error(f"--commands must be at least {LEAST_COMMANDS}")
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the servers are stopped too

    machine = f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores"
    print(f"{machine}, load {os.getloadavg()[0]:.1f} at the start")
    figures.state(
        "the console's script, compressed", len(gzip.compress(SCRIPT.read_bytes())) / 1000, "kB", under=150
    )
    for name in args.on:
        with ExitStack() as running:
            services = Services(running, cluster=name == "cluster")
            print(f"\n== {services.name}", flush=True)
            asyncio.run(_measure(services, args))


async def _measure(services: Services, args: argparse.Namespace) -> None:
    for name, measure in (("latency", latency.measure), ("throughput", throughput.measure)):
        if name in args.only:
            with services.setup() as setup:
                await measure(setup, args.commands)
    if "meeting" in args.only:
        with services.setup(relay=False) as setup:
            await meeting.measure(setup, args.commands // 4)
    if "taps" in args.only:
        with services.setup() as setup:
            await asyncio.to_thread(taps.measure, setup)
    if "crowd" in args.only:
        with services.setup() as crowded, services.setup(relay=False) as empty:
            await crowd.measure(crowded, empty, args.commands, 60 * args.soak)
    if "neighbours" in args.only:
        made_up = services.new_folder() / "congested.toml"
        made_up.write_text(neighbours.congested_line(), "utf-8")
        with services.setup(relay=False, slow_step_ms=args.slow_step) as setup:
            await neighbours.measure(setup, args.line or str(made_up), args.commands)
    if "history" in args.only:
        await history.measure(services, args.commands, args.events)


if __name__ == "__main__":
    main()
