"""What a line's trains must satisfy."""

from collections import Counter
from collections.abc import Iterator
from itertools import zip_longest

from interlocking.layout.model import Line, TimetabledTrain
from interlocking.layout.problem import Problem
from interlocking.layout.stays import is_stay
from interlocking.layout.timetable import Service, legs_of, services_of, to_ms
from interlocking.times import DAY, HOUR, MINUTE, clock_face

MAX_TRAINS = 5000
MAX_STAYS = 500
MAX_CALLS = 75_000  # a day, after each train's first; about what a line file has room for
MAX_AT_ONCE = 50  # on one track, or standing at its end; the work of ordering trains grows as their cube
LONGEST_LEG_OR_STOP_MS = 12 * HOUR
LONGEST_RUN_MS = 48 * HOUR


def timetable_problems(line: Line) -> Iterator[Problem]:
    stations = {post.id for post in line.posts if post.is_station}
    joined = {frozenset((section.start, section.end)) for section in line.sections}
    numbers: set[str] = set()
    services: list[tuple[int, Service]] = []
    call_count = stay_count = 0
    for i, train in enumerate(line.trains):
        for key, cause in _train_problems(train, stations, joined):
            yield Problem(("train", i, *key), f"train {train.number}: {cause}")
        stay_count += is_stay(train)
        if stay_count > MAX_STAYS:
            yield Problem(("train", i), f"a line has at most {MAX_STAYS} trains that stay at one station")
        for service in [Service(train.number, ())] if is_stay(train) else services_of(train):
            if service.number in numbers:
                yield Problem(("train", i, "number"), f"two trains have the number {service.number}")
            numbers.add(service.number)
            services.append((i, service))
            call_count += len(service.legs)
            if call_count > MAX_CALLS:
                yield Problem(("train", i), f"a line has at most {MAX_CALLS} calls a day")
        if len(numbers) > MAX_TRAINS:
            yield Problem(("train", i), f"a line has at most {MAX_TRAINS} trains a day")
    yield from _crowds(services)


def _crowds(services: list[tuple[int, Service]]) -> Iterator[Problem]:
    """By the time of day, whatever days the trains run on."""
    changes: list[tuple[int, int, str, int]] = []
    for i, service in services:
        for leg, onward in zip_longest(service.legs, service.legs[1:]):
            from_ms = leg.departure_ms % DAY
            until_ms = from_ms + (onward.departure_ms if onward else leg.arrival_ms) - leg.departure_ms
            for shift_ms in (0, DAY) if until_ms > DAY else (0,):
                changes += (from_ms - shift_ms, 1, leg.track, i), (until_ms - shift_ms, -1, leg.track, i)
    booked: Counter[str] = Counter()
    for at_ms, change, track, i in sorted(changes):
        booked[track] += change
        if booked[track] > MAX_AT_ONCE:
            cause = f"more than {MAX_AT_ONCE} trains are booked on the track {track} at {clock_face(at_ms)}"
            yield Problem(("train", i), cause)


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
    if legs and legs[-1].arrival_ms - legs[0].departure_ms > LONGEST_RUN_MS:
        yield Problem(("calls",), f"it runs for more than {LONGEST_RUN_MS // HOUR} hours")
    if is_stay(train) and train.formation:
        yield Problem(("formation",), "it stays at one station, so it has no vehicle list")
    if not train.days:
        yield Problem(("days",), "it must run on at least one day")
    if train.every is None and train.until is not None:
        yield Problem(("until",), "until needs every")
    if train.every is not None and to_ms(train.every) < MINUTE:
        yield Problem(("every",), "every must be at least 00:01")
    if train.every is not None and not (train.number.isdigit() and len(train.number) <= 8):
        yield Problem(("number",), "a repeating train needs a number of up to eight digits")
