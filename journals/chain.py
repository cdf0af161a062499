"""The hash chain. Nothing here touches a database.

A railway has one chain. For each record it runs through the record's journal entries and then the record:

    start <- record 0 <- entry 1 <- entry 2 <- record 1 <- record 2 <- entry 3 <- record 3

Every link has its own hash, so that verification can name the very entry that was altered.
"""

import json
from datetime import UTC, datetime
from hashlib import sha256
from typing import NamedTuple


class Head(NamedTuple):
    """Where a chain stands after a record."""

    sequence: int
    last_entry: int
    hash: str


EMPTY = Head(sequence=-1, last_entry=0, hash="0" * 64)


class RecordLink(NamedTuple):
    """Every column of a LogRecord that the hash covers. The order is part of the format."""

    log_id: int
    sequence: int
    at_ms: int
    written_at: datetime
    format_version: int
    body: str
    seat: str
    command: str
    command_key: str
    last_entry: int


class EntryLink(NamedTuple):
    """Every column of a JournalEntry that the hash covers. The order is part of the format."""

    log_id: int
    number: int
    sequence: int
    at_ms: int
    written_at: datetime
    seat: str
    person_id: str
    person_name: str
    book: str
    post: str
    kind: str
    text_da: str
    text_en: str
    track: str
    train: str
    other_party: str
    rule: str
    request: int | None
    order: int | None
    station_distance: int | None
    place: str | None
    late_ms: int | None
    refers_to: int | None
    signed_day: int | None


def spelled(value: object) -> str:
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat(timespec="microseconds")
    return repr(value)  # only in a row that has been tampered with


_canonical = json.JSONEncoder(separators=(",", ":"), default=spelled).encode


def link_hash(previous: str, link: RecordLink | EntryLink) -> str:
    return sha256(_canonical([previous, *link]).encode()).hexdigest()
