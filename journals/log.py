"""Writing and reading the log. Writers must hold the railway's lock; unique constraints stand behind it.

What runs for every command is plain SQL, because building these queries takes the ORM longer than the
database takes to run them.
"""

from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import chain
from typing import NamedTuple

import msgspec
from django.db import connection
from django.utils import timezone

from interlocking import engine
from interlocking.audit.entries import AuditedEntry
from interlocking.commands import Command
from interlocking.layout import Line
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import Actor
from interlocking.vocabulary.terms import Mode
from journals import statements
from journals.chain import EMPTY, EntryLink, Head, RecordLink, link_hash
from journals.models import Log, LogRecord, RefusedCommand

_PAGE_ROWS = 1000
_decode_record = msgspec.json.Decoder(engine.Record).decode


class UnreadableLog(Exception):
    """The log has a hole in it, or was written by a newer version."""


class Opening(msgspec.Struct, frozen=True):
    """Record 0: the arguments of `engine.start`, with a copy of the line."""

    line: Line
    mode: Mode
    at_ms: int
    rate: int
    state: engine.State | None = None  # to begin with instead, where it is taken from another railway


class Note(msgspec.Struct, frozen=True):
    """Stands for the command of a record that writes entries and changes nothing on the railway."""

    note: str


class FirstOutcome(NamedTuple):
    """What became of a command the first time that its id was seen."""

    seat: str
    command: str
    sequence: int
    refusal: Refusal | None


class Appended(NamedTuple):
    """What one record adds to the chain."""

    entries: list[EntryLink]
    record: RecordLink

    def hashed(self, before: Head) -> Iterator[tuple[EntryLink | RecordLink, str]]:
        links: list[EntryLink | RecordLink] = [*self.entries, self.record]
        digest = before.hash
        for link in links:
            yield link, (digest := link_hash(digest, link))

    def read(self, before: Head) -> tuple[engine.Record, Head]:
        """The head is worked out here, so it matches the stored one only if this is what was stored."""
        *_, (_, digest) = self.hashed(before)
        head = Head(self.record.sequence, self.record.last_entry, digest)
        _check_version(self.record.log_id, head, self.record.format_version)
        return _decode_record(self.record.body), head


def as_json(value: object) -> str:
    return msgspec.json.encode(value).decode()


def open_log(railway_id: int, opening: Opening) -> Head:
    link = RecordLink(
        railway_id, 0, opening.at_ms, timezone.now(), engine.FORMAT_VERSION, as_json(opening), "", "", "", 0
    )
    head = Head(0, 0, link_hash(EMPTY.hash, link))
    Log.objects.create(railway_id=railway_id, **head._asdict())
    LogRecord.objects.create(**link._asdict(), hash=head.hash)
    return head


class Linked(NamedTuple):
    """A record and its entries with their hashes worked out, ready to be stored."""

    before: Head
    after: Head
    appended: Appended
    hashes: list[str]


def linked(
    railway_id: int,
    head: Head,
    record: engine.Record,
    entries: Sequence[AuditedEntry],
    command: Command | Note,
    command_key: str = "",
) -> Linked:
    """Chain a record and its journal entries on to `head`. It needs neither the database nor the lock."""
    now, sequence = timezone.now(), head.sequence + 1
    links = [
        entry_link(railway_id, number, sequence, record, entry, now)
        for number, entry in enumerate(entries, start=head.last_entry + 1)
    ]
    record_link = RecordLink(
        log_id=railway_id,
        sequence=sequence,
        at_ms=record.at_ms,
        written_at=now,
        format_version=engine.FORMAT_VERSION,
        body=as_json(record),
        seat=record.actor.seat,
        command=as_json(command),
        command_key=command_key,
        last_entry=head.last_entry + len(links),
    )
    appended = Appended(links, record_link)
    hashes = [digest for _, digest in appended.hashed(head)]
    return Linked(head, Head(sequence, record_link.last_entry, hashes[-1]), appended, hashes)


def append(*runs: Sequence[Linked]) -> None:
    """Store runs of records, each following its own log's stored head, inside the caller's transaction."""
    heads = [[*run[-1].after, run[0].appended.record.log_id, run[0].before.hash] for run in runs]
    if statements.change(_ADVANCE_HEAD, *heads) != len(runs):
        railways = ", ".join(str(run[0].appended.record.log_id) for run in runs)
        raise UnreadableLog(f"Railway {railways}: a new record does not follow the head.")
    record_rows, entry_rows = [], []
    for _, _, (entries, record), hashes in chain.from_iterable(runs):
        now = record.written_at
        stored_now = connection.ops.adapt_datetimefield_value(now)
        *rows, record_row = (
            [*(stored_now if value is now else value for value in each), digest]
            for each, digest in zip((*entries, record), hashes, strict=True)
        )
        record_rows.append(record_row)
        entry_rows += rows
    statements.change(INSERT_RECORD, *record_rows)
    statements.change(INSERT_ENTRY, *entry_rows)


def _insert(table: str, fields: Sequence[str]) -> str:
    columns = ", ".join(f'"{field}"' for field in (*fields, "hash"))
    return f"INSERT INTO {table} ({columns}) VALUES ({'%s, ' * len(fields)}%s)"


_ADVANCE_HEAD = (
    "UPDATE journals_log SET sequence = %s, last_entry = %s, hash = %s WHERE railway_id = %s AND hash = %s"
)
INSERT_RECORD = _insert("journals_logrecord", RecordLink._fields)
INSERT_ENTRY = _insert("journals_journalentry", EntryLink._fields)


def entry_link(
    railway_id: int, number: int, sequence: int, record: engine.Record, entry: AuditedEntry, now: datetime
) -> EntryLink:
    def in_this_log(cited: int | None) -> int | None:
        # The engine counts on from the railway that this one was taken from. Record 1 names that railway.
        return None if cited is None else max(cited - record.sequence + sequence, 1)

    actor = entry.by or record.actor
    person = actor.person
    return EntryLink(
        log_id=railway_id,
        number=number,
        sequence=sequence,
        at_ms=record.at_ms,
        written_at=now,
        seat=actor.seat,
        person_id=person.id if person else "",
        person_name=person.name if person else "",
        book=entry.book.value,
        post=entry.post or "",
        kind=entry.kind.value,
        text_da=entry.text.da,
        text_en=entry.text.en,
        track=entry.track or "",
        train=entry.train or "",
        other_party=entry.other_party or "",
        rule=entry.rule or "",
        request=in_this_log(entry.request),
        order=in_this_log(entry.order),
        station_distance=in_this_log(entry.station_distance),
        place=entry.place,
        late_ms=entry.late_ms,
        refers_to=entry.refers_to,
        signed_day=entry.signed_day,
    )


def note_refusal(
    railway_id: int, head: Head, at_ms: int, actor: Actor, command: Command, key: str, refusal: Refusal
) -> None:
    RefusedCommand.objects.create(
        log_id=railway_id,
        sequence=head.sequence,
        at_ms=at_ms,
        written_at=timezone.now(),
        seat=actor.seat,
        person_id=actor.person.id if actor.person else "",
        person_name=actor.person.name if actor.person else "",
        command=as_json(command),
        command_key=key,
        refusal=as_json(refusal),
    )


def first_outcome(railway_id: int, command_key: str) -> FirstOutcome | None:
    return first_outcomes([(railway_id, command_key)])[0]


def first_outcomes(keys: Sequence[tuple[int, str]]) -> list[FirstOutcome | None]:
    """For each railway's id and command key."""
    found = statements.rows_for_each(
        "SELECT seat, command, sequence, NULL AS refusal FROM journals_logrecord"
        " WHERE log_id = %s AND command_key = %s AND NOT (command_key = '')"  # as the index has it
        " UNION ALL SELECT seat, command, sequence, refusal FROM journals_refusedcommand"
        " WHERE log_id = %s AND command_key = %s",
        [key * 2 for key in keys],
    )
    return list(map(_first_outcome, found))


def _first_outcome(found: list[statements.Row]) -> FirstOutcome | None:
    if not found:
        return None
    seat, command, sequence, refusal = found[0]
    return FirstOutcome(seat, command, sequence, refusal and msgspec.json.decode(refusal, type=Refusal))


def opening(railway_id: int) -> tuple[Opening, Head]:
    version, body, head = next(_rows(railway_id, 0, 0))
    _check_version(railway_id, head, version)
    return msgspec.json.decode(body, type=Opening), head


def head_before(railway_id: int, at_ms: int) -> Head:
    """Where the chain stood just before a railway time."""
    earlier = LogRecord.objects.filter(log_id=railway_id, at_ms__lt=at_ms).order_by("-at_ms", "-sequence")
    row = earlier.values_list(*Head._fields).first()
    return Head(*row) if row else EMPTY


def head_at(railway_id: int, sequence: int) -> Head | None:
    row = LogRecord.objects.filter(log_id=railway_id, sequence=sequence).values_list(*Head._fields).first()
    return Head(*row) if row else None


def stored_head(railway_id: int) -> Head:
    row = Log.objects.filter(pk=railway_id).values_list(*Head._fields).first()
    return Head(*row) if row else EMPTY


def time_of(railway_id: int, sequence: int) -> int | None:
    found = LogRecord.objects.filter(log_id=railway_id, sequence=sequence)
    return found.values_list("at_ms", flat=True).first()


def records(railway_id: int, after: Head, up_to: int) -> Iterator[tuple[engine.Record, Head]]:
    """The records that follow `after`, each with the head that it left."""
    for version, body, head in _rows(railway_id, after.sequence, up_to):
        if head.sequence > after.sequence:
            _check_version(railway_id, head, version)
            yield _decode_record(body), head
        elif head != after:
            raise UnreadableLog(f"Railway {railway_id}: record {head.sequence} is not the one expected.")


def _rows(railway_id: int, first: int, last: int) -> Iterator[tuple[int, str, Head]]:
    for start in range(first, last + 1, _PAGE_ROWS):
        end = min(start + _PAGE_ROWS - 1, last)
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT format_version, body, sequence, last_entry, hash FROM journals_logrecord"
                " WHERE log_id = %s AND sequence BETWEEN %s AND %s ORDER BY sequence",
                [railway_id, start, end],
            )
            page = cursor.fetchall()
        if len(page) != end - start + 1:
            raise UnreadableLog(f"Railway {railway_id}: a record is missing. Run `blokpost journal verify`.")
        for version, body, *head in page:
            yield version, body, Head(*head)


def _check_version(railway_id: int, head: Head, version: int) -> None:
    if version > engine.FORMAT_VERSION:
        raise UnreadableLog(f"Railway {railway_id}: record {head.sequence} needs a newer Blokpost.")
