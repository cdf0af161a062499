"""Keeps a forgotten server from filling its disk.

A demo that no console or program has used for an hour rests, and so does any simulated railway that is set
to. Its clock stands, as it does while the server is down, and goes on when someone comes.
"""

from collections.abc import Collection

from django.conf import settings
from django.db.models import Q, QuerySet

from operations import writers
from operations.clock import timekeeping
from operations.clock.pace import IDLE_COUNT_EVERY_S
from operations.commands import ledger
from operations.models import HeldSeat, Railway
from operations.state import situations

REST_AFTER_MS = 3_600_000
_NOTE_USE_EVERY_MS = 60_000


def note_use(railway_ids: Collection[int]) -> None:
    now_ms = timekeeping.uptime().now_ms()
    found = _running_unused(now_ms - _NOTE_USE_EVERY_MS) | Railway.objects.filter(is_resting=True)
    for railway_id, is_resting in found.filter(pk__in=railway_ids).values_list("pk", "is_resting"):
        if is_resting:
            with ledger.writing(railway_id) as railway:
                railway.is_resting = False
        else:
            with writers.transaction():
                Railway.objects.filter(pk=railway_id).update(used_uptime_ms=now_ms)


def allow(railway_id: int, rests: bool) -> None:
    Railway.objects.filter(pk=railway_id).update(rests_when_unused=rests)
    note_use([railway_id])  # the hour begins now


def unused() -> list[int]:
    return list(_running_unused(timekeeping.uptime().now_ms() - REST_AFTER_MS).values_list("pk", flat=True))


def rest(railway_id: int) -> None:
    """Not one that is connected to hardware, since people may be working it from a panel."""
    now = situations.read(railway_id)
    if now.keeps_its_own_time and not now.live.state.outside.links:
        with ledger.writing(railway_id) as railway:
            if railway_id in unused():  # someone may have come meanwhile
                railway.is_resting = True


def _running_unused(since_uptime_ms: int) -> QuerySet[Railway]:
    may_rest = Q(is_demo=True) | Q(rests_when_unused=True)
    return Railway.objects.filter(may_rest, clock_paused=False, used_uptime_ms__lt=since_uptime_ms)


def idle_ms() -> int:
    """How long the uptime may go uncounted. An outage in that time counts as uptime."""
    if Railway.objects.filter(clock_paused=False).exists():
        return 0
    if HeldSeat.objects.filter(silent=False).exists():
        return min(settings.SILENCE_S // 3, IDLE_COUNT_EVERY_S) * 1000  # too short to pass for a silence
    return IDLE_COUNT_EVERY_S * 1000
