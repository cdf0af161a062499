"""Prometheus metrics. Their names are public, and docs/monitoring.md lists them. No label names anyone."""

import time
from collections.abc import Iterator

from django.db.models import Count, Min, Sum
from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, Metric, ProcessCollector
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily

from interlocking.vocabulary.refusal import Outcome, Refusal
from journals.models import Log
from operations import refusals
from operations.clock import timekeeping
from operations.models import HeldSeat, Job, Railway
from operations.wire import Answer

_DONE = "done"
_SERVERS_OWN = {refusals.NOT_SAVED.rule: "not-saved", refusals.TOO_LATE.rule: "too-late"}
_BUCKETS_S = (0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5)

# What each web process counts for itself.
PROCESS = CollectorRegistry()
ProcessCollector(registry=PROCESS)
_commands = Counter("blokpost_commands", "Commands answered, by outcome.", ["outcome"], registry=PROCESS)
_command_time = Histogram(
    "blokpost_command_seconds",
    "From a command's arrival to its answer.",
    buckets=_BUCKETS_S,
    registry=PROCESS,
)
open_sockets = Gauge("blokpost_open_sockets", "Consoles and programs connected.", registry=PROCESS)
_requests = Counter("blokpost_requests", "HTTP requests answered, by status.", ["status"], registry=PROCESS)
_request_time = Histogram(
    "blokpost_request_seconds",
    "From a request to its response's start.",
    buckets=_BUCKETS_S,
    registry=PROCESS,
)
for _outcome in (_DONE, *(outcome.value for outcome in Outcome), *_SERVERS_OWN.values()):
    _commands.labels(_outcome)  # or a rate would miss the first of each
for _hundreds in range(2, 6):
    _requests.labels(f"{_hundreds}xx")


def command_answered(answer: Answer, arrived_at: float) -> None:
    """`arrived_at` is a reading of `time.monotonic`."""
    _commands.labels(_outcome_of(answer.refusal)).inc()
    _command_time.observe(time.monotonic() - arrived_at)


def _outcome_of(refusal: Refusal | None) -> str:
    return _DONE if refusal is None else _SERVERS_OWN.get(refusal.rule, refusal.outcome.value)


def request_answered(status: int, seconds: float) -> None:
    _requests.labels(f"{status // 100}xx").inc()
    _request_time.observe(seconds)


def of_the_server() -> list[Metric]:
    """Read from the database, so every web process gives the same, and they tell of the worker too."""
    return list(_of_the_server())


def _of_the_server() -> Iterator[Metric]:
    uptime = timekeeping.uptime()
    yield GaugeMetricFamily(
        "blokpost_sweep_age_seconds",
        "Since the worker last swept.",
        uptime.overdue_ms() / 1000,
    )
    first_due_ms = Railway.objects.aggregate(first=Min("due_uptime_ms"))["first"]
    late_ms = 0 if first_due_ms is None else max(uptime.now_ms() - first_due_ms, 0)
    yield GaugeMetricFamily(
        "blokpost_overdue_seconds", "How late the most overdue deadline is.", late_ms / 1000
    )
    yield GaugeMetricFamily(
        "blokpost_railways", "Railways, without exercises.", Railway.objects.filter(is_exercise=False).count()
    )
    logs = Log.objects.aggregate(count=Count("pk"), sequences=Sum("sequence", default=0))
    yield CounterMetricFamily("blokpost_records", "Records in all logs.", logs["count"] + logs["sequences"])
    seats = GaugeMetricFamily("blokpost_held_seats", "Seats that people hold.", labels=["console"])
    for label, silent in (("answering", False), ("silent", True)):
        seats.add_metric([label], HeldSeat.objects.filter(silent=silent).count())
    yield seats
    waiting = Job.objects.filter(state=Job.State.WAITING).count()
    yield GaugeMetricFamily("blokpost_waiting_jobs", "Exports and checks that have not begun.", waiting)
