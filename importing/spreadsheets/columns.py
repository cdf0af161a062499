"""Finds what each column of a grid holds, and which columns make up each train."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median

from importing.days import speaks_of_days
from importing.spreadsheets.blocks import Block, Strip, name_in
from importing.spreadsheets.cells import Cell, Kind, distance_of
from importing.spreadsheets.headings import half_of_day, side_of
from importing.times import HOUR_S, apart

_TIMED = ("time", "arr", "dep")


@dataclass(slots=True)
class GridColumn:
    index: int
    head: list[Cell]
    cells: list[Cell]  # in the rows of times, without fillers
    number: Cell | None = None
    role: str = "ignore"
    guessed: bool = False

    @property
    def label(self) -> str | None:
        return next((meaning for cell in reversed(self.head) if (meaning := cell.meaning)), None)

    @property
    def names(self) -> set[str]:
        return set(filter(None, map(name_in, self.cells)))


@dataclass(slots=True)
class TrainColumns:
    """One column, or one each for arrivals, departures and tracks."""

    columns: list[GridColumn]
    stations: GridColumn
    sides: list[GridColumn] = field(default_factory=list)
    distances: GridColumn | None = None


def columns_of(block: Block) -> list[GridColumn]:
    found: dict[int, GridColumn] = {}
    for strip in block.timed:
        for index, cell in strip.cells.items():
            column = found.setdefault(index, GridColumn(index, [], []))
            if cell.kind is not Kind.FILLER:
                column.cells.append(cell)
    for strip in block.head:
        for index, cell in strip.cells.items():
            if len(strip.cells) > 1 or index in found:
                found.setdefault(index, GridColumn(index, [], [])).head.append(cell)
    return [found[index] for index in sorted(found)]


def is_numeric(column: GridColumn) -> bool:
    numeric = sum(cell.is_numeric for cell in column.cells)
    return (numeric > 0 and 2 * numeric >= len(column.cells)) or sum(
        c.kind is Kind.TIME for c in column.cells
    ) > 1


def is_named(column: GridColumn) -> bool:
    return (
        not is_numeric(column)
        and not _is_of_sides(column)
        and 2 * sum(map(bool, map(name_in, column.cells)))
        > sum(not side_of(cell.text) for cell in column.cells)
    )


def _is_of_sides(column: GridColumn) -> bool:
    sides = sum(bool(side_of(cell.text)) for cell in column.cells)
    return (
        sides > 0
        and len(column.names - {"a", "d", "o"}) < 2
        and 3 * sides >= 2 * len(column.cells)
        and column.names != {"a", "b", "d"}
    )


def _could_be_a_number(cell: Cell) -> bool:
    if cell.kind is Kind.FILLER or cell.meaning in (
        "train",
        "station",
        "arr",
        "dep",
        "pass",
        "track",
        "km",
        "miles",
        "days",
    ):
        return False
    return (
        any(map(str.isdigit, cell.text))
        and len(cell.text) < 25
        and not re.search(r"\d[./]\d+[-–./]", cell.text)
    ) or not (speaks_of_days(cell.text) or half_of_day(cell.text))


def number_row(block: Block, columns: Sequence[GridColumn]) -> Strip | None:
    timed = {column.index for column in columns if is_numeric(column)}

    def merit(strip: Strip) -> tuple[bool, bool, int, bool, int]:
        cells = [cell for index, cell in strip.cells.items() if index in timed and _could_be_a_number(cell)]
        numbers = {cell.text for cell in cells if any(map(str.isdigit, cell.text))}
        labelled = bool(strip.meanings & {"train", "station"})
        return bool(numbers), "train" in strip.meanings, len(numbers), labelled, len(cells)

    def is_of_details(strip: Strip) -> bool:
        labels = {cell.meaning for index, cell in strip.cells.items() if index not in timed}
        return bool(labels & {"days", "track", "remark", "detail", "other"}) and not labels & {
            "train",
            "station",
        }

    rows = [strip for strip in block.head if merit(strip)[-1] and not is_of_details(strip)]
    rows = [
        s
        for s in rows
        if len(s.cells) > 1 or (len(timed) <= 3 and len(next(iter(s.cells.values())).text) < 13)
    ]
    return max(reversed(rows), key=merit, default=None)


def assign_roles(columns: Sequence[GridColumn], numbers: Strip | None, said: dict[int, str]) -> None:
    for column in columns:
        cell = numbers.cells.get(column.index) if numbers else None
        column.number = cell if cell and _could_be_a_number(cell) else None
    numbered = any(is_numeric(c) and c.number and any(map(str.isdigit, c.number.text)) for c in columns)
    for column in columns:
        column.role, column.guessed = (
            (said[column.index], False) if column.index in said else _role(column, numbered)
        )
    _find_stations([column for column in columns if column.index not in said], columns)


def _role(column: GridColumn, others_are_numbered: bool) -> tuple[str, bool]:
    label = column.label
    is_numbered = column.number is not None and any(map(str.isdigit, column.number.text))
    if _is_of_sides(column):
        return "side", False
    if not is_numeric(column):
        has_a_time = any(cell.kind is Kind.TIME for cell in column.cells)
        if label in ("arr", "dep") and len(column.names) < 2:
            return label, False
        if (is_numbered and (has_a_time or not is_named(column))) or (has_a_time and not is_named(column)):
            return "time", False
        return "track" if label == "track" and not is_named(column) else "ignore", False
    if label in ("km", "miles", "track", "arr", "dep"):
        return label, False
    if is_numbered:
        return "time", False
    if label == "other":
        return "ignore", False
    if _is_of_distances(column, others_are_numbered):
        return "km", True
    is_timed = (
        any(cell.kind is Kind.TIME or len(cell.text) > 2 for cell in column.cells) or not others_are_numbered
    )
    return "time" if is_timed and (label or "train") in (
        "train",
        "time",
        "goods",
        "pass",
        "remark",
        "detail",
    ) else "ignore", False


def _is_of_distances(column: GridColumn, others_are_numbered: bool) -> bool:
    found = [distance_of(cell.text) for cell in column.cells]
    values = [value for value in found if value is not None]
    if len(values) < max(len(found), 2) or values not in (sorted(values), sorted(values, reverse=True)):
        return False
    times = [time for cell in column.cells if (time := cell.rough_time) is not None]
    if len(times) < len(values) or median(apart(a, b) for a, b in pairwise(times)) > 2 * HOUR_S:
        return not all(len(cell.text) == 4 and cell.text.isdigit() for cell in column.cells)
    are_figures = all(
        cell.kind is Kind.FIGURE and not re.fullmatch(r"\d{3,4}", cell.text) for cell in column.cells
    )
    return are_figures and (min(values) == 0 or others_are_numbered)


def _find_stations(open_to_choice: Sequence[GridColumn], columns: Sequence[GridColumn]) -> None:
    named = [
        c
        for c in open_to_choice
        if c.role == "ignore" and c.cells and not is_numeric(c) and (is_named(c) or c.label == "station")
    ]
    given = [column for column in columns if column.role == "station"]
    if not (named or given):
        return

    def merit(column: GridColumn) -> tuple[bool, bool, int, bool]:
        is_short = all(len(cell.text) <= 4 for cell in column.cells)  # the stations' codes
        is_prose = 2 * sum(cell.text[0].islower() for cell in column.cells) > len(column.cells)
        return (
            column.label == "station",
            column.label not in ("remark", "detail", "other") and not is_prose,
            len(column.names),
            not is_short,
        )

    main = given[0] if given else max(named, key=merit)
    main.role = "station"
    timed = [column.index for column in columns if column.role in _TIMED]
    for column in (column for column in named if column is not main):
        taken = [other.index for other in columns if other.role == "station"]
        is_apart = all(any(min(i, column.index) < t < max(i, column.index) for t in timed) for i in taken)
        is_known = column.label == "station" or 2 * len(column.names & main.names) > len(column.names)
        if (
            is_known
            and (is_apart or [c.text for c in column.cells] != [c.text for c in main.cells])
            and (is_apart or column.names & main.names)
        ):
            column.role = "station"
        elif (
            is_apart and merit(column)[1] and len(column.names) > 1 and max(timed) > column.index > main.index
        ):
            column.role, column.guessed = "station", True


def trains_of(columns: Sequence[GridColumn]) -> Iterator[TrainColumns]:
    stations = [column for column in columns if column.role == "station"]
    groups = list(_groups(columns)) if stations else []
    # The names stand to the right of each table's times, or else to the left or in the middle.
    on_the_right = (
        bool(groups) and groups[0][0].index < stations[0].index and groups[-1][0].index < stations[-1].index
    )
    for group in groups:
        here = group[0].index
        left, right = [c for c in stations if c.index < here], [c for c in stations if c.index > here]
        own = right[0] if on_the_right or not left else left[-1]
        beside = list(_beside(own, columns))
        beside.sort(
            key=lambda column: (
                (column.index < own.index) != (here < own.index),
                abs(column.index - own.index),
            )
        )
        between = [
            c for c in columns if c.role == "side" and min(here, own.index) < c.index < max(here, own.index)
        ]
        sides = sorted(between, key=lambda column: abs(column.index - here)) or [
            c for c in beside if c.role == "side"
        ]
        distances = [column for column in beside if column.role in ("km", "miles")]
        if len(stations) == 1:
            distances += (column for column in columns if column.role in ("km", "miles"))
        yield TrainColumns(group, own, sides[:1], next(iter(distances), None))


def _beside(stations: GridColumn, columns: Sequence[GridColumn]) -> Iterator[GridColumn]:
    """As far as the first train on either side."""
    place = next(place for place, column in enumerate(columns) if column is stations)
    for outwards in (columns[place + 1 :], columns[:place][::-1]):
        for column in outwards:
            if column.role in (*_TIMED, "station"):
                break
            yield column


def _groups(columns: Sequence[GridColumn]) -> Iterator[list[GridColumn]]:
    group: list[GridColumn] = []
    for column in columns:
        numbers = {each.number.text for each in (*group, column) if each.number}
        roles = [each.role for each in group]
        pairs_up = {column.role, *roles} <= {"arr", "dep", "track"} or column.role == "track"
        if (
            group
            and column.index == group[-1].index + 1
            and pairs_up
            and column.role not in roles
            and len(numbers) <= 1
            and not (column.number and not group[0].number and len(group) > 1)
        ):
            group.append(column)
            continue
        if set(roles) - {"track"}:
            yield group
        group = [column] if column.role in _TIMED or (column.role == "track" and column.number) else []
    if {each.role for each in group} - {"track"}:
        yield group
