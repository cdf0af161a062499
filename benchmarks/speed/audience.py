"""The sockets of one railway, and a stopwatch. The same client times Blokpost and the relay."""

import asyncio
import time
from collections.abc import AsyncIterator, Iterable, Mapping, Sequence
from contextlib import AsyncExitStack, asynccontextmanager
from itertools import cycle, islice
from typing import NamedTuple

import msgspec
from msgspec.structs import replace
from websockets.asyncio.client import ClientConnection, connect

from benchmarks import workload
from benchmarks.speed.staffing import Kind, Staffed
from interlocking.vocabulary.refusal import Refusal
from operations.wire import Submit

TIMEOUT_S = 60


class Address(NamedTuple):
    """Where a kind of server listens. A railway's sockets are dealt out among its processes."""

    urls: Sequence[str]
    is_relay: bool = False
    lean: bool = True  # as the browser asks for its view


class Arrival(NamedTuple):
    seat: str
    at_s: float  # by `time.time`, which the servers share
    sequence: int


class _Received(msgspec.Struct):
    """Just enough of a message to tell what it is, so that reading it costs the measurement little."""

    type: str
    sequence: int | None = None
    refusal: Refusal | None = None


_decode = msgspec.json.Decoder(_Received).decode


class Audience:
    def __init__(self, sockets: Mapping[str, ClientConnection], kind: Kind) -> None:
        self.arrivals: asyncio.Queue[Arrival] = asyncio.Queue()
        self._sockets = sockets
        self._work = enumerate(workload.at_the_meeting() if kind == "meeting" else workload.commands())
        self._to_repeat: Submit | None = None
        self.refused = 0

    async def time_next(self, *, patiently: bool = False) -> float:
        """Seconds from sending the next command at one seat until it has reached all of them.

        A refusal is an error. If `patiently`, one by the server is counted and the command is sent again.
        """
        number, (seat, command) = next(self._work)
        submit = Submit(f"command-{number}", seat, command)
        self._to_repeat = submit if patiently else None
        message = msgspec.json.encode(submit).decode()
        async with asyncio.timeout(TIMEOUT_S):
            sent_at = time.time()
            await self._sockets[seat].send(message)
            arrived = [await self.arrivals.get() for _ in self._sockets]
        if len({each.seat for each in arrived}) < len(arrived) or arrived[0].at_s < sent_at:
            raise RuntimeError("A console was pushed something that the benchmark had not sent.")
        return arrived[-1].at_s - sent_at

    async def listen_at(self, seat: str) -> None:
        socket = self._sockets[seat]
        async for text in socket:
            arrived_at, received = time.time(), _decode(text)
            if received.type in ("push", "command"):  # the relay passes the command on
                self.arrivals.put_nowait(Arrival(seat, arrived_at, received.sequence or 0))
            elif received.type == "heartbeat":
                await socket.send('{"type":"pong"}')
            elif received.refusal and self._to_repeat and received.refusal.rule.startswith("server."):
                self.refused += 1
                again = replace(self._to_repeat, id=f"repeated-{self.refused}")
                await socket.send(msgspec.json.encode(again).decode())
            elif received.refusal:
                raise RuntimeError(f"A command from {seat} was refused: {received.refusal.text.en}")
        raise RuntimeError(f"The server closed the socket of {seat} with {socket.close_code}.")


@asynccontextmanager
async def console(
    url: str, staffed: Staffed, seat: str, *, is_relay: bool = False, lean: bool = True
) -> AsyncIterator[ClientConnection]:
    """Entered once it has its sync."""
    address = f"{url.replace('http', 'ws', 1)}/ws/railways/{staffed.railway_id}/{seat}/"
    address += "?view=lean" if lean else ""
    headers = {"Cookie": staffed.cookies[seat], "Origin": url}
    opening = connect(
        address, additional_headers=headers, proxy=None, ping_interval=None, open_timeout=TIMEOUT_S
    )
    async with opening as socket:
        if not is_relay:
            await socket.recv()
        yield socket


@asynccontextmanager
async def audiences(address: Address, railways: Iterable[Staffed]) -> AsyncIterator[list[Audience]]:
    async with AsyncExitStack() as opened, asyncio.TaskGroup() as tasks:
        found, listeners = [], []
        for staffed in railways:
            urls = islice(cycle(address.urls), staffed.railway_id % len(address.urls), None)
            sockets = {
                seat: await opened.enter_async_context(
                    console(url, staffed, seat, is_relay=address.is_relay, lean=address.lean)
                )
                for seat, url in zip(staffed.cookies, urls, strict=False)
            }
            found.append(Audience(sockets, staffed.kind))
            listeners += [tasks.create_task(found[-1].listen_at(seat)) for seat in sockets]
        yield found
        for listener in listeners:
            listener.cancel()
