"""A command's way to the last of five consoles, in turn with the same through the relay."""

import asyncio

from benchmarks.speed import figures
from benchmarks.speed.audience import Audience, audiences
from benchmarks.speed.setups import Setup
from benchmarks.speed.staffing import staff

WARM_UP = 100
REST_S = 0.005  # so that what one server does after its last push is not charged to the other


async def measure(setup: Setup, commands: int) -> None:
    railways = staff(setup.environment, "new")
    async with audiences(setup.product, railways) as product, audiences(setup.relay, railways) as relay:
        ours, theirs = await take_turns(commands, *product, *relay)
    figures.heading("Command to the last of 5 consoles", "Blokpost", "relay")
    figures.compare("median", figures.median_ms(ours), figures.median_ms(theirs), "ms", at_most=2)
    slowest = figures.percentile_99_ms
    figures.compare("99th percentile", slowest(ours), slowest(theirs), "ms", at_most=3)


async def take_turns(commands: int, *timed: Audience) -> list[list[float]]:
    """Whatever else the machine does then slows each alike."""
    taken: list[list[float]] = [[] for _ in timed]
    for _ in range(WARM_UP + commands):
        for audience, times_s in zip(timed, taken, strict=True):
            times_s.append(await audience.time_next())
            await asyncio.sleep(REST_S)
    return [times_s[WARM_UP:] for times_s in taken]
