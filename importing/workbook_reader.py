"""Reads a workbook from standard input, and writes the text of its cells as JSON.

It runs as a process of its own with a bound on its memory. calamine holds a sheet as one rectangle, so a
small file with one far-off cell can ask for gigabytes, and it ends the process when it does not get them.
"""

import datetime
import io
import json
import sys
from contextlib import suppress

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum

from importing.limits import MAX_CELL_LENGTH, MAX_CELLS, MAX_ROWS, READER_MEMORY_BYTES

DAMAGED, TOO_MANY_ROWS = 3, 4  # exit statuses
_DAY_S = 24 * 60 * 60


def text_of(value: object) -> str:
    match value:
        case datetime.datetime() | datetime.time():
            seconds = value.hour * 3600 + value.minute * 60 + value.second + value.microsecond / 1e6
            return _clock(round(seconds) % _DAY_S)
        case datetime.date():  # a date-time at midnight
            return _clock(0)
        case datetime.timedelta():
            return _clock(round(value.total_seconds()))
        case float() if value.is_integer():
            return str(int(value))
        case float():
            return f"{value:.9f}".rstrip("0").rstrip(".")
    return str(value)[:MAX_CELL_LENGTH]


def _clock(seconds: int) -> str:
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}".removesuffix(":00")


def main(preferred: set[str]) -> int:
    """Where the workbook has all the preferred sheets, the others are passed over."""
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    names = [sheet.name for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    chosen = [name for name in names if "".join(name.lower().split()) in preferred]
    sheets, row_count, cell_count = [], 0, 0
    for name in chosen if len(chosen) >= len(preferred) else names:
        sheet, rows = workbook.get_sheet_by_name(name), []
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
        sheets.append((name, rows))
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
