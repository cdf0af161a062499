"""Lets a damaged SQLite database be backed up, from a copy of what can be read. The original is only read."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import msgspec
from django.apps import apps
from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Max, Model, QuerySet

from journals import log, triggers
from journals.chain import Head
from journals.figures import SHIFT_MS
from journals.models import JournalEntry, Log, LogRecord
from operations.backup import damaged_sqlite
from operations.clock import timekeeping
from operations.models import Attempt, Railway, Uptime, User

_MIGRATIONS = "django_migrations"
_APPEND_ONLY = ("journals.LogRecord", "journals.JournalEntry", "journals.RefusedCommand", "journals.Report")
_NO_LIST_OF_TABLES = (
    "Its list of tables is lost, so rows were known by their shape. Check the accounts, roles and links."
)
# Records and entries are named by number. The log gives snapshots and held seats again.
_WHAT_IS_LOST = {
    "operations.User": "accounts. Whoever lacks one must join again",
    "operations.Membership": "roles. Give them again on the railway's People page",
    "operations.JoinLink": "join links",
    "operations.DisplayLink": "display links",
    "operations.ApiToken": "API tokens",
    "operations.Wiring": "hardware settings",
    "operations.SavedLine": "lines saved in the editor",
    "operations.OwnExercise": "uploaded exercises",
    "operations.Attempt": "attempts at exercises. Their journals are kept, as railways",
    "operations.Railway": "railways' names and clocks. They are taken from the logs",
    "operations.Uptime": "figures by which the clocks run. Each goes on from its last log record",
    "journals.Log": "heads of chains. They are taken from the last log records",
    "journals.Deletion": "notes of deleted railways",
    "journals.RefusedCommand": "refused commands",
    "journals.Report": "shift and daily reports",
    "sessions.Session": "sessions. Some people may be signed out",
}


class NothingReadable(Exception):
    """Not one account or log record was found."""


@contextmanager
def reading_a_copy(source: Path, folder: Path | None) -> Iterator[list[str]]:
    """Within it, this thread's database is the copy. Gives a sentence for each thing that is lost."""
    labels = {model._meta.db_table: model._meta.label for model in apps.get_models(include_auto_created=True)}
    with TemporaryDirectory(prefix=".blokpost-", dir=folder) as scratch:
        copy = Path(scratch).absolute() / "rescued.sqlite3"
        readable = damaged_sqlite.copy_readable(source, copy, [*labels, _MIGRATIONS])
        incomplete = set(readable or ())
        with _connected_to(copy):
            if readable is None:
                _bring_up_to_date()
            if readable is None or incomplete:
                append_only = [table for table, label in labels.items() if label in _APPEND_ONLY]
                damaged_sqlite.copy_strays(source, copy, incomplete or labels, append_only)
            if _MIGRATIONS not in incomplete:
                _bring_up_to_date()
            if readable is None and not (User.objects.exists() or LogRecord.objects.exists()):
                raise NothingReadable
            triggers.remove(connection)
            with connection.constraint_checks_disabled(), transaction.atomic():
                _rebuild_railways(clocks_are_lost=not Uptime.objects.exists())
                incomplete |= _drop_orphans()
                Railway.objects.filter(attempt=None).update(is_exercise=False)
            losses = list(_losses({labels[table] for table in incomplete - {_MIGRATIONS}}))
            yield [_NO_LIST_OF_TABLES, *losses] if readable is None else losses


@contextmanager
def _connected_to(path: Path) -> Iterator[None]:
    original = connection.settings_dict
    connection.close()
    connection.settings_dict = original | {"NAME": path}
    try:
        yield
    finally:
        connection.close()
        connection.settings_dict = original


def _bring_up_to_date() -> None:
    """A damaged database of an older version cannot be migrated where it lies."""
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        # Each migration would stop at the rows that refer to lost ones, and those are mended afterwards.
        with patch.object(connections[DEFAULT_DB_ALIAS], "check_constraints"):
            call_command("migrate", interactive=False, verbosity=0, skip_checks=True)


def _rebuild_railways(*, clocks_are_lost: bool) -> None:
    now_ms = timekeeping.uptime().now_ms()
    for pk, sequence in LogRecord.objects.values_list("log_id").annotate(Max("sequence")):
        last = LogRecord.objects.get(log_id=pk, sequence=sequence)
        Log.objects.get_or_create(pk=pk, defaults={name: getattr(last, name) for name in Head._fields})
        # Its first step then sets the clock's rate, and what is due next, as the log has them.
        restarted = {"clock_at_ms": last.at_ms, "clock_uptime_ms": now_ms, "due_uptime_ms": now_ms}
        if not Railway.objects.filter(pk=pk).exists():
            name = _line_name(pk)
            Railway.objects.create(
                pk=pk,
                name=name[:100],
                line_name=name,
                is_exercise=Attempt.objects.filter(pk=pk).exists(),
                clock_rate=1,
                next_report_shift=last.at_ms // SHIFT_MS,
                **restarted,
            )
        elif clocks_are_lost:
            Railway.objects.filter(pk=pk).update(**restarted)


def _line_name(railway_id: int) -> str:
    try:
        return log.opening(railway_id)[0].line.name
    except (log.UnreadableLog, msgspec.DecodeError):
        return f"Railway {railway_id}"


def _drop_orphans() -> set[str]:
    """Rows that refer to a lost one could not be restored. Returns the tables that had any."""
    emptied = set()
    with connection.cursor() as cursor:
        while orphans := cursor.execute("PRAGMA foreign_key_check").fetchall():
            for table, rowid, _, key in orphans:
                keys = cursor.execute(f'PRAGMA foreign_key_list("{table}")').fetchall()
                column = next(column for number, _, _, column, *_ in keys if number == key)
                # Only a note of who made it may be blanked: a role without its link could not be revoked.
                if column == "created_by_id":
                    cursor.execute(f'UPDATE "{table}" SET "{column}" = NULL WHERE rowid = %s', [rowid])
                else:
                    cursor.execute(f'DELETE FROM "{table}" WHERE rowid = %s', [rowid])
                    emptied.add(table)
    return emptied


def _losses(labels: set[str]) -> Iterator[str]:
    yield from (
        f"Could not be read in full: {what}." for label, what in _WHAT_IS_LOST.items() if label in labels
    )
    for head in Log.objects.order_by("pk"):
        records = LogRecord.objects.filter(log=head).values_list("sequence", flat=True).order_by("sequence")
        entries = JournalEntry.objects.filter(log=head).values_list("number", flat=True).order_by("number")
        for what, gaps in (
            ("log records", _gaps(records, 0, head.sequence)),
            ("journal entries", _gaps(entries, 1, head.last_entry)),
        ):
            if gaps:
                yield f"Lost from railway {head.pk}: {what} {gaps}."


def _gaps(numbers: "QuerySet[Model, int]", first: int, last: int) -> str:
    present = [first - 1, *(n for n in numbers if isinstance(n, int) and first <= n <= last), last + 1]
    missing = [(before + 1, after - 1) for before, after in pairwise(present) if after - before > 1]
    return ", ".join(str(low) if low == high else f"{low} to {high}" for low, high in missing)
