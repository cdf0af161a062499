"""Celery's tasks. Each finds its work in the database, so running twice or late does no harm."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import cast

from celery import shared_task
from django.db import InterfaceError, OperationalError

from journals import reports
from journals.figures import SHIFT_MS, SHIFTS_IN_A_DAY, Period
from operations import alarms, clock, jobs, ledger, presence, revocation, standing
from operations.models import HeldSeat, Railway
from operations.pace import NEAR_S

STEPS_PER_TRANSACTION = 20  # a railway with a backlog lets people's commands in between
RETRY_BROKEN_MS = 30_000
_SHIFTS_PER_RUN = 12  # for each railway

logger = logging.getLogger(__name__)


@shared_task(name="operations.sweep")
def sweep() -> None:
    """Keep the clocks running, and set an alarm for each deadline that is near or was missed."""
    clock.count_uptime()
    uptime = clock.uptime()
    near = Railway.objects.filter(due_uptime_ms__lte=uptime.now_ms() + NEAR_S * 1000)
    for railway_id, due_uptime_ms in near.values_list("pk", "due_uptime_ms"):
        alarms.set_if_near(railway_id, cast(int, due_uptime_ms), uptime)


@shared_task(name="operations.advance")
def advance(railway_id: int) -> None:
    """Move trains, work the empty seats and fire timeouts, as far as they are due."""
    position = standing.positions([railway_id]).get(railway_id)
    if not position or position.due_uptime_ms is None or position.due_uptime_ms > position.uptime.now_ms():
        return  # a doubled alarm takes no lock
    try:
        with ledger.writing(railway_id) as railway:
            railway.take_due_steps(STEPS_PER_TRANSACTION)
    except (InterfaceError, OperationalError):
        raise  # the database is away, and the first sweep after it is back tries again
    except Exception:
        # It would fail again at every sweep, and keep the worker from the other railways.
        later_ms = position.uptime.now_ms() + RETRY_BROKEN_MS
        Railway.objects.filter(pk=railway_id, due_uptime_ms=position.due_uptime_ms).update(
            due_uptime_ms=later_ms
        )
        raise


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
    unreported = dict(Railway.objects.filter(is_exercise=False).values_list("pk", "next_report_shift"))
    for railway_id, position in standing.positions(unreported).items():
        # The counted uptime, unlike the running one, is not taken back by a restart.
        current = position.gearing.time_at(position.uptime.total_ms) // SHIFT_MS
        if current > unreported[railway_id]:
            with _sparing_the_others(railway_id):
                _report_shifts(railway_id, unreported[railway_id], current)


def _report_shifts(railway_id: int, first: int, current: int) -> None:
    with ledger.writing(railway_id) as railway:  # waits for a command from before the change to commit
        step = railway.next_step()
    still_open = min(current, step.at_ms // SHIFT_MS) if step else current  # an overdue step is in its shift
    for count in range(first, still_open)[:_SHIFTS_PER_RUN]:
        shift = Period.nth_shift(count)
        reports.write_report(railway_id, shift)
        if shift.shift == SHIFTS_IN_A_DAY:
            reports.write_report(railway_id, Period(shift.day))
        Railway.objects.filter(pk=railway_id, next_report_shift=count).update(next_report_shift=count + 1)


@shared_task(name="operations.tend_jobs")
def tend_jobs() -> None:
    """Start the next long export or check, start a dead one again, and throw old files away."""
    jobs.tend()


@contextmanager
def _sparing_the_others(railway_id: int) -> Iterator[None]:
    try:
        yield
    except Exception:
        logger.exception("Railway %s was left out of this round.", railway_id)
