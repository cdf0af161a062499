"""The turns of engines, wagons and drivers: each is a name that recurs in the trains that it works."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from interlocking.layout.model import Line, TimetabledTrain, TurnPart
from interlocking.layout.problem import Problem
from interlocking.layout.timetable import times_of, to_ms
from interlocking.vocabulary.phrase import Phrase
from interlocking.vocabulary.times import DAY

Kind = Literal["engines", "wagons", "duties"]
KINDS: tuple[Kind, ...] = ("engines", "wagons", "duties")


class Working(NamedTuple):
    """A part of a turn, placed in its train."""

    kind: Kind
    part: TurnPart
    train: TimetabledTrain
    first: int  # among the train's calls
    last: int
    departure_ms: int  # from the midnight before the train starts

    @property
    def start(self) -> str:
        return self.train.calls[self.first].at

    @property
    def end(self) -> str:
        return self.train.calls[self.last].at


def calls_of(train: TimetabledTrain, part: TurnPart) -> tuple[int, int] | None:
    """The first and the last. Where the train is at a station twice, the part's times tell which is meant."""
    times = list(times_of(train))

    def nearest(places: list[int], time: str | None, side: int) -> int | None:
        def apart(place: int) -> int:
            difference_ms = times[place][side] - to_ms(time) if time else 0
            return min(difference_ms % DAY, -difference_ms % DAY)

        return min(places, key=apart, default=None)

    stays, count = len(train.calls) == 1, len(train.calls)
    starts = [i for i in range(count - (not stays)) if train.calls[i].at == part.start]
    first = nearest(starts, part.begins, 1) if part.start else 0
    if first is None:
        return None
    ends = [i for i in range(first + (not stays), count) if train.calls[i].at == part.end]
    last = nearest(ends, part.ends, 0) if part.end else count - 1
    return None if last is None else (first, last)


def workings_of(train: TimetabledTrain) -> Iterator[Working]:
    for kind in KINDS:
        for part in getattr(train, kind):
            if found := calls_of(train, part):
                yield Working(kind, part, train, *found, list(times_of(train))[found[0]][1])


def turns_of(line: Line) -> dict[tuple[Kind, str], list[Working]]:
    """Each in the order in which it is worked, from after its longest rest, which may not be at midnight."""
    turns: dict[tuple[Kind, str], list[Working]] = {}
    for working in (working for train in line.trains for working in workings_of(train)):
        turns.setdefault((working.kind, working.part.name), []).append(working)
    for turn in turns.values():
        turn.sort(key=lambda working: working.departure_ms % DAY)
        rests = [(each.departure_ms - turn[i - 1].departure_ms) % DAY for i, each in enumerate(turn)]
        first = rests.index(max(rests))
        turn[:] = turn[first:] + turn[:first]
    return turns


def turn_problems(line: Line) -> Iterator[Problem]:
    for i, train in enumerate(line.trains):
        for kind in KINDS:
            for place, part in enumerate(getattr(train, kind)):
                if calls_of(train, part) is None:
                    cause = Phrase(
                        '"{name}" must join it and leave it at two of its calls, in order', name=part.name
                    )
                    told = Phrase("train {number}: {cause}", number=train.number, cause=cause)
                    yield Problem(("train", i, kind, place), told)
