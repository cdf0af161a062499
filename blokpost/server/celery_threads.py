"""Celery's worker and beat as threads of the server, for running without Redis."""

import logging
from collections.abc import Callable
from threading import Thread

from celery.beat import Service

from blokpost.celery import app
from operations.clock import timekeeping
from operations.links import supervisor

logger = logging.getLogger(__name__)


def start_celery(on_failure: Callable[[], object]) -> None:
    """The threads end with the process: every task is a transaction, so none needs to finish."""
    timekeeping.skip_outage()
    supervisor.start(alone=True)
    worker = app.WorkController(
        hostname="embedded@blokpost",
        without_heartbeat=True,
        without_mingle=True,
        without_gossip=True,
    )
    beat = Service(app, scheduler_cls=app.conf.beat_scheduler)

    def keep(name: str, run: Callable[[], object]) -> None:
        try:
            run()
        finally:
            logger.critical("Celery's %s has stopped, and no train would move without it.", name)
            on_failure()

    for name, run in (("worker", worker.start), ("beat", beat.start)):
        Thread(target=keep, args=(name, run), name=f"blokpost-{name}", daemon=True).start()
