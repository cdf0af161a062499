"""Any spreadsheet as rows of tidy text, however it was saved."""

import csv
import io
import re
import subprocess
import sys
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

import msgspec

from importing import archives, file_kinds, workbook_reader
from importing.limits import MAX_CELL_LENGTH, MAX_CELLS, MAX_ROWS, MEGABYTE, READER_TIMEOUT_S
from importing.report import Place, Refused, too_many
from importing.wording import translated
from interlocking.files import MAX_FILE_BYTES, FileError, decode, marked_encoding

DELIMITERS = (";", "\t", ",", "|")
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_ROWS_TO_JUDGE_BY = 200
_NARROW = str.maketrans("０１２３４５６７８９：．", "0123456789:.")
_TOO_LARGE = translated(
    "The workbook is too large: the limit is {rows} rows and {cells} cells. Delete cells far outside the "
    "table."
).fill(rows=MAX_ROWS, cells=MAX_CELLS)
# calamine gives one and the same error for these.
_UNREADABLE = translated(
    "The workbook cannot be opened. It is damaged, locked with a password, or has over 100 million cells."
)


class Row(NamedTuple):
    place: Place
    cells: tuple[str, ...]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


class Sheet(NamedTuple):
    name: str
    rows: list[Row]  # those that are not empty
    merged: Mapping[tuple[int, int], str] = {}  # the text that covers a row and column from a merged cell


def tidy(text: str) -> str:
    """Without what cannot be seen, and without the marks that keep a spreadsheet from computing it."""
    text = text[:MAX_CELL_LENGTH]
    if not (text.isascii() and text.isprintable()):
        spaced = " ".join(unicodedata.normalize("NFC", text).translate(_NARROW).split())
        text = "".join(c for c in spaced if unicodedata.category(c) not in ("Cc", "Cf", "Cs"))
    text = " ".join(text.split())
    if "E" in text and re.fullmatch(r"-?[0-9](?:[.,][0-9]+)?E[+-]0[0-9]", text):  # a spreadsheet's 1.014E+01
        return f"{Decimal(text.replace(',', '.')).normalize():f}"
    if text.startswith(("'", '="')):
        text = re.sub(r"""^'(?=['=+\-@\d])|^="(.*)"$""", r"\1", text)
    return text


def is_workbook(data: bytes) -> bool:
    return archives.is_archive(data) or data.startswith(_OLD_EXCEL)


def read_workbook(data: bytes, preferred: Collection[str]) -> list[Sheet]:
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-m", workbook_reader.__name__, *preferred],
            input=data,
            capture_output=True,
            timeout=READER_TIMEOUT_S,
        )
    except subprocess.TimeoutExpired:
        raise Refused(_TOO_LARGE) from None
    if done.returncode:
        out_of_room = done.returncode == workbook_reader.TOO_MANY_ROWS or re.search(
            rb"memory allocation|MemoryError|capacity overflow", done.stderr
        )
        raise file_kinds.unreadable_container(data) or Refused(_TOO_LARGE if out_of_room else _UNREADABLE)
    found = msgspec.json.decode(
        done.stdout, type=list[tuple[str, list[tuple[int, list[str]]], list[tuple[int, int, str]]]]
    )
    return [
        Sheet(tidy(name), list(_rows(tidy(name), rows)), {(r, c): tidy(text) for r, c, text in merged})
        for name, rows, merged in found
    ]


def _rows(sheet: str, numbered: Iterable[tuple[int, list[str]]]) -> Iterator[Row]:
    for number, written in numbered:
        cells = tuple(map(tidy, written))
        if any(cells):
            yield Row(Place(sheet, number), cells)


def unmarked_utf_16(start: bytes) -> str | None:
    """Text in a Latin script has a zero in every other byte."""
    for encoding, zeros in (("utf-16-le", start[1:80:2]), ("utf-16-be", start[0:80:2])):
        if zeros and zeros.count(0) > 0.8 * len(zeros) and start[:80].count(0) <= len(zeros):
            return encoding
    return None


def as_text(data: bytes, file_name: str) -> str:
    encoding = unmarked_utf_16(data)
    if not (encoding or marked_encoding(data)) and (refusal := file_kinds.not_text(data, file_name)):
        raise refusal
    if len(data) > MAX_FILE_BYTES:
        too_many(MAX_FILE_BYTES // MEGABYTE, translated("MB of text"))
    if encoding:
        data = data.decode(encoding, errors="replace").encode()
    try:
        return decode(data, "", FileError).lstrip("\ufeff")
    except FileError as error:
        cause = translated("The text's encoding is unknown or mixed. Save it as UTF-8.")
        raise Refused(cause, Place("", error.line)) from None


def read_csv(text: str) -> Sheet:
    declared = re.match(r'"?sep=(.)"?.*\n', text, re.I)
    text = "\n" + text[declared.end() :] if declared else text
    delimiter = declared[1] if declared else max(DELIMITERS, key=lambda each: _regularity(text, each))
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)

    def numbered() -> Iterator[tuple[int, list[str]]]:
        for number, cells in enumerate(reader, start=1):
            if any(cell.count("\n") > 1 and cell.count(delimiter) > 2 for cell in cells):
                raise _open_quote(number)
            yield number, cells

    try:
        rows = list(islice(_rows("", numbered()), MAX_ROWS + 1))
    except csv.Error:
        raise _open_quote(reader.line_num) from None
    if len(rows) > MAX_ROWS:
        too_many(MAX_ROWS, translated("rows"))
    return Sheet("", rows)


def _open_quote(row: int) -> Refused:
    cause = translated("A quotation mark is never closed.")
    return Refused(cause, Place("", row))


def _regularity(text: str, delimiter: str) -> int:
    """How many rows it cuts into pieces. Where it is a tie, a comma is taken for a decimal comma."""
    lines = islice(filter(str.strip, io.StringIO(text)), _ROWS_TO_JUDGE_BY)
    return Counter(delimiter in re.sub(r'"[^"]*"', "", line) for line in lines)[True]
