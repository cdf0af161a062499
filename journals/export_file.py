"""The JSON Lines export: writing its lines, and checking a file of them with no database.

The first line says where the chain stood before and after the file. Each further line is one link, with all
the columns that its hash covers.
"""

import io
import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, Literal, NamedTuple

import msgspec

from interlocking.files import FileError, marked_encoding
from journals.chain import EMPTY, EntryLink, Head, RecordLink, link_hash, spelled
from journals.damage import Damage, HeadSearch, Problem, Verdict

FORMAT = 1
_LONGEST_LINE = 32_000_000  # record 0 holds a whole line file
_LINKS: dict[str, type[EntryLink] | type[RecordLink]] = {"entry": EntryLink, "record": RecordLink}
# Only ASCII, so that an editor or a mail program cannot damage a file by changing its encoding.
_encode = json.JSONEncoder(separators=(",", ":"), default=spelled).encode


class ExportError(FileError):
    """Not an export at all, as opposed to a damaged one."""


class _Place(msgspec.Struct, frozen=True):
    sequence: int
    last_entry: int
    hash: str

    @property
    def head(self) -> Head:
        return Head(self.sequence, self.last_entry, self.hash)


class Heading(msgspec.Struct, frozen=True, omit_defaults=True):
    type: Literal["blokpost-journal"]
    format: int
    railway: int
    name: str
    start: _Place
    end: _Place
    formerly: tuple[int, ...] = ()  # the railway's ids on other servers, which its older links have


def heading_line(railway_id: int, name: str, start: Head, end: Head, formerly: tuple[int, ...] = ()) -> str:
    heading = Heading("blokpost-journal", FORMAT, railway_id, name, _Place(*start), _Place(*end), formerly)
    return _encode(msgspec.to_builtins(heading)) + "\n"


def link_line(link: EntryLink | RecordLink, digest: str) -> str:
    kind = "entry" if isinstance(link, EntryLink) else "record"
    return _encode({"type": kind, **link._asdict(), "hash": digest}) + "\n"


class _Line(NamedTuple):
    link: EntryLink | RecordLink
    hash: str
    exact: bool  # it has the link's columns, each once, and no others


def verify_file(
    path: Path, *, through: str = "", on_progress: Callable[[int], None] = lambda _: None
) -> tuple[Heading, Verdict]:
    """Reads a line at a time. `on_progress` is told how many bytes have been read."""
    try:
        with path.open("rb") as raw:
            text = io.TextIOWrapper(raw, marked_encoding(raw.peek(4)) or "utf-8-sig", errors="replace")
            lines = filter(None, map(_trimmed, iter(lambda: text.readline(_LONGEST_LINE), "")))
            heading = _heading(next(lines, ""), str(path))
            search = HeadSearch(through)

            def see(head: Head) -> None:
                search.see(head)
                on_progress(raw.tell() if raw.seekable() else 0)

            see(heading.start.head)
            return heading, search.verdict(*_walk(heading, map(_parsed, lines), see))
    except OSError as error:
        raise ExportError(str(path), None, f"cannot be read: {error.strerror}") from None


def _trimmed(line: str) -> str:
    return line.strip().strip("\x1a\ufeff")


def _heading(line: str, source: str) -> Heading:
    try:
        heading = msgspec.json.decode(line, type=Heading)
    except (msgspec.DecodeError, RecursionError) as error:
        if "\0" in line:
            cause = "is not text, or is UTF-16 without a byte-order mark; save it as UTF-8"
        elif "blokpost-journal" in line:
            cause = f"the export's heading has been changed: {error}"
        else:
            cause = "is not the first line of a JSON Lines export. A CSV or PDF export cannot be verified"
        raise ExportError(source, 1, cause) from None
    if heading.format != FORMAT:
        raise ExportError(source, 1, f"has format {heading.format}, which needs a newer Blokpost")
    return heading


def _parsed(line: str) -> _Line | None:
    try:
        pairs: list[tuple[str, Any]] = json.loads(line, object_pairs_hook=list)
        columns = dict(pairs)
        link = _LINKS[columns["type"]]
        if any(isinstance(value, list) for value in columns.values()):  # too deep, it could not be hashed
            return None
        exact = sorted(name for name, _ in pairs) == sorted((*link._fields, "type", "hash"))
        return _Line(link._make(map(columns.get, link._fields)), columns.get("hash", ""), exact)
    except (ValueError, TypeError, KeyError, RecursionError):
        return None


def _walk(
    heading: Heading, lines: Iterator[_Line | None], on_record: Callable[[Head], None]
) -> tuple[Head, Problem | None]:
    head, end = heading.start.head, heading.end.head
    if head.sequence < 0 and head != EMPTY:
        return EMPTY, Problem(Damage.REWRITTEN, 0)
    number, digest = head.last_entry, head.hash
    for line in lines:
        if problem := _misfit(line, head.sequence + 1, number + 1, digest, lines, end):
            return head, problem
        assert line is not None
        if line.link.log_id not in (heading.railway, *heading.formerly):
            return head, Problem(Damage.REWRITTEN, head.sequence + 1)
        digest = line.hash
        if isinstance(line.link, EntryLink):
            number += 1
        else:
            head = Head(head.sequence + 1, number, digest)
            on_record(head)
    if number < end.last_entry:
        return head, Problem(Damage.ENTRY_MISSING, number + 1)
    if head.sequence < end.sequence:
        return head, Problem(Damage.RECORD_MISSING, head.sequence + 1)
    if number > end.last_entry:
        return head, Problem(Damage.ENTRY_ADDED, end.last_entry + 1)
    return head, None if head == end else Problem(Damage.REWRITTEN, min(head.sequence, end.sequence + 1))


def _misfit(
    line: _Line | None, sequence: int, number: int, digest: str, rest: Iterator[_Line | None], end: Head
) -> Problem | None:
    """What is wrong, if the line is neither entry `number` nor record `sequence`, chained to `digest`."""

    def is_entry(each: _Line | None) -> bool:
        return each is not None and isinstance(each.link, EntryLink) and each.link.number == number

    def is_record(each: _Line | None) -> bool:
        return each is not None and isinstance(each.link, RecordLink) and each.link.sequence == sequence

    if line and (is_entry(line) or is_record(line)):
        if line.exact and link_hash(digest, line.link) == line.hash:
            return None
    elif line and isinstance(line.link, EntryLink) and _is_below(line.link.number, number):
        return Problem(Damage.ENTRY_ADDED, line.link.number)
    # The record says whether the next link should have been an entry or the record itself.
    later_entry, record = False, line if is_record(line) else None
    for each in rest:
        later_entry |= is_entry(each)
        record = record or (each if is_record(each) else None)
        if record and later_entry:
            break
    if record and isinstance(record.link, RecordLink):
        was_entry = record.link.last_entry != number - 1 and not _holds(record, digest, number - 1)
    else:
        was_entry = line.link.sequence == sequence if line else number <= end.last_entry and not later_entry
    if was_entry:
        altered = line is None or is_entry(line)
        lost = Damage.ENTRY_MOVED if later_entry else Damage.ENTRY_MISSING
        return Problem(Damage.ENTRY_ALTERED if altered else lost, number)
    lost = Damage.RECORD_MOVED if record else Damage.RECORD_MISSING
    return Problem(Damage.RECORD_ALTERED if line is None or is_record(line) else lost, sequence)


def _is_below(written: object, number: int) -> bool:
    return type(written) is int and 0 <= written < number


def _holds(record: _Line, digest: str, last_entry: int) -> bool:
    """Whether it is only the record's count of entries that has been changed."""
    assert isinstance(record.link, RecordLink)
    return link_hash(digest, record.link._replace(last_entry=last_entry)) == record.hash
