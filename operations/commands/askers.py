"""Whether a person who has asked to relieve is still at a console. Only somebody who is there may sign."""

from collections.abc import Collection

from django.conf import settings
from django.db.models import Q, QuerySet

from interlocking.engine import State
from operations import writers
from operations.clock import timekeeping
from operations.models import Asker

NOTES_PER_SILENCE = 6  # how often a console that answers is noted, within the time that counts as silence
RELOAD_MS = 6000  # an ask outlives its console this long, in case the page is only being loaded again


def store(railway_id: int, before: State, after: State, now_ms: int) -> None:
    old, new = (
        {seat: duty.asked_by.id for seat, duty in state.duties.items() if duty.asked_by}
        for state in (before, after)
    )
    for seat in old.keys() | new.keys():
        if old.get(seat) != new.get(seat):
            Asker.objects.filter(railway_id=railway_id, seat=seat).delete()
            if seat in new:
                Asker.objects.create(
                    railway_id=railway_id, seat=seat, user_id=int(new[seat]), heard_uptime_ms=now_ms
                )


def note(whose: Collection[tuple[int, int]], *, has_left: bool) -> None:
    """`whose` holds railway ids with user ids."""
    now_ms = timekeeping.uptime().now_ms()
    theirs = Asker.objects.filter(user_id__in={user_id for _, user_id in whose}).exclude(
        has_left=has_left, heard_uptime_ms__gte=now_ms - settings.SILENCE_S * 1000 // NOTES_PER_SILENCE
    )
    if ids := [pk for pk, *pair in theirs.values_list("pk", "railway_id", "user_id") if tuple(pair) in whose]:
        with writers.transaction():
            Asker.objects.filter(pk__in=ids).update(has_left=has_left, heard_uptime_ms=now_ms)


def present(now_ms: int) -> QuerySet[Asker]:
    return Asker.objects.filter(has_left=False, heard_uptime_ms__gte=now_ms - settings.SILENCE_S * 1000)


def gone(now_ms: int) -> QuerySet[Asker]:
    silent = Q(heard_uptime_ms__lt=now_ms - settings.SILENCE_S * 1000)
    return Asker.objects.filter(silent | Q(has_left=True, heard_uptime_ms__lt=now_ms - RELOAD_MS))
