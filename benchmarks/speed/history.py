"""A command, a reconnection and a cold start with a million events in the log, against a thousand."""

import sys
import time
from collections.abc import Awaitable, Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from benchmarks import workload
from benchmarks.speed import figures
from benchmarks.speed.audience import Address, audiences, console
from benchmarks.speed.latency import take_turns
from benchmarks.speed.setups import NO_RATE_LIMIT, Services
from benchmarks.speed.staffing import Staffed, run, staff
from tests.support.processes import clean_environment
from tests.support.server import Server

SHORT = 1000
RECONNECTIONS = 200
COLD_STARTS = 7
AT_MOST = 1.2


class Logged(NamedTuple):
    events: int
    server: Any
    staffed: Staffed


async def measure(services: Services, commands: int, events: int) -> None:
    with _logged(services, events) as long, _logged(services, SHORT) as short:
        figures.heading("Median, by events in the log", f"{long.events:,}", f"{short.events:,}")
        async with (
            audiences(Address([long.server.url]), [long.staffed]) as on_long,
            audiences(Address([short.server.url]), [short.staffed]) as on_short,
        ):
            _compare("command", await take_turns(commands, *on_long, *on_short))
        _compare("reconnection, until the sync", await _in_turn(_reconnect, RECONNECTIONS, long, short))
        _compare("cold start, until the sync", await _in_turn(_start_cold, COLD_STARTS, long, short))


@contextmanager
def _logged(services: Services, events: int) -> Iterator[Logged]:
    print(f"Writing {events:,} events.", file=sys.stderr)
    folder, settings = services.new_folder(), services.new_settings()
    environment = clean_environment(BLOKPOST_DATA=folder / "data", **settings)
    written = run(environment, "benchmarks.long_record", "--events", events)
    (staffed,) = staff(environment, "existing")
    server = Server(folder, "serve", **NO_RATE_LIMIT, **settings)
    server.start()
    try:
        yield Logged(int(written.split()[0]), server, staffed)
    finally:
        server.kill()


async def _reconnect(logged: Logged) -> float:
    began = time.perf_counter()
    async with console(logged.server.url, logged.staffed, workload.HELD_SEATS[0]):
        return time.perf_counter() - began


async def _start_cold(logged: Logged) -> float:
    logged.server.kill()
    began = time.perf_counter()
    logged.server.start()
    return time.perf_counter() - began + await _reconnect(logged)


async def _in_turn(
    timed: Callable[[Logged], Awaitable[float]], times: int, *logs: Logged
) -> list[Sequence[float]]:
    return list(zip(*[[await timed(each) for each in logs] for _ in range(times)], strict=True))


def _compare(what: str, taken: Sequence[Sequence[float]]) -> None:
    long, short = map(figures.median_ms, taken)
    figures.compare(what, long, short, "ms", at_most=AT_MOST)
