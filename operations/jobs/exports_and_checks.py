"""Exports and integrity checks.

A short one is made while the page waits. Celery starts a long one in a process of its own, one at a time,
where it holds up neither the worker nor the interpreter that serves the consoles.
"""

import logging
import subprocess
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

import msgspec
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F, Max, QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from journals import log
from journals.chain import Head
from journals.damage import Verdict
from journals.exports import FORMATS
from journals.exports.selection import Selection
from journals.search import Filters
from journals.verification import verify
from journals.wording import language
from operations.jobs import processes
from operations.models import Job, JobPart, Railway, User

KEPT_FOR = timedelta(days=1)
SHORT_EXPORT, SHORT_CHECK = 300, 3000  # entries
MOST_PENDING = 3  # for one person

_DEAD_AFTER = timedelta(seconds=60)
_MOST_TRIES = 3
_PART_BYTES = 1_000_000
_TELL_EVERY_S = 1
_PARTS_DROPPED_AT_A_TIME = 20  # so that no command waits for the database meanwhile

logger = logging.getLogger(__name__)
_children: list[subprocess.Popen[bytes]] = []


class Request(msgspec.Struct, frozen=True):
    up_to: Head
    filters: Filters = Filters()
    through: str = ""  # a head that a check must find


class _Superseded(Exception):
    """The job was taken for dead, and has been given to another process."""


def export(railway: Railway, user: User, format_name: str, filters: Filters) -> Job:
    if not FORMATS[format_name].takes_filters:
        filters = Filters(from_ms=filters.from_ms, until_ms=filters.until_ms)
    request = Request(log.stored_head(railway.pk), filters)
    selection = _selection(railway, request)
    names = {"description": selection.description, "file_name": FORMATS[format_name].file_name(selection)}
    return _begin(
        railway, user, format_name, request, short=not selection.has_more_than(SHORT_EXPORT), **names
    )


def check(railway: Railway, user: User, through: str = "") -> Job:
    request = Request(log.stored_head(railway.pk), through=through)
    return _begin(railway, user, Job.CHECK, request, short=request.up_to.last_entry <= SHORT_CHECK)


def verdict_of(job: Job) -> Verdict | None:
    return msgspec.convert(job.verdict, Verdict) if job.verdict else None


def contents(job: Job) -> Iterator[bytes]:
    index = 0
    while part := JobPart.objects.filter(job=job, index=index).first():
        yield zlib.decompress(part.data)
        index += 1


def _begin(railway: Railway, user: User, kind: str, request: Request, *, short: bool, **names: str) -> Job:
    if not short and _pending().filter(asked_by=user).count() >= MOST_PENDING:
        raise ValidationError(
            _("Your earlier exports and checks are still being made. Wait for one of them.")
        )
    job = railway.jobs.create(
        asked_by=user,
        kind=kind,
        language=language(),
        request=msgspec.to_builtins(request),
        state=Job.State.RUNNING if short else Job.State.WAITING,
        **names,
    )
    if short:
        run(job)
        job.refresh_from_db()
    return job


def _pending() -> QuerySet[Job]:
    return Job.objects.filter(state__in=(Job.State.WAITING, Job.State.RUNNING))


def _selection(railway: Railway, request: Request) -> Selection:
    return Selection(railway.pk, railway.name, request.filters, request.up_to)


def tend() -> None:
    for ended in [child for child in _children if child.poll() is not None]:
        _children.remove(ended)
        ended.communicate()  # closes its pipe
    alive_since = timezone.now() - _DEAD_AFTER
    pending = list(_pending().order_by("pk"))
    if not any(job.state == Job.State.RUNNING and job.heard_at > alive_since for job in pending):
        for job in pending[:1]:
            _launch(job)
    _throw_away_the_old()


def _launch(job: Job) -> None:
    unclaimed = _pending().filter(pk=job.pk, tries=job.tries)
    if job.tries >= _MOST_TRIES:
        unclaimed.update(state=Job.State.FAILED)
    elif unclaimed.update(state=Job.State.RUNNING, tries=F("tries") + 1, heard_at=timezone.now(), percent=0):
        _children.append(processes.start("django", "run_job", str(job.pk)))


def _throw_away_the_old() -> None:
    old = Job.objects.filter(asked_at__lt=timezone.now() - KEPT_FOR)
    last_checks = Job.objects.filter(kind=Job.CHECK).values("railway").annotate(last=Max("pk")).values("last")
    if job := old.exclude(pk__in=last_checks).first():
        Job.objects.filter(pk=job.pk).update(state=Job.State.FAILED)  # half a file must not be handed out
        if not _drop_some_parts(job):
            job.delete()


def _drop_some_parts(job: Job) -> bool:
    some = list(job.parts.values_list("pk", flat=True)[:_PARTS_DROPPED_AT_A_TIME])
    return bool(some) and JobPart.objects.filter(pk__in=some).delete()[0] > 0


def run(job: Job) -> None:
    """Do a job that has been claimed, from its beginning."""
    worker = _Worker(job)
    try:
        with translation.override(job.language):
            outcome = worker.check() if job.kind == Job.CHECK else worker.export()
        worker.tell(state=Job.State.DONE, percent=100, **outcome)
    except _Superseded:
        pass
    except Exception:
        logger.exception("The %s failed.", job)
        worker.own_row.update(state=Job.State.FAILED)


class _Worker:
    def __init__(self, job: Job) -> None:
        self.job = job
        self.own_row = Job.objects.filter(pk=job.pk, tries=job.tries, state=Job.State.RUNNING)
        self.request = msgspec.convert(job.request, Request)
        self.selection = _selection(job.railway, self.request)
        self._told_at = time.monotonic()

    def check(self) -> dict[str, object]:
        verdict = verify(
            self.job.railway_id, lambda head: self._reach(head.last_entry), through=self.request.through
        )
        return {"verdict": msgspec.to_builtins(verdict)}

    def export(self) -> dict[str, object]:
        left_over = True
        while left_over:
            with self._still_ours():
                left_over = _drop_some_parts(self.job)
        size = 0
        for index, part in enumerate(_in_parts(FORMATS[self.job.kind].write(self.selection, self._reach))):
            packed = zlib.compress(part, level=1)
            with self._still_ours():
                JobPart.objects.create(job=self.job, index=index, data=packed)
            size += len(part)
        return {"size": size}

    def tell(self, **columns: object) -> None:
        if not self.own_row.update(heard_at=timezone.now(), **columns):
            raise _Superseded

    @contextmanager
    def _still_ours(self) -> Iterator[None]:
        with transaction.atomic():
            self.tell()
            yield

    def _reach(self, number: int) -> None:
        if time.monotonic() - self._told_at >= _TELL_EVERY_S:
            first, last = self.selection.start.last_entry, self.selection.end.last_entry
            self.tell(percent=min(100 * (number - first) // max(last - first, 1), 99))
            self._told_at = time.monotonic()


def _in_parts(pieces: Iterator[bytes]) -> Iterator[bytes]:
    gathered = bytearray()
    for piece in pieces:
        gathered += piece
        while len(gathered) >= _PART_BYTES:
            yield bytes(gathered[:_PART_BYTES])
            del gathered[:_PART_BYTES]
    yield bytes(gathered)
