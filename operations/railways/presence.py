"""Notices silent consoles. Any console of a person on a railway speaks for all their seats there."""

from collections.abc import Collection

from django.conf import settings
from django.db.models import Q, QuerySet

from interlocking.commands import NoteAskerGone, NoteSilence
from interlocking.vocabulary.seats import CLOCK, Actor
from operations import writers
from operations.clock import timekeeping
from operations.commands import askers, ledger
from operations.models import HeldSeat
from operations.railways import resting


def note_heard(present: Collection[tuple[int, int]]) -> None:
    """`present` holds a railway id and a user id for each console that has answered lately."""
    now_ms = timekeeping.uptime().now_ms()
    resting.note_use({railway_id for railway_id, _ in present})
    askers.note(present, has_left=False)
    stale = HeldSeat.objects.filter(
        user_id__in={user_id for _, user_id in present},
        heard_uptime_ms__lt=now_ms - settings.SILENCE_S * 1000 // askers.NOTES_PER_SILENCE,
    )
    ids = [pk for pk, *whose in stale.values_list("pk", "railway_id", "user_id") if tuple(whose) in present]
    if ids:
        with writers.transaction():
            # Waiting for rows that a command holds could deadlock, and the next heartbeat will do as well.
            free = HeldSeat.objects.filter(pk__in=ids).select_for_update(skip_locked=True)
            HeldSeat.objects.filter(pk__in=list(free.values_list("pk", flat=True))).update(
                heard_uptime_ms=now_ms
            )


def railways_to_note() -> set[int]:
    now_ms = timekeeping.uptime().now_ms()
    return {
        pk
        for rows in (_changed(now_ms), askers.gone(now_ms))
        for pk in rows.values_list("railway_id", flat=True)
    }


def note_silences(railway_id: int) -> None:
    """Tell the engine of each console that has gone silent or come back."""
    with ledger.writing(railway_id) as railway:
        for held in _changed(railway.uptime_ms).filter(railway_id=railway_id).order_by("seat"):
            railway.carry_out(Actor(CLOCK), NoteSilence(held.seat, silent=not held.silent))
        for asker in askers.gone(railway.uptime_ms).filter(railway_id=railway_id).order_by("seat"):
            railway.carry_out(Actor(CLOCK), NoteAskerGone(asker.seat))


def _changed(now_ms: int) -> QuerySet[HeldSeat]:
    unheard = Q(heard_uptime_ms__lt=now_ms - settings.SILENCE_S * 1000)
    return HeldSeat.objects.filter((Q(silent=False) & unheard) | (Q(silent=True) & ~unheard))
