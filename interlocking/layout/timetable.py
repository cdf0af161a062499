"""The timetable as single runs, each a chain of legs from station to station."""

from collections.abc import Iterator
from itertools import pairwise

from msgspec import Struct
from msgspec.structs import replace

from interlocking.layout.model import WEEKDAYS, TimetabledTrain
from interlocking.times import DAY, HOUR, MINUTE, SECOND


class Leg(Struct, frozen=True):
    """Times count from the midnight before the run starts, so they may pass 24:00."""

    track: str
    departure_ms: int
    arrival_ms: int
    through: bool = False  # it does not stop at the station where the leg begins
    platform: str | None = None  # booked, at the station where it ends


class Service(Struct, frozen=True):
    number: str
    legs: tuple[Leg, ...]
    weekdays: frozenset[int] = frozenset(range(7))  # on which it starts; Monday is 0
    goods: bool = False
    formation: str | None = None


def to_ms(time: str) -> int:
    hours, minutes, seconds = (*map(int, time.replace(".", ":").split(":")), 0)[:3]
    return hours * HOUR + minutes * MINUTE + seconds * SECOND


def legs_of(train: TimetabledTrain) -> tuple[Leg, ...]:
    """A time earlier than the one before it belongs to the next day."""
    legs: list[Leg] = []
    now = to_ms(train.calls[0].dep or train.calls[0].arr or "0:00") % DAY
    for here, there in pairwise(train.calls):
        departure = now + (to_ms(here.dep or here.arr or "0:00") - now) % DAY
        now = departure + (to_ms(there.arr or there.dep or "0:00") - departure) % DAY
        legs.append(
            Leg(f"{here.at}>{there.at}", departure, now, bool(legs) and here.arr is None, there.track)
        )
    return tuple(legs)


def services_of(train: TimetabledTrain) -> Iterator[Service]:
    """A repeating train is numbered upwards in twos, which keeps each direction odd or even."""
    legs = legs_of(train)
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
