"""Reads an XPLN workbook, in which FREMO's planners keep a meeting's network and trains."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from importing import names
from importing.drafts import (
    DraftCall,
    DraftPart,
    DraftPost,
    DraftTrain,
    Stretch,
    check_calls,
    check_trains,
    read_time,
)
from importing.report import Place, Refused, Report
from importing.sheets import Row, Sheet
from importing.times import Times
from importing.wording import translated

SHEETS = {"stationtrack": "StationTrack", "routes": "Routes", "trains": "Trains"}
_TURNS = {"locomotive": "engines", "trainset": "wagons", "job": "duties"}
_OF_A_TRAIN = (*_TURNS, "wheel", "group")
_GOODS = re.compile(r"(?i)gods|goods|güter|gueter|freight|cargo|(?:^|[\s_-])(?:gz|gt|g)(?:$|[\s_\d-])")
_USUAL_KMH = 60

_MISSING = translated("The XPLN workbook has no sheet called {sheet}.")
_NOT_UNDERSTOOD = translated("The row is not understood: {why}.")
_NO_TYPE = translated("its type is “{kind}”")
_NO_NAME = translated("a name is missing")
_TWICE = translated("{post} is listed twice. The first one counts.")
_UNLISTED = translated("{post} is not in the list of stations. It is added.")
_TRACKS = translated("The number of tracks is “{written}”. The route is given {tracks}.")
_NO_TRACKS = translated("The number of tracks is missing. The route is given {tracks}.")
_NO_LENGTH = translated("The positions give no length. It is taken as {length}.")
_NO_TRAIN = translated("the workbook has no such train")
_REORDERED = translated("Train {train}: its rows are put in the order of their numbers.")


class Workbook(NamedTuple):
    posts: dict[str, DraftPost]
    stretches: list[Stretch]
    trains: list[DraftTrain]


def _key(sheet: Sheet) -> str:
    return "".join(sheet.name.lower().split())


def is_xpln(sheets: Sequence[Sheet]) -> bool:
    found = {_key(sheet) for sheet in sheets}
    return "stationtrack" in found or {"routes", "trains"} <= found


def read_xpln(sheets: Sequence[Sheet], report: Report) -> Workbook:
    rows = {_key(sheet): sheet.rows for sheet in sheets}
    for key, name in SHEETS.items():
        if key not in rows:
            raise Refused(_MISSING.fill(sheet=name))
    posts = _Posts(report)
    posts.read(rows["stationtrack"])
    stretches = [stretch for row in rows["routes"] if (stretch := _stretch(row, posts, report))]
    return Workbook(posts.by_key, stretches, _trains(rows["trains"], posts, report))


def _number(text: str) -> float | None:
    try:
        value = float(text.replace(",", ".").replace(" ", "").replace("−", "-"))
    except ValueError:
        return None
    return value if math.isfinite(value) and abs(value) < 1e9 else None


def _is_heading(row: Row) -> bool:
    """Its words vary from file to file, but it has no figure in it."""
    return not any(cell[:1].isdigit() for cell in row.cells)


class _Posts:
    """Column 7 holds people's names, and is never read."""

    def __init__(self, report: Report) -> None:
        self.report = report
        self.by_key: dict[str, DraftPost] = {}
        self._by_folded: dict[str, str] = {}

    def key_of(self, signature: str) -> str:
        signature = names.plain_number(signature)
        return signature if signature in self.by_key else self._by_folded.get(signature.casefold(), signature)

    def add(self, post: DraftPost) -> None:
        self.by_key[post.key] = post
        self._by_folded.setdefault(post.key.casefold(), post.key)

    def named(self, signature: str, place: Place) -> DraftPost:
        key = self.key_of(signature)
        if key not in self.by_key:
            self.report.repaired(place, _UNLISTED, post=key)
            self.add(DraftPost(place, key, key))
        return self.by_key[key]

    def read(self, rows: list[Row]) -> None:
        for row in rows:
            signature, kind = names.plain_number(row.cell(0)), row.cell(5).lower()
            if kind == "station" and signature in self.by_key:
                self.report.repaired(row.place, _TWICE, post=self.by_key[signature].name)
            elif kind == "station" and signature:
                self.add(
                    DraftPost(row.place, signature, row.cell(4) or signature, row.cell(6).lower() == "block")
                )
            elif not (kind == "track" and signature and row.cell(2)):
                known = kind in ("station", "track")
                if known or not _is_heading(row):
                    why = _NO_NAME if known else _NO_TYPE.fill(kind=row.cell(5))
                    self.report.left_out(row.place, _NOT_UNDERSTOOD, why=why)
        for row in rows:
            if row.cell(5).lower() == "track" and row.cell(0) and row.cell(2):
                post = self.named(row.cell(0), row.place)
                tracks = post.tracks if row.cell(6).lower() in ("main", "") else post.side_tracks
                tracks.setdefault(names.plain_number(row.cell(2)), row.place)


def _stretch(row: Row, posts: _Posts, report: Report) -> Stretch | None:
    if _is_heading(row) and not any(posts.key_of(row.cell(i)) in posts.by_key for i in (2, 4)):
        return None
    if not (row.cell(2) and row.cell(4)):
        report.left_out(row.place, _NOT_UNDERSTOOD, why=_NO_NAME)
        return None
    start, end = (posts.named(row.cell(column), row.place).key for column in (2, 4))
    here, there, speed, written, minutes = (_number(row.cell(column)) for column in (3, 5, 6, 7, 8))
    tracks = 2 if (written or 0) >= 2 else 1
    if written != tracks:
        report.repaired(row.place, _TRACKS if row.cell(7) else _NO_TRACKS, written=row.cell(7), tracks=tracks)
    if here is not None and there is not None and here != there:
        return Stretch(row.place, start, end, abs(there - here), tracks, (here, there))
    length = round(abs((speed or _USUAL_KMH) * (minutes or 1)) / 60, 1) or 1
    report.repaired(row.place, _NO_LENGTH, length=f"{length:g}")
    return Stretch(row.place, start, end, length, tracks)


def _trains(rows: list[Row], posts: _Posts, report: Report) -> list[DraftTrain]:
    written = (row.cell(column) for row in rows if row.cell(8).lower() == "timetable" for column in (4, 5))
    times = Times(written, report, fractions=True)
    found: list[tuple[DraftTrain, list[Row]]] = []
    current: dict[str, list[Row]] = {}
    defined: set[str] = set()
    latest: dict[str, DraftTrain] = {}
    early: list[tuple[str, str, Row]] = []  # that stand above their train
    for row in rows:
        number, kind = names.plain_number(row.cell(0)) or row.cell(9), row.cell(8).lower()
        if kind not in ("traindef", "timetable", *_OF_A_TRAIN) or not number:
            if not _is_heading(row):
                why = _NO_TYPE.fill(kind=row.cell(8)) if number else _NO_NAME
                report.left_out(row.place, _NOT_UNDERSTOOD, why=why)
            continue
        if kind in _OF_A_TRAIN:
            if number in latest:
                _describe(latest[number], kind, row, posts, times, report)
            else:
                early.append((number, kind, row))
            continue
        # A second definition is a second train with the same number.
        if number not in current or (kind == "traindef" and number in defined and current[number]):
            current[number] = []
            found.append((DraftTrain(row.place, number), current[number]))
            latest[number] = found[-1][0]
            check_trains(len(found))
        if kind == "timetable":
            current[number].append(row)
        else:
            defined.add(number)
            latest[number].name = names.title(row.cell(10)) if row.cell(10) else ""
            latest[number].max_speed = _count(row.cell(6))
    for number, kind, row in early:
        if number in latest:
            _describe(latest[number], kind, row, posts, times, report)
        else:
            report.left_out(row.place, _NOT_UNDERSTOOD, why=_NO_TRAIN)
    check_calls(sum(len(calls) for _, calls in found))
    for train, calls in found:
        for row in _in_order(train, calls, report):
            arr, dep = (read_time(times, row.cell(i), row.place, train.number, report) for i in (4, 5))
            at, track = posts.key_of(row.cell(2)), names.plain_number(row.cell(3))
            train.calls.append(DraftCall(row.place, at, arr, dep, track, remark=row.cell(10)))
    return [train for train, _ in found]


def _count(text: str) -> int | None:
    """A place in the train is written as "(2)", which a spreadsheet may have made -2 of."""
    number = round(abs(_number(text.strip("()")) or 0))
    return number if 0 < number < 1000 else None


def _describe(train: DraftTrain, kind: str, row: Row, posts: _Posts, times: Times, report: Report) -> None:
    name = names.plain_number(row.cell(7))
    if kind == "wheel":
        train.max_axles = min(filter(None, (train.max_axles, _count(row.cell(6)))), default=None)
    elif kind == "group" and name:
        train.classes.append(names.title(name))
        train.goods |= _GOODS.search(name) is not None
    elif kind in _TURNS and (name or row.cell(10)):
        start, end = (posts.key_of(row.cell(column)) for column in (2, 3))
        begins, ends = (read_time(times, row.cell(i), row.place, train.number, report) for i in (4, 5))
        position = _count(row.cell(6)) if kind == "trainset" else None
        title, remark = names.title(name or row.cell(10)), row.cell(10) if name else ""
        train.parts.append(
            DraftPart(row.place, _TURNS[kind], title, start, end, begins, ends, position, remark)
        )


def _in_order(train: DraftTrain, rows: list[Row], report: Report) -> list[Row]:
    if any(_number(row.cell(1)) is None for row in rows):
        return rows
    ordered = sorted(rows, key=lambda row: _number(row.cell(1)) or 0)
    if ordered != rows:
        report.repaired(train.place, _REORDERED, train=train.number)
    return ordered
