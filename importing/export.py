"""A line's timetable as a spreadsheet with one row for each call, which imports again unchanged."""

import csv
import io
from collections import Counter
from collections.abc import Callable, Iterator

import xlsxwriter

from importing.sheets import tidy
from importing.times import clock
from interlocking.layout import Line
from interlocking.layout.model import WEEKDAYS
from interlocking.layout.timetable import to_ms
from interlocking.vocabulary.times import SECOND

_HEADINGS = {
    "da": ("Tog", "Station", "Ankomst", "Afgang", "Spor", "Dage", "Gods", "Hver", "Indtil", "Oprangering"),
    "en": (
        "Train",
        "Station",
        "Arrival",
        "Departure",
        "Track",
        "Days",
        "Goods",
        "Every",
        "Until",
        "Formation",
    ),
}
_DAYS = {"da": ("man", "tir", "ons", "tor", "fre", "lør", "søn"), "en": WEEKDAYS}
_YES = {"da": "ja", "en": "yes"}


def _time(written: str | None) -> str:
    return clock(to_ms(written) // SECOND) if written else ""


def _rows(line: Line, language: str) -> Iterator[tuple[str, ...]]:
    # A station goes by its id where its name would not lead back to it.
    uses = Counter(word for post in line.posts for word in {post.name, post.id})
    called = {p.id: p.name if uses[p.name] == 1 and tidy(p.name) == p.name else p.id for p in line.posts}
    yield _HEADINGS[language]
    for train in line.trains:
        days = (
            "" if train.days == WEEKDAYS else " ".join(_DAYS[language][WEEKDAYS.index(d)] for d in train.days)
        )
        details: tuple[str, ...] = (
            days,
            _YES[language] * train.goods,
            _time(train.every),
            _time(train.until),
            train.formation or "",
        )
        for call in train.calls:
            yield (
                train.number,
                called[call.at],
                _time(call.arr),
                _time(call.dep),
                call.track or "",
                *details,
            )
            details = ("",) * len(details)


def as_csv(line: Line, language: str) -> bytes:
    """With a byte-order mark, and in Danish with semicolons, as Excel needs to open it."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if language == "da" else ",")
    for row in _rows(line, language):
        writer.writerow(f"'{cell}" if cell.startswith(tuple("=+-@")) else cell for cell in row)
    return text.getvalue().encode("utf-8-sig")


def as_xlsx(line: Line, language: str) -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet("Køreplan" if language == "da" else "Timetable")
        plain, bold = (workbook.add_format({"num_format": "@", "bold": each}) for each in (False, True))
        sheet.set_column(0, len(_HEADINGS[language]) - 1, 12, plain)
        sheet.set_column(1, 1, 26, plain)
        sheet.freeze_panes(1, 0)
        for number, row in enumerate(_rows(line, language)):
            for column, cell in enumerate(row):
                if cell:
                    sheet.write_string(number, column, cell, plain if number else bold)
    return file.getvalue()


FORMATS: dict[str, Callable[[Line, str], bytes]] = {"csv": as_csv, "xlsx": as_xlsx}
