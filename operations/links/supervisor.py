"""Starts and stops the links as their settings change.

Every Celery worker has a supervisor. A railway's links are kept by one of them, and taken over by another
when that one has been silent for a while.
"""

import logging
import secrets
import time
from collections.abc import Callable
from threading import Thread

from django.db import connection
from django.db.models import Q

from interlocking.equipment.live.commands import NoteLink
from interlocking.vocabulary.hardware import Link, LinkState, TimeSource
from operations.clock import timekeeping
from operations.links.bridge import Bridge
from operations.links.clocks import Follower, follow_the_time_of_day
from operations.links.sharing import BROKER_COLUMNS
from operations.links.worker import Worker, tell
from operations.models import Wiring
from operations.state import situations

ROUND_S = 1
RENEW_AFTER_MS = 3_000
TAKE_OVER_AFTER_MS = 10_000
_ALONE = "alone"

_WORKERS: dict[Link, Callable[[Wiring], Worker]] = {Link.BROKER: Bridge, Link.MRCLOCK: Follower}

logger = logging.getLogger(__name__)


def _settings(wiring: Wiring) -> dict[Link, tuple[object, ...]]:
    """Of the links that are wanted."""
    broker = (getattr(wiring, column) for column in BROKER_COLUMNS)
    found: dict[Link, tuple[object, ...]] = {
        Link.BROKER: (*broker, wiring.own_ids, wiring.aspects),
        Link.MRCLOCK: (wiring.clock_url or wiring.clock_address, wiring.clock_port, wiring.clock_name),
    }
    return {link: settings for link, settings in found.items() if settings[0]}


class Supervisor:
    def __init__(self, name: str) -> None:
        self.name = name
        self._running: dict[tuple[int, Link], tuple[tuple[object, ...], Worker]] = {}

    def make_round(self) -> None:
        wirings = self._claim()
        wanted = {(w.pk, link): settings for w in wirings for link, settings in _settings(w).items()}
        for key, (settings, worker) in list(self._running.items()):
            if wanted.get(key) != settings:
                worker.stopping.set()
                worker.join(ROUND_S)
            if not worker.is_alive():  # only then may another take its place
                del self._running[key]
        for wiring in wirings:
            try:
                self._tend(wiring)
            except Exception:
                logger.exception("The links of railway %s were left out of this round.", wiring.pk)

    def _tend(self, wiring: Wiring) -> None:
        outside, wanted = situations.read(wiring.pk).live.state.outside, _settings(wiring)
        for link in (link for link in Link if (wiring.pk, link) not in self._running):
            if link in wanted and not self._winding_up(link):
                worker = _WORKERS[link](wiring)
                self._running[wiring.pk, link] = wanted[link], worker
                worker.start()
            elif link in outside.links and link not in wanted:
                tell(wiring.pk, NoteLink(link, LinkState.OFF))
        if outside.follows is TimeSource.WALL:
            follow_the_time_of_day(wiring.pk)

    def _winding_up(self, link: Link) -> bool:
        """A link that is closing puts out the layout's light, so one that takes over must come after it."""
        return any(key[1] is link and each.stopping.is_set() for key, (_, each) in self._running.items())

    def _claim(self) -> list[Wiring]:
        if not Wiring.objects.exists():
            return []
        now_ms = timekeeping.uptime().now_ms()
        ours = Q(kept_by=self.name, kept_uptime_ms__lt=now_ms - RENEW_AFTER_MS)
        free = Q(kept_by="") | Q(kept_uptime_ms__lt=now_ms - TAKE_OVER_AFTER_MS)
        wanted = free & ~Q(kept_by=_ALONE) if self.name == _ALONE else ours | free  # nobody would take over
        if (claimable := Wiring.objects.filter(wanted)).exists():  # or SQLite would be locked each round
            claimable.update(kept_by=self.name, kept_uptime_ms=now_ms)
        return list(Wiring.objects.filter(kept_by=self.name))

    def stop(self) -> None:
        for _, worker in self._running.values():
            worker.stopping.set()
        for _, worker in self._running.values():
            worker.join()

    def run(self) -> None:
        while True:
            try:
                self.make_round()
            except Exception as error:
                logger.warning("The links were not tended: %r", error)
                connection.close()
            time.sleep(ROUND_S)


def start(*, alone: bool) -> None:
    """The only server process goes by one name, so that it need not wait for its earlier self."""
    supervisor = Supervisor(_ALONE if alone else secrets.token_hex(8))
    Thread(target=supervisor.run, name="blokpost-links", daemon=True).start()
