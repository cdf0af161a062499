"""A thousand consoles on 200 railways, on which trains run: latency, memory and the lateness of deadlines."""

import asyncio
import time
from collections.abc import Iterator, Mapping, Sequence
from statistics import linear_regression

import msgspec
import psutil

from benchmarks.speed import figures
from benchmarks.speed.audience import Audience, audiences
from benchmarks.speed.latency import WARM_UP, take_turns
from benchmarks.speed.setups import Setup
from benchmarks.speed.staffing import Staffed, run, staff
from benchmarks.speed.throughput import processor_s

RAILWAYS = 200
SETTLE_S = 5
LEAST_WATCHED_S = 60  # or too few deadlines pass for a 99th percentile
SAMPLES = 30
KB, MB = 1000, 1_000_000


async def measure(crowded: Setup, empty: Setup, commands: int, soak_s: int) -> None:
    """The second set-up is the same but for the crowd."""
    timed, alone = staff(crowded.environment, "new"), staff(empty.environment, "new")
    async with (
        audiences(crowded.product, timed) as in_the_crowd,
        audiences(empty.product, alone) as by_itself,
        audiences(crowded.relay, timed) as relayed,
    ):
        await take_turns(WARM_UP, *in_the_crowd, *relayed)  # what is loaded once is not put down to consoles
        before = _resident(crowded.web_pids), _resident(crowded.relay_pids)
        railways = await asyncio.to_thread(staff, crowded.environment, "running", RAILWAYS - 1)
        async with audiences(crowded.relay, railways):
            relay_bytes = _resident(crowded.relay_pids) - before[1]
        async with audiences(crowded.product, railways) as crowd:
            await asyncio.sleep(SETTLE_S)
            began_s, used_s = time.time(), processor_s(crowded.product_pids)
            await asyncio.sleep(LEAST_WATCHED_S / 2)
            share = (processor_s(crowded.product_pids) - used_s) / (time.time() - began_s)
            many, few = await take_turns(commands, *in_the_crowd, *by_itself)
            await asyncio.sleep(began_s + LEAST_WATCHED_S - time.time())
            our_bytes = _resident(crowded.web_pids) - before[0]
            watched_s = time.time() - began_s
            printed = await asyncio.to_thread(run, crowded.environment, "benchmarks.speed.deadlines")
            due_s = msgspec.json.decode(printed, type=dict[int, dict[int, float]])
            late_s = list(_lateness(railways, crowd, due_s, began_s, began_s + watched_s))

            consoles = 5 * len(railways)
            figures.heading("Command to the last of 5 consoles", f"{consoles + 5:,} connected", "5 connected")
            figures.compare("median", figures.median_ms(many), figures.median_ms(few), "ms", at_most=1.5)
            slowest = figures.percentile_99_ms
            figures.compare("99th percentile", slowest(many), slowest(few), "ms", at_most=2)
            figures.heading("Under that load", "Blokpost", "relay")
            each_kb = our_bytes / consoles / KB, relay_bytes / consoles / KB
            figures.compare("memory for each console", *each_kb, "kB", at_most=2)
            figures.state("deadlines", len(late_s) / watched_s, "/s")
            figures.state("deadline to the last console, median", figures.median_ms(late_s), "ms")
            figures.state("  99th percentile", slowest(late_s), "ms", under=250)
            figures.state("one core's time, between commands", 100 * share, " %")
            if soak_s:
                await _soak(crowded, crowd, soak_s)


def _lateness(
    railways: Sequence[Staffed],
    crowd: Sequence[Audience],
    due_s: Mapping[int, Mapping[int, float]],
    from_s: float,
    until_s: float,
) -> Iterator[float]:
    for staffed, audience in zip(railways, crowd, strict=True):
        arrivals = [audience.arrivals.get_nowait() for _ in range(audience.arrivals.qsize())]
        for sequence, at_s in due_s[staffed.railway_id].items():
            if from_s <= at_s <= until_s:
                told = {each.seat: each.at_s for each in reversed(arrivals) if each.sequence >= sequence}
                if told.keys() != staffed.cookies.keys():
                    raise RuntimeError(f"Record {sequence} did not reach every console.")
                yield max(told.values()) - at_s


async def _soak(setup: Setup, crowd: Sequence[Audience], soak_s: int) -> None:
    minutes, resident_mb = [], []
    for sample in range(SAMPLES + 1):
        await asyncio.sleep(soak_s / SAMPLES if sample else 0)
        minutes.append(sample * soak_s / SAMPLES / 60)
        resident_mb.append(_resident(setup.product_pids) / MB)
    pushes = sum(audience.arrivals.qsize() for audience in crowd)
    figures.heading(f"A soak of {minutes[-1]:.0f} minutes, {pushes:,} pushes", "at the end", "at the start")
    figures.compare("memory of all Blokpost's processes", resident_mb[-1], resident_mb[0], "MB")
    half = SAMPLES // 2
    growth = linear_regression(minutes[half:], resident_mb[half:]).slope
    figures.state("growth a minute, in the second half", growth, "MB")


def _resident(pids: Sequence[int]) -> int:
    return sum(psutil.Process(pid).memory_info().rss for pid in pids)
