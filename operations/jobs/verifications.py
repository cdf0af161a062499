"""Runs `blokpost verify` for the line editor, in a process of its own and one at a time."""

import hashlib
import json
import logging
import re
import time
from contextlib import suppress
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread

from django.db import connection, transaction
from django.db.models import QuerySet
from django.utils import timezone
from msgspec.structs import replace

from importing.line_files import document_of, text_of
from interlocking.layout import Line
from operations.jobs import processes
from operations.models import User, Verification

LONGEST_RUN_S = 30 * 60
_TELL_EVERY_S = 0.5
_DEAD_AFTER = timedelta(seconds=20)
_KEPT_FOR = timedelta(days=7)
_FILE_NAME = "line.toml"

logger = logging.getLogger(__name__)


class Busy(Exception):
    """Someone else's search is running."""


def _searched(line: Line) -> str:
    """The search does not look at the timetable, so a verdict outlasts changes to it."""
    return text_of(document_of(replace(line, name="Line", trains=())))


def _digest(line: Line) -> str:
    return hashlib.sha256(_searched(line).encode()).hexdigest()


def _running() -> QuerySet[Verification]:
    return Verification.objects.filter(is_running=True, heard_at__gt=timezone.now() - _DEAD_AFTER)


def of(line: Line) -> Verification | None:
    found = Verification.objects.filter(pk=_digest(line)).first()
    if found and found.heard_at <= timezone.now() - _DEAD_AFTER:
        found.is_running = False
    return found


def stop(user: User) -> None:
    _running().filter(asked_by=user).delete()


@transaction.atomic
def start(line: Line, user: User) -> None:
    """It takes the place of the user's own earlier search."""
    known = of(line)
    if known and (known.is_running or known.verdict):
        return
    if _running().exclude(asked_by=user).exists():
        raise Busy
    stop(user)
    Verification.objects.filter(heard_at__lt=timezone.now() - _KEPT_FOR).delete()
    Verification.objects.filter(pk=_digest(line)).delete()
    Verification.objects.create(digest=_digest(line), asked_by=user)
    transaction.on_commit(Thread(target=_run, args=(line,), name="blokpost-verify", daemon=True).start)


def _run(line: Line) -> None:
    row = Verification.objects.filter(pk=_digest(line), is_running=True)
    try:
        with TemporaryDirectory(prefix="blokpost-verify-") as folder:
            row.update(
                verdict=_search(_searched(line), Path(folder).resolve(), row),
                is_running=False,
                heard_at=timezone.now(),
            )
    except Exception:
        logger.exception("A line was not verified.")
    finally:
        connection.close()


def _search(text: str, folder: Path, row: QuerySet[Verification]) -> object:
    """None if it is stopped, or takes too long."""
    source, answer, progress = (folder / name for name in (_FILE_NAME, "answer", "progress"))
    source.write_text(text, "utf-8")
    with (
        answer.open("wb") as stdout,
        progress.open("wb") as stderr,
        processes.start("blokpost", "verify", str(source), "--json", stdout=stdout, stderr=stderr) as child,
    ):
        ends_at = time.monotonic() + LONGEST_RUN_S
        while child.poll() is None:
            done, total = [
                ("0", "1"),
                *re.findall(r"\[(\d+)/(\d+)\]", progress.read_text("utf-8", "replace")),
            ][-1]
            wanted = row.update(heard_at=timezone.now(), percent=100 * int(done) // int(total))
            if not wanted or time.monotonic() > ends_at:
                return None
            time.sleep(_TELL_EVERY_S)
    with suppress(ValueError):
        return json.loads(answer.read_text("utf-8").replace(source.as_posix(), _FILE_NAME))
    logger.error("blokpost verify gave no verdict: %s", progress.read_text("utf-8", "replace")[-2000:])
    return None
