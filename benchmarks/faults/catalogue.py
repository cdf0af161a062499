"""The kinds of fault. Each breaks one part, keeps it broken for a while, and mends it."""

import asyncio
import os
import signal
import sqlite3
from collections.abc import Awaitable, Callable
from contextlib import closing, nullcontext
from random import Random
from typing import Any, NamedTuple

from benchmarks.faults import disk
from benchmarks.faults.installations import Installation, ManyProcesses, OneProcess
from benchmarks.faults.stage import Stage, noted_in

_IN_FLIGHT = 4
_REPEATED = 4
_BEFORE_THE_KILL = 10  # answers


class Blow(NamedTuple):
    """What the seed has chosen for one fault."""

    target: str  # a process
    hold_s: float
    chance: Random


class Kind(NamedTuple):
    strike: Callable[[Stage[Any], Blow], Awaitable[None]]
    targets: tuple[str, ...]
    part: str = ""  # what it takes for itself, if not the target; faults that overlap take different parts

    @property
    def name(self) -> str:
        return self.strike.__name__.replace("_", "-")


async def _under_commands(stage: Stage[Installation], blow: Blow) -> None:
    """So that the fault falls before, within and after commits."""
    webs = stage.site.webs
    for _ in range(_IN_FLIGHT):
        stage.lineman.say(blow.target if blow.target in webs else blow.chance.choice(webs))
    await asyncio.sleep(blow.chance.uniform(0, 0.05))


async def _without_the_database(stage: Stage[Installation], blow: Blow) -> None:
    """It stays away until a command has been answered, so that none can be let off by its return."""
    webs = [blow.target] if blow.target in stage.site.webs else stage.site.webs
    await asyncio.gather(asyncio.sleep(blow.hold_s), *map(stage.lineman.say_during_outage, webs))


async def _start_postgresql_later(stage: Stage[ManyProcesses], blow: Blow) -> None:
    with noted_in(stage.outages):
        await _without_the_database(stage, blow)
    await asyncio.to_thread(stage.site.postgres.start)


async def kill(stage: Stage[Installation], blow: Blow) -> None:
    await _under_commands(stage, blow)
    await asyncio.to_thread(stage.site.process(blow.target).kill)
    await asyncio.sleep(blow.hold_s)
    await stage.site.start_again(blow.target)


async def kill_within_a_group(stage: Stage[Installation], blow: Blow) -> None:
    """Under a stream of commands from many sockets, it is stopped until it is caught in a transaction."""
    process = stage.site.process(blow.target)
    async with stage.lineman.streaming(stage.site.urls[blow.target]) as answered:
        await stage.wait_for("a stream of commands", lambda: len(answered) >= _BEFORE_THE_KILL)
        os.kill(process.pid, signal.SIGSTOP)
        while not await asyncio.to_thread(stage.site.witness.sees_a_writer):
            os.kill(process.pid, signal.SIGCONT)
            await asyncio.sleep(blow.chance.uniform(0, 0.01))
            os.kill(process.pid, signal.SIGSTOP)
        await asyncio.to_thread(process.kill)
    await asyncio.sleep(blow.hold_s)
    await stage.site.start_again(blow.target)


async def kill_until_the_clocks_stand(stage: Stage[ManyProcesses], blow: Blow) -> None:
    for name in ("worker", "beat"):
        await asyncio.to_thread(stage.site.process(name).kill)
    consoles = stage.lineman.links.values()
    await stage.wait_for("the clocks to stand still", lambda: all(link.clock_stands for link in consoles))
    for name in ("worker", "beat"):
        await stage.site.start_again(name)


async def freeze(stage: Stage[Installation], blow: Blow) -> None:
    await _under_commands(stage, blow)
    pid = stage.site.process(blow.target).pid
    with noted_in(stage.delays) if blow.target in stage.site.webs else nullcontext():
        os.kill(pid, signal.SIGSTOP)
        try:
            await asyncio.sleep(blow.hold_s)
        finally:
            os.kill(pid, signal.SIGCONT)


async def cut_sockets(stage: Stage[Installation], blow: Blow) -> None:
    await _under_commands(stage, blow)
    stage.site.doors[blow.target].cut()


async def stall_sockets(stage: Stage[Installation], blow: Blow) -> None:
    await _under_commands(stage, blow)
    with noted_in(stage.delays), stage.site.doors[blow.target].stalled():
        await asyncio.sleep(blow.hold_s)


async def repeat_commands(stage: Stage[Installation], blow: Blow) -> None:
    repeats = []
    for crew in (stage.signallers, stage.lineman):
        decided = [sent for sent in crew.sent if sent.outcome and not sent.during_outage]
        chosen = blow.chance.sample(decided, min(_REPEATED, len(decided))) + decided[-_REPEATED:]
        repeats += [crew.repeat(sent) for sent in chosen]
    new = [stage.lineman.new_message() for _ in range(_IN_FLIGHT)]
    await asyncio.gather(*repeats, *map(stage.lineman.repeat, new * 2))


async def fill_the_disk(stage: Stage[OneProcess], blow: Blow) -> None:
    await _under_commands(stage, blow)
    async with disk.full_for(stage.site.process(blow.target).pid):
        await _without_the_database(stage, blow)


async def lock_sqlite(stage: Stage[OneProcess], blow: Blow) -> None:
    """As another program would that keeps a transaction open."""
    file = stage.site.database_file
    with closing(sqlite3.connect(file, timeout=60, isolation_level=None, check_same_thread=False)) as other:
        await asyncio.to_thread(other.execute, "BEGIN IMMEDIATE")
        await _without_the_database(stage, blow)


async def restart_postgresql(stage: Stage[ManyProcesses], blow: Blow) -> None:
    await _under_commands(stage, blow)
    await asyncio.to_thread(stage.site.postgres.stop)
    await _start_postgresql_later(stage, blow)


async def crash_postgresql(stage: Stage[ManyProcesses], blow: Blow) -> None:
    await _under_commands(stage, blow)
    await asyncio.to_thread(stage.site.postgres.crash)
    await _start_postgresql_later(stage, blow)


async def fill_postgresqls_disk(stage: Stage[ManyProcesses], blow: Blow) -> None:
    """It cannot write its log, and so stops. It is started again once there is room."""
    postgres = stage.site.postgres
    await _under_commands(stage, blow)
    async with disk.full_for(postgres.process.pid):
        await _without_the_database(stage, blow)
        await stage.wait_for("PostgreSQL to give up", lambda: postgres.process.exit_status is not None)
    await asyncio.to_thread(postgres.start)


async def cut_from_postgresql(stage: Stage[ManyProcesses], blow: Blow) -> None:
    await _under_commands(stage, blow)
    stage.site.to_database[blow.target].cut()


async def stall_postgresql(stage: Stage[ManyProcesses], blow: Blow) -> None:
    """For one process only. The others go on writing, so its consoles fall behind."""
    await _under_commands(stage, blow)
    with stage.site.to_database[blow.target].stalled():
        if blow.target in stage.site.webs:
            await _without_the_database(stage, blow)
        else:
            await asyncio.sleep(blow.hold_s)


async def restart_redis(stage: Stage[ManyProcesses], blow: Blow) -> None:
    await _under_commands(stage, blow)
    await asyncio.to_thread(stage.site.redis.kill)
    await asyncio.sleep(blow.hold_s)
    await asyncio.to_thread(stage.site.redis.start)


async def cut_from_redis(stage: Stage[ManyProcesses], blow: Blow) -> None:
    await _under_commands(stage, blow)
    stage.site.to_redis[blow.target].cut()


async def stall_redis(stage: Stage[ManyProcesses], blow: Blow) -> None:
    with stage.site.to_redis[blow.target].stalled():
        await asyncio.sleep(blow.hold_s)


_WEBS, _SERVER = ManyProcesses.webs, OneProcess.webs
_WRITERS = (*_WEBS, "worker")

KINDS: dict[type[Installation], tuple[Kind, ...]] = {
    OneProcess: (
        Kind(kill, _SERVER),
        Kind(kill_within_a_group, _SERVER),
        Kind(freeze, _SERVER),
        Kind(fill_the_disk, _SERVER),
        Kind(lock_sqlite, _SERVER),
        Kind(cut_sockets, _SERVER, "sockets"),
        Kind(stall_sockets, _SERVER, "sockets"),
        Kind(repeat_commands, ("",), "commands"),
    ),
    ManyProcesses: (
        Kind(kill, _WEBS),
        Kind(kill_within_a_group, _WEBS),
        Kind(kill, ("worker",), "celery"),
        Kind(kill, ("beat",), "celery"),
        Kind(kill_until_the_clocks_stand, ("",), "celery"),
        Kind(freeze, _WEBS),
        Kind(freeze, ("worker",), "celery"),
        Kind(restart_postgresql, ("",), "postgresql"),
        Kind(crash_postgresql, ("",), "postgresql"),
        Kind(fill_postgresqls_disk, ("",), "postgresql"),
        Kind(cut_from_postgresql, _WRITERS, "way to postgresql"),
        Kind(stall_postgresql, _WRITERS, "postgresql"),
        Kind(restart_redis, ("",), "redis"),
        Kind(cut_from_redis, ManyProcesses.processes, "way to redis"),
        Kind(stall_redis, ManyProcesses.processes, "way to redis"),
        Kind(cut_sockets, _WEBS, "sockets"),
        Kind(stall_sockets, _WEBS, "sockets"),
        Kind(repeat_commands, ("",), "commands"),
    ),
}
