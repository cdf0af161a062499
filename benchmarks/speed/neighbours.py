"""What people on Hellerup–Holte notice of a congested line that runs at ×60 on the same server."""

import asyncio
import time

from benchmarks.speed import figures
from benchmarks.speed.audience import Audience, audiences
from benchmarks.speed.latency import WARM_UP
from benchmarks.speed.onlookers import Onlookers, onlookers
from benchmarks.speed.setups import Setup
from benchmarks.speed.staffing import staff
from interlocking.vocabulary.times import HOUR, MINUTE, clock_face

RATE = 60
CONSOLES = 5
BOUTS = 5
REST_S = 0.02
_STARTS_MS = 6 * HOUR
_STATIONS, _RUN_MS = 20, 4 * MINUTE
_FILLING_S = 45  # until trains from both ends have met
_SETTLING_S = 3


def congested_line() -> str:
    """Single track, with a train from each end every six minutes and no thought for where they cross."""
    stations = [f"s{number}" for number in range(_STATIONS)]
    parts = ['format = 1\nname = "Congested"']
    for number, id in enumerate(stations):
        parts.append(f'[[post]]\nid = "{id}"\nname = "{id.title()}"\nkind = "station"\nkm = {3.0 * number}')
        if number:
            parts.append(f'[[section]]\nfrom = "{stations[number - 1]}"\nto = "{id}"\nsystem = "telegraph"')
    for train, way in (("1001", stations), ("2002", stations[::-1])):
        times = (clock_face(_STARTS_MS + n * _RUN_MS) for n in range(_STATIONS))
        calls = (
            f'{{ at = "{id}", {"arr" if id == way[-1] else "dep"} = "{at}" }}'
            for id, at in zip(way, times, strict=True)
        )
        parts.append(
            f'[[train]]\nnumber = "{train}"\nevery = "00:06"\nuntil = "10:00"\ncalls = [{", ".join(calls)}]'
        )
    return "\n".join(parts)


async def measure(setup: Setup, line: str, commands: int) -> None:
    """The server is idle and busy in turn, so whatever else the machine does slows both alike."""
    async with (
        audiences(setup.product, staff(setup.environment, "new")) as (people,),
        onlookers(setup, line, _STARTS_MS - 3 * MINUTE, CONSOLES) as congested,
        onlookers(setup, "hellerup-holte", 7 * HOUR, 1) as ordinary,
    ):
        await time_commands(people, WARM_UP)
        await congested.set_clock(RATE)
        await asyncio.sleep(_FILLING_S)
        idle, beside = [], []
        await ordinary.set_clock(5)
        for _ in range(BOUTS):
            await congested.set_clock(RATE)
            beside += await time_commands(people, commands // BOUTS)
            await pause(congested)
            idle += await time_commands(people, commands // BOUTS)
    report(f"Beside a congested line at ×{RATE}", beside, idle, people, congested)
    figures.count("heartbeats that said a third was slowed", ordinary.heartbeats_slowed)


async def time_commands(people: Audience, commands: int, rest_s: float = REST_S) -> list[float]:
    times_s = []
    for _ in range(commands):
        times_s.append(await people.time_next(patiently=True))
        await asyncio.sleep(rest_s)
    return times_s


async def pause(railway: Onlookers) -> None:
    """Returns when it has taken the steps that were due, and the server is idle."""
    await railway.set_clock(RATE, paused=True)
    while time.monotonic() - railway.pushed_at < _SETTLING_S:
        await asyncio.sleep(0.1)


def report(title: str, beside: list[float], idle: list[float], people: Audience, big: Onlookers) -> None:
    slowest = figures.percentile_99_ms
    figures.heading(title, "beside it", "idle")
    figures.compare("command to 5 consoles, median", figures.median_ms(beside), figures.median_ms(idle), "ms")
    figures.compare("  99th percentile", slowest(beside), slowest(idle), "ms", at_most=5)
    figures.count("commands refused", people.refused)
    figures.state("its own instructor's longest wait", 1000 * max(big.answer_times_s), "ms")
    figures.state("its consoles' longest silence", big.longest_silence_s, " s", under=4.5)
    figures.state("heartbeats that said it was slowed", 100 * big.heartbeats_slowed / big.heartbeats, " %")
