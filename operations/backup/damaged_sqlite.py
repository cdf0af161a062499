"""Copies what can still be read of a damaged SQLite file into a sound one. It knows nothing of railways."""

import os
import sqlite3
from collections.abc import Collection, Iterator, Sequence
from contextlib import closing, suppress
from datetime import datetime
from pathlib import Path
from typing import Any

from operations.backup.sqlite_pages import Pages, Value

_ROWS_AT_A_TIME = 200
_LAST_ROWID = 2**63 - 1
# Python gives the last two for text that is not UTF-8, and for a length that cannot be true.
_UNREADABLE = (sqlite3.DatabaseError, UnicodeError, MemoryError)
_Row = tuple[Any, ...]


def read_only_uri(path: Path) -> str:
    """In a read-only folder SQLite cannot make its side files. Without them, all is in the one file."""
    is_frozen = not os.access(path.parent, os.W_OK) and not path.with_name(f"{path.name}-wal").exists()
    return f"{path.as_uri()}?{'immutable=1' if is_frozen else 'mode=ro'}"


def _opened(path: Path) -> "closing[sqlite3.Connection]":
    return closing(sqlite3.connect(read_only_uri(path), uri=True))


def is_damaged(path: Path) -> bool:
    """A damaged index may hide rows without an error, so every page is looked at."""
    try:
        with _opened(path) as database:
            return bool(database.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok")
    except _UNREADABLE as error:
        code = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT) & 0xFF
        return code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)


class _Table:
    """One of the sound file's. It takes only rows of its own shape, since garbage can look like a row."""

    def __init__(self, sound: sqlite3.Connection, name: str) -> None:
        self._sound, self.name = sound, name
        columns = sound.execute(f'PRAGMA table_info("{name}")').fetchall()
        self._columns = [(kind.lower(), bool(required)) for _, _, kind, required, _, _ in columns]
        keys = (index for index, _, kind, _, _, is_key in columns if is_key and kind.lower() == "integer")
        self._rowid_column = next(keys, None)

    def as_row(self, rowid: int, stored: list[Value]) -> list[Value]:
        """On a page, a key that is the rowid stands as a null."""
        at = self._rowid_column
        if at is None:
            return stored
        return [*stored[:at], rowid, *stored[at + 1 :]] if stored[at : at + 1] == [None] else []

    def fits(self, row: Sequence[Value]) -> bool:
        return len(row) == len(self._columns) and all(
            not required if value is None else _is_of(kind, value)
            for value, (kind, required) in zip(row, self._columns, strict=True)
        )

    def add(self, row: Sequence[Value]) -> bool:
        with suppress(sqlite3.IntegrityError):
            if self.fits(row):
                self._sound.execute(f'INSERT INTO "{self.name}" VALUES ({", ".join("?" * len(row))})', row)
                return True
        return False


def _is_of(kind: str, value: Value) -> bool:
    if kind == "datetime":
        with suppress(TypeError, ValueError):
            return bool(datetime.fromisoformat(value))  # type: ignore[arg-type]
        return False
    if kind == "bool":
        return value in (0, 1)
    if "int" in kind:
        return isinstance(value, int)
    return isinstance(value, {"real": int | float, "blob": bytes}.get(kind, str))


def copy_readable(source: Path, target: Path, tables: Collection[str]) -> set[str] | None:
    """Of these tables, with their indexes made anew. Returns those that could not be read to the end.

    None, with nothing made, if the file's own list of its tables is lost.
    """
    with _opened(source) as damaged, closing(sqlite3.connect(target)) as sound, sound:
        sound.execute("BEGIN")
        try:
            damaged.execute("PRAGMA writable_schema=ON")  # or a file that is cut short is refused whole
            damaged.execute("BEGIN")  # one moment, though a server may be writing
            query = "SELECT type, tbl_name, sql FROM sqlite_master WHERE sql > '' ORDER BY type DESC"
            schema = [row for row in damaged.execute(query) if row[0] != "trigger" and row[1] in tables]
            for _, _, statement in schema:
                sound.execute(statement)
        except _UNREADABLE:
            sound.rollback()
            return None
        incomplete = set()
        for table in [_Table(sound, name) for kind, name, _ in schema if kind == "table"]:
            for row in _rows(damaged, table.name):
                if row is None or not table.add(row):
                    incomplete.add(table.name)
        return incomplete if schema else None


def copy_strays(source: Path, target: Path, wanted: Collection[str], never_changed: Collection[str]) -> None:
    """Adds the rows of the wanted tables that no page leads to any more. They are known by their shape."""
    one_moment = target.with_name("pages")
    try:
        with _opened(source) as damaged, closing(sqlite3.connect(one_moment)) as copy:
            damaged.backup(copy)  # page for page, with the recent writes
    except _UNREADABLE:
        one_moment = source
    with one_moment.open("rb") as file, closing(sqlite3.connect(target)) as sound, sound:
        pages = Pages(file)
        names = sound.execute("SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage").fetchall()
        tables = [_Table(sound, name) for (name,) in names]
        trusted = {name for name in wanted if pages.free is not None or name in never_changed}
        for rowid, stored in pages.rows():
            homes = [table for table in tables if table.fits(table.as_row(rowid, stored))]
            if len(homes) == 1 and homes[0].name in trusted:
                homes[0].add(homes[0].as_row(rowid, stored))


def _rows(damaged: sqlite3.Connection, table: str) -> Iterator[_Row | None]:
    """In the table's own order, which needs no index. None stands for a stretch that cannot be read."""

    def read(after: int, count: int = 1) -> list[_Row] | None:
        query = f'SELECT rowid, * FROM "{table}" NOT INDEXED WHERE rowid > ? ORDER BY rowid LIMIT ?'
        try:
            rows = damaged.execute(query, (after, count)).fetchall()
        except _UNREADABLE:
            return None
        return None if rows and rows[-1][0] <= after else rows

    def past_the_damage(unreadable: int) -> int | None:
        step = 1
        while read(readable := min(unreadable + step, _LAST_ROWID)) is None:
            if readable == _LAST_ROWID:
                return None
            unreadable, step = readable, step * 2
        while readable - unreadable > 1:
            middle = (readable + unreadable) // 2
            unreadable, readable = (middle, readable) if read(middle) is None else (unreadable, middle)
        return readable

    after: int | None = 0
    while after is not None and (rows := read(after, _ROWS_AT_A_TIME) or read(after)) != []:
        if rows is None:
            yield None
            after = past_the_damage(after)
        else:
            yield from (row[1:] for row in rows)
            after = rows[-1][0]
