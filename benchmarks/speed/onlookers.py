"""Consoles on a railway that automatic staff work. They watch by token, so that they take no seat."""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from itertools import count, cycle, islice
from typing import NamedTuple

import msgspec
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.speed.audience import TIMEOUT_S
from benchmarks.speed.setups import Setup
from benchmarks.speed.staffing import run
from interlocking.commands import SetClock
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import INSTRUCTOR
from operations.wire import ClockReading, Submit

_SCRIPT = "benchmarks.speed.big_railway"


class Started(NamedTuple):
    railway_id: int
    reading_token: str
    instructors_token: str
    seats: list[str]


class Outcome(NamedTuple):
    records: int
    trains_out: int
    hazards: int
    findings: int


class _Received(msgspec.Struct):
    type: str
    clock: ClockReading | None = None
    refusal: Refusal | None = None


_decode = msgspec.json.Decoder(_Received).decode


class Onlookers:
    def __init__(self, setup: Setup, railway_id: int, instructor: ClientConnection) -> None:
        self.clock = ClockReading(0, 1, paused=True)
        self.heartbeats = self.heartbeats_slowed = 0  # at the instructor's console, with the clock running
        self.longest_silence_s = 0.0  # of any console
        self.pushed_at = time.monotonic()
        self.answer_times_s: list[float] = []
        self._setup, self._railway_id, self._instructor = setup, railway_id, instructor
        self._answers: asyncio.Queue[_Received] = asyncio.Queue()
        self._ids = (f"command-{number}" for number in count())

    async def set_clock(self, rate: int, *, paused: bool = False) -> None:
        message, sent_at = Submit(next(self._ids), INSTRUCTOR, SetClock(rate, paused)), time.monotonic()
        async with asyncio.timeout(TIMEOUT_S):
            await self._instructor.send(msgspec.json.encode(message).decode())
            if refusal := (await self._answers.get()).refusal:
                raise RuntimeError(f"The instructor could not set the clock: {refusal.text.en}")
        self.answer_times_s.append(time.monotonic() - sent_at)

    async def outcome(self) -> Outcome:
        printed = await asyncio.to_thread(run, self._setup.environment, _SCRIPT, "outcome", self._railway_id)
        return msgspec.json.decode(printed, type=Outcome)

    async def listen_at(self, socket: ClientConnection) -> None:
        heard_at = time.monotonic()
        async for text in socket:
            received, before, heard_at = _decode(text), heard_at, time.monotonic()
            self.longest_silence_s = max(self.longest_silence_s, heard_at - before)
            if received.type == "heartbeat":
                await socket.send('{"type":"pong"}')
            if socket is not self._instructor:
                continue
            self.clock = received.clock or self.clock
            if received.type == "push":
                self.pushed_at = heard_at
            elif received.type == "answer":
                self._answers.put_nowait(received)
            elif received.type == "heartbeat" and not self.clock.paused:
                self.heartbeats += 1
                self.heartbeats_slowed += self.clock.slowed
        raise RuntimeError(f"The server closed a console with {socket.close_code}.")


@asynccontextmanager
async def onlookers(setup: Setup, line: str, at_ms: int, consoles: int) -> AsyncIterator[Onlookers]:
    """Starts a paused railway, with the instructor's console and others spread along the line."""
    printed = await asyncio.to_thread(run, setup.environment, _SCRIPT, "start", line, at_ms)
    started, urls = msgspec.json.decode(printed, type=Started), cycle(setup.product.urls)
    spread = started.seats[:: max(len(started.seats) // consoles, 1)]
    async with AsyncExitStack() as opened, asyncio.TaskGroup() as tasks:

        async def enter(seat: str, token: str) -> ClientConnection:
            socket = await opened.enter_async_context(
                connect(
                    f"{next(urls).replace('http', 'ws', 1)}/ws/api/v1/{seat}/?view=lean",
                    additional_headers={"Authorization": f"Bearer {token}"},
                    proxy=None,
                    ping_interval=None,
                    open_timeout=TIMEOUT_S,
                    max_size=None,
                )
            )
            await socket.recv()
            return socket

        instructor = await enter(INSTRUCTOR, started.instructors_token)
        found = Onlookers(setup, started.railway_id, instructor)
        listeners = [tasks.create_task(found.listen_at(instructor))]
        for seat in islice(cycle(spread), consoles - 1):
            listeners.append(tasks.create_task(found.listen_at(await enter(seat, started.reading_token))))
        yield found
        for listener in listeners:
            listener.cancel()
