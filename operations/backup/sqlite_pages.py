"""Finds the rows of a SQLite file by looking at every page, for when the pages that lead to them are lost.

SQLite's own recovery is not part of Python. The format is at https://www.sqlite.org/fileformat2.html.
"""

import struct
from collections.abc import Iterator
from contextlib import suppress
from typing import IO

Value = int | float | str | bytes | None

_MARK = b"SQLite format 3\0"
_USUAL_PAGE_BYTES = 4096
_TABLE_LEAF = 13
_INTEGER_BYTES = {1: 1, 2: 2, 3: 3, 4: 4, 5: 6, 6: 8}  # by serial type
_CONSTANTS = {0: None, 8: 0, 9: 1}
_FLOAT, _FIRST_STRING = 7, 12
_GARBAGE = (IndexError, ValueError, struct.error)


class Pages:
    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        header = file.read(100)
        is_sound = header.startswith(_MARK) and len(header) == 100
        size = int.from_bytes(header[16:18])
        self._size = size if is_sound and size >= 512 else _USUAL_PAGE_BYTES
        self._count = file.seek(0, 2) // self._size
        # Pages that were given up may hold rows that have since been changed or deleted. None if unknown.
        self.free = self._free_pages(*struct.unpack_from(">II", header, 32)) if is_sound else None

    def _page(self, number: int) -> bytes:
        if not 1 <= number <= self._count:
            raise ValueError
        self._file.seek((number - 1) * self._size)
        return self._file.read(self._size)

    def _free_pages(self, trunk: int, expected: int) -> set[int] | None:
        free: set[int] = set()
        with suppress(*_GARBAGE):
            while trunk and trunk not in free:
                page = self._page(trunk)
                free |= {trunk, *struct.unpack_from(f">{int.from_bytes(page[4:8])}I", page, 8)}
                trunk = int.from_bytes(page[:4])
        return free if len(free) == expected else None

    def rows(self) -> Iterator[tuple[int, list[Value]]]:
        """Each with its rowid, of whatever table."""
        for number in range(2, self._count + 1):
            page = self._page(number)
            if page[0] != _TABLE_LEAF or number in (self.free or ()):
                continue
            for index in range(min(int.from_bytes(page[3:5]), self._size // 2)):
                with suppress(*_GARBAGE):
                    yield self._cell(page, *struct.unpack_from(">H", page, 8 + 2 * index))

    def _cell(self, page: bytes, at: int) -> tuple[int, list[Value]]:
        length, at = _varint(page, at)
        rowid, at = _varint(page, at)
        if length > self._count * self._size or rowid >= 2**63:
            raise ValueError
        most, least = self._size - 35, (self._size - 12) * 32 // 255 - 23
        here = length if length <= most else least + (length - least) % (self._size - 4)
        here = here if here <= most else least
        payload, following = bytearray(page[at : at + here]), page[at + here : at + here + 4]
        while len(payload) < length:
            overflow = self._page(int.from_bytes(following))
            payload += overflow[4:]
            following = overflow[:4]
        return rowid, _values(bytes(payload[:length]))


def _varint(data: bytes, at: int) -> tuple[int, int]:
    """Its value, and where it ends."""
    value = 0
    for offset in range(at, at + 8):
        value = value << 7 | data[offset] & 0x7F
        if data[offset] < 0x80:
            return value, offset + 1
    return value << 8 | data[at + 8], at + 9


def _values(record: bytes) -> list[Value]:
    header_end, at = _varint(record, 0)
    values: list[Value] = []
    start = header_end
    while at < header_end:
        kind, at = _varint(record, at)
        size = _INTEGER_BYTES.get(kind, 8 if kind == _FLOAT else max(kind - _FIRST_STRING, 0) // 2)
        data, start = record[start : start + size], start + size
        if kind in _CONSTANTS:
            values.append(_CONSTANTS[kind])
        elif kind in _INTEGER_BYTES:
            values.append(int.from_bytes(data, signed=True))
        elif kind == _FLOAT:
            values.append(struct.unpack(">d", data)[0])
        else:
            values.append(data.decode() if kind % 2 else data)
    if start != len(record):
        raise ValueError
    return values
