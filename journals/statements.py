"""Runs the statements that every command needs, without the cost of Django's cursors or of planning."""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from functools import lru_cache
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connection, connections

Row = tuple[Any, ...]


def rows(sql: str, parameters: Sequence[Any]) -> list[Row]:
    with _cursor() as cursor:
        return list(cursor.execute(_spelled(sql), parameters).fetchall())


def rows_for_each(sql: str, each: Sequence[Sequence[Any]]) -> list[list[Row]]:
    """One query with several sets of parameters, as one statement."""
    if len(each) < 2:
        return [rows(sql, parameters) for parameters in each]
    found: list[list[Row]] = [[] for _ in each]
    for row in rows(_repeated(sql, len(each)), [value for parameters in each for value in parameters]):
        found[row[0]].append(row[1:])
    return found


def change(sql: str, *each: Sequence[Any]) -> int:
    """Runs it once for each set of parameters. Returns how many rows were changed in all."""
    if not each:
        return 0
    with _cursor() as cursor:
        if len(each) == 1:
            cursor.execute(_spelled(sql), each[0])
        else:
            cursor.executemany(_spelled(sql), each)
        return int(cursor.rowcount)


@lru_cache(maxsize=128)
def _repeated(sql: str, times: int) -> str:
    return " UNION ALL ".join(f"SELECT {index}, found.* FROM ({sql}) found" for index in range(times))


def _spelled(sql: str) -> str:
    return sql.replace("%s", "?") if connection.vendor == "sqlite" else sql


@contextmanager
def _cursor() -> Iterator[Any]:
    database = connections[DEFAULT_DB_ALIAS]  # each use of `connection` would look it up again
    if database.connection is None:
        database.ensure_connection()
    database.validate_no_broken_transaction()
    with database.wrap_database_errors:
        if database.vendor == "sqlite":
            cursor = database.connection.cursor()
        else:
            import psycopg  # or every process would load it

            # Django's own cursors put the values into the text, and are never prepared.
            database.connection.prepare_threshold = 0
            cursor = psycopg.Cursor(database.connection)
        with closing(cursor):
            yield cursor
