"""Celery's tasks. Each finds its work in the database, so running twice or late does no harm."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import cast

from celery import shared_task

from journals import reports
from journals.figures import SHIFT_MS, SHIFTS_IN_A_DAY, Period
from operations.clock import alarms, timekeeping
from operations.clock.pace import NEAR_S
from operations.commands import ledger, turns
from operations.jobs import exports_and_checks
from operations.models import HeldSeat, Railway
from operations.people import revocation
from operations.railways import presence, resting
from operations.state import situations

_SHIFTS_PER_RUN = 12  # for each railway

logger = logging.getLogger(__name__)


@shared_task(name="operations.sweep")
def sweep() -> None:
    """Keep the clocks running, and set an alarm for each deadline that is near or was missed."""
    uptime = timekeeping.count_uptime(resting.idle_ms())
    near = Railway.objects.filter(due_uptime_ms__lte=uptime.now_ms() + NEAR_S * 1000)
    for railway_id, due_uptime_ms in near.values_list("pk", "due_uptime_ms"):
        alarms.set_if_near(railway_id, cast(int, due_uptime_ms), uptime)


@shared_task(name="operations.advance")
def advance(railway_id: int) -> None:
    """Move trains, work the empty seats and fire timeouts, as far as they are due."""
    turns.advance(railway_id)


@shared_task(name="operations.watch_seats")
def watch_seats() -> None:
    """Note silent consoles, and free seats whose holders have lost the role."""
    for railway_id in presence.railways_to_note():
        with _sparing_the_others(railway_id):
            presence.note_silences(railway_id)
    for held in revocation.unreachable(HeldSeat.objects.all()):
        with _sparing_the_others(held.railway_id):
            revocation.free(held)


@shared_task(name="operations.write_reports")
def write_reports() -> None:
    """Write the report of every shift and railway day that is over and has none."""
    unreported = dict(
        Railway.objects.filter(is_exercise=False, ended_at=None).values_list("pk", "next_report_shift")
    )
    for railway_id, position in situations.positions(unreported).items():
        # The counted uptime, unlike the running one, is not taken back by a restart.
        current = position.gearing.time_at(position.uptime.total_ms) // SHIFT_MS
        if current > unreported[railway_id]:
            with _sparing_the_others(railway_id):
                _report_shifts(railway_id, unreported[railway_id], current)


def _report_shifts(railway_id: int, first: int, current: int) -> None:
    with ledger.writing(railway_id) as railway:  # waits for a command from before the change to commit
        pass
    step = railway.next_step()  # an overdue step is written in its own shift
    still_open = min(current, railway.now_ms // SHIFT_MS, step.at_ms // SHIFT_MS if step else current)
    for count in range(first, still_open)[:_SHIFTS_PER_RUN]:
        shift = Period.nth_shift(count)
        reports.write_report(railway_id, shift)
        if shift.shift == SHIFTS_IN_A_DAY:
            reports.write_report(railway_id, Period(shift.day))
        Railway.objects.filter(pk=railway_id, next_report_shift=count).update(next_report_shift=count + 1)


@shared_task(name="operations.tend_jobs")
def tend_jobs() -> None:
    """Start the next long export or check, start a dead one again, and throw old files away."""
    exports_and_checks.tend()


@shared_task(name="operations.rest_unused")
def rest_unused() -> None:
    """Stop the clocks of the demos, and of others that ask for it, that nobody has used for an hour."""
    for railway_id in resting.unused():
        with _sparing_the_others(railway_id):
            resting.rest(railway_id)


@contextmanager
def _sparing_the_others(railway_id: int) -> Iterator[None]:
    try:
        yield
    except Exception:
        logger.exception("Railway %s was left out of this round.", railway_id)
