"""Reads a table with one row for each call, or for each run from one station to another."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from importing.days import read_days, speaks_of_days
from importing.drafts import DraftCall, DraftTrain, check_calls, check_trains, read_time
from importing.limits import MAX_CELL_LENGTH
from importing.names import folded, plain_number
from importing.report import Place, Refused
from importing.sheets import Row
from importing.spreadsheets.cells import KM_A_MILE, REQUEST_MARKS, Kind, distance_of, is_ditto, kind_of
from importing.spreadsheets.headings import meaning_of, side_of
from importing.spreadsheets.reading import ROLES, Reading, cells_of
from importing.spreadsheets.running_days import Said, title_days
from importing.spreadsheets.timing import Run, Visit, set_times
from importing.spreadsheets.unheaded import columns_of_calls
from importing.times import DAY_S, Times, is_blank, span
from importing.wording import translated

_YES = ("yes", "y", "ja", "j", "x", "1", "true", "sand")
_TIMED = frozenset(("arr", "dep", "time", "pass"))
_READ = frozenset((*ROLES, "pass")) - {"ignore"}

_TWO_COLUMNS = translated("“{one}” and “{other}” could both be the same column. Rename one of them.")
_NO_COLUMN = translated("A column headed {name} is missing.")
_NO_CALL = translated("“{text}” does not have both a train and a station.")
_SORTED = translated("Train {train}: its rows are put in order of time.")
_PART_OF_THE_WAY = translated(
    "Train {train}: from {post} its rows have other days, so it goes on as a train of its own."
)

Columns = dict[int, str]  # the meaning of each


class _Record(NamedTuple):
    place: Place
    cells: dict[str, str]  # by meaning
    title: Said | None


@dataclass(slots=True)
class _Train:
    run: Run
    days: str
    said: list[Said] = field(default_factory=list)
    scattered: bool = False


def start_of_table(reading: Reading) -> int:
    """Past the last row, where the sheet has no such table."""
    for start, row in enumerate(reading.rows):
        if _headings(row, reading):
            return _first_of_the_table(start, reading) if reading.said else start
    guessed = columns_of_calls(reading.rows)
    if guessed and not any(reading.said.get(column, role) != role for column, role in guessed.items()):
        start = _first_of_the_table(0, reading)
        heading = reading.rows[start]
        for column, role in guessed.items():
            if column not in reading.said and meaning_of(heading.cell(column)) != role:
                reading.guess(column, role, heading.place)
        reading.said = guessed | reading.said
        return start
    for start, row in enumerate(reading.rows):
        _check_is_whole(row, reading.rows[max(start - 3, 0) : start], reading)
    return len(reading.rows)


def _first_of_the_table(start: int, reading: Reading) -> int:
    """Where the columns are known without a heading, the titles above it must not be taken for one."""
    rows = reading.rows
    timed = (i for i in range(start, len(rows)) if any(kind_of(cell) is Kind.TIME for cell in rows[i].cells))
    first = next(timed, start)
    return next((i for i in range(first - 1, start - 1, -1) if sum(map(bool, rows[i].cells)) > 2), first)


def _is_whole(meanings: set[str]) -> bool:
    return (
        "train" in meanings
        and ("station" in meanings or {"from", "to"} <= meanings)
        and bool(meanings & _TIMED)
    )


def _meanings(row: Row, reading: Reading) -> Columns:
    found = {
        column: meaning for column, cell in enumerate(row.cells) if cell and (meaning := meaning_of(cell))
    }
    once = set(reading.said.values()) - {"remark"}
    return {column: meaning for column, meaning in found.items() if meaning not in once} | reading.said


def _check_is_whole(row: Row, above: Sequence[Row], reading: Reading) -> None:
    """A grid may have these words too, but it has train numbers beside them or above them."""
    meanings = list(_meanings(row, reading).values())
    if meanings.count("arr") == meanings.count("dep") == 1 and ("train" in meanings) != (
        "station" in meanings
    ):
        numbered = r"(?i)^\D{0,3}\d{1,6}$|\b(?:tog|tåg|train|zug)\b\D{0,10}\d"
        if not any(re.search(numbered, cell) for each in (*above, row) for cell in each.cells):
            for column, meaning in _meanings(row, reading).items():
                reading.take(column, meaning if meaning in ROLES else "ignore")
            name = translated("Station") if "train" in meanings else translated("Train")
            raise Refused(_NO_COLUMN.fill(name=name), row.place)


def _headings(row: Row, reading: Reading) -> list[Columns]:
    """Of each table that has its heading in this row."""
    meanings = _meanings(row, reading)
    if not _is_whole(set(meanings.values())):
        return []
    if "train" not in reading.said.values() and reading.said and any(cell.isdigit() for cell in row.cells):
        return []
    starts = [column for column in sorted(meanings) if meanings[column] == meanings[min(meanings)]]
    edges = pairwise([0, *starts[1:], reading.width])
    tables = [{column: meanings.get(column, "") for column in range(*edge)} for edge in edges]
    if not all(_is_whole(set(table.values())) for table in tables):
        tables = [{column: meanings.get(column, "") for column in range(reading.width)}]
    for table in tables:
        first: dict[str, int] = {}
        for column, meaning in table.items():
            if meaning in _READ - {"remark", "km"} and first.setdefault(meaning, column) != column:
                raise Refused(
                    _TWO_COLUMNS.fill(one=row.cell(first[meaning]), other=row.cell(column)), row.place
                )
    return tables


def read_calls(rows: list[Row], reading: Reading) -> list[DraftTrain]:
    records = list(_records(rows, reading))
    trains = _trains(records, reading)
    set_times([train.run for train in trains], reading.report)
    for train in trains:
        draft = train.run.train
        if not _is_numbered(train.run):
            _sort_by_time(draft, train.scattered, reading)
        if any(moment.side is None for moment in train.run.moments):
            draft.trim_ends()
        reading.days.add(draft, train.said + reading.days.marked(train.run, reading.footnotes))
    return [train.run.train for train in trains]


def _records(rows: list[Row], reading: Reading) -> Iterator[_Record]:
    def is_heading(row: Row) -> bool:
        return all(kind_of(cell) is not Kind.TIME for cell in row.cells) and (
            sum(bool(meaning_of(cell)) for cell in row.cells) > 1 and bool(_headings(row, reading))
        )

    starts = [i for i, row in enumerate(rows) if i == 0 or is_heading(row)]
    for start, end in pairwise([*starts, len(rows)]):
        heading = rows[start]
        is_bare = any(kind_of(cell) is Kind.TIME for cell in heading.cells)  # the user has said what they are
        body = rows[start + (not is_bare) : end]
        for columns in _headings(heading, reading):
            week = _settle(columns, Row(heading.place, ()) if is_bare else heading, body, reading)
            for row in body:
                own = Row(row.place, tuple(row.cell(column) for column in columns))
                if record := _record(row, own, columns, week, reading):
                    yield record


def _settle(columns: Columns, heading: Row, body: list[Row], reading: Reading) -> dict[int, str]:
    """Finds what the columns without a known heading are. Gives those that stand for a day each."""
    unknown = [column for column, meaning in columns.items() if not meaning and heading.cell(column)]
    week: dict[int, str] = {
        c: days.days[0] for c in unknown if (days := read_days(heading.cell(c))) and len(days.days) == 1
    }
    week = week if len(week) >= 5 else {}
    is_legs = "station" not in columns.values()
    filled: dict[int, list[str]] = {}
    for row in (row for row in body if sum(map(bool, row.cells)) > 2):
        for column, text in enumerate(row.cells):
            if text and column in columns:
                filled.setdefault(column, []).append(text)
    for column, meaning in columns.items():
        texts = [text for text in filled.get(column, ()) if not is_blank(text)]
        if column in week or (meaning in _READ and (is_legs or meaning not in ("from", "to"))):
            reading.take(column, "days" if column in week else "time" if meaning == "pass" else meaning)
        elif texts and "days" not in columns.values() and 2 * sum(map(speaks_of_days, texts)) > len(texts):
            columns[column] = "days"
            reading.guess(column, "days", heading.place)
        elif texts and "time" in columns.values() and all(side_of(text) in ("arr", "dep") for text in texts):
            columns[column] = "side"
            reading.take(column, "side")
        else:
            columns[column] = ""
            if texts:
                reading.pass_over(column, heading.place, [*filter(None, [heading.cell(column)]), *texts])
    return week


def _record(row: Row, own: Row, columns: Columns, week: dict[int, str], reading: Reading) -> _Record | None:
    cells: dict[str, str] = {}
    for column, meaning in columns.items():
        text = row.cell(column) or reading.merged_into(row.place, column) * (meaning in ("days", "station"))
        if meaning and text and not (meaning == "km" and meaning in cells):
            cells[meaning] = f"{cells[meaning]}, {text}" if meaning in cells else text
    if ticked := [
        day
        for column, day in week.items()
        if folded(row.cell(column)) in _YES or row.cell(column) in ("✓", "✔", "•")
    ]:
        cells["days"] = " ".join(ticked)
    title = None if cells.keys() & _TIMED else title_days(own)
    if title and len(cells) <= 1:
        reading.title = title
    elif _is_a_call(cells):
        return _Record(row.place, cells, reading.title)
    else:
        reading.account_for(cells_of(own).values())
    return None


def _is_a_call(cells: dict[str, str]) -> bool:
    """Or a train's number above its calls. A title or a footnote is neither."""
    if any(kind_of(cells[name]) is not Kind.WORD for name in cells.keys() & _TIMED) or len(cells) > 2:
        return True
    if "train" in cells:
        return re.fullmatch(r"(?:\w+\.? ){0,2}(?<!\w{6} )[\w-]*\d\w?", cells["train"]) is not None
    return "station" in cells and len(cells["station"].split()) <= 3


def _trains(records: list[_Record], reading: Reading) -> list[_Train]:
    report = reading.report
    repeats = Times((r.cells.get(name, "") for r in records for name in ("every", "until")), report)
    trains: list[_Train] = []
    known: dict[tuple[str, Said | None], list[_Train]] = {}
    train: _Train | None = None
    number = station = ""
    for place, cells, title in records:
        written = "" if is_ditto(cells.get("train", "")) else plain_number(cells.get("train", ""))
        number = re.sub(r"(?i)^(?:tog|tåg|train|zug)\b\.? *(?:n[ro]\.? *)?(?=\S)", "", written) or number
        if cells.keys() == {"train"}:
            continue
        station = station if is_ditto(cells.get("station", "")) else cells.get("station", "")
        if not (number and (station or (cells.get("from") and cells.get("to")))):
            reading.lose(place, cells.values(), _NO_CALL)
            continue
        days = "" if is_ditto(cells.get("days", "")) else cells.get("days", "")
        before = train
        train = _train_for(days, before, known.setdefault((number, title), []))
        visits = list(_visits(place, cells, station, number, reading))
        if train is None or (train is before and _begins_anew(train, visits[0], days)):
            train = _Train(Run(DraftTrain(place, number)), days, [title] if title else [])
            trains.append(train)
            known[number, title].append(train)
            check_trains(len(trains))
            if before and _goes_on(before, number, visits[0]):
                _hand_over(before, train, reading)
        train.scattered |= train is not before and bool(train.run.visits)
        for visit in visits:
            _add(train, visit, "from" in cells or "time" in cells)
        _describe(train, place, cells | {"days": days}, repeats, reading)
    check_calls(sum(len(train.run.visits) for train in trains))
    for train in trains:
        if _is_numbered(train.run):
            train.run.visits.sort(key=lambda visit: int(visit.order))
    return trains


def _is_numbered(run: Run) -> bool:
    return all(visit.order.isdecimal() for visit in run.visits)


def _same_days(one: str, other: str) -> bool:
    first, second = read_days(one), read_days(other)
    return one == other or bool(first and second and set(first.days) == set(second.days))


def _train_for(days: str, before: _Train | None, numbered: list[_Train]) -> _Train | None:
    """One number may have other times on other days. The days are often written only once."""
    latest_first = sorted(numbered, key=lambda train: train is before)[::-1]
    return next((t for t in latest_first if not (days and t.days) or _same_days(days, t.days)), None)


def _begins_anew(train: _Train, visit: Visit, days: str) -> bool:
    """It is back at its first station without having run there."""
    if len(train.run.visits) < 2:
        return False
    first, last = train.run.visits[0], train.run.visits[-1]
    sides = [[moment.side for moment in each.moments] for each in (last, visit)]
    again = visit.call.at == first.call.at != last.call.at
    return again and (sides == [["arr"], ["dep"]] or (bool(days) and not train.days))


def _goes_on(before: _Train, number: str, visit: Visit) -> bool:
    """With other days from here, unlike a second train of the same number."""
    visited = {each.call.at for each in before.run.visits}
    arrives = bool(visit.moments) and visit.moments[0].side == "arr"
    leaves = [moment.side for moment in before.run.visits[-1].moments][-1:] == ["dep"]
    return before.run.train.number == number and visit.call.at not in visited and arrives and leaves


def _hand_over(before: _Train, train: _Train, reading: Reading) -> None:
    last = before.run.visits[-1]
    start = Visit(
        DraftCall(last.call.place, last.call.at, km=last.call.km), last.moments[-1:], order=last.order
    )
    last.moments = last.moments[:1] if len(last.moments) > 1 else last.moments
    train.run.visits.append(start)
    reading.report.repaired(
        train.run.train.place, _PART_OF_THE_WAY, train=train.run.train.number, post=last.call.at
    )


def _visits(
    place: Place, cells: dict[str, str], station: str, number: str, reading: Reading
) -> Iterator[Visit]:
    stops = (
        [(station, ("arr", "dep", "time", "pass"))]
        if station
        else [(cells["from"], ("dep", "time")), (cells["to"], ("arr",))]
    )
    for name, timed in stops:
        visit = Visit(DraftCall(place, name), order=plain_number(cells.get("order", "")))
        for meaning in timed:
            text = cells.get(meaning, "")
            if text in REQUEST_MARKS:
                visit.call.untimed, visit.call.on_request = "stop", True
            elif kind_of(text) is not Kind.FILLER:
                side = {"time": None, "pass": "dep"}.get(meaning, meaning)
                visit.read(text, place, side, number, reading.report)
        if station:
            visit.call.track = "" if is_blank(cells.get("track", "")) else plain_number(cells["track"])
            miles = distance_of(cells.get("miles", ""))
            visit.call.km = distance_of(cells.get("km", "")) if miles is None else miles * KM_A_MILE
        yield visit


def _add(train: _Train, visit: Visit, may_share: bool) -> None:
    """Some tables have one row for the arrival and another for the departure."""
    last = train.run.visits[-1] if train.run.visits else None
    if last and may_share and last.call.at == visit.call.at and len(last.moments) == len(visit.moments) == 1:
        last.moments += visit.moments
        last.marks += visit.marks
    else:
        train.run.visits.append(visit)


def _describe(train: _Train, place: Place, cells: dict[str, str], times: Times, reading: Reading) -> None:
    draft = train.run.train
    written = cells.get("every", "")
    in_minutes = written.isdecimal() and len(written) < 5
    every = (
        int(written) * 60 if in_minutes else read_time(times, written, place, draft.number, reading.report)
    )
    until = read_time(times, cells.get("until", ""), place, draft.number, reading.report)
    draft.every = draft.every if every is None else every
    draft.until = draft.until if until is None else until
    draft.goods |= folded(cells.get("goods", "")) in _YES
    draft.formation = cells.get("formation") or draft.formation
    said = reading.days.labelled(cells["days"], place, reading.footnotes)
    if remark := cells.get("remark"):
        of_days = reading.days.remarked(remark, place, reading.footnotes)
        said += of_days
        train.run.visits[-1].call.remark = "" if of_days or is_blank(remark) else remark[:MAX_CELL_LENGTH]
    train.said += (each for each in said if all(each.text != known.text for known in train.said))
    train.days = train.days or cells["days"]


def _sort_by_time(train: DraftTrain, scattered: bool, reading: Reading) -> None:
    """A table that is sorted by station has half its trains backwards, or in no order at all."""
    if not all(call.times for call in train.calls) or span(c.times[0] for c in train.calls) < DAY_S // 2:
        return
    by_time = sorted(train.calls, key=lambda call: call.times[0] % DAY_S)
    gaps = [(call.times[0] - by_time[i - 1].times[0]) % DAY_S for i, call in enumerate(by_time)]
    first = gaps.index(max(gaps))
    ordered = by_time[first:] + by_time[:first]
    if ordered != train.calls and (scattered or ordered == train.calls[::-1]):
        train.calls = ordered
        reading.report.repaired(train.place, _SORTED, train=train.number)
