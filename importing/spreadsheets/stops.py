"""Finds which station each row of a grid belongs to."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from importing.names import folded
from importing.spreadsheets.blocks import Strip
from importing.spreadsheets.cells import KM_A_MILE, Cell, Kind, distance_of, is_ditto
from importing.spreadsheets.columns import TrainColumns
from importing.spreadsheets.headings import meaning_of, side_of, station_and_side
from importing.times import DAY_S, HOUR_S

_NO_STATIONS = ("days", "remark", "detail", "other", "formation", "km", "miles")
_LONGEST_TURN_S = 6 * HOUR_S


class StopRow(NamedTuple):
    strip: Strip
    name: str
    side: str | None


@dataclass(slots=True)
class Stop:
    name: str
    rows: list[StopRow] = field(default_factory=list)
    km: float | None = None

    @property
    def timed(self) -> list[StopRow]:
        return [row for row in self.rows if row.side != "track"]


def _has_a_slip(strip: Strip, train: TrainColumns) -> bool:
    """Where a time would stand."""
    cells = (cell for index, cell in strip.cells.items() if index != train.stations.index)
    return any(re.search(r"^#|\d\D{0,3}\d", cell.text) and len(cell.text) < 20 for cell in cells)


def _row(strip: Strip, train: TrainColumns) -> StopRow | None:
    cell = strip.cells.get(train.stations.index)
    name, side = "", None
    if cell and cell.kind is not Kind.FILLER:
        if len(cell.text) > 1 and side_of(cell.text):
            side = side_of(cell.text)
        elif meaning_of(cell.text) in _NO_STATIONS:
            return None
        else:
            name, side = station_and_side(cell.text)
    for column in train.sides:
        if beside := strip.cells.get(column.index):
            side = side_of(beside.text) or side
    if side is None and "track" in strip.meanings and not strip.timed:
        side = "track"
    has_fillers = any(each.kind is Kind.FILLER and not is_ditto(each.text) for each in strip.cells.values())
    is_a_station = side or (name and (has_fillers or strip.figures or _has_a_slip(strip, train)))
    return StopRow(strip, name, side) if strip.timed or side == "track" or is_a_station else None


def stops_of(body: Sequence[Strip], train: TrainColumns) -> list[Stop]:
    """A row that belongs to none is left for the report."""
    rows = [row for strip in body if (row := _row(strip, train))]
    sides = [row.side for row in rows if row.side in ("arr", "dep")]
    # Where a table is read upwards, a station's departure stands above its arrival.
    upper, lower = (
        ("dep", "arr")
        if sides[:1] == ["arr"] and sides[-1:] == ["dep"] and rows[0].side == "arr" and rows[1].name
        else ("arr", "dep")
    )
    stops: list[Stop] = []
    is_open = False  # the last stop may take another row
    for row, below in pairwise([*rows, None]):
        assert row
        if not row.name and row.side == upper and below and below.name and below.side == lower:
            stops.append(Stop(below.name, [row]))
        elif row.name and not (is_open and folded(row.name) == folded(stops[-1].name)):
            stops.append(Stop(row.name, [row]))
        elif is_open and (row.name or _completes(stops[-1], row)):
            stops[-1].rows.append(row)
        else:
            is_open = False
            continue
        is_open = True
    for stop in stops:
        _read_labels(stop, train)
    return stops


def _completes(stop: Stop, row: StopRow) -> bool:
    if row.side in ("track", "pass"):
        return True
    return len(stop.timed) == 1 and (row.side is None or row.side != stop.timed[0].side)


def _read_labels(stop: Stop, train: TrainColumns) -> None:
    for row in stop.rows:
        labels = (row.strip.cells.get(column.index) for column in (train.stations, *train.sides))
        for cell in filter(None, labels):
            cell.used = True
        given = row.strip.cells.get(train.distances.index) if train.distances else None
        if train.distances and given and (distance := distance_of(given.text)) is not None:
            given.used = True
            stop.km = distance * KM_A_MILE if train.distances.role == "miles" else distance


def parts_of(stops: list[Stop], trains: Sequence[TrainColumns]) -> Iterator[list[Stop]]:
    """One heading may have several tables under it: the way back, or later trains."""
    start = 0
    stops = list(stops)
    place = 1
    while place < len(stops):
        stop, seen = stops[place], [folded(each.name) for each in stops[start:place]]
        coming = [folded(each.name) for each in stops[place : place + len(seen) + 1]]
        turns = len(stop.timed) > 1 and coming[1:2] == seen[-1:]
        if turns and (cut := _cut_at_a_turn(stop, trains)):
            yield [*stops[start:place], Stop(stop.name, stop.rows[:cut], stop.km)]
            stops[place], start = Stop(stop.name, stop.rows[cut:], stop.km), place
        elif (
            len(seen) > 1
            and coming[0] in seen
            and len(coming) > 1
            and _begins_again(stop, seen, coming, len(stops) - place)
        ):
            yield stops[start:place]
            start = place
        place += 1
    yield stops[start:]


def _begins_again(stop: Stop, seen: list[str], coming: list[str], left: int) -> bool:
    """Unlike a ring, which ends where it began, and a branch, whose junction is named again."""
    return stop.rows[0].strip.is_set_apart or (coming[: len(seen)] == seen and left % len(seen) == 0)


def _cut_at_a_turn(stop: Stop, trains: Sequence[TrainColumns]) -> int:
    """Where the way back begins, unless each train goes on as itself."""
    for place, row in enumerate(stop.rows):
        if place and row.strip.is_set_apart:
            return place
    first, last = stop.timed[0], stop.timed[-1]
    for train in trains:
        there, back = (_time(row.strip.cells.get(train.columns[0].index)) for row in (first, last))
        is_numbered = any(column.number for column in train.columns)
        if not is_numbered or (
            there is not None and back is not None and (back - there) % DAY_S > _LONGEST_TURN_S
        ):
            return stop.rows.index(last)
    return 0


def _time(cell: Cell | None) -> int | None:
    return cell.rough_time if cell and len(cell.text) > 2 else None
