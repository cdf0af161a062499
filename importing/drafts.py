"""Trains and track as a file gives them, before anything is repaired."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Literal

from importing.report import Place, Report, too_many
from importing.times import Times, is_blank
from importing.wording import translated
from interlocking.layout.model import WEEKDAYS, Weekday
from interlocking.layout.timetable_problems import MAX_CALLS, MAX_TRAINS
from interlocking.layout.validation import MAX_POSTS

NO_TIME = translated("Train {train}: “{text}” is not a time.")
_EARTH_RADIUS_KM = 6371

Position = tuple[float, float]  # latitude and longitude


def distance_km(one: Position, other: Position) -> float:
    north = math.radians(other[0] - one[0])
    east = math.radians(other[1] - one[1]) * math.cos(math.radians(one[0]))
    return _EARTH_RADIUS_KM * math.hypot(north, east)


@dataclass(eq=False)
class Listing:
    """The stations down the side of a grid."""

    place: Place
    stations: tuple[str, ...]
    kms: tuple[float | None, ...]

    @cached_property
    def is_one_line(self) -> bool:
        """As its kilometres show."""
        given = [km for km in self.kms if km is not None]
        is_one_way = len({b > a for a, b in pairwise(given)}) == 1 and len(set(given)) == len(given)
        return is_one_way and len(set(self.stations)) == len(self.stations) < 2 * len(given)

    def between(self, start: str, end: str) -> tuple[str, ...]:
        starts, ends = ([i for i, name in enumerate(self.stations) if name == each] for each in (start, end))
        _, i, j = min(((abs(i - j), i, j) for i in starts for j in ends), default=(0, 0, 0))
        return self.stations[i + 1 : j] if i < j else self.stations[j + 1 : i][::-1]


@dataclass(slots=True)
class DraftCall:
    place: Place
    at: str
    arr: int | None = None  # seconds
    dep: int | None = None
    track: str = ""
    km: float | None = None
    untimed: Literal["stop", "pass"] | None = None  # what it does there, where the file gives no time
    on_request: bool = False
    remark: str = ""

    @property
    def times(self) -> list[int]:
        return [time for time in (self.arr, self.dep) if time is not None]


@dataclass(slots=True)
class DraftPart:
    """Of the turn of an engine, a set of wagons or a driver."""

    place: Place
    kind: str  # its key in a line file's train
    name: str
    start: str = ""
    end: str = ""
    begins: int | None = None
    ends: int | None = None
    position: int | None = None
    remark: str = ""


@dataclass(slots=True)
class DraftTrain:
    place: Place
    number: str
    calls: list[DraftCall] = field(default_factory=list)
    days: tuple[Weekday, ...] = WEEKDAYS
    goods: bool = False
    formation: str = ""
    every: int | None = None
    until: int | None = None
    name: str = ""
    classes: list[str] = field(default_factory=list)
    max_speed: int | None = None
    max_axles: int | None = None
    parts: list[DraftPart] = field(default_factory=list)
    listing: Listing | None = None
    runs_through: set[frozenset[str]] = field(default_factory=set)  # calls with a line drawn between them

    @property
    def calls_on_the_way(self) -> list[DraftCall]:
        """From its first time to its last."""
        timed = [place for place, call in enumerate(self.calls) if call.times]
        return self.calls[timed[0] : timed[-1] + 1] if timed else []

    def trim_ends(self) -> None:
        """For a file that gives each call both times, whether or not the train waits there."""
        if len(self.calls) > 1:
            first, last = self.calls[0], self.calls[-1]
            first.arr = None if first.arr == first.dep else first.arr
            last.dep = None if last.arr == last.dep else last.dep


@dataclass(slots=True)
class DraftPost:
    place: Place
    key: str  # what calls and stretches name it by
    name: str
    is_block_post: bool = False
    tracks: dict[str, Place] = field(default_factory=dict)
    side_tracks: dict[str, Place] = field(default_factory=dict)


@dataclass(slots=True)
class Stretch:
    """From one post to the next."""

    place: Place
    start: str
    end: str
    length: float
    tracks: int = 1
    positions: tuple[float, float] | None = None
    is_estimate: bool = False
    closes_a_ring: bool = False  # so kilometres are counted the other way round


def read_time(times: Times, text: str, place: Place, train: str, report: Report) -> int | None:
    if is_blank(text):
        return None
    seconds = times.read(text, place)
    if seconds is None:
        report.left_out(place, NO_TIME, train=train, text=text)
    return seconds


def check_trains(count: int) -> None:
    if count > MAX_TRAINS:
        too_many(MAX_TRAINS, translated("trains"))


def check_calls(count: int) -> None:
    if count > MAX_CALLS:
        too_many(MAX_CALLS, translated("calls"))


def check_posts(count: int) -> None:
    if count > MAX_POSTS:
        too_many(MAX_POSTS, translated("stations and posts"))
