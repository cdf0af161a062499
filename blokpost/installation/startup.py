"""Brings Django and the database up for a command, and puts their failures in plain words."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import DatabaseError, InterfaceError, connection
from django.db.migrations.executor import MigrationExecutor
from filelock import FileLock, Timeout

from blokpost.errors import Unusable
from blokpost.installation import data_folder
from operations.backup.damaged_sqlite import read_only_uri

_MIGRATION_LOCK = 0x626C6F6B  # any number that other users of the database do not take


@contextmanager
def django_ready() -> Iterator[None]:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "blokpost.settings")
    try:
        django.setup()
    except ImproperlyConfigured as error:
        raise Unusable(str(error)) from error
    try:
        _try_connecting()
        yield
    except (DatabaseError, InterfaceError) as error:
        name = connection.settings_dict["NAME"]
        raise Unusable(f"the database {name} cannot be used: {error}.{_advice(error)}") from error


def _advice(error: Exception) -> str:
    code = getattr(error.__cause__, "sqlite_errorcode", sqlite3.SQLITE_OK) & 0xFF
    if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
        return " `blokpost backup FILE` saves what can still be read. " + data_folder.way_back(
            "move the database away and "
        )
    if code != sqlite3.SQLITE_OK and (trouble := data_folder.write_trouble()):
        return f" Its disk is {trouble}."
    return ""


def _try_connecting() -> None:
    """Outside the pool, which would keep trying and then report only that it had timed out."""
    if connection.vendor == "postgresql":
        import psycopg

        with connection.wrap_database_errors:
            psycopg.connect(**connection.get_connection_params()).close()


def migrate(*, restoring: bool = False) -> None:
    """Several processes may start at once. One migrates while the others wait."""
    if not data_folder.is_in_use():
        with _migrating_alone():
            return _migrate()
    data_folder.require_writable()
    was_used = data_folder.was_used()
    with _migrating_alone():
        is_missing, is_emptied = data_folder.is_missing(), data_folder.is_emptied(was_used=was_used)
        if is_emptied and not restoring:
            raise data_folder.refusal_of_emptied()
        if is_missing and not restoring:
            data_folder.warn(
                f"the database {data_folder.sqlite_file()} is gone, so a new, empty one is made. "
                + data_folder.way_back()
            )
        if is_missing or is_emptied:
            connection.close()
            data_folder.set_aside_recent_writes()
        _migrate()
        if not (is_missing or is_emptied):
            data_folder.warn_of_another_key()
        data_folder.note_start()
    return None


def _migrate() -> None:
    call_command("migrate", interactive=False, verbosity=0, skip_checks=True)


def open_for_reading() -> None:
    """Makes no database where there is none, and gets at one in a read-only folder."""
    path = data_folder.sqlite_file()
    if path is None:
        return
    if not path.exists():
        raise Unusable(f"the database {path} holds no Blokpost data.")
    if path.stat().st_size == 0 and data_folder.was_used():
        raise data_folder.refusal_of_emptied()
    if not os.access(path.parent, os.W_OK):
        connection.settings_dict = connection.settings_dict | {"NAME": read_only_uri(path)}


def require_migrated() -> None:
    """For commands that only read, and so must not change a database by migrating it."""
    open_for_reading()
    executor = MigrationExecutor(connection)
    if not executor.loader.applied_migrations:
        raise Unusable(f"the database {connection.settings_dict['NAME']} holds no Blokpost data.")
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise Unusable("the database is from an older version. Run `blokpost migrate` first.")


@contextmanager
def _migrating_alone() -> Iterator[None]:
    if connection.vendor != "postgresql":
        with _lock("migrate.lock", blocking=True):
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [_MIGRATION_LOCK])


@contextmanager
def serving_alone() -> Iterator[None]:
    """Without Redis, two servers on the same data would not hear of each other's commands at once."""
    if not settings.EMBEDDED:
        yield
        return
    data_folder.require_writable()
    try:
        held = _lock("server.lock", blocking=False)
    except Timeout:
        raise Unusable(
            f"another Blokpost is already serving from {settings.DATA_FOLDER}. "
            "Use that one, stop it, or set BLOKPOST_DATA to another folder."
        ) from None
    with held:
        yield


def _lock(name: str, *, blocking: bool) -> AbstractContextManager[object]:
    try:
        return FileLock(settings.DATA_FOLDER / name).acquire(blocking=blocking)
    except Timeout:
        raise
    except OSError as error:
        raise Unusable(f"{settings.DATA_FOLDER / name} cannot be written: {error.strerror}.") from None
