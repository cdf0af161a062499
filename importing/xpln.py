"""Reads an XPLN workbook, in which FREMO's planners keep a meeting's network and trains."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from importing import names
from importing.drafts import DraftCall, DraftPost, DraftTrain, Stretch, check_calls, check_trains, read_time
from importing.report import Place, Refused, Report
from importing.sheets import Row, Sheet
from importing.times import Times
from importing.wording import translated

SHEETS = {"stationtrack": "StationTrack", "routes": "Routes", "trains": "Trains"}
_OTHER_ROW_TYPES = ("locomotive", "trainset", "job", "wheel", "group")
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
    for row in rows:
        number, kind = names.plain_number(row.cell(0)) or row.cell(9), row.cell(8).lower()
        if kind not in ("traindef", "timetable") or not number:
            if kind not in _OTHER_ROW_TYPES and not _is_heading(row):
                why = _NO_TYPE.fill(kind=row.cell(8)) if number else _NO_NAME
                report.left_out(row.place, _NOT_UNDERSTOOD, why=why)
            continue
        # A second definition is a second train with the same number.
        if number not in current or (kind == "traindef" and number in defined and current[number]):
            current[number] = []
            found.append((DraftTrain(row.place, number), current[number]))
            check_trains(len(found))
        if kind == "timetable":
            current[number].append(row)
        else:
            defined.add(number)
    check_calls(sum(len(calls) for _, calls in found))
    for train, calls in found:
        for row in _in_order(train, calls, report):
            arr, dep = (read_time(times, row.cell(i), row.place, train.number, report) for i in (4, 5))
            train.calls.append(
                DraftCall(row.place, posts.key_of(row.cell(2)), arr, dep, names.plain_number(row.cell(3)))
            )
    return [train for train, _ in found]


def _in_order(train: DraftTrain, rows: list[Row], report: Report) -> list[Row]:
    if any(_number(row.cell(1)) is None for row in rows):
        return rows
    ordered = sorted(rows, key=lambda row: _number(row.cell(1)) or 0)
    if ordered != rows:
        report.repaired(train.place, _REORDERED, train=train.number)
    return ordered
