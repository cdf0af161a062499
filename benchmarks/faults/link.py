"""A scripted console that keeps in step, goes stale and reconnects as frontend/src/link/link.ts does."""

import asyncio
import json
import math
import random
import re
import time
from collections import defaultdict
from contextlib import suppress
from typing import Any

import msgspec
from jsonpatch import apply_patch
from websockets.asyncio.client import ClientConnection, connect
from websockets.exceptions import WebSocketException
from websockets.typing import Origin

from benchmarks.faults.evidence import Json, Reply, Screen, Sent, Showing
from operations import wire
from tests.support.processes import ROOT


def _in_the_console(pattern: str) -> str:
    found = re.search(pattern, (ROOT / "frontend/src/link/link.ts").read_text())
    if found is None:
        raise LookupError(f"link.ts no longer has {pattern}. The scripted console must follow it.")
    return found[1]


SILENCE_S = float(_in_the_console(r"SILENCE_MS = ([\d.]+) \* HEARTBEAT_S \* 1000")) * wire.HEARTBEAT_S
RETRY_S = [ms / 1000 for ms in json.loads(_in_the_console(r"RETRY_MS = (\[.*\])"))]
_OPENING_S = int(_in_the_console(r"OPENING_MS = (\d+)")) / 1000
_DENIALS = (wire.CLOSE_SIGNED_OUT, wire.CLOSE_NOT_ALLOWED, wire.CLOSE_NOT_FOUND)


class Link:
    def __init__(
        self, visitor: Any, seat: str, url: str, name: str, silence_s: float | None = SILENCE_S
    ) -> None:
        """With no `silence_s` it waits for ever, as a program might."""
        self.screen = Screen(name, seat)
        self.live = False
        self.sequence = -1
        self.clock_stands = False
        self.pushes_in_a_row = 0  # with no heartbeat between
        self._address, self._origin = visitor.socket_address(seat, url), Origin(url)
        self._cookie = visitor.cookie_header
        self._silence_s = silence_s
        self._chance = random.Random(name)
        self._failures = 0
        self._seen = 0
        self._view: Json = {}
        self._socket: ClientConnection | None = None
        self._waiting: defaultdict[str, list[tuple[Sent, asyncio.Future[Reply | None]]]] = defaultdict(list)

    async def ask(self, sent: Sent) -> Reply | None:
        """Sends now or never. None: it was not sent, or the link was lost before the answer."""
        if not self.live:
            return None
        reply: asyncio.Future[Reply | None] = asyncio.get_running_loop().create_future()
        self._waiting[sent.id].append((sent, reply))
        sent.sent_at.append(time.time())
        await self._send(wire.Submit(sent.id, sent.seat, sent.command, self._seen))
        return await asyncio.shield(reply)

    def has_reached(self, sequence: int) -> bool:
        return self.live and self.sequence >= sequence

    def keep_view(self) -> None:
        self.screen.views[self.sequence] = self._view

    async def run(self) -> None:
        while True:
            try:
                with suppress(OSError, TimeoutError, WebSocketException):
                    await self._listen()
            finally:
                close_code = self._lose()
            if close_code in _DENIALS:
                return  # it stays stale, which the run reports as not healed
            delay_s = RETRY_S[min(self._failures, len(RETRY_S) - 1)]
            self._failures += 1
            await asyncio.sleep(delay_s * self._chance.uniform(0.75, 1.25))

    async def _listen(self) -> None:
        async with asyncio.timeout(self._silence_s and _OPENING_S) as silence:
            self._socket = await connect(
                self._address,
                origin=self._origin,
                additional_headers={"Cookie": self._cookie},
                proxy=None,
                ping_interval=None,  # browsers send none
                open_timeout=None,
            )
            quickest_s = math.inf  # one machine, so the clocks do not drift apart
            async for text in self._socket:
                message = json.loads(text)
                if message["type"] != "answer":
                    self._seen = message["stamp"]
                    quickest_s = min(quickest_s, asyncio.get_running_loop().time() - self._seen / 1000)
                    if self._silence_s and not silence.expired():
                        silence.reschedule(self._seen / 1000 + quickest_s + self._silence_s)
                await self._receive(message)

    def _lose(self) -> int | None:
        self._show(live=False)
        for waiting in self._waiting.values():
            for _, reply in waiting:
                reply.set_result(None)
        self._waiting.clear()
        socket, self._socket = self._socket, None
        if socket is None:
            return None
        socket.transport.abort()
        return socket.close_code

    async def _send(self, message: wire.ClientMessage) -> None:
        if self._socket:
            with suppress(WebSocketException):
                await self._socket.send(msgspec.json.encode(message), text=True)

    async def _receive(self, message: Json) -> None:
        match message["type"]:
            case "sync":
                self._failures = self.pushes_in_a_row = 0
                self._take(message, message["view"], live=True)
            case "push" if message["sequence"] <= self.sequence:
                pass
            case "push" if message["since"] == self.sequence:
                self.pushes_in_a_row += 1
                self._take(message, apply_patch(self._view, message["patch"]), live=self.live)
            case "push":
                await self._catch_up()
            case "heartbeat":
                self.pushes_in_a_row = 0
                self.clock_stands = message["clock"]["paused"]
                await self._send(wire.Pong())
                if message["sequence"] > self.sequence or not self.live:
                    await self._catch_up()
            case "answer" if self._waiting.get(message["id"]):
                sent, reply = self._waiting[message["id"]].pop(0)
                sent.replies.append(Reply(message["sequence"], (message["refusal"] or {}).get("rule")))
                reply.set_result(sent.replies[-1])

    def _take(self, message: Json, view: Json, *, live: bool) -> None:
        self.sequence, self._view = message["sequence"], view
        self.clock_stands = message["clock"]["paused"]
        self.screen.lines.update((line["number"], line["text"]["da"]) for line in message["journal"])
        self._show(live=live)

    async def _catch_up(self) -> None:
        self._show(live=False)
        await self._send(wire.Resync())

    def _show(self, *, live: bool) -> None:
        self.live = live
        self.screen.showings.append(Showing(time.time(), self.sequence if live else None))
