"""The Celery application: `celery -A blokpost worker` and `celery -A blokpost beat`."""

import os
import time
from datetime import UTC, datetime, timedelta

from celery import Celery
from celery.schedules import schedule
from celery.signals import worker_ready

from blokpost.installation import environment
from operations.clock.pace import JOBS_EVERY_S, REPORT_EVERY_S, REST_EVERY_S, SWEEP_EVERY_S, WATCH_EVERY_S

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "blokpost.settings")

_EMBEDDED_POLL_S = 0.02
_PERIODS_S = {
    "sweep": SWEEP_EVERY_S,
    "watch_seats": WATCH_EVERY_S,
    "write_reports": REPORT_EVERY_S,
    "tend_jobs": JOBS_EVERY_S,
    "rest_unused": REST_EVERY_S,
}
_MONOTONIC_ORIGIN = datetime.now(UTC) - timedelta(seconds=time.monotonic())


def _steady_now() -> datetime:
    """By the system clock, beat would wait for as long as that had been set back."""
    return _MONOTONIC_ORIGIN + timedelta(seconds=time.monotonic())


app = Celery("blokpost", include=["operations.tasks"])
app.set_default()  # the current application is per thread
app.conf.update(
    task_ignore_result=True,
    task_publish_retry=False,  # the sweep makes up for a lost message
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    worker_pool="threads",  # runs on Windows too, and shares one cache of railways
    worker_concurrency=4,
    worker_prefetch_multiplier=0,  # a waiting countdown must not hold up other messages
    worker_enable_remote_control=False,
    beat_scheduler="celery.beat:Scheduler",  # nothing to remember: what is due is in the database
    beat_schedule={
        # A backlog from a stopped worker expires instead of running all at once.
        name: {
            "task": f"operations.{name}",
            "schedule": schedule(period_s, nowfun=_steady_now),
            "options": {"expires": 5 * period_s},
        }
        for name, period_s in _PERIODS_S.items()
    },
)
if redis_url := environment.redis_url():
    app.conf.update(
        broker_url=redis_url,
        broker_transport_options={
            "max_retries": 0,
            "socket_connect_timeout": 2,
            # No message needs redelivering, and a worker that owes a lost Redis an acknowledgement exits.
            "ack_emulation": False,
        },
    )
else:
    app.conf.update(
        broker_url="memory://localhost",
        broker_transport_options={"polling_interval": _EMBEDDED_POLL_S},
        worker_timer_precision=_EMBEDDED_POLL_S,
    )
if not os.environ.get("DATABASE_URL"):
    app.conf.update(CELERY_DB_REUSE_MAX=1000)  # or SQLite is opened anew for each task


@worker_ready.connect
def _keep_hardware_links(**details: object) -> None:
    if environment.redis_url():  # the one-process server starts its own
        from operations.links import supervisor

        supervisor.start(alone=False)
