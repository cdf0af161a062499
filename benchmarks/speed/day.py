"""A line runs its whole day on a real server with consoles open, while people work another railway."""

import argparse
import asyncio
import signal
import time
from contextlib import ExitStack

from benchmarks.speed import figures
from benchmarks.speed.audience import audiences
from benchmarks.speed.latency import WARM_UP
from benchmarks.speed.neighbours import pause, report, time_commands
from benchmarks.speed.onlookers import onlookers
from benchmarks.speed.setups import SETUPS, Services, Setup
from benchmarks.speed.staffing import staff
from benchmarks.speed.throughput import processor_s
from interlocking.layout import LineError, Network, load_line
from interlocking.verification.simulation import Simulation
from interlocking.vocabulary.times import HOUR, clock_face

IDLE_COMMANDS = 300  # before the day, and again after it
REST_S = 0.1


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.speed.day", description=__doc__)
    parser.add_argument("line", help="a bundled line's name, or a path")
    parser.add_argument("--rate", type=int, default=10, choices=range(1, 61), metavar="N")
    parser.add_argument("--consoles", type=int, default=25, choices=range(1, 33), metavar="N")
    parser.add_argument("--hours", type=float, default=24, help="stop after this much railway time")
    parser.add_argument("--on", choices=SETUPS, default=SETUPS[0])
    args = parser.parse_args()
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the servers are stopped too
    try:
        simulation = Simulation(Network(load_line(args.line)))
    except LineError as error:
        parser.error(str(error))
    simulation.run(args.hours, seed=0, faults=False)  # to learn when the day is over
    from_ms, over_ms = simulation.started_ms, simulation.state.at_ms
    until_ms = min(over_ms, from_ms + round(args.hours * HOUR))
    minutes = (until_ms - from_ms) / args.rate / 60_000
    print(f"{clock_face(from_ms)} to {clock_face(until_ms)} takes {minutes:.0f} minutes", flush=True)
    with ExitStack() as running:
        services = Services(running, cluster=args.on == "cluster")
        setup = running.enter_context(services.setup(relay=False))
        print(f"\n== {services.name}", flush=True)
        whole = until_ms == over_ms and args.hours >= 24
        asyncio.run(_measure(setup, args, from_ms, until_ms, whole=whole))


async def _measure(
    setup: Setup, args: argparse.Namespace, from_ms: int, until_ms: int, *, whole: bool
) -> None:
    async with (
        audiences(setup.product, staff(setup.environment, "new")) as (people,),
        onlookers(setup, args.line, from_ms, args.consoles) as meeting,
    ):
        await time_commands(people, WARM_UP)
        idle, beside = await time_commands(people, IDLE_COMMANDS, REST_S), []
        await meeting.set_clock(args.rate)
        began_s, used_s, shown_hour = time.monotonic(), processor_s(setup.product_pids), from_ms // HOUR
        while meeting.clock.now_ms <= until_ms:
            beside += await time_commands(people, 5, REST_S)
            if (hour := meeting.clock.now_ms // HOUR) > shown_hour:
                shown_hour = hour
                print(f"  {clock_face(hour * HOUR)}", flush=True)
        took_s, used_s = time.monotonic() - began_s, processor_s(setup.product_pids) - used_s
        rate = (meeting.clock.now_ms - from_ms) / 1000 / took_s
        await pause(meeting)
        idle += await time_commands(people, IDLE_COMMANDS, REST_S)
        outcome = await meeting.outcome()
    report(f"Beside {args.consoles} consoles at ×{args.rate}", beside, idle, people, meeting)
    figures.state("the rate that its clock kept", rate, " ×")
    figures.state("one core's time, for both railways", 100 * used_s / took_s, " %")
    figures.state("records", outcome.records, "  ")
    figures.count("hazards and findings", outcome.hazards + outcome.findings)
    if whole:
        figures.count("trains that did not complete", outcome.trains_out)
    else:
        figures.state("trains out when it was stopped", outcome.trains_out, "  ")


if __name__ == "__main__":
    main()
