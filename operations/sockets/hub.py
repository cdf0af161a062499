"""This process's rooms, and the heartbeat that checks all their sockets against the database at once."""

import asyncio
import logging
import time
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import NamedTuple
from weakref import WeakValueDictionary

from django.conf import settings

from operations import broadcast, threads
from operations.commands.allowance import Allowance
from operations.people import revocation
from operations.railways import presence
from operations.rights import access, credentials
from operations.rights.credentials import Credential
from operations.sockets.room import Room
from operations.state import situations
from operations.state.situations import Position, Situation
from operations.wire import CLOSE_LAGGING, CLOSE_NOT_FOUND, CLOSE_SIGNED_OUT, HEARTBEAT_S, Member

# Daphne buffers without limit for a client that does not read. One that does not answer is dropped.
LAG_S = 30
# Rooms take turns, so that a thousand heartbeats never stand in front of a command.
_TURNS = 10
_BETWEEN_ROOMS_S = 0.004


logger = logging.getLogger(__name__)


class _Survey(NamedTuple):
    positions: dict[int, Position]
    members: dict[int, dict[int, Member]]
    signed_in: set[Credential]


def _survey(railway_ids: Collection[int], presented: Collection[Credential]) -> _Survey:
    return _Survey(
        situations.positions(railway_ids), access.members(railway_ids), credentials.still_good(presented)
    )


async def _beat(room: Room, position: Position, after_s: float) -> None:
    await asyncio.sleep(after_s)
    await room.beat(position)


class Hub:
    def __init__(self) -> None:
        self._rooms: dict[int, tuple[Room, ExitStack]] = {}
        self._visitors: Counter[int] = Counter()
        self._rounds: asyncio.Task[None] | None = None
        self._allowances: WeakValueDictionary[int, Allowance] = WeakValueDictionary()

    def allowance_of(self, user_id: int) -> Allowance:
        """One for each person, however many sockets they open."""
        return self._allowances.setdefault(user_id, Allowance(settings.COMMANDS_PER_S))

    @contextmanager
    def visit(self, railway_id: int, found: Situation) -> Iterator[Room]:
        """The railway's room, which is open while anyone visits it."""
        if not self._rooms:
            self._rounds = asyncio.create_task(self._make_rounds())
        if railway_id not in self._rooms:
            room, closing = Room(railway_id, found), ExitStack()
            closing.enter_context(room.following())
            self._rooms[railway_id] = room, closing
        self._visitors[railway_id] += 1
        try:
            yield self._rooms[railway_id][0]
        finally:
            self._visitors[railway_id] -= 1
            if not self._visitors[railway_id]:
                del self._visitors[railway_id]
                self._rooms.pop(railway_id)[1].close()
            if self._rounds and not self._rooms:
                self._rounds.cancel()

    async def _make_rounds(self) -> None:
        wanted = asyncio.Event()
        with broadcast.listening(revocation.TOPIC, lambda _: wanted.set()):
            turn, began_at = 0, time.monotonic()
            while True:
                with suppress(TimeoutError):
                    async with asyncio.timeout(began_at + HEARTBEAT_S / _TURNS - time.monotonic()):
                        await wanted.wait()
                everyone = wanted.is_set()
                wanted.clear()
                turn, began_at = (turn + 1) % _TURNS, time.monotonic()
                try:
                    await self.make_round(None if everyone else turn)

                except Exception as error:
                    # No heartbeat goes out, so the consoles mark themselves stale.
                    logger.warning("The heartbeat failed: %r", error)

    async def make_round(self, turn: int | None = None) -> None:
        # Only sockets that were here before the survey are judged by it.
        watched = {
            room: room.watchers
            for room, _ in self._rooms.values()
            if turn in (None, room.railway_id % _TURNS)
        }
        if not watched:
            return

        presented = {watcher.credential for watchers in watched.values() for watcher in watchers}
        survey = await threads.reads.run(_survey, [room.railway_id for room in watched], presented)

        now = time.monotonic()
        for room, watchers in watched.items():
            for watcher in watchers:
                if watcher.credential not in survey.signed_in:
                    watcher.dismiss(CLOSE_SIGNED_OUT)
                elif room.railway_id not in survey.positions:
                    watcher.dismiss(CLOSE_NOT_FOUND)
                elif now - watcher.heard_at > LAG_S:
                    watcher.dismiss(CLOSE_LAGGING)
                else:
                    room.review(watcher, survey.members[room.railway_id])

        rooms = [room for room in watched if room.railway_id in survey.positions]
        between_s = min(_BETWEEN_ROOMS_S, HEARTBEAT_S / _TURNS / 2 / len(watched))
        beats = (
            _beat(room, survey.positions[room.railway_id], n * between_s) for n, room in enumerate(rooms)
        )

        for failure in filter(None, await asyncio.gather(*beats, return_exceptions=True)):
            logger.warning("A railway missed its heartbeat: %r", failure)
        present = {
            (room.railway_id, watcher.credential.user_id)
            for room in watched
            for watcher in room.watchers
            if now - watcher.heard_at < 2 * HEARTBEAT_S
        }
        if present:
            threads.errands.start(lambda: presence.note_heard(present))
