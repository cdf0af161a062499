"""Tells a table of calls by what its columns hold, where its headings are missing or not known."""

from collections.abc import Sequence
from itertools import groupby

from importing.sheets import Row
from importing.spreadsheets.cells import Kind, kind_of

_ROWS_LOOKED_AT = 60


def columns_of_calls(rows: Sequence[Row]) -> dict[int, str]:
    """Empty unless one column keeps its number through several stations, which no column of a grid does."""
    timed = [row for row in rows[:_ROWS_LOOKED_AT] if any(kind_of(cell) is Kind.TIME for cell in row.cells)]
    columns = [
        [row.cell(i) for row in timed] for i in range(max((len(row.cells) for row in timed), default=0))
    ]

    def share(cells: list[str], kind: Kind) -> float:
        return sum(kind_of(cell) is kind for cell in cells) / len(cells)

    times = [i for i, cells in enumerate(columns) if share(cells, Kind.TIME) > 0.3]
    if len(timed) < 3 or not 1 <= len(times) <= 2:
        return {}
    worded = [i for i, cells in enumerate(columns) if share(cells, Kind.WORD) == 1]
    station = max(worded, key=lambda i: len(list(groupby(columns[i]))), default=None)
    for train, cells in enumerate(columns[: times[0]]):
        if station not in (None, train) and _are_numbers(cells, columns[station or 0]):
            sides = ("time",) if len(times) == 1 else ("arr", "dep")
            return {train: "train", station or 0: "station"} | dict(zip(times, sides, strict=True))
    return {}


def _are_numbers(cells: list[str], stations: list[str]) -> bool:
    if not all(cell[-1:].isdigit() and "." not in cell and "," not in cell for cell in cells):
        return False
    runs = [
        {station for _, station in run}
        for _, run in groupby(zip(cells, stations, strict=True), lambda p: p[0])
    ]
    return all(len(run) > 1 for run in runs[:-1]) and len(runs[0]) > 1
