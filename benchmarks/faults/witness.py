"""Reads the database directly, past every proxy and every cache of the product's."""

import asyncio
import sqlite3
import time
from contextlib import closing, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

import msgspec
import psycopg

from benchmarks.faults.evidence import Opening, Stored
from interlocking.commands import Command
from interlocking.engine import Record

Rows = list[tuple[Any, ...]]
_LOOK_EVERY_S = 0.1


class Look(NamedTuple):
    at: float
    uptime_ms: int  # as the last sweep left it
    heads: dict[int, int]
    due_uptime_ms: dict[int, int]  # of the railways that have a deadline


class SqliteReader:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._address = f"{path.as_uri()}?mode=ro"

    def __call__(self, query: str) -> Rows:
        # Never kept open, or a killed server's log would not have to be recovered.
        with closing(sqlite3.connect(self._address, uri=True)) as connection:
            return connection.execute(query).fetchall()

    def sees_a_writer(self) -> bool:
        with closing(sqlite3.connect(self._path, timeout=0, isolation_level=None)) as connection:
            try:
                connection.execute("BEGIN IMMEDIATE")
            except sqlite3.OperationalError as error:
                return error.sqlite_errorcode == sqlite3.SQLITE_BUSY
        return False


class PostgresReader:
    def __init__(self, url: str) -> None:
        self._url = url
        self._connection: psycopg.Connection | None = None

    def __call__(self, query: str) -> Rows:
        if self._connection is None or self._connection.closed:
            self._connection = psycopg.connect(self._url, autocommit=True, connect_timeout=5)
        return self._connection.execute(query).fetchall()

    def sees_a_writer(self) -> bool:
        """One that has changed the log and not yet committed."""
        with suppress(psycopg.Error):
            return bool(
                self(
                    "SELECT 1 FROM pg_locks WHERE relation = 'journals_log'::regclass"
                    " AND mode = 'RowExclusiveLock'"
                )
            )
        return False

    def close(self) -> None:
        if self._connection:
            self._connection.close()


class Witness:
    def __init__(self, read: SqliteReader | PostgresReader) -> None:
        self._read = read
        self.sees_a_writer = read.sees_a_writer
        self.latest = Look(0, 0, {}, {})
        self._last_seen_at: dict[tuple[int, int], float] = {}  # by railway and head

    async def watch(self) -> None:
        """A record says when it was written, but its commit may have been held up long after that."""
        while True:
            with suppress(sqlite3.Error, psycopg.Error):
                self.latest = await asyncio.to_thread(self._look)
                self._last_seen_at |= dict.fromkeys(self.latest.heads.items(), self.latest.at)
            await asyncio.sleep(_LOOK_EVERY_S)

    def _look(self) -> Look:
        at = time.time()
        rows = self._read(
            "SELECT railway.id, head.sequence, railway.due_uptime_ms, uptime.total_ms"
            " FROM operations_railway railway, journals_log head, operations_uptime uptime"
            " WHERE head.railway_id = railway.id"
        )
        due = {row[0]: row[2] for row in rows if row[2] is not None}
        return Look(at, rows[0][3], {row[0]: row[1] for row in rows}, due)

    def log(self, railway_id: int) -> tuple[Opening, list[Stored]]:
        opening, *rows = self._read(
            "SELECT body, command, command_key, written_at FROM journals_logrecord"
            f" WHERE log_id = {railway_id:d} ORDER BY sequence"
        )
        log, absent_at = [], 0.0
        for before, (body, command, key, written_at) in enumerate(rows):
            absent_at = self._last_seen_at.get((railway_id, before), absent_at)
            record = msgspec.json.decode(body, type=Record)
            committed_after = max(absent_at, _unix(written_at))
            log.append(Stored(record, _command(command), key.partition(":")[2], committed_after))
        return msgspec.json.decode(opening[0], type=Opening), log

    def journal(self, railway_id: int) -> dict[int, str]:
        rows = self._read(f"SELECT number, text_da FROM journals_journalentry WHERE log_id = {railway_id:d}")
        return dict(rows)


_decode_command = msgspec.json.Decoder(Command).decode


def _command(text: str) -> Command | None:
    command: Command | None = _decode_command(text) if "verb" in msgspec.json.decode(text) else None
    return command


def _unix(stored: datetime | str) -> float:
    moment = datetime.fromisoformat(stored).replace(tzinfo=UTC) if isinstance(stored, str) else stored
    return moment.timestamp()
