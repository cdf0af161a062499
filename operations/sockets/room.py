"""The sockets of one railway in this process. It works out each seat's view once, whoever watches it."""

import asyncio
import logging
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial

from interlocking import engine
from interlocking.console.model import View
from interlocking.vocabulary.seats import INSTRUCTOR, LOBBY, SeatKind, kind_of
from journals.chain import Head
from journals.log import as_json
from operations import broadcast, threads
from operations.rights import access
from operations.sockets import patches, stamps
from operations.sockets.drawing import Drawing
from operations.sockets.watcher import Wanted, Watcher
from operations.state import news
from operations.state.news import News
from operations.state.situations import Position, Situation
from operations.wire import (
    CLOSE_NOT_ALLOWED,
    CLOSE_NOT_FOUND,
    CLOSE_UNAVAILABLE,
    JOURNAL_LINES,
    Heartbeat,
    JournalLine,
    Member,
    Page,
    Push,
    Sync,
)

logger = logging.getLogger(__name__)


class Dismissed(Exception):
    def __init__(self, code: int) -> None:
        self.code = code


class Room:
    def __init__(self, railway_id: int, situation: Situation) -> None:
        self.railway_id = railway_id
        self.situation = situation
        self._watchers: dict[Wanted, set[Watcher]] = {}
        self._views: dict[Wanted, View] = {}  # those that are watched, as of `situation`
        self._behind = asyncio.Event()
        self._drawing = Drawing()
        self._put_off: Callable[[], None] | None = None  # the drawing of other views than the sender's
        self._catching_up = asyncio.Lock()
        self._read_at = 0.0  # when the last catching up began
        self._head_at_last_beat = 0

    @property
    def sequence(self) -> int:
        return self.situation.live.head.sequence

    @property
    def watchers(self) -> list[Watcher]:
        return [watcher for seated in self._watchers.values() for watcher in seated]

    def enter(self, watcher: Watcher) -> None:
        self._finish_drawing()
        network, state, _ = self.situation.live
        if watcher.seat not in (LOBBY, INSTRUCTOR) and not engine.has_seat(network, state, watcher.seat):
            raise Dismissed(CLOSE_NOT_FOUND)
        if not self._may_stay(watcher):
            raise Dismissed(CLOSE_NOT_ALLOWED)
        self._seat(watcher)
        self.sync(watcher)

    def open(self, watcher: Watcher, menus: frozenset[str]) -> None:
        self._finish_drawing()
        if watcher.dismissed:
            return
        before = self._views[watcher.wants]
        self.leave(watcher)
        watcher.opened = menus
        try:
            patch = patches.between(before, self._seat(watcher))
        except Exception:
            logger.exception("Railway %s: a menu of %s failed.", self.railway_id, watcher.seat)
            watcher.dismiss(CLOSE_UNAVAILABLE)
        else:
            watcher.tell(Push(self.sequence, self.sequence, stamps.now(), self.situation.reading, patch, ()))

    def _seat(self, watcher: Watcher) -> View:
        network, state, _ = self.situation.live
        if watcher.wants not in self._views:
            self._views[watcher.wants] = engine.view(network, state, *watcher.wants)
        self._watchers.setdefault(watcher.wants, set()).add(watcher)
        return self._views[watcher.wants]

    def leave(self, watcher: Watcher) -> None:
        seated = self._watchers.get(watcher.wants, set())
        seated.discard(watcher)
        if not seated:
            self._watchers.pop(watcher.wants, None)
            self._views.pop(watcher.wants, None)

    def sync(self, watcher: Watcher) -> None:
        """Send everything as of now. Pushes queue behind it while the journal is read, so none is missed."""
        self._finish_drawing()
        if watcher.dismissed:
            return
        situation, view, stamp = self.situation, self._views[watcher.wants], stamps.now()

        def read() -> Sync:
            people = _people(watcher, access.members([self.railway_id])[self.railway_id])
            if people is None:
                raise Dismissed(CLOSE_NOT_ALLOWED)
            journal = news.last_lines(self.railway_id, situation.live, watcher.seat)
            return Sync(
                situation.live.head.sequence, stamp, situation.reading, people[0], view, journal, people[1]
            )

        async def compose() -> str:
            message = await threads.reads.run(read)
            watcher.people = message.you, message.members
            return as_json(message)

        watcher.post(compose)

    def turn_back(self, watcher: Watcher, before: int) -> None:
        live = self.situation.live

        async def compose() -> str:
            lines = await threads.reads.run(news.last_lines, self.railway_id, live, watcher.seat, before)
            return as_json(Page(before, lines))

        watcher.post(compose)

    def review(self, watcher: Watcher, members: Mapping[int, Member]) -> None:
        """Hold a socket to the roles as they are now."""
        people = _people(watcher, members)
        if people is None:
            watcher.dismiss(CLOSE_NOT_ALLOWED)
        elif watcher.people not in (None, people) and watcher in self._watchers.get(watcher.wants, ()):
            self.sync(watcher)

    async def beat(self, position: Position) -> None:
        overdue, self._head_at_last_beat = self.sequence < self._head_at_last_beat, position.head.sequence
        if position.head == self.situation.live.head:
            self.situation = Situation(position, self.situation.live)
        elif position.head.sequence > self.sequence and self._drawing.is_slow:
            self._behind.set()  # other rooms' heartbeats must not wait for it
            if overdue:
                return  # nor may its consoles pass for being in step
        elif position.head.sequence > self.sequence:
            await self.catch_up()
        elif position.head.sequence == self.sequence:
            logger.error(
                "Railway %s: its consoles were told of a record that is not in the log.", self.railway_id
            )
            for watcher in self.watchers:
                self._turn_out(watcher, CLOSE_UNAVAILABLE)

        self._finish_drawing()
        heartbeat = as_json(Heartbeat(self.sequence, stamps.now(), self.situation.reading))
        for watcher in self.watchers:
            watcher.post(heartbeat)

    @contextmanager
    def following(self) -> Iterator[None]:
        """Keep in step with the log."""
        task = asyncio.create_task(self._catch_up_when_behind())
        try:
            with broadcast.listening(news.topic(self.railway_id), self._hear):
                yield
        finally:
            task.cancel()

    async def _catch_up_when_behind(self) -> None:
        while True:
            await self._behind.wait()
            self._behind.clear()
            try:
                await self.catch_up()
            except Exception as error:  # the next heartbeat tries again
                logger.warning("Railway %s could not be read: %r", self.railway_id, error)
            if self._drawing.is_slow:
                await asyncio.sleep(self._drawing.last_cost_s)  # what comes meanwhile goes in one push

    async def catch_up(self) -> None:
        asked_at = time.perf_counter()
        async with self._catching_up:
            if self._read_at > asked_at:
                return
            began_at, last_entry = time.perf_counter(), self.situation.live.head.last_entry
            heard = await threads.reads.run(news.since, self.railway_id, last_entry)
            live, drawn = heard.situation.live, None
            if self._drawing.is_slow and live.head.sequence > self.sequence:
                drawn = await self._drawing.aside(live, self._views)
            self._apply(heard, drawn)
            self._read_at = began_at

    def _hear(self, heard: News | broadcast.Hint) -> None:
        if self._drawing.is_slow:
            self._behind.set()
            return
        if isinstance(heard, broadcast.Hint):
            if heard.sequence is not None and heard.sequence <= self.sequence:
                return
            found = news.from_hint(self.railway_id, self.situation.live, heard)
        else:
            found = heard
        if found and found.reaches_back_to(self.situation.live.head.last_entry):
            self._apply(found)
        else:
            self._behind.set()

    def _apply(self, heard: News, drawn: Mapping[Wanted, View] | None = None) -> None:
        self._finish_drawing()
        old = self.situation.live.head
        if heard.situation.live.head.sequence <= old.sequence:
            return
        self.situation = heard.situation
        for watcher in self.watchers:
            if not self._may_stay(watcher):
                self._turn_out(watcher, CLOSE_NOT_ALLOWED)
        draw = partial(self._draw, old, heard, drawn or {})
        asking = [wanted for wanted, seated in self._watchers.items() if any(w.awaits_answer for w in seated)]
        others = [wanted for wanted in self._watchers if wanted not in asking]
        if drawn:
            draw(asking + others)
            return
        with self._drawing.timed():
            draw(asking or others)
        if asking and others:
            self._put_off = partial(draw, others)
            loop = asyncio.get_running_loop()
            loop.call_soon(loop.call_later, 0, self._finish_drawing)  # once the answer has been written

    def _finish_drawing(self) -> None:
        """It must come before anything that takes all the views to be of the same record."""
        draw, self._put_off = self._put_off, None
        if draw:
            with self._drawing.timed(continued=True):
                draw()

    def _draw(self, old: Head, heard: News, drawn: Mapping[Wanted, View], which: list[Wanted]) -> None:
        for wanted in (each for each in which if each in self._watchers):
            try:
                self._update(wanted, old, heard, drawn.get(wanted))
            except Exception:
                # Its consoles must not go on showing an old view as the current one.
                logger.exception("Railway %s: the view of %s failed.", self.railway_id, wanted[0])
                for watcher in list(self._watchers[wanted]):
                    self._turn_out(watcher, CLOSE_UNAVAILABLE)

    def _update(self, wanted: Wanted, old: Head, heard: News, drawn: View | None) -> None:
        network, state, head = self.situation.live
        before, self._views[wanted] = self._views[wanted], drawn or engine.view(network, state, *wanted)
        if not heard.reaches_back_to(old.last_entry):
            for watcher in self._watchers[wanted]:
                self.sync(watcher)
            return
        patch = patches.between(before, self._views[wanted])
        lines = _readable(wanted[0], (line for line in heard.lines if line.number > old.last_entry))
        push = as_json(Push(old.sequence, head.sequence, stamps.now(), self.situation.reading, patch, lines))
        for watcher in self._watchers[wanted]:
            watcher.post(push)

    def _turn_out(self, watcher: Watcher, code: int) -> None:
        watcher.dismiss(code)
        self.leave(watcher)

    def _may_stay(self, watcher: Watcher) -> bool:
        return watcher.credential.may_watch(self.situation.live.state, watcher.seat)


def _people(watcher: Watcher, members: Mapping[int, Member]) -> tuple[Member, tuple[Member, ...]] | None:
    """A sync's `you` and `members`, or None if the person's roles do not reach the view."""
    you = members.get(watcher.credential.user_id)
    if you and watcher.credential.reads_everything:
        return you, ()
    if you is None or kind_of(watcher.seat) not in (SeatKind.LOBBY, *you.seat_kinds):
        return None
    return you, tuple(members.values()) if watcher.seat == INSTRUCTOR else ()


def _readable(seat: str, lines: Iterable[JournalLine]) -> tuple[JournalLine, ...]:
    return tuple(line for line in lines if engine.may_read(seat, line.book, line.post))[-JOURNAL_LINES:]
