"""Refuses a reading that no railway could have meant, and warns of a time that looks mistyped."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple

from importing.days import read_days
from importing.drafts import DraftPost
from importing.report import NOWHERE, Report
from importing.spreadsheets.headings import meaning_of
from importing.wording import translated
from interlocking.layout import Line
from interlocking.layout.model import TimetabledTrain
from interlocking.layout.timetable import times_of
from interlocking.vocabulary.times import HOUR, MINUTE

FASTEST_KMH = 350
_ROUNDING_MS = MINUTE // 2  # printed times are whole minutes
_HEADINGS = ("train", "station", "arr", "dep", "time", "days", "km", "track", "remark")
_KEEP = (("keep", translated("That is right, so import it")),)

_NO_NAME = translated(
    "“{text}” would become a station, but it looks like a heading, a time or a day. Say what the columns are."
)
_TOO_FAST = translated("Train {train} would run at {speed} km/h from {start} to {end}.")
_ALL_TOO_FAST = translated("{first} The distances or the times must have been misread.")
_TOO_SLOW = translated(
    "Train {train} takes {minutes} min from {start} to {end}, far longer than the others. Is a time mistyped?"
)

Lengths = Mapping[frozenset[str], float]


class _Leg(NamedTuple):
    train: str
    start: str
    end: str
    ms: int

    @property
    def ends(self) -> frozenset[str]:
        return frozenset((self.start, self.end))


def check_names(posts: Sequence[DraftPost], report: Report) -> None:
    for post in posts:
        is_a_heading = len(post.name) > 2 and meaning_of(post.name) in _HEADINGS and post.name != "Post"
        is_a_day = len(post.name) > 5 and not post.name.isdigit() and read_days(post.name)
        if is_a_heading or is_a_day or re.fullmatch(r"\d\d?[:.,]\d\d?(?::\d\d)?", post.name):
            report.ask(post.place, "names", _NO_NAME.fill(text=post.name), _KEEP)


def _legs(trains: Sequence[TimetabledTrain]) -> Iterator[_Leg]:
    for train in trains:
        for (a, (_, left_ms)), (b, (arrival_ms, _)) in pairwise(
            zip(train.calls, times_of(train), strict=True)
        ):
            yield _Leg(train.number, a.at, b.at, arrival_ms - left_ms)


def lengths_on(line: Line) -> Lengths:
    km = {post.id: post.km for post in line.posts}
    return {frozenset((s.start, s.end)): abs(km[s.start] - km[s.end]) for s in line.sections}


def check_speeds(line: Line, trains: Sequence[TimetabledTrain], lengths: Lengths, report: Report) -> None:
    """`lengths` are those that are known. A speed that the line's own trains have is let pass."""
    names = {post.id: post.name for post in line.posts}

    def too_fast(leg: _Leg) -> bool:
        return lengths.get(leg.ends, 0) * HOUR / (leg.ms + _ROUNDING_MS) > FASTEST_KMH

    usual = {leg.ends for leg in _legs(line.trains) if too_fast(leg)}
    legs = list(_legs(trains))
    fast = {leg.train: leg for leg in reversed(legs) if too_fast(leg) and leg.ends not in usual}
    for leg in reversed(fast.values()):
        speed = round(lengths[leg.ends] * HOUR / max(leg.ms, 1))
        values: dict[str, str | int] = {"start": names[leg.start], "end": names[leg.end], "speed": speed}
        if 2 * len(fast) < len(trains):
            report.warn(NOWHERE, _TOO_FAST, train=leg.train, **values)
        else:
            first = _TOO_FAST.fill(train=leg.train, **values)
            report.ask(NOWHERE, "speed", _ALL_TOO_FAST.fill(first=first), _KEEP)
    taken: dict[frozenset[str], list[int]] = {}
    for leg in legs:
        taken.setdefault(leg.ends, []).append(leg.ms)
    longest = {ends: 3 * median_low(its) + 30 * MINUTE for ends, its in taken.items()}
    for leg in (leg for leg in legs if leg.ms > longest[leg.ends]):
        values = {"start": names[leg.start], "end": names[leg.end], "minutes": leg.ms // MINUTE}
        report.warn(NOWHERE, _TOO_SLOW, train=leg.train, **values)
