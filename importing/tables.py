"""Reads timetables from sheets: one row for each call, or a grid of stations by trains."""

from collections.abc import Sequence

from importing import grids
from importing.drafts import DraftCall, DraftTrain, check_calls, check_trains, read_time
from importing.headings import meaning_of
from importing.names import folded, plain_number
from importing.report import Place, Refused, Report
from importing.sheets import Row, Sheet
from importing.times import DAY_S, Times, is_blank, span
from importing.wording import translated

_YES = ("yes", "y", "ja", "j", "x", "1", "true", "sand")

_NO_TIMETABLE = translated(
    "No timetable was found. It needs the headings Train, Station, Arrival and Departure, or stations "
    "down the side and train numbers above the times."
)
_EMPTY_SHEET = translated("The sheet holds no timetable.")
_TWO_COLUMNS = translated("“{one}” and “{other}” could both be the same column. Rename one of them.")
_NO_COLUMN = translated("A column headed {name} is missing.")
_NEEDED = {"train": translated("Train"), "station": translated("Station")}
_NO_CALL = translated("The row does not have both a train and a station.")
_SORTED = translated("Train {train}: its rows are put in order of time.")


def read_timetable(sheets: Sequence[Sheet], report: Report) -> list[DraftTrain]:
    trains: list[DraftTrain] = []
    for sheet in (sheet for sheet in sheets if sheet.rows):
        start = next((i for i, row in enumerate(sheet.rows) if _columns(row)), None)
        found = (
            grids.read_grids(sheet.rows, report) if start is None else _read_rows(sheet.rows[start:], report)
        )
        if not found:
            report.left_out(Place(sheet.name), _EMPTY_SHEET)
        trains += found
        check_trains(len(trains))
    if not trains:
        raise Refused(_NO_TIMETABLE)
    check_calls(sum(len(train.calls) for train in trains))
    return trains


def _columns(row: Row) -> dict[str, int]:
    """Empty unless the row is the heading of a table of calls."""
    meanings = [meaning_of(cell) for cell in row.cells]
    timed = {"arr", "dep", "time"}.intersection(meanings)
    if not timed or not _NEEDED.keys() & set(meanings):
        return {}
    if not _NEEDED.keys() <= set(meanings):
        # A grid's heading may have these words too, but it has train numbers beside them.
        if len(timed) > 1 and not any(character.isdigit() for cell in row.cells for character in cell):
            missing = next(name for meaning, name in _NEEDED.items() if meaning not in meanings)
            raise Refused(_NO_COLUMN.fill(name=missing), row.place)
        return {}
    columns: dict[str, int] = {}
    for column, meaning in enumerate(meanings):
        if meaning and columns.setdefault(meaning, column) != column and meaning not in ("remark", "km"):
            raise Refused(
                _TWO_COLUMNS.fill(one=row.cells[columns[meaning]], other=row.cells[column]), row.place
            )
    return columns


def _read_rows(rows: list[Row], report: Report) -> list[DraftTrain]:
    records: list[tuple[Place, dict[str, str]]] = []
    columns: dict[str, int] = {}
    for row in rows:
        if heading := _columns(row):
            columns = heading
        else:
            records.append((row.place, {meaning: row.cell(column) for meaning, column in columns.items()}))
    times = Times(cells.get(name, "") for _, cells in records for name in ("arr", "dep", "time"))
    trains: dict[str, DraftTrain] = {}
    orders: dict[Place, str] = {}
    number, scattered = "", set[str]()
    for place, cells in records:
        before, number = number, plain_number(cells["train"]) or number  # it is often written only once
        if not (number and cells["station"]):
            report.left_out(place, _NO_CALL)
            number = number if plain_number(cells["train"]).isalnum() else before
            continue
        if number in trains and number != before:
            scattered.add(number)
        train = trains.setdefault(number, DraftTrain(place, number))
        check_trains(len(trains))
        arr, dep, time, every, until = (
            read_time(times, cells.get(name, ""), place, number, report)
            for name in ("arr", "dep", "time", "every", "until")
        )
        track = "" if is_blank(cells.get("track", "")) else plain_number(cells["track"])
        stop = (arr, dep) if time is None else (time, time)
        train.calls.append(DraftCall(place, cells["station"], *stop, track))
        orders[place] = plain_number(cells.get("order", ""))
        if every is not None:
            train.every = int(cells["every"]) * 60 if cells["every"].isdecimal() else every  # minutes
        train.until = train.until if until is None else until
        train.goods |= folded(cells.get("goods", "")) in _YES
        train.formation = cells.get("formation") or train.formation
        if cells.get("days"):
            grids.set_days(train, cells["days"], place, report)
    for train in trains.values():
        if all(orders[call.place].isdecimal() for call in train.calls):
            train.calls.sort(key=lambda call: int(orders[call.place]))
        else:
            _sort_by_time(train, train.number in scattered, report)
        if "time" in columns:
            train.trim_ends()
    return list(trains.values())


def _sort_by_time(train: DraftTrain, scattered: bool, report: Report) -> None:
    """A table that is sorted by station has half its trains backwards, or in no order at all."""
    if not all(call.times for call in train.calls) or span(c.times[0] for c in train.calls) < DAY_S // 2:
        return
    by_time = sorted(train.calls, key=lambda call: call.times[0] % DAY_S)
    gaps = [(call.times[0] - by_time[i - 1].times[0]) % DAY_S for i, call in enumerate(by_time)]
    first = gaps.index(max(gaps))
    ordered = by_time[first:] + by_time[:first]
    if ordered != train.calls and (scattered or ordered == train.calls[::-1]):
        train.calls = ordered
        report.repaired(train.place, _SORTED, train=train.number)
