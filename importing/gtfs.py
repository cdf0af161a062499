"""Reads some routes' trains on one day from a GTFS feed, which is streamed, since it may be a country's."""

import codecs
import csv
import datetime
import io
import re
import zipfile
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import PurePosixPath
from typing import NamedTuple

from importing import archives
from importing.drafts import DraftCall, DraftTrain, Position, check_calls, check_posts, check_trains
from importing.gtfs_stops import Stop, name_the_calls, position_of
from importing.limits import MAX_ROWS
from importing.names import plain_number
from importing.report import Place, Question, Refused, Report, too_many
from importing.sheets import DELIMITERS, tidy, unmarked_utf_16
from importing.wording import translated
from interlocking.files import marked_encoding
from interlocking.vocabulary.text import verbatim

_LONGEST_ROW = 100_000
_MOST_TITLE_ROWS = 20
_MOST_ROUTES_NAMED = 30
_MOST_STOPS_TO_A_POST = 10
_WEEK = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_NO_SERVICE = "1"  # as pickup_type and drop_off_type

_MISSING_FILE = translated("The GTFS feed has no {name}.")
_MISSING_COLUMN = translated("The column {name} is missing.")
_WHICH_ROUTE = translated("Choose one of the routes, or several: {routes}.")
_ROUTES = translated("Which routes?")
_DAY = translated("Which day's trains?")
_WHICH_DAY = translated("Choose a day, written as 2026-05-31. The route runs between {first} and {last}.")
_NOT_THAT_DAY = translated("The route has no trains on {day}. It runs between {first} and {last}.")
_NEVER = translated("The route has no trips in the calendar.")
_NO_CALLS = translated("None of the day's trips is in it. Its trip_id must be as in trips.txt.")
_NO_POSITION = translated("The stop {post} has no position, so only the trains tell where it lies.")
_BAD_VALUE = translated("“{text}” cannot be read as {name}.")


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    """What is not UTF-8 is taken for this, byte by byte, since a stream is not read twice."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("as-windows-1252", _as_windows_1252)


class Feed(NamedTuple):
    name: str
    trains: list[DraftTrain]
    coordinates: dict[str, Position]  # by the station's name


def is_gtfs(archive: zipfile.ZipFile) -> bool:
    return not _members(archive).keys().isdisjoint(("stop_times.txt", "trips.txt", "routes.txt"))


def _members(archive: zipfile.ZipFile) -> dict[str, str]:
    """People zip the folder as often as its files."""
    return {PurePosixPath(name).name.lower(): name for name in archive.namelist()}


class _Tables:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive, self._members = archive, _members(archive)

    def has(self, name: str) -> bool:
        return name in self._members

    def rows(
        self, name: str, needed: str, optional: str = "", *, among: Container[str] | None = None
    ) -> Iterator[tuple[Place, list[str]]]:
        """The named columns of each row or, with `among`, of those whose first one is in it."""
        if not self.has(name):
            raise Refused(_MISSING_FILE.fill(name=name))
        try:
            lines = self._lines(name)
            delimiter, heading, start = _heading(lines, needed.split()[0])
            if missing := [column for column in needed.split() if column not in heading]:
                raise Refused(_MISSING_COLUMN.fill(name=missing[0]), Place(name, start))
            columns = [
                heading.index(c) if c in heading else _LONGEST_ROW for c in f"{needed} {optional}".split()
            ]
            for number, row in enumerate(
                csv.reader(lines, delimiter=delimiter, skipinitialspace=True), start=start + 1
            ):
                if (
                    len(row) > columns[0]
                    and (key := row[columns[0]].strip())
                    and (among is None or key in among)
                ):
                    yield (
                        Place(name, number),
                        [key, *(tidy(row[i]) if i < len(row) else "" for i in columns[1:])],
                    )
        except (*archives.UNREADABLE, csv.Error):
            raise Refused(archives.DAMAGED, Place(name)) from None

    def _lines(self, name: str) -> Iterator[str]:
        with self._archive.open(self._members[name]) as member:
            start = member.read(80)
            member.seek(0)
            encoding = marked_encoding(start) or unmarked_utf_16(start) or "utf-8-sig"
            text = io.TextIOWrapper(member, encoding, errors="as-windows-1252")
            while line := text.readline(_LONGEST_ROW):
                if len(line) == _LONGEST_ROW:
                    too_many(_LONGEST_ROW, translated("characters in a row"), Place(name))
                yield line


def _heading(lines: Iterator[str], key: str) -> tuple[str, list[str], int]:
    """The delimiter, the columns and the row. A feed that was edited by hand may have a title above it."""
    for number, line in enumerate(islice(lines, _MOST_TITLE_ROWS), start=1):
        delimiter = max(DELIMITERS, key=line.count)
        columns = [tidy(cell).lower() for cell in next(csv.reader([line], delimiter=delimiter), [])]
        if key in columns:
            return delimiter, columns, number
    return ",", [], 1


def _flag(text: str, allowed: str, name: str, place: Place) -> str:
    if plain_number(text) not in tuple(allowed):
        raise Refused(_BAD_VALUE.fill(text=text, name=name), place)
    return plain_number(text)


def read_gtfs(archive: zipfile.ZipFile, routes: Sequence[str], day: str, report: Report) -> Feed:
    tables = _Tables(archive)
    chosen = _routes(tables, routes, report)
    trips = []
    for trip in tables.rows("trips.txt", "route_id service_id trip_id", "trip_short_name", among=chosen):
        trips.append(trip)
        _bound(len(trips), trip[0])
    running = _running(tables, {cells[1] for _, cells in trips}, day, report)
    trains = {
        trip: DraftTrain(place, plain_number(short_name) or trip)
        for place, (_, service, trip, short_name) in trips
        if service in running
    }
    check_trains(len(trains))
    _read_calls(tables, trains, report)
    coordinates = _name_the_stops(tables, list(trains.values()), report)
    return Feed(", ".join(dict.fromkeys(chosen.values())), _repeated(tables, trains), coordinates)


def _bound(count: int, place: Place) -> None:
    if count > MAX_ROWS:
        too_many(MAX_ROWS, translated("rows"), Place(place.sheet))


def _routes(tables: _Tables, wanted: Sequence[str], report: Report) -> dict[str, str]:
    """The title of each, by its id."""
    routes: dict[str, tuple[str, str]] = {}
    for place, (id, short, long) in tables.rows("routes.txt", "route_id", "route_short_name route_long_name"):
        routes[id] = short, long
        _bound(len(routes), place)
    titles = {id: " ".join(filter(None, words)) or id for id, words in routes.items()}

    def question(ids: Sequence[str], chosen: str = "") -> Question:
        return Question("route", _ROUTES, tuple((id, verbatim(titles[id])) for id in ids), chosen)

    chosen: dict[str, str] = {}
    for word in wanted or [""]:
        named = [id for id, words in routes.items() if word.casefold() in map(str.casefold, (id, *words))]
        matches = [word] if word in routes else named if word else list(routes)
        if len(matches) != 1:
            offered = matches or list(routes)
            listed = [f"{id} ({titles[id]})" for id in offered[:_MOST_ROUTES_NAMED]]
            listed += ["…"] * (len(offered) > _MOST_ROUTES_NAMED)
            raise Refused(_WHICH_ROUTE.fill(routes=", ".join(listed)), question=question(offered))
        chosen[matches[0]] = titles[matches[0]]
    if len(routes) > 1:
        report.questions["route"] = question(list(routes), "\n".join(chosen))
    return chosen


def _date(text: str, place: Place) -> datetime.date:
    try:
        return datetime.date.fromisoformat(plain_number(text))
    except ValueError:
        raise Refused(_BAD_VALUE.fill(text=text, name=translated("a date")), place) from None


def _running(tables: _Tables, services: set[str], written: str, report: Report) -> set[str]:
    try:
        day = datetime.date.fromisoformat(written.strip())
    except ValueError:
        day = None
    running: set[str] = set()
    bounds: list[datetime.date] = []
    if tables.has("calendar.txt") or not tables.has("calendar_dates.txt"):
        columns = f"service_id start_date end_date {' '.join(_WEEK)}"
        for place, (service, start, end, *week) in tables.rows("calendar.txt", columns, among=services):
            first, last = _date(start, place), _date(end, place)
            bounds = [min([first, *bounds]), max([last, *bounds])]
            if (
                day
                and first <= day <= last
                and _flag(week[day.weekday()], "01", _WEEK[day.weekday()], place) == "1"
            ):
                running.add(service)
    if tables.has("calendar_dates.txt"):
        columns = "service_id date exception_type"
        for place, (service, text, exception) in tables.rows("calendar_dates.txt", columns, among=services):
            date, added = _date(text, place), _flag(exception, "12", "exception_type", place) == "1"
            bounds = [min([date, *bounds]), max([date, *bounds])] if added else bounds
            if date == day:
                (running.add if added else running.discard)(service)
    if not bounds:
        raise Refused(_NEVER)
    first_day, last_day = map(str, bounds)
    if first_day == last_day and not written.strip():
        return _running(tables, services, first_day, report)
    answers = tuple((each, verbatim(each)) for each in (first_day, last_day))
    report.questions["day"] = question = Question("day", _DAY, answers, str(day) if running else "")
    if not running:
        cause = (_NOT_THAT_DAY if day else _WHICH_DAY).fill(day=str(day), first=first_day, last=last_day)
        raise Refused(cause, question=question)
    return running


def _seconds(text: str) -> int | None:
    """Counted from the start of the service day, so it may be past 24:00."""
    found = re.fullmatch(r"(\d{1,3})[:.]([0-5]\d)(?:[:.]([0-5]\d))?", text)
    return int(found[1]) * 3600 + int(found[2]) * 60 + int(found[3] or 0) if found else None


def _read_calls(tables: _Tables, trains: dict[str, DraftTrain], report: Report) -> None:
    order: dict[Place, int] = {}
    columns = "trip_id stop_id stop_sequence arrival_time departure_time", "pickup_type drop_off_type"
    for place, (trip, stop, sequence, *written, pickup, drop_off) in tables.rows(
        "stop_times.txt", *columns, among=trains
    ):
        if not plain_number(sequence).isdecimal():
            raise Refused(_BAD_VALUE.fill(text=sequence, name="stop_sequence"), place)
        arr, dep = map(_seconds, written)
        for text in (text for text in written if text and _seconds(text) is None):
            report.left_out(place, _BAD_VALUE, text=text, name=translated("a time"))
        runs_through = pickup == drop_off == _NO_SERVICE and arr == dep
        call = DraftCall(place, stop, None if runs_through else arr, dep)
        call.untimed = None if call.times else "pass" if runs_through else "stop"
        trains[trip].calls.append(call)
        order[place] = int(plain_number(sequence))
        check_calls(len(order))
    if trains and not order:
        raise Refused(_NO_CALLS, Place("stop_times.txt"))
    for train in trains.values():
        train.calls.sort(key=lambda call: order[call.place])
        train.trim_ends()


def _name_the_stops(tables: _Tables, trains: list[DraftTrain], report: Report) -> dict[str, Position]:
    def read(wanted: set[str]) -> dict[str, Stop]:
        columns = "stop_id stop_name", "parent_station platform_code stop_lat stop_lon"
        return {
            id: Stop(place, name or id, parent, platform, position_of(*position))
            for place, (id, name, parent, platform, *position) in tables.rows(
                "stops.txt", *columns, among=wanted
            )
        }

    stops = read({call.at for train in trains for call in train.calls})
    check_posts(len({stop.parent or id for id, stop in stops.items()}) // _MOST_STOPS_TO_A_POST)
    parents = read({stop.parent for stop in stops.values()} - {""})
    placed = [stop for stop in stops.values() if stop.position or stop.parent in parents]
    for stop in (stop for stop in stops.values() if placed and stop not in placed):
        report.warn(stop.place, _NO_POSITION, post=stop.name)
    return name_the_calls(trains, stops, parents, report)


def _repeated(tables: _Tables, trains: dict[str, DraftTrain]) -> list[DraftTrain]:
    """A trip in frequencies.txt is only the pattern of the trains that run."""
    made: list[DraftTrain] = []
    patterns = set()
    columns = "trip_id start_time end_time headway_secs"
    rows = tables.rows("frequencies.txt", columns, among=trains) if tables.has("frequencies.txt") else ()
    for place, (trip, start, end, headway) in rows:
        first, last, pattern = _seconds(start), _seconds(end), trains[trip]
        if first is None or last is None or not headway.isdecimal() or not int(headway):
            raise Refused(
                _BAD_VALUE.fill(text=f"{start} {end} {headway}", name=translated("a frequency")),
                place,
            )
        origin = next((call.times[-1] for call in pattern.calls if call.times), 0)
        for shift in range(first - origin, last - origin, int(headway)):
            patterns.add(trip)
            calls = [
                replace(call, arr=_later(call.arr, shift), dep=_later(call.dep, shift))
                for call in pattern.calls
            ]
            made.append(DraftTrain(place, f"{pattern.number}-{len(made) + 1}", calls))
            check_trains(len(made))
            check_calls(len(made) * len(calls))
    return [train for trip, train in trains.items() if trip not in patterns] + made


def _later(time: int | None, shift: int) -> int | None:
    return None if time is None else max(time + shift, 0)
