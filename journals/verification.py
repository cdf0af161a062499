"""Walks a railway's chain and names the first thing that is altered or missing."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any, TypeVar

import msgspec
from django.db import OperationalError
from django.db.models import QuerySet

from journals.chain import EMPTY, EntryLink, Head, RecordLink, link_hash
from journals.damage import Damage, HeadSearch, Problem, Verdict
from journals.models import JournalEntry, Log, LogRecord, Report

_PAGE_ROWS = 2000
_Link = TypeVar("_Link", RecordLink, EntryLink)


def verify(
    railway_id: int, on_record: Callable[[Head], None] = lambda _: None, *, through: str = ""
) -> Verdict:
    """Check the chain against its head, the heads in the reports and the hash `through`, in constant memory.

    It takes no lock and may run while the railway does: what is written after it began is left out.
    """
    # Read before the head, so that on an honest chain none of these can lie beyond it.
    strays = _extremes(railway_id)
    reported = [Head(*row) for row in Report.objects.filter(log_id=railway_id).values_list(*Head._fields)]
    stored = Log.objects.filter(pk=railway_id).values_list(*Head._fields).first()
    if stored is None:
        return Verdict(EMPTY, Problem(Damage.HEAD_MISSING, 0))
    search = HeadSearch(through)

    def see(head: Head) -> None:
        search.see(head)
        on_record(head)

    walked = verify_span(railway_id, EMPTY, [*reported, Head(*stored)], see)
    return search.verdict(walked.head, walked.problem or _stray(walked.head, *strays))


def verify_span(
    railway_id: int, start: Head, heads: Sequence[Head], on_record: Callable[[Head], None] = lambda _: None
) -> Verdict:
    """Check that the chain leads from `start` through all these heads."""
    witnesses: dict[int, list[Head]] = {}
    for witness in heads:
        witnesses.setdefault(witness.sequence, []).append(witness)
    end = max(*heads, start)
    records = stored_records(railway_id, start)
    entries = _Entries(railway_id, start)
    head = start
    while head.sequence < end.sequence:
        result = _follow(head, next(records, None), entries)
        if isinstance(result, Problem):
            return Verdict(head, result)
        if any(witness != result for witness in witnesses.get(result.sequence, ())):
            return Verdict(head, Problem(Damage.REWRITTEN, result.sequence))
        head = result
        on_record(head)
    return Verdict(head, None)


def stored_records(railway_id: int, after: Head) -> Iterator[tuple[RecordLink, str]]:
    rows = _rows(LogRecord.objects.filter(log_id=railway_id), RecordLink, "sequence", after.sequence)
    return _as_hashed(rows, former_ids(railway_id))


def stored_entries(railway_id: int, after: Head) -> Iterator[tuple[EntryLink, str]]:
    rows = _rows(JournalEntry.objects.filter(log_id=railway_id), EntryLink, "number", after.last_entry)
    return _as_hashed(rows, former_ids(railway_id))


def former_ids(railway_id: int) -> list[tuple[int, int]]:
    """See `Log.former_ids`. If they have been tampered with, the hashes will not fit."""
    stored = Log.objects.filter(pk=railway_id).values_list("former_ids", flat=True).first()
    try:
        return msgspec.convert(stored, list[tuple[int, int]])
    except msgspec.ValidationError:
        return []


def _as_hashed(
    rows: Iterator[tuple[_Link, str]], former: list[tuple[int, int]]
) -> Iterator[tuple[_Link, str]]:
    """Each link with the id that its railway had when it was written."""
    for link, digest in rows:
        for last_sequence, former_id in former:
            if isinstance(link.sequence, int) and link.sequence <= last_sequence:
                link = link._replace(log_id=former_id)
                break
        yield link, digest


class _Entries:
    """A railway's entries in order, with a look at the next one."""

    def __init__(self, railway_id: int, after: Head) -> None:
        self._rows = stored_entries(railway_id, after)
        self.upcoming = next(self._rows, None)
        self.railway_id = railway_id

    def advance(self) -> None:
        self.upcoming = next(self._rows, None)


def _follow(head: Head, row: tuple[RecordLink, str] | None, entries: _Entries) -> Head | Problem:
    """Check the record after `head`, with its entries."""
    sequence, number, digest = head.sequence + 1, head.last_entry, head.hash
    # An entry belongs here if its hash says so: the record's own count of entries is not yet to be trusted.
    while entries.upcoming and entries.upcoming[0].number == number + 1:
        entry, stored = entries.upcoming
        if link_hash(digest, entry) != stored:
            break
        number, digest = number + 1, stored
        entries.advance()
    upcoming = entries.upcoming[0] if entries.upcoming else None

    if row is None or row[0].sequence != sequence:
        if _lacks_entry(entries.railway_id, number + 1, sequence, upcoming):
            return Problem(Damage.ENTRY_MISSING, number + 1)
        return Problem(Damage.RECORD_MISSING, sequence)
    record, stored = row
    if link_hash(digest, record) == stored:
        return Head(sequence, number, stored)
    if record.last_entry == number or link_hash(digest, record._replace(last_entry=number)) == stored:
        return Problem(Damage.RECORD_ALTERED, sequence)
    present = upcoming is not None and upcoming.number == number + 1
    return Problem(Damage.ENTRY_ALTERED if present else Damage.ENTRY_MISSING, number + 1)


def _lacks_entry(railway_id: int, number: int, sequence: int, upcoming: EntryLink | None) -> bool:
    """With a record gone, whether the next entry went with it. Naming an entry tells a supervisor more."""
    if upcoming is not None:
        return upcoming.number != number
    reports = Report.objects.filter(log_id=railway_id, last_entry__gte=number, sequence__gte=sequence)
    return Log.objects.filter(pk=railway_id, last_entry__gte=number).exists() or reports.exists()


def _extremes(railway_id: int) -> tuple[list[int], list[int]]:
    """The lowest and highest entry numbers and sequence numbers in use."""
    numbers = JournalEntry.objects.filter(log_id=railway_id).order_by("number").values_list("number")
    sequences = LogRecord.objects.filter(log_id=railway_id).order_by("sequence").values_list("sequence")
    return (
        [row[0] for row in (numbers.first(), numbers.last()) if row],
        [row[0] for row in (sequences.first(), sequences.last()) if row],
    )


def _stray(head: Head, numbers: list[int], sequences: list[int]) -> Problem | None:
    for number in numbers:
        if number not in range(1, head.last_entry + 1):
            return Problem(Damage.ENTRY_ADDED, number)
    for sequence in sequences:
        if sequence not in range(head.sequence + 1):
            return Problem(Damage.RECORD_ADDED, sequence)
    return None


def _rows(rows: QuerySet[Any], link: type[_Link], key: str, after: int) -> Iterator[tuple[_Link, str]]:
    """Each row with its stored hash. Short queries, so that no transaction stays open meanwhile."""
    rows = rows.order_by(key)
    while page := _page(rows.filter(**{f"{key}__gt": after}), link, key):
        yield from page
        after = getattr(page[-1][0], key)


def _page(rows: QuerySet[Any], link: type[_Link], key: str) -> list[tuple[_Link, str]]:
    """SQLite lets anything be written in any column. A row that cannot be read gets a hash that fits none."""
    whole = rows.values_list(*link._fields, "hash")
    for size in (_PAGE_ROWS, 1):
        with suppress(ValueError, AttributeError, OperationalError):
            return [(link._make(row[:-1]), row[-1]) for row in whole[:size]]
    number = rows.values_list(key, flat=True)[0]  # fails in its turn if it is the database that is away
    return [(link._make(number if field == key else -1 for field in link._fields), "")]
