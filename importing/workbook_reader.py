"""Reads a workbook from standard input, and writes the text of its cells as JSON.

It runs as a process of its own with a bound on its memory. calamine holds a sheet as one rectangle, so a
small file with one far-off cell can ask for gigabytes, and it ends the process when it does not get them.
"""

import datetime
import io
import json
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum

from importing.limits import MAX_CELL_LENGTH, MAX_CELLS, MAX_ROWS, READER_MEMORY_BYTES

DAMAGED, TOO_MANY_ROWS = 3, 4  # exit statuses
_LAST_EPOCH = 1904  # the year in which a spreadsheet puts a time without a date
_MOST_MERGED = 20_000
_DAY_S = 24 * 60 * 60


def text_of(value: object) -> str:
    match value:
        case datetime.datetime() | datetime.time():
            seconds = value.hour * 3600 + value.minute * 60 + value.second + value.microsecond / 1e6
            return _clock(round(seconds) % _DAY_S)
        case datetime.date():  # which a date-time at midnight also comes as
            return _clock(0) if value.year <= _LAST_EPOCH else value.isoformat()
        case datetime.timedelta():
            return _clock(round(value.total_seconds()))
        case float() if value.is_integer():
            return str(int(value))
        case float():
            return f"{value:.9f}".rstrip("0").rstrip(".")
    return str(value)[:MAX_CELL_LENGTH]


def _clock(seconds: int) -> str:
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}".removesuffix(":00")


def _merged(sheet: CalamineSheet, rows: dict[int, list[str]]) -> Iterator[tuple[int, int, str]]:
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        for text in filter(None, rows.get(top + 1, [])[left : left + 1]):
            yield from ((r + 1, c, text) for r in range(top, bottom + 1) for c in range(left, right + 1))


def main(preferred: set[str]) -> int:
    """Where the workbook has all the preferred sheets, the others are passed over."""
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    names = [sheet.name for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    chosen = [name for name in names if "".join(name.lower().split()) in preferred]
    sheets, row_count, cell_count = [], 0, 0
    for name in chosen if len(chosen) >= len(preferred) else names:
        sheet, rows, is_dated = workbook.get_sheet_by_name(name), [], False
        # Rows come from the sheet's first, but columns from the first that is used.
        margin = [""] * sheet.start[1] if sheet.start else []
        for number, row in enumerate(sheet.iter_rows() if sheet.start else (), start=1):
            if row.count("") == len(row):
                continue
            while row[-1] == "":
                row.pop()
            row_count, cell_count = row_count + 1, cell_count + len(margin) + len(row)
            if row_count > MAX_ROWS or cell_count > MAX_CELLS:
                return TOO_MANY_ROWS
            rows.append((number, margin + [text_of(value) for value in row]))
            is_dated = is_dated or any(isinstance(value, datetime.datetime) for value in row)
        for _, cells in rows if is_dated else ():
            cells[:] = (_clock(0) if re.fullmatch(r"\d{4}-\d\d-\d\d", cell) else cell for cell in cells)
        sheets.append((name, rows, list(islice(_merged(sheet, dict(rows)), _MOST_MERGED))))
    sys.stdout.write(json.dumps(sheets))
    return 0


if __name__ == "__main__":
    with suppress(ImportError, ValueError, OSError):  # not every system can bound it
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (READER_MEMORY_BYTES, READER_MEMORY_BYTES))
    try:
        sys.exit(main(set(sys.argv[1:])))
    except CalamineError as error:
        sys.exit(TOO_MANY_ROWS if "limit" in str(error) else DAMAGED)
