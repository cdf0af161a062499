"""Writes a backup: the database as it stood at one moment, read without holding up any writer."""

import hashlib
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from heapq import merge
from typing import IO, Any

from django.db import connection
from django.db.models import QuerySet
from django.utils import timezone

from journals import log
from journals.chain import EMPTY
from journals.models import Log
from journals.verification import stored_entries, stored_records
from operations.backup import file, sessions
from operations.backup.contents import with_attempts
from operations.backup.file import Entry, Heading, Item, Record, Row, Section
from operations.backup.tables import SESSIONS, TABLES, Table
from operations.clock import timekeeping
from operations.models import Railway, Uptime

_ROWS_AT_A_TIME = 50  # a snapshot or a saved line may be large
_OF_A_RAILWAY = {name: table for name, table in TABLES.items() if table.railway}


def take(
    backup: IO[bytes],
    wanted: Collection[int] = (),
    *,
    version: str,
    on_progress: Callable[[int, int], None] = lambda done, total: None,
) -> None:
    """Of these railways, or else of the whole server. Progress is counted in records."""
    with _one_moment():
        file.write(_items(wanted, version, on_progress), backup)


def fingerprint() -> str:
    """It changes when there is something new to back up. The long tables are known by their heads."""
    digest = hashlib.sha256(repr(list(Log.objects.order_by("pk").values_list("pk", "hash"))).encode())
    for name in (
        "account",
        "saved-line",
        "join-link",
        "display-link",
        "api-token",
        "membership",
        "wiring",
        "own-exercise",
    ):
        for columns in TABLES[name].model._default_manager.order_by("pk").values_list(*TABLES[name].fields):
            digest.update(repr(columns).encode())
    digest.update(repr(list(Railway.objects.order_by("pk").values_list("name"))).encode())
    return digest.hexdigest()


@contextmanager
def _one_moment() -> Iterator[None]:
    # Not `atomic`, which on SQLite begins by taking the writers' lock.
    is_sqlite = connection.vendor == "sqlite"
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED" if is_sqlite else "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _items(wanted: Collection[int], version: str, on_progress: Callable[[int, int], None]) -> Iterator[Item]:
    railways = Railway.objects.order_by("is_exercise", "created_at", "pk")
    schools = dict(railways.values_list("pk", "attempt__school"))
    names = dict(railways.values_list("pk", "name"))
    uptime_ms = timekeeping.uptime().now_ms() if Uptime.objects.exists() else 0
    sections = [
        Section(pk, names[pk], schools[pk], _accounts_of(pk), log.stored_head(pk))
        for pk in with_attempts(wanted, schools)
    ]
    yield Heading(file.FORMAT, version, timezone.now(), not wanted, uptime_ms)

    needed = {account for section in sections for account in section.accounts}
    yield from (row for row in _rows("account") if not wanted or row.columns["id"] in needed)
    if not wanted:
        yield from (Row(SESSIONS, columns) for columns in sessions.signed_in())
        yield from _rows("saved-line")
        yield from _rows("deletion")

    done, total = 0, sum(section.head.sequence + 1 for section in sections)
    for section in sections:
        yield section
        for name in _OF_A_RAILWAY:
            yield from _rows(name, section.id)
        for item in _links(section.id):
            yield item
            if isinstance(item, Record) and (done := done + 1) % 1000 == 0:
                on_progress(done, total)


def _stored(table: Table, railway_id: int | None) -> QuerySet[Any]:
    return table.model._default_manager.filter(**({table.railway: railway_id} if table.railway else {}))


def _rows(name: str, railway_id: int | None = None) -> Iterator[Row]:
    table = TABLES[name]
    rows = _stored(table, railway_id).order_by("pk").values(*table.fields)
    return (Row(name, columns) for columns in rows.iterator(_ROWS_AT_A_TIME))


def _accounts_of(railway_id: int) -> list[int]:
    found: set[int | None] = set()
    for table in _OF_A_RAILWAY.values():
        for column in table.account_columns:
            found.update(_stored(table, railway_id).values_list(column, flat=True))
    return sorted(filter(None, found))


def _links(railway_id: int) -> Iterator[Entry | Record]:
    """In the chain's order: on a tie, `merge` takes a record's entries before the record."""
    both: list[Iterator[Entry | Record]] = [
        (Entry(*row) for row in stored_entries(railway_id, EMPTY)),
        (Record(*row) for row in stored_records(railway_id, EMPTY)),
    ]
    yield from merge(*both, key=lambda item: item.link.sequence)
