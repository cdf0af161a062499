"""Three railways and the scripted people on them. They work on, whatever is being broken."""

import asyncio
import copy
import random
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from itertools import count
from typing import Any

import msgspec

from benchmarks import workload
from benchmarks.faults.evidence import Reply, Sent
from benchmarks.faults.installations import Installation, through
from benchmarks.faults.link import Link
from interlocking.commands import Command, Say, SetClock
from interlocking.vocabulary.seats import INSTRUCTOR, LINEMAN, LOBBY
from tests.support.client import railway_in
from tests.system.traffic import message

RATE = 15
_PAUSE_S = 0.4  # between one person's commands, on average
_MOST_UNANSWERED = 3  # or a busy machine would never get through them
_STREAMS = 8


class Crew:
    """Only watches. Automatic staff work the railway, and nothing but the server's own alarms wakes it."""

    name = "unattended"
    line = "vaerslev-kalundborg"
    paused = False
    held_seats: tuple[str, ...] = ()
    watched_seats: tuple[str, ...] = (LOBBY,)

    def __init__(self, administrator: Any, site: Installation, seed: int) -> None:
        """Starts the railway through the server's pages, which blocks."""
        self._visitor = visitor = copy.copy(administrator)
        fields = {"name": self.name, "line": self.line, "mode": "strict", "rate": 1, "start": "07:30"}
        self.railway_id = visitor.railway = railway_in(visitor.submit("/railways/new/", **fields))
        with visitor.watch(INSTRUCTOR) as console:
            console.do("set-clock", rate=RATE, paused=self.paused)
            for seat in self.held_seats:
                console.do("sign-on", seat=seat)
        self.sent: list[Sent] = []
        self.links = {
            (web, seat): Link(visitor, seat, through(site.doors[web], url), f"{seat} on {web}")
            for web, url in site.urls.items()
            for seat in self.watched_seats
        }
        self._webs = site.webs
        self._chance = random.Random(f"{seed} {self.name}")
        self._numbers = count(1)

    def link_to(self, web: str) -> Link:
        return self.links[web, self.watched_seats[0]]

    async def work(self) -> None:
        pass

    async def stop_the_clock(self) -> None:
        await self._insist(INSTRUCTOR, SetClock(RATE, paused=True))

    async def repeat(self, sent: Sent) -> None:
        """To every process at once, until one of them knows what became of it."""
        while True:
            replies = await asyncio.gather(*(self.link_to(web).ask(sent) for web in self._webs))
            if any(reply and reply.is_final for reply in replies):
                return
            await asyncio.sleep(_PAUSE_S)

    def _new(self, seat: str, command: Callable[[str], Command]) -> Sent:
        id = f"{self.name}-{next(self._numbers):06}"
        self.sent.append(Sent(id, seat, command(id)))
        return self.sent[-1]

    async def _insist(self, seat: str, command: Command) -> None:
        """As a program would: the same id until the outcome is known, and a new one if it came too late."""
        while True:
            sent = self._new(seat, lambda _: command)
            while sent.outcome is None:
                await self.link_to(self._webs[0]).ask(sent)
                await self._pause()
            if sent.outcome.rule is None:
                return
            if sent.outcome.rule != "server.too-late":
                raise RuntimeError(f"{self.name}: {command} was refused by {sent.outcome.rule}")

    async def _pause(self) -> None:
        await asyncio.sleep(self._chance.uniform(0, 2 * _PAUSE_S))


class Signallers(Crew):
    """Pass train after train through the block. The apparatus refuses the next act if one is lost."""

    name = "levers"
    line = "hellerup-holte"
    paused = True
    held_seats = workload.HELD_SEATS
    watched_seats = (workload.POSTS[1],)

    async def work(self) -> None:
        for seat, command in workload.commands():
            await self._insist(seat, command)

    def pushes_cross(self) -> bool:
        """They use the first process. Without Redis, another would have one push for each heartbeat."""
        return self.link_to(self._webs[-1]).pushes_in_a_row >= 2


class Lineman(Crew):
    """Sends messages through every process, among running trains. Nothing would refuse one twice."""

    name = "messages"
    line = "hellerup-holte"
    held_seats = (LINEMAN,)
    watched_seats = (LINEMAN, INSTRUCTOR)

    def __init__(self, administrator: Any, site: Installation, seed: int) -> None:
        super().__init__(administrator, site, seed)
        self.programs = {
            web: Link(self._visitor, LINEMAN, url, f"program on {web}", silence_s=None)
            for web, url in site.urls.items()
        }
        self._asking: set[asyncio.Task[Reply | None]] = set()

    async def work(self) -> None:
        while True:
            if len(self._asking) < _MOST_UNANSWERED:
                self.say(self._chance.choice(self._webs))
            await self._pause()

    def say(self, web: str) -> None:
        """Without waiting for the answer."""
        if (link := self.link_to(web)).live:
            asking = asyncio.create_task(link.ask(self.new_message()))
            self._asking.add(asking)
            asking.add_done_callback(self._asking.discard)

    @asynccontextmanager
    async def streaming(self, url: str) -> AsyncIterator[list[Reply]]:
        """Many sockets send one message after another, so that the server commits them in groups."""
        answered: list[Reply] = []

        async def stream(link: Link) -> None:
            while True:
                if link.live and (reply := await link.ask(self.new_message())) and reply.sequence:
                    answered.append(reply)
                else:
                    await self._pause()

        links = [Link(self._visitor, LINEMAN, url, f"stream {number}") for number in range(_STREAMS)]
        async with asyncio.TaskGroup() as tasks:
            running = [tasks.create_task(work) for link in links for work in (link.run(), stream(link))]
            yield answered
            for task in running:
                task.cancel()

    async def say_during_outage(self, web: str) -> None:
        sent = self.new_message()
        sent.during_outage = True
        await self.programs[web].ask(sent)

    def in_doubt(self) -> list[Sent]:
        return [sent for sent in self.sent if sent.sent_at and not (sent.outcome or sent.during_outage)]

    def new_message(self) -> Sent:
        return self._new(LINEMAN, lambda id: msgspec.convert(message(id), Say))
