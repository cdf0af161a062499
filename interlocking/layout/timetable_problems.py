"""What a line's trains must satisfy."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain, zip_longest

from interlocking.layout.halt_problems import call_problems
from interlocking.layout.model import Line, TimetabledTrain
from interlocking.layout.problem import Problem
from interlocking.layout.shunting_duties import is_shunting_duty
from interlocking.layout.timetable import Service, legs_of, services_of, to_ms
from interlocking.vocabulary.phrase import Phrase
from interlocking.vocabulary.times import DAY, HOUR, MINUTE, clock_face

MAX_TRAINS = 5000
MAX_SHUNTING_DUTIES = 500
MAX_CALLS = 75_000  # a day, after each train's first; about what a line file has room for
MAX_AT_ONCE = 50  # on one track, or standing at its end; each is ordered against all the others
LONGEST_LEG_OR_STOP_MS = 12 * HOUR
LONGEST_RUN_MS = 48 * HOUR


def timetable_problems(line: Line) -> Iterator[Problem]:
    stations = {post.id for post in line.posts if post.is_station}
    halts = line.halt_ids
    joined = {frozenset((section.start, section.end)) for section in line.sections}
    numbers: set[str] = set()
    services: list[tuple[int, Service]] = []
    call_count = shunting_duty_count = 0
    for i, train in enumerate(line.trains):
        for key, cause in chain(
            _train_problems(train, stations, halts, joined), call_problems(line, train, halts)
        ):
            yield Problem(
                ("train", i, *key), Phrase("train {number}: {cause}", number=train.number, cause=cause)
            )
        shunting_duty_count += is_shunting_duty(train)
        if shunting_duty_count > MAX_SHUNTING_DUTIES:
            yield Problem(
                ("train", i),
                Phrase(
                    "a line has at most {limit} trains that stay at one station", limit=MAX_SHUNTING_DUTIES
                ),
            )
        for service in [Service(train.number, ())] if is_shunting_duty(train) else services_of(train, halts):
            if service.number in numbers:
                yield Problem(
                    ("train", i, "number"),
                    Phrase("two trains have the number {number}", number=service.number),
                )
            numbers.add(service.number)
            services.append((i, service))
            call_count += len(service.legs)
            if call_count > MAX_CALLS:
                yield Problem(("train", i), Phrase("a line has at most {limit} calls a day", limit=MAX_CALLS))
        if len(numbers) > MAX_TRAINS:
            yield Problem(("train", i), Phrase("a line has at most {limit} trains a day", limit=MAX_TRAINS))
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
            cause = Phrase(
                "more than {limit} trains are booked on the track {track} at {time}",
                limit=MAX_AT_ONCE,
                track=track,
                time=clock_face(at_ms),
            )
            yield Problem(("train", i), cause)


def _train_problems(
    train: TimetabledTrain, stations: set[str], halts: frozenset[str], joined: set[frozenset[str]]
) -> Iterator[Problem]:
    if len(train.calls) < 2 and not is_shunting_duty(train):
        yield Problem(("calls",), Phrase("it needs at least two calls"))
    before = None
    for i, call in enumerate(train.calls):
        if call.at not in stations and call.at not in halts:
            yield Problem(("calls", i), Phrase('there is no station with the id "{at}"', at=call.at))
        if call.arr is None and call.dep is None:
            yield Problem(("calls", i), Phrase('the call at "{at}" needs arr or dep', at=call.at))
        if call.at in halts:
            continue
        if before and frozenset((before, call.at)) not in joined:
            cause = Phrase(
                'no section joins "{before}" and "{at}"; list every station passed',
                before=before,
                at=call.at,
            )
            yield Problem(("calls", i), cause)
        before = call.at
    legs = legs_of(train)  # from call to call, at halts too
    for i, leg in enumerate(legs):
        if i and leg.departure_ms - legs[i - 1].arrival_ms > LONGEST_LEG_OR_STOP_MS:
            yield Problem(("calls", i), Phrase('it leaves "{at}" before it arrives', at=train.calls[i].at))
        if not 0 < leg.arrival_ms - leg.departure_ms <= LONGEST_LEG_OR_STOP_MS:
            cause = Phrase(
                'it must reach "{after}" later than it leaves "{at}"',
                after=train.calls[i + 1].at,
                at=train.calls[i].at,
            )
            yield Problem(("calls", i + 1), cause)
    if legs and legs[-1].arrival_ms - legs[0].departure_ms > LONGEST_RUN_MS:
        yield Problem(("calls",), Phrase("it runs for more than {hours} hours", hours=LONGEST_RUN_MS // HOUR))
    if is_shunting_duty(train) and train.formation:
        yield Problem(("formation",), Phrase("it stays at one station, so it has no vehicle list"))
    if not train.days:
        yield Problem(("days",), Phrase("it must run on at least one day"))
    if train.every is None and train.until is not None:
        yield Problem(("until",), Phrase("until needs every"))
    if train.every is not None and to_ms(train.every) < MINUTE:
        yield Problem(("every",), Phrase("every must be at least 00:01"))
    if train.every is not None and not (train.number.isdigit() and len(train.number) <= 8):
        yield Problem(("number",), Phrase("a repeating train needs a number of up to eight digits"))
