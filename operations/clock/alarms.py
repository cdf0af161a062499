"""Asks Celery to wake a railway. The deadline is in the database, so an alarm may be lost or doubled."""

import time

from celery import current_app

from operations import threads
from operations.clock.pace import NEAR_S
from operations.clock.timekeeping import UptimeCount

_MARGIN_S = 0.002  # an alarm that rang early would find nothing due


def ring(railway_id: int, after_s: float | None = None) -> None:
    current_app.send_task("operations.advance", (railway_id,), countdown=after_s, ignore_result=True)


def set_if_near(railway_id: int, due_uptime_ms: int, uptime: UptimeCount) -> None:
    wait_s = (due_uptime_ms - uptime.now_ms()) / 1000
    if wait_s <= NEAR_S:
        ring(railway_id, wait_s + _MARGIN_S if wait_s > 0 else None)


def set_soon(railway_id: int, due_uptime_ms: int, uptime: UptimeCount) -> None:
    """The same from another thread, so that a command never waits for the broker."""
    if due_uptime_ms - uptime.now_ms() > NEAR_S * 1000:
        return
    pointless_at = time.monotonic() + NEAR_S  # by then a sweep has done it

    def errand() -> None:
        if time.monotonic() < pointless_at:
            set_if_near(railway_id, due_uptime_ms, uptime)

    threads.errands.start(errand)
