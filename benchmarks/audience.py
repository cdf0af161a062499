"""Five sockets and a stopwatch. The same client times Blokpost and the relay."""

import asyncio
import time
from collections.abc import Mapping

import msgspec
from websockets.asyncio.client import ClientConnection

from interlocking.refusal import Refusal

TIMEOUT_S = 30


class _Received(msgspec.Struct):
    """Just enough of a message to tell what it is, so that reading it costs the measurement little."""

    type: str
    refusal: Refusal | None = None


class Audience:
    def __init__(self, sockets: Mapping[str, ClientConnection], *, awaited: str) -> None:
        """`awaited` is the type of message that shows a console the command."""
        self._sockets = sockets
        self._awaited = awaited
        self._arrivals: asyncio.Queue[tuple[str, float]] = asyncio.Queue()

    async def listen(self) -> None:
        await asyncio.gather(*map(self._listen_at, self._sockets))

    async def time(self, seat: str, message: str) -> float:
        """Seconds from sending a message at one seat until it has reached all of them."""
        async with asyncio.timeout(TIMEOUT_S):
            sent_at = time.perf_counter()
            await self._sockets[seat].send(message)
            arrivals = dict([await self._arrivals.get() for _ in self._sockets])
        if len(arrivals) < len(self._sockets) or min(arrivals.values()) < sent_at:
            raise RuntimeError("A console was pushed something that the benchmark had not sent.")
        return max(arrivals.values()) - sent_at

    async def _listen_at(self, seat: str) -> None:
        socket = self._sockets[seat]
        async for text in socket:
            arrived_at = time.perf_counter()
            received = msgspec.json.decode(text, type=_Received)
            if received.type == self._awaited:
                self._arrivals.put_nowait((seat, arrived_at))
            elif received.type == "heartbeat":
                await socket.send('{"type":"pong"}')
            elif received.refusal:
                raise RuntimeError(f"A command from {seat} was refused: {received.refusal.text.en}")
