"""A command's way to the last of five consoles, in turn with the same through the relay."""

import asyncio

from benchmarks.speed import figures
from benchmarks.speed.audience import Audience, audiences
from benchmarks.speed.setups import Setup
from benchmarks.speed.staffing import staff
from benchmarks.speed.throughput import processor_s

WARM_UP = 100
REST_S = 0.005  # so that what one server does after its last push is not charged to the other


async def measure(setup: Setup, commands: int) -> None:
    railways = staff(setup.environment, "new")
    async with audiences(setup.product, railways) as product, audiences(setup.relay, railways) as relay:
        before_s = processor_s(setup.product_pids), processor_s(setup.relay_pids)
        ours, theirs = await take_turns(commands, *product, *relay)
        our_s, their_s = (
            processor_s(setup.product_pids) - before_s[0],
            processor_s(setup.relay_pids) - before_s[1],
        )
        # Only now, or its seats would fall silent meanwhile and be pushed the news that they are back.
        others = await asyncio.to_thread(staff, setup.environment, "new")
        async with audiences(setup.product._replace(lean=False), others) as released:
            whole, theirs_then = await take_turns(commands // 4, *released, *relay)
    median, slowest, each_ms = figures.median_ms, figures.percentile_99_ms, 1000 / (WARM_UP + commands)
    figures.heading("Command to the last of 5 consoles", "Blokpost", "relay")
    figures.compare("median", median(ours), median(theirs), "ms", at_most=1.5)
    figures.compare("99th percentile", slowest(ours), slowest(theirs), "ms", at_most=2)
    figures.compare("processor time for each", our_s * each_ms, their_s * each_ms, "ms")
    figures.compare("median with whole views", median(whole), median(theirs_then), "ms")


async def take_turns(commands: int, *timed: Audience) -> list[list[float]]:
    """Whatever else the machine does then slows each alike."""
    taken: list[list[float]] = [[] for _ in timed]
    for _ in range(WARM_UP + commands):
        for audience, times_s in zip(timed, taken, strict=True):
            times_s.append(await audience.time_next())
            await asyncio.sleep(REST_S)
    return [times_s[WARM_UP:] for times_s in taken]
