"""Times a command's way to the last of five consoles, in turn with the same through a bare Channels relay."""

import argparse
import asyncio
import os
import platform
import statistics
import tempfile
from contextlib import AsyncExitStack
from itertools import cycle, islice
from pathlib import Path
from typing import NamedTuple

import msgspec
from rich.console import Console
from rich.progress import track
from websockets.asyncio.client import connect

from benchmarks import setups, workload
from benchmarks.audience import Audience
from benchmarks.setups import Setup
from interlocking.seats import INSTRUCTOR
from operations.wire import Submit
from tests.support.client import Visitor
from tests.support.founding import found_administrator, found_railway, hand_out_link

WARM_UP = 100
REST_S = 0.005  # so that what one server does after its last push is not charged to the other
LEAST_COMMANDS = 100  # or there is no 99th percentile


class Timings(NamedTuple):
    product_s: list[float]
    relay_s: list[float]


def main() -> None:
    parser = argparse.ArgumentParser(prog="make bench", description=__doc__)
    parser.add_argument("--cluster", action="store_true", help="also on PostgreSQL and Redis")
    parser.add_argument("--commands", type=int, default=2000, metavar="N", help="default %(default)s")
    args = parser.parse_args()
    if args.commands < LEAST_COMMANDS:
        parser.error(f"--commands must be at least {LEAST_COMMANDS}")

    print(f"Command to the last of five consoles, {args.commands} times each")
    machine = f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores"
    print(f"{machine}, load {os.getloadavg()[0]:.1f} at the start")
    for start in (setups.embedded, setups.cluster) if args.cluster else (setups.embedded,):
        with tempfile.TemporaryDirectory(prefix="blokpost-bench-") as folder, start(Path(folder)) as setup:
            people = staff_a_railway(setup)
            print(report(setup.name, asyncio.run(measure(setup, people, args.commands))))


def staff_a_railway(setup: Setup) -> dict[str, Visitor]:
    """Its clock is paused, so that every push is the effect of a timed command."""
    instructor = found_administrator(setup.setup_link)
    found_railway(instructor)
    with instructor.watch(INSTRUCTOR) as console:
        console.do("set-clock", rate=1, paused=True)
    link = hand_out_link(instructor)
    people = {seat: Visitor.join(link, seat.title()) for seat in workload.HELD_SEATS}
    for seat, person in people.items():
        person.take(seat).close()
    return people | {INSTRUCTOR: instructor}


async def measure(setup: Setup, people: dict[str, Visitor], commands: int) -> Timings:
    async with AsyncExitStack() as opened:
        consoles, relayed = {}, {}
        for seat, url, relay_address in zip(people, cycle(setup.product_urls), cycle(setup.relay_addresses)):
            headers = {"Cookie": people[seat].cookie_header, "Origin": url}
            console = connect(people[seat].socket_address(seat, url), additional_headers=headers, proxy=None)
            consoles[seat] = await opened.enter_async_context(console)
            await consoles[seat].recv()  # its sync
            relayed[seat] = await opened.enter_async_context(connect(relay_address, proxy=None))
        product, relay = Audience(consoles, awaited="push"), Audience(relayed, awaited="command")

        async with asyncio.TaskGroup() as tasks:
            listeners = [tasks.create_task(audience.listen()) for audience in (product, relay)]
            timings = await take_turns(product, relay, commands)
            for listener in listeners:
                listener.cancel()
    return timings


async def take_turns(product: Audience, relay: Audience, commands: int) -> Timings:
    product_s: list[float] = []
    relay_s: list[float] = []
    work = list(enumerate(islice(workload.commands(), WARM_UP + commands)))
    stderr = Console(stderr=True)
    for number, (seat, command) in track(
        work, "Timing", console=stderr, transient=True, refresh_per_second=1, disable=not stderr.is_terminal
    ):
        message = msgspec.json.encode(Submit(f"command-{number}", seat, command)).decode()
        for audience, times_s in ((product, product_s), (relay, relay_s)):
            times_s.append(await audience.time(seat, message))
            await asyncio.sleep(REST_S)
    return Timings(product_s[WARM_UP:], relay_s[WARM_UP:])


def report(name: str, timings: Timings) -> str:
    product, relay = map(_median_and_99th_ms, timings)
    return "\n".join(
        [
            f"\n{name:<34}{'median':>10}{'99th':>12}",
            f"  {'Blokpost':<32}{product[0]:>7.2f} ms{product[1]:>9.2f} ms",
            f"  {'bare relay':<32}{relay[0]:>7.2f} ms{relay[1]:>9.2f} ms",
            f"  {'ratio':<32}{product[0] / relay[0]:>7.2f}{product[1] / relay[1]:>12.2f}",
        ]
    )


def _median_and_99th_ms(times_s: list[float]) -> tuple[float, float]:
    return 1000 * statistics.median(times_s), 1000 * statistics.quantiles(times_s, n=100, method="inclusive")[
        98
    ]


if __name__ == "__main__":
    main()
