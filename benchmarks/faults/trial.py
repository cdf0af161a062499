"""Takes one installation through its rounds of faults, and judges what is left."""

import asyncio
import time
from collections.abc import Callable, Sequence
from contextlib import AsyncExitStack
from dataclasses import dataclass, field
from pathlib import Path

from benchmarks.faults import checks
from benchmarks.faults.checks import Breach, Promise
from benchmarks.faults.evidence import History, Span
from benchmarks.faults.installations import Installation
from benchmarks.faults.plan import Fault
from benchmarks.faults.stage import Stage

_GIVE_UP_S = 240  # on one round; generous, since it must tell a hang from a busy machine
_TICK_S = 0.05
_STARVED_S = 0.1


@dataclass
class Trial:
    title: str
    struck: list[Fault] = field(default_factory=list)
    healing_s: list[float] = field(default_factory=list)  # for each round, from when its last fault is mended
    starved: list[Span] = field(default_factory=list)  # when the run itself was kept from the processor
    histories: list[History] = field(default_factory=list)
    breaches: list[Breach] = field(default_factory=list)


async def run(
    installation: type[Installation],
    rounds: Sequence[Sequence[Fault]],
    seed: int,
    folder: Path,
    tell: Callable[[str], object] = print,
) -> Trial:
    trial = Trial(installation.title)
    async with AsyncExitStack() as running:
        site = installation(folder, running)
        await site.open()
        stage = await asyncio.to_thread(Stage, site, seed)
        async with asyncio.TaskGroup() as tasks:
            watching = [site.witness.watch(), _note_starving(trial), *(link.run() for link in stage.links)]
            watchers = list(map(tasks.create_task, watching))
            workers = [tasks.create_task(crew.work()) for crew in stage.crews]
            faults: Sequence[Fault] = ()
            try:
                for faults in ((), *rounds):
                    await asyncio.wait_for(_go_through(faults, stage, trial, tell), _GIVE_UP_S)
                for worker in workers:
                    worker.cancel()
                await asyncio.wait_for(stage.come_to_rest(), _GIVE_UP_S)
            except TimeoutError:
                what = f"after {_names(faults)}, waited in vain for {stage.waiting_for}"
                ended = [name for name in site.processes if site.process(name).exit_status is not None]
                trial.breaches.append(Breach(Promise.HEALS, f"{what}; not running: {ended}"))
            for task in (*workers, *watchers):
                task.cancel()
        if not trial.breaches:  # or the database may still be away
            await asyncio.to_thread(_judge, stage, trial)
    return trial


async def _go_through(
    faults: Sequence[Fault], stage: Stage[Installation], trial: Trial, tell: Callable[[str], object]
) -> None:
    async def strike(fault: Fault) -> None:
        await asyncio.sleep(fault.after_s)
        await fault.kind.strike(stage, fault.blow)
        trial.struck.append(fault)

    began = time.monotonic()
    stage.waiting_for = "the faults to be mended"
    await asyncio.gather(*map(strike, faults))
    mended = time.monotonic()
    await stage.heal()
    if faults:
        trial.healing_s.append(time.monotonic() - mended)
        tell(f"{_names(faults)}: lasted {mended - began:.1f} s, healed in {trial.healing_s[-1]:.1f} s")


def _names(faults: Sequence[Fault]) -> str:
    return " + ".join(map(str, faults)) or "the start"


async def _note_starving(trial: Trial) -> None:
    while True:
        due = time.time() + _TICK_S
        await asyncio.sleep(_TICK_S)
        if time.time() - due > _STARVED_S:
            trial.starved.append(Span(due, time.time()))


def _judge(stage: Stage[Installation], trial: Trial) -> None:
    trial.histories = [stage.history_of(crew) for crew in stage.crews]
    for history in trial.histories:
        trial.breaches += checks.breaches(history)
    verdict = stage.site.run("journal", "verify")
    trial.breaches += checks.chains(verdict.returncode, verdict.stdout + verdict.stderr, len(stage.crews))
