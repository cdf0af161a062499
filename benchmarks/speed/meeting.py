"""A command on the bundled meeting with 25 consoles, in turn with one on Hellerup–Holte with 5."""

from benchmarks.speed import figures
from benchmarks.speed.audience import audiences
from benchmarks.speed.latency import take_turns
from benchmarks.speed.setups import Setup
from benchmarks.speed.staffing import staff


async def measure(setup: Setup, commands: int) -> None:
    (meeting,), (small,) = staff(setup.environment, "meeting"), staff(setup.environment, "new")
    async with audiences(setup.product, [meeting, small]) as both:
        large_s, small_s = await take_turns(commands, *both)
    consoles = (f"{len(each.cookies)} consoles" for each in (meeting, small))
    figures.heading("The meeting against Hellerup–Holte", *consoles)
    median = figures.median_ms
    figures.compare("command to the last, median", median(large_s), median(small_s), "ms", at_most=2)
