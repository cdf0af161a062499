"""Commands a second, when each of 20 railways sends its next as soon as five consoles have its last."""

import asyncio
import time
from collections.abc import Sequence
from statistics import median

import psutil

from benchmarks.speed import figures
from benchmarks.speed.audience import Address, Audience, audiences
from benchmarks.speed.setups import Setup
from benchmarks.speed.staffing import staff

RAILWAYS = 20
BOUTS = 5


async def measure(setup: Setup, commands: int) -> None:
    figures.heading(f"Commands a second over {RAILWAYS} railways", "Blokpost", "relay")
    for processes in range(1, len(setup.product.urls) + 1):
        railways = staff(setup.environment, "new", RAILWAYS)
        async with (
            audiences(Address(setup.product.urls[:processes]), railways) as product,
            audiences(Address(setup.relay.urls[:processes], is_relay=True), railways) as relay,
        ):
            bouts = [
                (
                    await _bout(product, setup.product_pids, commands),
                    await _bout(relay, setup.relay_pids, commands),
                )
                for _ in range(1 + BOUTS)
            ][1:]
        ours, theirs = (
            [median(each) for each in zip(*side, strict=True)] for side in zip(*bouts, strict=True)
        )
        figures.compare(f"{processes} Daphne", ours[0], theirs[0], "/s", at_least=0.8)
        figures.compare("  its processor time for each", ours[1], theirs[1], "ms")


async def _bout(railways: Sequence[Audience], pids: Sequence[int], commands: int) -> tuple[float, float]:
    """Commands a second, and the servers' milliseconds of processor time for each."""
    each = max(commands // BOUTS // len(railways), 1)

    async def work(audience: Audience) -> None:
        for _ in range(each):
            await audience.time_next()

    began, used_s = time.perf_counter(), processor_s(pids)
    await asyncio.gather(*map(work, railways))
    done = each * len(railways)
    return done / (time.perf_counter() - began), 1000 * (processor_s(pids) - used_s) / done


def processor_s(pids: Sequence[int]) -> float:
    return float(sum(sum(psutil.Process(pid).cpu_times()[:2]) for pid in pids))
