"""Brings Django and the database up for a command, and puts their failures in plain words."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import DatabaseError, InterfaceError, connection
from django.db.migrations.executor import MigrationExecutor
from filelock import FileLock, Timeout

from blokpost.errors import Unusable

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
        raise Unusable(f"the database {connection.settings_dict['NAME']} cannot be used: {error}") from error


def _try_connecting() -> None:
    """Outside the pool, which would keep trying and then report only that it had timed out."""
    if connection.vendor == "postgresql":
        import psycopg

        with connection.wrap_database_errors:
            psycopg.connect(**connection.get_connection_params()).close()


def migrate() -> None:
    """Several processes may start at once. One migrates while the others wait."""
    with _migrating_alone():
        call_command("migrate", interactive=False, verbosity=0, skip_checks=True)


def require_migrated() -> None:
    """For commands that only read, and so must not change a database by migrating it."""
    executor = MigrationExecutor(connection)
    if not executor.loader.applied_migrations:
        raise Unusable(f"the database {connection.settings_dict['NAME']} holds no Blokpost data.")
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise Unusable("the database is from an older version. Run `blokpost migrate` first.")


@contextmanager
def _migrating_alone() -> Iterator[None]:
    if connection.vendor != "postgresql":
        with FileLock(settings.DATA_FOLDER / "migrate.lock"):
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
    try:
        held = FileLock(settings.DATA_FOLDER / "server.lock").acquire(blocking=False)
    except Timeout:
        raise Unusable(
            f"another Blokpost is already serving from {settings.DATA_FOLDER}. "
            "Use that one, stop it, or set BLOKPOST_DATA to another folder."
        ) from None
    with held:
        yield
