"""Trains and track as a file gives them, before anything is repaired."""

from dataclasses import dataclass, field

from importing.report import Place, Report, too_many
from importing.times import Times, is_blank
from importing.wording import translated
from interlocking.layout.model import WEEKDAYS, Weekday
from interlocking.layout.timetable_problems import MAX_CALLS, MAX_TRAINS
from interlocking.layout.validation import MAX_POSTS

_NO_TIME = translated("Train {train}: “{text}” is not a time.")


@dataclass(slots=True)
class DraftCall:
    place: Place
    at: str
    arr: int | None = None  # seconds
    dep: int | None = None
    track: str = ""

    @property
    def times(self) -> list[int]:
        return [time for time in (self.arr, self.dep) if time is not None]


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


def read_time(times: Times, text: str, place: Place, train: str, report: Report) -> int | None:
    if is_blank(text):
        return None
    seconds = times.read(text, place)
    if seconds is None:
        report.left_out(place, _NO_TIME, train=train, text=text)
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
