"""One console's socket: lets it in, takes its messages and writes its outbox."""

import asyncio
import logging
import time
from collections.abc import Coroutine
from contextlib import ExitStack
from operator import countOf
from typing import Any
from urllib.parse import parse_qs

from channels.consumer import get_handler_name
from channels.exceptions import StopConsumer
from channels.generic.websocket import AsyncWebsocketConsumer
from django.conf import settings
from django.db import Error as DatabaseError
from django.http.cookie import parse_cookie

from operations import metrics, refusals, threads, wire
from operations.commands import askers, groups
from operations.commands.allowance import BURST_S, Allowance
from operations.commands.submission import Request
from operations.models import Railway
from operations.railways import resting
from operations.rights import credentials
from operations.rights.credentials import Credential
from operations.sockets import origin, parsing, stamps
from operations.sockets.hub import Hub
from operations.sockets.room import Dismissed, Room
from operations.sockets.watcher import Watcher
from operations.state import situations
from operations.state.situations import Situation
from operations.wire import Answer, Open, Pong, Resync, Submit, TurnBack

ANSWER_WITHIN_S = 8  # even if the database hangs; by then the command has expired
FLOOD = 100  # this many messages over the limit, with none within it, close the socket
MAX_PONGS_PER_S = 50
MAX_SOCKETS = 32  # of one person on one railway, in one process

logger = logging.getLogger(__name__)


def _admit(session_key: str, railway_id: int) -> tuple[Credential, Situation]:
    credential = credentials.from_session(session_key)
    caller = credentials.identify(credential, railway_id) if credential else None
    if credential is None or caller is None:
        raise Dismissed(wire.CLOSE_SIGNED_OUT)
    if not caller.roles:
        exists = Railway.objects.filter(pk=railway_id).exists()
        raise Dismissed(wire.CLOSE_NOT_ALLOWED if exists else wire.CLOSE_NOT_FOUND)
    resting.note_use([railway_id])
    return credential, situations.read(railway_id)


class ConsoleConsumer(AsyncWebsocketConsumer):
    channel_layer_alias = "none"  # the room subscribes, once for all its sockets
    _room: Room

    def __init__(self, hub: Hub) -> None:
        super().__init__()
        self._hub = hub
        self._watcher: Watcher | None = None
        self._cleanup = ExitStack()
        self._tasks: set[asyncio.Task[None]] = set()
        self._one_at_a_time = asyncio.Lock()
        self._pongs = Allowance(MAX_PONGS_PER_S)
        self._excess = 0

    async def __call__(self, *args: Any, **kwargs: Any) -> None:
        try:
            with self._cleanup:
                await super().__call__(*args, **kwargs)
        finally:
            # A command that has begun runs to its end on its thread. Those behind it are dropped.
            for task in self._tasks:
                task.cancel()

    async def dispatch(self, message: dict[str, Any]) -> None:
        # Channels' own would first queue on the process's one shared database thread.
        await getattr(self, get_handler_name(message))(message)

    async def websocket_disconnect(self, message: Any) -> None:
        raise StopConsumer

    async def connect(self) -> None:
        headers = {name.decode("latin1"): value.decode("latin1") for name, value in self.scope["headers"]}
        if not self.is_welcome(headers):
            await self.close()
            return
        await self.accept()  # a browser learns the close code only of a socket that was accepted
        try:
            await self._enter(*await self.admit(headers), self.scope["url_route"]["kwargs"]["seat"])
        except Exception as error:
            await self._close_for(error)

    def is_welcome(self, headers: dict[str, str]) -> bool:
        return origin.is_ours(headers.get("origin", ""), headers.get("host", ""))

    async def admit(self, headers: dict[str, str]) -> tuple[int, Credential, Situation]:
        session_key = parse_cookie(headers.get("cookie", "")).get(settings.SESSION_COOKIE_NAME, "")
        railway_id = int(self.scope["url_route"]["kwargs"]["railway_id"])
        return railway_id, *await threads.reads.run(_admit, session_key, railway_id)

    async def _enter(self, railway_id: int, credential: Credential, found: Situation, seat: str) -> None:
        self._allowance = self._hub.allowance_of(credential.user_id)
        # It is kept until it would be full again, or connecting anew would fill it.
        self._cleanup.callback(asyncio.get_running_loop().call_later, BURST_S, id, self._allowance)
        self._room = self._cleanup.enter_context(self._hub.visit(railway_id, found))
        await self._room.catch_up()  # the seat may have been taken a moment ago, in another process
        others = (each.credential.user_id for each in self._room.watchers if not each.dismissed)
        if countOf(others, credential.user_id) >= MAX_SOCKETS:
            raise Dismissed(wire.CLOSE_FLOODING)
        lean = parse_qs(self.scope.get("query_string", b"").decode("latin1")).get("view") == ["lean"]
        watcher = Watcher(credential, seat, frozenset() if lean else None)
        self._room.enter(watcher)
        self._cleanup.callback(self._leave, watcher)
        self._watcher = watcher
        self._start(self._write(watcher))

    def _leave(self, watcher: Watcher) -> None:
        room, user_id = self._room, watcher.credential.user_id
        room.leave(watcher)
        # A program may go on by HTTP, so only its silence tells that it has gone.
        if watcher.credential.token_seat is None and all(
            each.credential.user_id != user_id for each in room.watchers
        ):
            threads.errands.start(lambda: askers.note({(room.railway_id, user_id)}, has_left=True))

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        watcher = self._watcher
        if watcher is None or watcher.dismissed:
            return
        watcher.heard_at = time.monotonic()
        message = parsing.parse(text_data)
        if not (self._pongs if isinstance(message, Pong) else self._allowance).spend():
            self._turn_away(watcher, message)
            return
        self._excess = 0
        if isinstance(message, Submit):
            watcher.owe_answer()
            self._start(self._submit(watcher, message, watcher.heard_at))
        elif isinstance(message, Resync):
            self._room.sync(watcher)
        elif isinstance(message, Open):
            self._room.open(watcher, message.menus)
        elif isinstance(message, TurnBack):
            self._room.turn_back(watcher, message.before)
        elif isinstance(message, Answer):
            watcher.tell(message)

    def _turn_away(self, watcher: Watcher, message: wire.ClientMessage | Answer) -> None:
        self._excess += 1
        if self._excess >= FLOOD or isinstance(
            message, Resync | Open | TurnBack
        ):  # a console waits for these
            watcher.dismiss(wire.CLOSE_FLOODING)
        elif not isinstance(message, Pong):
            watcher.tell(Answer(message.id, None, refusals.TOO_FAST))

    async def _submit(self, watcher: Watcher, message: Submit, arrived_at: float) -> None:
        expires_at = stamps.expiry(arrived_at, message.seen)
        request = Request(self._room.railway_id, watcher.credential, message, expires_at)
        try:
            async with asyncio.timeout(ANSWER_WITHIN_S), self._one_at_a_time:  # first come, first served
                answer = await groups.submit(request)
        except Exception as error:
            _log(error, "A command was not saved")
            answer = Answer(message.id, None, refusals.NOT_SAVED)
        metrics.command_answered(answer, arrived_at)
        if answer.refusal is refusals.SIGNED_OUT:
            watcher.dismiss(wire.CLOSE_SIGNED_OUT)
        elif answer.refusal is refusals.NOT_A_MEMBER:
            watcher.dismiss(wire.CLOSE_NOT_ALLOWED)
        watcher.answer(answer)

    async def _write(self, watcher: Watcher) -> None:
        try:
            while not isinstance(item := await watcher.outbox.get(), int):
                await self.send(item if isinstance(item, str) else await item())
            await self.close(item)
        except Exception as error:
            watcher.dismiss(wire.CLOSE_UNAVAILABLE)
            await self._close_for(error)

    async def _close_for(self, error: Exception) -> None:
        if isinstance(error, Dismissed):
            await self.close(error.code)
        else:
            _log(error, "A console could not be served")
            await self.close(wire.CLOSE_UNAVAILABLE)

    def _start(self, work: Coroutine[Any, Any, None]) -> None:
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)


def _log(error: Exception, what: str) -> None:
    expected = isinstance(error, DatabaseError | TimeoutError)
    logger.error("%s: %r", what, error, exc_info=None if expected else error)
