"""The backup file: JSON Lines in gzip, written and read a line at a time. Nothing here touches a database."""

import codecs
import gzip
import hashlib
import zlib
from collections.abc import Callable, Iterable, Iterator
from datetime import datetime
from typing import IO, Any

import msgspec

from interlocking.files import FileError
from journals.chain import EntryLink, Head, RecordLink

FORMAT = 2
_KIND = "blokpost-backup"
_LONGEST_LINE = 64_000_000  # record 0 holds a whole line file
_LONGEST_HEADING = 10_000
_COMPRESSION = 3  # higher levels take twice the time to save a tenth
_GZIP_MARK = b"\x1f\x8b"
_LOOKALIKES = {
    b"SQLite format 3": "is a SQLite database, not a backup. `blokpost backup` makes one from it",
    b'{"type":"blokpost-journal"': "is a journal export, not a backup. `blokpost journal verify` reads it",
    codecs.BOM_UTF16_LE: "was saved as UTF-16 text, as by PowerShell's >. Give `backup` a file name",
}


class BackupError(FileError):
    """The file cannot be restored."""


class Damaged(BackupError):
    """It is a backup, but not as it was written."""


class _Item(msgspec.Struct, frozen=True, tag_field="type"):
    pass


class _Label(msgspec.Struct):
    """What the heading of every format has."""

    type: str
    format: int


class Heading(_Item, frozen=True, tag=_KIND):
    format: int
    version: str  # of Blokpost
    made_at: datetime
    whole_server: bool
    uptime_ms: int  # the server's, which the railways' clocks are geared to


class Row(_Item, frozen=True, tag="row"):
    table: str
    columns: dict[str, Any]


class Section(_Item, frozen=True, tag="railway"):
    """What follows, up to the next of these, is one railway's."""

    id: int
    name: str
    school: int | None  # of an attempt at an exercise
    accounts: list[int]  # those that its rows refer to
    head: Head


class Entry(_Item, frozen=True, tag="entry"):
    link: EntryLink
    hash: str


class Record(_Item, frozen=True, tag="record"):
    link: RecordLink
    hash: str


class End(_Item, frozen=True, tag="end"):
    sha256: str  # of all the lines before it, without their line ends


Item = Heading | Row | Section | Entry | Record | End
Progress = Callable[[int], None]
_encode = msgspec.json.Encoder().encode
_decode: Callable[[bytes], Item] = msgspec.json.Decoder(Item).decode


def write(items: Iterable[Item], file: IO[bytes]) -> None:
    checksum = hashlib.sha256()
    # The empty name keeps this machine's paths out of the gzip header.
    with gzip.GzipFile("", "wb", _COMPRESSION, file, mtime=0) as packed:
        for line in map(_encode, items):
            checksum.update(line)
            packed.write(line + b"\n")
        packed.write(_encode(End(checksum.hexdigest())) + b"\n")


def read(file: IO[bytes], source: str, on_progress: Progress = lambda _: None) -> Iterator[Item]:
    """From the `Heading` to the `End`, which comes only if all before it was whole.

    `on_progress` is told how many of the file's bytes have been read.
    """
    file.seek(0)
    is_packed = file.read(len(_GZIP_MARK)) == _GZIP_MARK  # some browsers unpack what they download
    file.seek(0)
    text = gzip.GzipFile(fileobj=file, mode="rb") if is_packed else file
    try:
        first = text.readline(_LONGEST_HEADING).removeprefix(codecs.BOM_UTF8).strip()
        yield _heading(first, source)
        checksum = hashlib.sha256(first)
        lines = enumerate(map(bytes.strip, iter(lambda: text.readline(_LONGEST_LINE), b"")), start=2)
        for number, line in lines:
            if not line:
                continue
            item = _item(line, source, number)
            if isinstance(item, End):
                if item.sha256 != checksum.hexdigest():
                    raise Damaged(source, None, "has been changed since it was made: its checksum is wrong")
                if stray := next((number for number, line in lines if line), None):
                    raise Damaged(source, stray, "has something after the backup's last line")
                yield item
                return
            checksum.update(line)
            if number % 1000 == 0:
                on_progress(file.tell())
            yield item
        raise EOFError
    except EOFError:
        raise Damaged(source, None, "is cut off before its end") from None
    except (gzip.BadGzipFile, zlib.error) as error:
        raise Damaged(source, None, f"is damaged and cannot be unpacked: {error}") from None
    except OSError as error:
        raise BackupError(source, None, f"cannot be read: {error.strerror}") from None


def is_backup(file: IO[bytes]) -> bool:
    """Whether it begins as a backup that this version reads."""
    try:
        return isinstance(next(read(file, "")), Heading)
    except BackupError:
        return False


def _heading(line: bytes, source: str) -> Heading:
    try:
        label = msgspec.json.decode(line, type=_Label)
    except (msgspec.DecodeError, RecursionError, UnicodeError):
        label = None
    if label is None or label.type != _KIND:
        causes = (cause for start, cause in _LOOKALIKES.items() if line.startswith(start))
        raise BackupError(source, None, next(causes, "is not a Blokpost backup" if line else "is empty"))
    if label.format > FORMAT:
        raise BackupError(source, None, f"has format {label.format}, which needs a newer Blokpost")
    heading = _item(line, source, 1)
    assert isinstance(heading, Heading)
    return heading


def _item(line: bytes, source: str, number: int) -> Item:
    try:
        return _decode(line)
    except (msgspec.DecodeError, RecursionError, UnicodeError) as error:
        raise Damaged(source, number, f"is damaged or cut off: {error}") from None
