"""The timetable on paper: a sheet for each station and a booklet for each driver's duty."""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from interlocking.console.timetable import working_list
from interlocking.console.traffic_model import ListedTrain, WorkingList
from interlocking.console.turn_notes import notes_at
from interlocking.core.situation import Situation
from interlocking.core.wording import capital
from interlocking.layout import Line, Network
from interlocking.layout.duties import in_order_of_name
from interlocking.layout.model import WEEKDAYS, TimetabledTrain, Weekday
from interlocking.layout.shunting_duties import next_shunting_duties
from interlocking.layout.timetable import to_ms
from interlocking.layout.turns import Working, turns_of
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import DAY

_STAYS = Text("Bliver på stationen", "Stays at the station")


class BookletCall(NamedTuple):
    station: str
    arrival_ms: int | None
    departure_ms: int | None
    platform: str
    runs_through: bool
    remarks: tuple[Text, ...]


class BookletTrain(NamedTuple):
    train: TimetabledTrain
    calls: list[BookletCall]
    remark: str


class Booklet(NamedTuple):
    name: str
    begins_ms: int
    ends_ms: int
    trains: list[BookletTrain]


def first_midnight_ms(line: Line, day: Weekday) -> int:
    return (WEEKDAYS.index(day) - WEEKDAYS.index(line.first_day)) % len(WEEKDAYS) * DAY


def station_sheet(s: Situation, station: str) -> WorkingList:
    """The day's working list, with the trains that only shunt there."""
    listed, day_ms = working_list(s, station), s.now_ms - s.now_ms % DAY
    stays = (
        ListedTrain(
            stay.train, "", "", stay.from_ms, stay.until_ms, "", (_STAYS, *_notes(s.network, stay.train, 0))
        )
        for stay in next_shunting_duties(s.network, day_ms)
        if stay.station == station and stay.from_ms < day_ms + DAY
    )
    trains = sorted((*listed.trains, *stays), key=lambda row: row.departure_ms or row.arrival_ms or 0)
    return replace(listed, trains=tuple(trains))


def _notes(network: Network, train: str, place: int) -> tuple[Text, ...]:
    return tuple(map(capital, notes_at(network, train, place)))


def booklets(network: Network, day: Weekday) -> list[Booklet]:
    """In the order of their names, with 2 before 10."""
    found = []
    for (kind, name), turn in turns_of(network.line).items():
        workings = [working for working in turn if day in working.train.days]
        if kind == "duties" and workings:
            first, last = workings[0], workings[-1]
            start, end = first.train.calls[first.first], last.train.calls[last.last]
            begins, ends = first.part.begins or start.arr or start.dep, last.part.ends or end.dep or end.arr
            trains = [
                BookletTrain(w.train, list(calls_in(network, w)), w.part.remark or "") for w in workings
            ]
            found.append(Booklet(name, to_ms(begins or "0:00"), to_ms(ends or "0:00"), trains))
    return sorted(found, key=lambda booklet: in_order_of_name(booklet.name))


def calls_in(network: Network, working: Working) -> Iterator[BookletCall]:
    for place in range(working.first, working.last + 1):
        call = working.train.calls[place]
        post = network.posts[call.at]
        yield BookletCall(
            post.name,
            to_ms(call.arr) if call.arr else None,
            to_ms(call.dep) if call.dep else None,
            call.track or "",
            bool(place) and post.is_station and not call.arr,
            _notes(network, working.train.number, place),
        )
