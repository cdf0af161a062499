"""One sheet while it is read: what its columns are taken for, and which of its cells are accounted for."""

import re
from collections.abc import Iterable, Sequence

from xlsxwriter.utility import xl_col_to_name

from importing.days import days_in_title, read_days, speaks_of_days
from importing.drafts import DraftTrain
from importing.report import Column, Excerpt, Place, Report
from importing.sheets import Row, Sheet
from importing.spreadsheets.cells import Cell, Kind, holds_a_time, kind_of
from importing.spreadsheets.headings import meaning_of
from importing.spreadsheets.running_days import Footnotes, RunningDays, Said
from importing.wording import translated
from interlocking.vocabulary.text import Text

ROLES = {
    "station": translated("Stations"),
    "train": translated("Train numbers"),
    "time": translated("Times"),
    "arr": translated("Arrivals"),
    "dep": translated("Departures"),
    "side": translated("The words arr. and dep."),
    "from": translated("From station"),
    "to": translated("To station"),
    "km": translated("Kilometres"),
    "miles": translated("Miles"),
    "track": translated("Tracks"),
    "days": translated("Days"),
    "order": translated("Order of calls"),
    "goods": translated("Goods train"),
    "formation": translated("Formation"),
    "every": translated("Repeated every"),
    "until": translated("Repeated until"),
    "remark": translated("Remarks"),
    "ignore": translated("Not read"),
}
_IGNORE = (("ignore", ROLES["ignore"]),)
_ROWS_SHOWN, _COLUMNS_SHOWN, _WORDS_SHOWN = 40, 60, 6

_UNUSED_COLUMN = translated("Column {column} is not read. It holds “{text}”.")
_UNUSED_TIMES = translated("“{text}” belongs to no train and station, and is not read.")
_UNUSED_DAYS = translated("“{text}” speaks of days, but no train is given them.")
_GUESSED = translated("Column {column} has no heading that is known, and is taken as: {role}.")


class Reading:
    def __init__(self, sheet: Sheet, is_alone: bool, days: RunningDays, report: Report) -> None:
        self.sheet, self.days, self.report = sheet, days, report
        self._prefix = "" if is_alone else f"{sheet.name}!"
        self._roles: dict[int, str] = {}
        self._doubtful: set[int] = set()
        self.width = max(len(row.cells) for row in sheet.rows)
        answers = (
            (column, report.answer(self._option(column), list(ROLES.items()))) for column in range(self.width)
        )
        self.said = {column: role for column, role in answers if role}  # by the user
        self._answered = set(self.said)
        self.rows = [row for row in map(self._kept, sheet.rows) if any(row.cells)]
        self.footnotes = Footnotes(row for row in self.rows if not _has_times(row))
        self.feet: list[Said] = []
        name = days_in_title(sheet.name)
        self.title = Said(Place(sheet.name), name, True) if name else None  # the last that gave days

    def _option(self, column: int) -> str:
        return f"column {self._prefix}{xl_col_to_name(column)}"

    def _row_option(self, row: Row) -> str:
        return f"row {self._prefix}{row.place.row}"

    def _kept(self, row: Row) -> Row:
        if self.report.answer(self._row_option(row), _IGNORE):
            return Row(row.place, ())
        if "ignore" not in self.said.values():
            return row
        return Row(
            row.place, tuple("" if self.said.get(i) == "ignore" else c for i, c in enumerate(row.cells))
        )

    def merged_into(self, place: Place, column: int) -> str:
        """The text of the merged cell that covers this one."""
        return self.sheet.merged.get((place.row or 0, column), "")

    def take(self, column: int, role: str) -> None:
        self._roles.setdefault(column, role)

    def guess(self, column: int, role: str, place: Place) -> None:
        self.take(column, role)
        if column not in self._doubtful:
            self._doubtful.add(column)
            text = _GUESSED.fill(column=xl_col_to_name(column), role=ROLES[role])
            self.report.doubt(place, text, self._option(column))

    def pass_over(self, column: int, place: Place, texts: Sequence[str]) -> None:
        """A column that is not read. All its times are named, and the first of its other cells."""
        self._doubtful.add(column)
        named = [
            text for i, text in enumerate(dict.fromkeys(texts)) if i < _WORDS_SHOWN or holds_a_time(text)
        ]
        shown = ", ".join(named) + ", …" * (len(named) < len(set(texts)))
        self.report.left_out(place, _UNUSED_COLUMN, column=xl_col_to_name(column), text=shown)

    def account_for(self, cells: Iterable[Cell]) -> None:
        """Names whatever looks like a time or like days, and has not been read."""
        lost: dict[Place, list[Cell]] = {}
        for cell in cells:
            if not cell.used and cell.kind is not Kind.FILLER:
                lost.setdefault(cell.place, []).append(cell)
        for place, its in lost.items():
            if any(holds_a_time(cell.text) for cell in its):
                self.lose(place, (cell.text for cell in its))
            elif place not in self.footnotes.heeded:
                for cell in (cell for cell in its if cell.kind is Kind.WORD and _is_about_days(cell.text)):
                    if len(its) == 1 and place not in self.footnotes.places and read_days(cell.text):
                        self.feet.append(Said(place, cell.text, True))
                    else:
                        self.report.warn(place, _UNUSED_DAYS, text=cell.text)

    def heed_the_foot(self, trains: Sequence[DraftTrain]) -> None:
        """A line such as "Sundays only" under a table is about all its trains that have no days."""
        if len(self.feet) != 1 or not self.days.add_where_unsaid(trains, self.feet[0]):
            for foot in self.feet:
                self.report.warn(foot.place, _UNUSED_DAYS, text=foot.text)

    def lose(self, place: Place, texts: Iterable[str], cause: Text = _UNUSED_TIMES) -> None:
        self.report.left_out(place, cause, text=", ".join(filter(None, texts)))

    def excerpt(self) -> Excerpt:
        width = min(self.width, _COLUMNS_SHOWN)
        columns = (
            Column(
                self._option(i),
                xl_col_to_name(i),
                self.said.get(i) or self._roles.get(i, "ignore"),
                i in self._doubtful and i not in self._answered,
            )
            for i in range(width)
        )
        rows = (
            (self._row_option(row), row.place.row or 0, row.cells[:width])
            for row in self.sheet.rows[:_ROWS_SHOWN]
        )
        return Excerpt(self.sheet.name, tuple(columns), tuple(rows), tuple(ROLES.items()))


def _is_about_days(text: str) -> bool:
    return bool(days_in_title(text)) or (
        len(text) > 5 and speaks_of_days(text) and not meaning_of(text) and not re.search(r"\d{4}", text)
    )


def _has_times(row: Row) -> bool:
    return any(kind_of(cell) is Kind.TIME for cell in row.cells)


def cells_of(row: Row) -> dict[int, Cell]:
    return {
        column: Cell(row.place, column, text, kind_of(text)) for column, text in enumerate(row.cells) if text
    }
