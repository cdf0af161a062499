"""What a line's trains must satisfy."""

from collections.abc import Iterator

from interlocking.layout.model import Line, TimetabledTrain
from interlocking.layout.problem import Problem
from interlocking.layout.stays import is_stay
from interlocking.layout.timetable import legs_of, services_of, to_ms
from interlocking.times import HOUR, MINUTE

MAX_TRAINS = 5000
LONGEST_LEG_OR_STOP_MS = 12 * HOUR


def timetable_problems(line: Line) -> Iterator[Problem]:
    stations = {post.id for post in line.posts if post.is_station}
    joined = {frozenset((section.start, section.end)) for section in line.sections}
    numbers: set[str] = set()
    for i, train in enumerate(line.trains):
        for key, cause in _train_problems(train, stations, joined):
            yield Problem(("train", i, *key), f"train {train.number}: {cause}")
        for service in services_of(train):
            if service.number in numbers:
                yield Problem(("train", i, "number"), f"two trains have the number {service.number}")
            numbers.add(service.number)
        if len(numbers) > MAX_TRAINS:
            yield Problem(("train", i), f"a line has at most {MAX_TRAINS} trains a day")


def _train_problems(
    train: TimetabledTrain, stations: set[str], joined: set[frozenset[str]]
) -> Iterator[Problem]:
    if len(train.calls) < 2 and not is_stay(train):
        yield Problem(("calls",), "it needs at least two calls")
    for i, call in enumerate(train.calls):
        if call.at not in stations:
            yield Problem(("calls", i), f'there is no station with the id "{call.at}"')
        if call.arr is None and call.dep is None:
            yield Problem(("calls", i), f'the call at "{call.at}" needs arr or dep')
        if i and frozenset((train.calls[i - 1].at, call.at)) not in joined:
            cause = f'no section joins "{train.calls[i - 1].at}" and "{call.at}"; list every station passed'
            yield Problem(("calls", i), cause)
    legs = legs_of(train)
    for i, leg in enumerate(legs):
        if i and leg.departure_ms - legs[i - 1].arrival_ms > LONGEST_LEG_OR_STOP_MS:
            yield Problem(("calls", i), f'it leaves "{train.calls[i].at}" before it arrives')
        if not 0 < leg.arrival_ms - leg.departure_ms <= LONGEST_LEG_OR_STOP_MS:
            cause = f'it must reach "{train.calls[i + 1].at}" later than it leaves "{train.calls[i].at}"'
            yield Problem(("calls", i + 1), cause)
    if not train.days:
        yield Problem(("days",), "it must run on at least one day")
    if train.every is None and train.until is not None:
        yield Problem(("until",), "until needs every")
    if train.every is not None and to_ms(train.every) < MINUTE:
        yield Problem(("every",), "every must be at least 00:01")
    if train.every is not None and not (train.number.isdigit() and len(train.number) <= 8):
        yield Problem(("number",), "a repeating train needs a number of up to eight digits")
