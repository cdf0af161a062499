"""An installation at work: what a fault has to act on, and how to tell that it is over."""

import asyncio
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Generic, TypeVar

from benchmarks.faults.crews import Crew, Lineman, Signallers
from benchmarks.faults.evidence import History, Span
from benchmarks.faults.installations import Installation
from tests.support.founding import found_administrator

Site_co = TypeVar("Site_co", bound=Installation, covariant=True)
_LOOK_EVERY_S = 0.05


@contextmanager
def noted_in(spans: list[Span]) -> Iterator[None]:
    began = time.time()
    yield
    spans.append(Span(began, time.time()))


class Stage(Generic[Site_co]):
    def __init__(self, site: Site_co, seed: int) -> None:
        """Founds the railways, which blocks."""
        self.site = site
        administrator = found_administrator(site.setup_link)
        self.signallers = Signallers(administrator, site, seed)
        self.lineman = Lineman(administrator, site, seed)
        self.crews = (self.signallers, self.lineman, Crew(administrator, site, seed))
        self.consoles = [link for crew in self.crews for link in crew.links.values()]
        self.links = [*self.consoles, *self.lineman.programs.values()]
        self.waiting_for = ""
        self.delays: list[Span] = []
        self.outages: list[Span] = []

    async def wait_for(self, what: str, condition: Callable[[], object]) -> None:
        self.waiting_for = what
        while not condition():
            await asyncio.sleep(_LOOK_EVERY_S)

    async def heal(self) -> None:
        """Returns when every part has been seen to work again."""
        witness, began = self.site.witness, time.time()
        await self.wait_for("the database", lambda: witness.latest.at > began)
        first = witness.latest
        await self.wait_for("a sweep", lambda: witness.latest.uptime_ms > first.uptime_ms)
        await self.wait_for(
            "the deadlines that were missed",
            lambda: all(due > first.uptime_ms for due in witness.latest.due_uptime_ms.values()),
        )
        await self._catch_up(first.heads)
        await self.wait_for("the programs' sockets", lambda: all(link.live for link in self.links))
        self.waiting_for = "the outcome of the commands in doubt"
        await asyncio.gather(*map(self.lineman.repeat, self.lineman.in_doubt()))
        levers = self.signallers.railway_id
        await self.wait_for("a lever to move", lambda: witness.latest.heads[levers] > first.heads[levers])
        await self.wait_for("pushes between heartbeats", self.signallers.pushes_cross)

    async def come_to_rest(self) -> None:
        """Once the crews have stopped: pause the clocks, and let the steps that were due be taken."""
        witness = self.site.witness
        self.waiting_for = "the clocks to be stopped"
        await asyncio.gather(*(crew.stop_the_clock() for crew in self.crews))
        stopped = time.time()
        await self.wait_for(
            "the last deadlines", lambda: witness.latest.at > stopped and not witness.latest.due_uptime_ms
        )
        await self._catch_up(witness.latest.heads)

    async def _catch_up(self, heads: dict[int, int]) -> None:
        for crew in self.crews:
            for link in crew.links.values():
                what = f"{link.screen.name} of {crew.name} to be in step"
                await self.wait_for(what, partial(link.has_reached, heads[crew.railway_id]))
                link.keep_view()

    def history_of(self, crew: Crew) -> History:
        witness = self.site.witness
        opening, log = witness.log(crew.railway_id)
        screens = [link.screen for link in crew.links.values()]
        sent = [each for each in crew.sent if each.sent_at]
        return History(
            crew.name,
            opening,
            log,
            witness.journal(crew.railway_id),
            sent,
            screens,
            self.delays,
            self.outages,
        )
