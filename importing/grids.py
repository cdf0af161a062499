"""Reads the usual printed timetable: stations down the side and trains along the top, or the other way."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from importing.days import read_days
from importing.drafts import DraftCall, DraftTrain, check_trains, read_time
from importing.headings import meaning_of
from importing.limits import MAX_CELLS
from importing.names import plain_number
from importing.report import Place, Report, too_many
from importing.sheets import Row
from importing.times import Times, is_blank, looks_like_a_time, span
from importing.wording import translated

_MARKS = {"a": "arr", "d": "dep", "o": "dep"}
_PAIR = re.compile(r"(\d\d?[:.]\d\d) ?[-–/ ] ?(\d\d?[:.]\d\d)")

_NO_NUMBER = translated("Column {column} has times but no train number. The train is called {train}.")
_NO_STATION = translated("The row has times but no station.")
_NO_DAYS = translated("Train {train}: “{text}” is not understood as days of the week, so it runs every day.")


class _Cell(NamedTuple):
    place: Place
    text: str


class _Stop(NamedTuple):
    """A row of the grid."""

    station: str
    mark: str | None  # what the row gives: "arr", "dep", "track" or "days"
    cells: list[_Cell]


def set_days(train: DraftTrain, text: str, place: Place, report: Report) -> None:
    if days := read_days(text):
        train.days = days
    else:
        report.repaired(place, _NO_DAYS, train=train.number, text=text)


def _is_time(text: str) -> bool:
    return looks_like_a_time(text) or _PAIR.fullmatch(text) is not None


def _has_times(row: Row) -> bool:
    """Unlike a row of train numbers that a spreadsheet has written as 101.0."""
    return any(_is_time(plain_number(cell)) for cell in row.cells) or (
        any(re.fullmatch(r"\d\d?[.,]00|0\d{3}", cell) for cell in row.cells)
    )


def _mark(text: str) -> str | None:
    meaning = _MARKS.get(text.lower().rstrip("."), meaning_of(text))
    return meaning if meaning in ("arr", "dep", "track", "days") else None


def read_grids(rows: list[Row], report: Report) -> list[DraftTrain]:
    """A sheet often has one grid for each direction."""
    trains: list[DraftTrain] = []
    for heading, body in _grids(rows):
        width = max(len(row.cells) for row in (heading, *body))
        if width * len(body) > 20 * sum(len(row.cells) for row in body):
            width = len(heading.cells)  # a stray cell far to the right
        if width * len(body) > MAX_CELLS:
            too_many(MAX_CELLS, translated("cells"), heading.place)
        table = [[_Cell(row.place, row.cell(column)) for column in range(width)] for row in (heading, *body)]
        if _trains_are_rows(heading, body):
            table = [list(column) for column in zip(*table, strict=True)]
        trains += _read_grid(table, report)
        check_trains(len(trains))
    return trains


def _grids(rows: list[Row]) -> Iterator[tuple[Row, list[Row]]]:
    heading: Row | None = None
    body: list[Row] = []
    for timed, group in groupby(rows, _has_times):
        between = list(group)
        found = None if timed else _heading_among(between, first=not body)
        if found and heading and body:
            yield heading, body
        if found:
            heading, body = found, [row for row in between if row is not found and _is_days(row)]
            body += (row for row in between[between.index(found) + 1 :] if _is_station_row(row))
        elif heading:
            body += between
    if heading and any(map(_has_times, body)):
        yield heading, body


def _is_days(row: Row) -> bool:
    return any(meaning_of(cell) == "days" for cell in row.cells[:3])


def _is_station_row(row: Row) -> bool:
    """One whose times are all written as bare numbers, or that has none."""
    filled = [cell for cell in row.cells if not is_blank(cell)]
    return bool(filled) and not _is_days(row) and all(cell.isdigit() or _mark(cell) for cell in filled[1:])


def _heading_among(rows: list[Row], first: bool) -> Row | None:
    def numbers(row: Row) -> int:
        return sum(any(map(str.isdigit, cell)) for cell in row.cells[1:])

    def corner(row: Row) -> bool:
        return any(meaning_of(cell) in ("train", "station") for cell in row.cells[:3])

    def is_bare(row: Row) -> bool:
        return not any(filter(None, row.cells[:1]))

    candidates = [
        row
        for row in rows
        if sum(map(bool, row.cells[1:])) and not any(_mark(c) in ("track", "days") for c in row.cells[:3])
        if first or corner(row) or (is_bare(row) and numbers(row) and not any(map(_mark, row.cells[:3])))
    ]
    return max(
        candidates, key=lambda row: (corner(row), numbers(row), sum(map(bool, row.cells))), default=None
    )


def _trains_are_rows(heading: Row, body: list[Row]) -> bool:
    def share_numbered(cells: list[str]) -> float:
        return sum(any(map(str.isdigit, cell)) for cell in cells) / max(len(cells), 1)

    along = [cell for cell in heading.cells if cell and not meaning_of(cell)]
    down = [next(filter(None, row.cells)) for row in body if _has_times(row)]
    return share_numbered(along) < 0.5 < share_numbered([cell for cell in down if not _is_time(cell)])


def _read_grid(table: list[list[_Cell]], report: Report) -> Iterator[DraftTrain]:
    heading, *body = table
    columns = [[row[column].text for row in body] for column in range(len(heading))]

    def kinds(column: int) -> Counter[str]:
        filled = (text for text in columns[column] if not is_blank(text))
        return Counter(
            "time" if _is_time(text) or text.isdigit() else "mark" if _mark(text) else "word"
            for text in filled
        )

    counts = [kinds(column) for column in range(len(heading))]
    side = next((i for i, count in enumerate(counts) if count["word"] > count["time"]), None)
    if side is None:
        return
    marks = [
        i for i, count in enumerate(counts) if i != side and count["mark"] > count["word"] + count["time"]
    ]
    of_trains = [
        i
        for i, cell in enumerate(heading)
        if i > side and i not in marks and meaning_of(cell.text) is None
        if counts[i]["time"] or any(map(str.isdigit, cell.text))
    ]
    stops = list(_stops(body, side, marks, of_trains, report))
    times = Times(
        stop.cells[i].text for stop in stops if stop.mark in (None, "arr", "dep") for i in of_trains
    )
    for column in of_trains:
        place, written = heading[column]
        number = re.sub(r"(?i)^(tog|train|nr|no)\b\.? *(?=\S)", "", plain_number(written))
        if not number:
            number = f"K{column + 1}"
            report.repaired(place, _NO_NUMBER, column=column + 1, train=number)
        yield _train(DraftTrain(place, number), stops, column, times, report)


def _stops(
    body: list[list[_Cell]], side: int, marks: list[int], of_trains: list[int], report: Report
) -> Iterator[_Stop]:
    station = ""
    for row in body:
        name, mark = row[side].text, next(filter(None, (_mark(row[i].text) for i in marks)), None)
        stem, _, last_word = name.rpartition(" ")
        if len(name) > 1 and _mark(name):
            name, mark = "", _mark(name)
        elif stem and len(last_word) > 1 and _mark(last_word.strip("()")):  # "Holte ank."
            name, mark = stem.rstrip(", "), _mark(last_word.strip("()"))
        station = name or station
        if station or mark == "days":
            yield _Stop(station, mark, row)
        elif any(_is_time(row[i].text) for i in of_trains):
            report.left_out(row[side].place, _NO_STATION)


def _train(train: DraftTrain, stops: list[_Stop], column: int, times: Times, report: Report) -> DraftTrain:
    visits: list[tuple[DraftCall, list[int]]] = []  # each with its unmarked times
    for station, its in groupby(stops, lambda stop: stop.station):
        call, unmarked = DraftCall(train.place, station), list[int]()
        for stop in its:
            place, text = stop.cells[column]
            if is_blank(text):
                continue
            if stop.mark == "days":
                set_days(train, text, place, report)
            elif stop.mark == "track":
                call.track = plain_number(text)
            else:
                pair = _PAIR.fullmatch(text)
                read = (
                    read_time(times, part, place, train.number, report)
                    for part in (pair.groups() if pair else [text])
                )
                found = [time for time in read if time is not None]
                call.place = call.place if call.times or unmarked else place
                if stop.mark and len(found) == 1:
                    setattr(call, stop.mark, found[0])
                else:
                    unmarked += found
        if call.times or unmarked:
            visits.append((call, unmarked))
    for call, unmarked in visits:
        given = call.times + unmarked
        # The earlier is the arrival, also for a train that is read upwards past "arr" and "dep".
        call.arr, call.dep = min((given[0], given[-1]), (given[-1], given[0]), key=span)
    calls = [call for call, _ in visits]
    train.calls = min(calls, calls[::-1], key=lambda way: span(call.times[0] for call in way))
    train.trim_ends()
    return train
