"""Railway time.

Railways' clocks are geared to the server's uptime, not to the wall. The sweep adds to the uptime once a
second, and between sweeps it runs on for at most OUTAGE_S. So when the server is down every clock, deadline
and silence timer stands still, and nothing has to be put right afterwards. While no clock runs, the sweep
says in the row how long it will put off the next count.
"""

import time
from typing import NamedTuple

from django.db.models import F, Value
from django.db.models.functions import Greatest, Least

from operations import writers
from operations.clock.pace import OUTAGE_S
from operations.models import Uptime

_OUTAGE_MS = OUTAGE_S * 1000
_NEVER_MS = 2**53  # far beyond any server's life, and well within the database's integers
UPTIME_ID = 1


def unix_ms() -> int:
    return time.time_ns() // 1_000_000


class UptimeCount(NamedTuple):
    total_ms: int
    counted_at_unix_ms: int
    idle_ms: int = 0

    def now_ms(self) -> int:
        return self.total_ms + min(max(unix_ms() - self.counted_at_unix_ms, 0), self.idle_ms + _OUTAGE_MS)

    def overdue_ms(self) -> int:
        """Since a sweep last showed itself. A count from the future says that no sweep has come since."""
        age_ms = unix_ms() - self.counted_at_unix_ms
        return -age_ms if age_ms < 0 else max(age_ms - self.idle_ms, 0)

    def stalled(self) -> bool:
        return self.overdue_ms() > _OUTAGE_MS


class Gearing(NamedTuple):
    """A railway's clock showed `at_ms` at `uptime_ms`, and has run like this since."""

    at_ms: int
    uptime_ms: int
    rate: float
    paused: bool

    def time_at(self, uptime_ms: int) -> int:
        return self.at_ms if self.paused else self.at_ms + int(self.rate * max(uptime_ms - self.uptime_ms, 0))

    def uptime_at(self, at_ms: int) -> int | None:
        """When the clock first shows this time or later. None if it is paused, or too slow to get there."""
        if at_ms <= self.at_ms:
            return self.uptime_ms
        if self.paused or at_ms - self.at_ms > self.rate * _NEVER_MS:
            return None
        return self.uptime_ms - int((self.at_ms - at_ms) // self.rate)  # rounds up


def uptime() -> UptimeCount:
    row, _ = Uptime.objects.get_or_create(
        pk=UPTIME_ID, defaults={"total_ms": 0, "counted_at_unix_ms": unix_ms()}
    )
    return UptimeCount(row.total_ms, row.counted_at_unix_ms, row.idle_ms)


def count_uptime(idle_ms: int = 0) -> UptimeCount:
    """`idle_ms` is how long the count may be put off, since no clock depends on it."""
    last, now = uptime(), unix_ms()
    if 0 <= now - last.counted_at_unix_ms < last.idle_ms <= idle_ms:
        return last
    elapsed = Least(Greatest(Value(now) - F("counted_at_unix_ms"), Value(0)), F("idle_ms") + _OUTAGE_MS)
    with writers.transaction():
        Uptime.objects.update(total_ms=F("total_ms") + elapsed, counted_at_unix_ms=now, idle_ms=idle_ms)
    return uptime()


def skip_outage() -> None:
    """For the only server process, as it starts: it knows that it was not running since the last sweep.

    If the count was put off, it may have run until the end of that time, and uptime must not go back.
    """
    if Uptime.objects.filter(idle_ms__gt=0).exists():
        count_uptime()
    Uptime.objects.update(counted_at_unix_ms=unix_ms())
