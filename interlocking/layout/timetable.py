"""The timetable as single runs, each a chain of legs from station to station."""

from collections.abc import Container, Iterator
from itertools import pairwise

from msgspec import UNSET, Struct, UnsetType
from msgspec.structs import replace

from interlocking.layout.model import WEEKDAYS, Line, TimetabledTrain, Weekday
from interlocking.vocabulary.times import DAY, HOUR, MINUTE, SECOND

SHORTEST_STOP_MS = 30 * SECOND


class HaltCall(Struct, frozen=True):
    """Its times count from the leg's departure."""

    halt: str
    arrival_ms: int
    departure_ms: int


class Leg(Struct, frozen=True):
    """Times count from the midnight before the run starts, so they may pass 24:00."""

    track: str
    departure_ms: int
    arrival_ms: int
    through: bool = False  # it does not stop at the station where the leg begins
    platform: str | None = None  # booked, at the station where it ends
    halts: tuple[HaltCall, ...] | UnsetType = UNSET  # left out of what is stored where there are none


class Service(Struct, frozen=True):
    number: str
    legs: tuple[Leg, ...]
    weekdays: frozenset[int] = frozenset(range(7))  # on which it starts; Monday is 0
    goods: bool = False
    formation: str | None = None


def to_ms(time: str) -> int:
    hours, minutes, seconds = (*map(int, time.replace(".", ":").split(":")), 0)[:3]
    return hours * HOUR + minutes * MINUTE + seconds * SECOND


def times_of(train: TimetabledTrain) -> Iterator[tuple[int, int]]:
    """Arrival and departure at each call. A time earlier than the one before it belongs to the next day."""
    now = to_ms(train.calls[0].dep or train.calls[0].arr or "0:00") % DAY
    yield now, now
    for call in train.calls[1:]:
        arrival = now + (to_ms(call.arr or call.dep or "0:00") - now) % DAY
        now = arrival + (to_ms(call.dep or call.arr or "0:00") - arrival) % DAY
        yield arrival, now


def legs_of(train: TimetabledTrain, halts: Container[str] = ()) -> tuple[Leg, ...]:
    """`halts` are the line's. A train that has one time at a halt leaves then, after the shortest stop."""
    legs: list[Leg] = []
    on_the_way: list[HaltCall] = []
    timed = zip(train.calls, times_of(train), strict=True)
    here, start_ms = train.calls[0], 0
    for (before, (_, left_ms)), (there, (arrival_ms, departure_ms)) in pairwise(timed):
        if not on_the_way:
            here, start_ms = before, left_ms
        if there.at in halts:
            if arrival_ms == departure_ms:
                arrival_ms -= min(SHORTEST_STOP_MS, (arrival_ms - left_ms) // 2)
            on_the_way.append(HaltCall(there.at, arrival_ms - start_ms, departure_ms - start_ms))
            continue
        through = bool(legs) and here.arr is None
        calls = tuple(on_the_way) or UNSET
        legs.append(Leg(f"{here.at}>{there.at}", start_ms, arrival_ms, through, there.track, calls))
        on_the_way = []
    return tuple(legs)


def services_of(train: TimetabledTrain, halts: Container[str] = ()) -> Iterator[Service]:
    """A repeating train is numbered upwards in twos, which keeps each direction odd or even."""
    legs = legs_of(train, halts)
    if not legs:  # it stays at one station
        return
    weekdays = frozenset(map(WEEKDAYS.index, train.days))
    if train.every is None:
        yield Service(train.number, legs, weekdays, train.goods, train.formation)
        return
    first = legs[0].departure_ms
    span = (to_ms(train.until) - first) % DAY if train.until else DAY - 1 - first
    for count, shift in enumerate(range(0, span + 1, to_ms(train.every))):
        next_day = first + shift >= DAY
        shift -= DAY * next_day
        days = frozenset((day + next_day) % len(WEEKDAYS) for day in weekdays)
        shifted = tuple(
            replace(leg, departure_ms=leg.departure_ms + shift, arrival_ms=leg.arrival_ms + shift)
            for leg in legs
        )
        yield Service(str(int(train.number) + 2 * count), shifted, days, train.goods, train.formation)


def first_running_day(line: Line, earliest: Weekday | None = None) -> Weekday:
    """That day, which is the line's first unless it is given, or else the next on which a train starts."""
    week = (WEEKDAYS * 2)[WEEKDAYS.index(earliest or line.first_day) :]
    return next((day for day in week if any(day in train.days for train in line.trains)), week[0])
