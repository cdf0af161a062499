import asyncio
import json
import logging
import re
import threading
import time
from types import SimpleNamespace

import pytest
from channels.testing import HttpCommunicator
from django.db import OperationalError
from prometheus_client.parser import text_string_to_metric_families

from blokpost.errors import Unusable
from blokpost.server import housekeeping, monitoring
from interlocking.commands import Block, SignOn
from operations import metrics, refusals
from operations.clock import timekeeping
from operations.models import Railway
from operations.wire import Answer
from tests.operations.helpers import Player
from tests.support.processes import ROOT

TOKEN = "a-token-for-the-scraper"


async def pages(scope, receive, send):
    await send({"type": "http.response.start", "status": 404, "headers": []})
    await send({"type": "http.response.body", "body": b""})


async def asking(probes, path, method="GET", authorization=f"Bearer {TOKEN}"):
    headers = [(b"host", b"10.0.0.7"), (b"authorization", authorization.encode())]
    response = await HttpCommunicator(probes, method, path, headers=headers).get_response(timeout=30)
    return response["status"], response["body"].decode()


def ask(*arguments, **options):
    return asyncio.run(asking(monitoring.Probes(pages), *arguments, **options))


def samples(text):
    families = text_string_to_metric_families(text)
    return {(s.name, *s.labels.values()): s.value for family in families for s in family.samples}


@pytest.fixture(autouse=True)
def token(monkeypatch):
    monkeypatch.setenv("BLOKPOST_METRICS_TOKEN", TOKEN)


def down(*arguments):
    raise OperationalError("connection refused")


@pytest.mark.parametrize(
    "shown", ["", "Bearer", "Bearer wrong", f"Basic {TOKEN}", f"Bearer {TOKEN}x", "Bearer æ"]
)
def test_metrics_are_closed_to_anyone_without_the_token(shown):
    status, body = ask("/metrics", authorization=shown)

    assert (status, "blokpost_" in body) == (401, False)


def test_with_no_token_set_there_are_no_metrics(monkeypatch):
    monkeypatch.setenv("BLOKPOST_METRICS_TOKEN", "")

    assert ask("/metrics", authorization="Bearer ")[0] == 404


def test_a_short_token_is_refused(monkeypatch):
    monkeypatch.setenv("BLOKPOST_METRICS_TOKEN", "secret")

    with pytest.raises(Unusable, match="at least 16"):
        monitoring.Probes(pages)


def test_the_routes_only_read():
    assert [ask(path, "POST")[0] for path in ("/health", "/ready/", "/metrics", "/healthy")] == [
        405,
        405,
        405,
        404,
    ]


def test_with_the_database_down_it_is_alive_but_not_ready(monkeypatch):
    monkeypatch.setattr(monitoring, "_require_migrated_once", down)
    monkeypatch.setattr(timekeeping, "uptime", down)

    assert ask("/health") == (200, '{"alive":true}\n')
    assert ask("/ready") == (503, '{"ready":false,"database":"down"}\n')
    assert samples(ask("/metrics")[1])["blokpost_database_up",] == 0


def test_with_the_disk_full_it_is_not_ready(monkeypatch):
    monkeypatch.setattr("shutil.disk_usage", lambda _: SimpleNamespace(free=4096))

    assert ask("/ready") == (503, '{"ready":false,"database":"full"}\n')


def test_a_database_that_lacks_a_migration_is_not_ready(monkeypatch):
    def old():
        raise Unusable

    monkeypatch.setattr(monitoring, "_require_migrated_once", old)

    assert ask("/ready") == (503, '{"ready":false,"database":"not-migrated"}\n')


def test_a_database_that_hangs_is_asked_once_however_many_wait(monkeypatch):
    asked, release = [], threading.Event()
    monkeypatch.setattr(monitoring, "ANSWER_WITHIN_S", 0.05)
    monkeypatch.setattr(monitoring, "_readiness", lambda: asked.append(release.wait(30)))

    async def crowd():
        probes = monitoring.Probes(pages)
        answers = await asyncio.gather(*(asking(probes, "/ready") for _ in range(20)))
        release.set()
        await probes._readiness._lane.run(lambda: None)
        return {status for status, _ in answers}

    assert (asyncio.run(crowd()), asked) == ({503}, [True])


def test_a_stopped_worker_shows_but_leaves_it_ready(committing, railway, wall):
    Player(railway).do("a", SignOn())
    Railway.objects.update(due_uptime_ms=1500)
    wall.outage(60)

    found = samples(ask("/metrics")[1])

    assert json.loads(ask("/ready")[1]) == {"ready": True, "database": "up", "clocks": "stopped"}
    assert (found["blokpost_sweep_age_seconds",], found["blokpost_overdue_seconds",]) == (60, 3.5)
    assert (found["blokpost_records_total",], found["blokpost_held_seats", "answering"]) == (2, 1)
    documented = set(re.findall(r"`(blokpost_\w+)", (ROOT / "docs" / "monitoring.md").read_text("utf-8")))
    ours = {re.sub("_(bucket|count|sum)$", "", name) for name, *_ in found if name.startswith("blokpost_")}
    assert documented == {name for name in ours if not name.endswith("_created")}


def test_commands_are_counted_by_outcome(railway):
    def counts():
        outcomes = ("done", "locked", "not-saved", "invalid")
        return [metrics.PROCESS.get_sample_value("blokpost_commands_total", {"outcome": o}) for o in outcomes]

    ann, before = Player(railway), counts()

    for answer in (ann.ask("a", SignOn()), ann.ask("a", Block("a>b")), Answer("1", None, refusals.NOT_SAVED)):
        metrics.command_answered(answer, time.monotonic())

    assert [after - earlier for earlier, after in zip(before, counts(), strict=True)] == [1, 1, 1, 0]


def test_a_full_disk_is_logged_once_in_place_of_every_task_s_traceback(monkeypatch, caplog):
    failure = logging.makeLogRecord({"exc_info": (OperationalError, OperationalError(), None)})
    disk = housekeeping.Disk()
    assert disk.filter(failure)
    monkeypatch.setattr("shutil.disk_usage", lambda _: SimpleNamespace(free=4096))

    assert [disk.filter(failure), disk.filter(failure)] == [False, False]
    assert caplog.text.count("is full") == 1
