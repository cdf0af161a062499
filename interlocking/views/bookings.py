"""The next trains at a post."""

from bisect import bisect_left
from itertools import takewhile
from operator import attrgetter

from msgspec.structs import replace

from interlocking.layout import Network, Track
from interlocking.layout.timetable import Leg
from interlocking.state import State
from interlocking.times import DAY
from interlocking.traffic.runs import leg_of
from interlocking.views.model import Booking

SHOWN = 5

_TIME = attrgetter("at_ms")


def bookings(network: Network, state: State, post: str) -> tuple[Booking, ...]:
    """Trains on their way here, however late, and then the timetable's."""
    found: dict[str, Booking] = {}
    for track in network.tracks_at[post]:
        for train in state.tracks[track.id].trains:
            leg, day_ms = leg_of(network, train), train.run.day_ms
            if leg and day_ms is not None and train.position < track.index[post] and not train.special:
                found[train.number] = _booking(network, train.number, track, post, leg, day_ms)
    day = network.remembered(("timetable", post), (), lambda: _one_day(network, post))
    today, time_ms = divmod(state.at_ms, DAY)
    first = bisect_left(day, time_ms, key=_TIME)
    for count in range(first, first + min(SHOWN, len(day))):
        booking = day[count % len(day)]
        found.setdefault(
            booking.train, replace(booking, at_ms=booking.at_ms + (today + count // len(day)) * DAY)
        )
    return tuple(sorted(found.values(), key=_TIME)[:SHOWN])


def _booking(network: Network, number: str, track: Track, post: str, leg: Leg, day_ms: int) -> Booking:
    at_ms = (
        day_ms
        + leg.departure_ms
        + sum(track.running_ms(section, leg) for section in range(track.index[post]))
    )
    ahead = (
        network.tracks[later.track]
        for later in network.services[number].legs
        if later.departure_ms >= leg.departure_ms
    )
    destination = [*takewhile(lambda onward: onward.heading == track.heading, ahead)][-1].arrival
    return Booking(number, at_ms, track.heading, destination.name)


def _one_day(network: Network, post: str) -> list[Booking]:
    """A train that calls here is listed once, at its arrival."""
    day = []
    for service in network.services.values():
        for count, leg in enumerate(service.legs):
            track = network.tracks[leg.track]
            if post in track.index and (count == 0 or track.index[post] > 0):
                booking = _booking(network, service.number, track, post, leg, 0)
                day.append(replace(booking, at_ms=booking.at_ms % DAY))
    return sorted(day, key=_TIME)
