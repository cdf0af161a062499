"""Exports and checks from the pages. test_audit.py in the browser tests has a real background process."""

import io
from datetime import timedelta

import pytest
from django.utils import timezone
from pypdf import PdfReader

from journals import log
from operations import tasks
from operations.jobs import exports_and_checks
from operations.models import Job, JobPart
from tests.frontend.pages import Html, text_of
from tests.operations.helpers import entries


class Started:
    """Stands in for a process that has been started, and may never do anything."""

    def __init__(self, monkeypatch):
        self.jobs = []
        monkeypatch.setattr(exports_and_checks.processes, "start", self)
        monkeypatch.setattr(exports_and_checks, "_children", [])

    def __call__(self, *command):
        self.jobs.append(Job.objects.get(pk=command[-1]))
        return self

    def poll(self):
        return None


@pytest.fixture
def started(monkeypatch):
    monkeypatch.setattr(exports_and_checks, "SHORT_EXPORT", 3)
    monkeypatch.setattr(exports_and_checks, "SHORT_CHECK", 3)
    monkeypatch.setattr(exports_and_checks, "_PART_BYTES", 1000)
    monkeypatch.setattr(exports_and_checks, "_TELL_EVERY_S", 0)
    return Started(monkeypatch)


def ask(world, route="exports", **form):
    return world.supervisor.browser.post(world.path(route), form, follow=True)


def downloaded(world, job):
    response = world.supervisor.browser.get(f"{world.path('exports')}{job.pk}/")
    data = response.getvalue()
    assert int(response["Content-Length"]) == len(data)
    return data


def let_pass(column, span):
    Job.objects.update(**{column: timezone.now() - span})


def test_a_short_export_comes_at_once_with_just_what_the_filters_find(world):
    response = ask(world, format="csv-utf8", kind="seal", post="a")

    assert response["Content-Disposition"].startswith('attachment; filename="railway-x-typed-')
    assert response.getvalue().count(b"\r\n") == 1 + len(entries(world.railway, kind="seal", post="a")) == 2


def test_a_wrong_filter_exports_nothing(world):
    assert Html(ask(world, format="csv", since="25:00")).all("input", name="since")[0]["aria-invalid"]
    assert not Job.objects.exists()


def test_long_exports_are_made_one_at_a_time_with_their_progress_shown(world, started, monkeypatch):
    monkeypatch.setattr("journals.search._BATCH", 10)
    assert len(Html(ask(world, format="csv-utf8")).all("progress")) == 1
    ask(world, format="jsonl")
    tasks.tend_jobs()
    tasks.tend_jobs()
    (first,) = started.jobs
    shown, tell = [], exports_and_checks._Worker.tell

    def watched(worker, **columns):
        tell(worker, **columns)
        shown.append(world.supervisor.browser.get(f"/railways/{world.railway.pk}/jobs/{first.pk}/").json())

    with monkeypatch.context() as patch:
        patch.setattr(exports_and_checks._Worker, "tell", watched)
        exports_and_checks.run(first)
    tasks.tend_jobs()

    percents = [each["percent"] for each in shown]
    assert percents == sorted(percents) and len(set(percents)) > 3
    assert shown[-1] == {"percent": 100, "pending": False} and len(started.jobs) == 2
    assert downloaded(world, first).count(b"\r\n") == 1 + len(entries(world.railway))


def test_a_job_whose_process_died_is_begun_again_and_the_dead_one_cannot_spoil_it(world, started):
    ask(world, format="csv-utf8")
    tasks.tend_jobs()
    JobPart.objects.create(job=started.jobs[0], index=0, data=b"half")
    assert "not ready" in text_of(
        world.supervisor.browser.get(f"{world.path('exports')}{started.jobs[0].pk}/", follow=True)
    )
    let_pass("heard_at", timedelta(minutes=2))
    tasks.tend_jobs()
    dead, alive = started.jobs

    exports_and_checks.run(alive)
    exports_and_checks.run(dead)

    assert downloaded(world, alive).count(b"\r\n") == 1 + len(entries(world.railway))


def test_a_job_that_keeps_dying_is_given_up_and_nobody_can_queue_without_end(world, started):
    for _ in range(exports_and_checks.MOST_PENDING):
        ask(world, format="pdf")
    assert "still being made" in text_of(ask(world, format="pdf"))
    for _ in range(4):
        tasks.tend_jobs()
        let_pass("heard_at", timedelta(minutes=2))

    assert "could not be made" in text_of(world.supervisor.browser.get(world.path("exports")))


def test_old_files_are_thrown_away_but_the_last_check_is_kept(world):
    ask(world, format="jsonl")
    ask(world, "check-integrity")
    tasks.tend_jobs()
    assert JobPart.objects.exists()

    let_pass("asked_at", exports_and_checks.KEPT_FOR)
    for _ in range(3):
        tasks.tend_jobs()

    assert [job.kind for job in Job.objects.all()] == [Job.CHECK] and not JobPart.objects.exists()


def test_a_long_check_is_made_in_the_background_against_the_head_on_a_printed_report(world, started):
    report = world.supervisor.browser.get(world.path("report"), {"format": "pdf"}).content
    printed = PdfReader(io.BytesIO(report)).pages[0].extract_text().splitlines()
    (head,) = (line for line in printed if line.replace(" ", "") == log.stored_head(world.railway.pk).hash)
    assert "16 to 64 characters" in text_of(ask(world, "check-integrity", head="abc"))

    for typed, verdict in ((head, "It passes through the head given"), (head[::-1], "does not pass through")):
        assert "being checked" in text_of(ask(world, "check-integrity", head=typed))
        tasks.tend_jobs()
        exports_and_checks.run(started.jobs[-1])
        assert verdict in text_of(world.instructor.browser.get(world.path("journals")))
