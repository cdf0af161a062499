"""The next trains at a post."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import takewhile
from operator import attrgetter

from msgspec.structs import replace

from interlocking.console.model import Booking
from interlocking.core.runs import leg_of, legs_ahead
from interlocking.layout import Network
from interlocking.layout.meetings import booked
from interlocking.layout.timetable import Leg, Service
from interlocking.state import State
from interlocking.state.train import Train
from interlocking.vocabulary.text import Text, verbatim
from interlocking.vocabulary.times import DAY, clock_face

SHOWN = 5

_TIME = attrgetter("at_ms")


def bookings(network: Network, state: State, post: str) -> tuple[Booking, ...]:
    """Trains on their way here, however late, and then the timetable's."""
    found: dict[str, Booking] = {}
    for track in network.tracks_at[post]:
        for train in state.tracks[track.id].trains:
            leg, day_ms = leg_of(network, train), train.run.day_ms
            if leg and day_ms is not None and train.position < track.index[post] and not train.special:
                found[train.number] = replace(
                    _booking(network, train.number, legs_ahead(network, train), post, day_ms),
                    late_minutes=state.traffic.delays.get(train.number, 0),
                )
    for ts in state.tracks.values() if state.traffic.delays else ():
        for train in ts.trains:
            if (late := state.traffic.delays.get(train.number)) and train.run.day_ms is not None:
                further_on = Service(train.number, tuple(legs_ahead(network, train)[1:]))
                for call in _calls(network, further_on, post, train.run.day_ms):
                    if post not in network.tracks[legs_ahead(network, train)[0].track].index:
                        found.setdefault(call.train, replace(call, late_minutes=late))
    for extra in state.traffic.extras.values():
        if extra.purpose and not extra.started:
            found |= {call.train: call for call in _calls(network, extra.service, post, extra.day_ms)}
    today_ms = state.at_ms - state.at_ms % DAY
    days = network.shared(("timetable", post), (today_ms,), lambda: _from(network, post, today_ms))
    first = bisect_left(days, state.at_ms, key=_TIME)
    for booking in days[first : first + SHOWN]:
        if booking.train not in state.traffic.cancelled:
            found.setdefault(booking.train, booking)
    return tuple(sorted(found.values(), key=_TIME)[:SHOWN])


def _booking(network: Network, number: str, legs: Sequence[Leg], post: str, day_ms: int) -> Booking:
    """`legs` begin with the one that has the post on it."""
    track = network.tracks[legs[0].track]
    at_ms = (
        day_ms
        + legs[0].departure_ms
        + sum(track.running_ms(section, legs[0]) for section in range(track.index[post]))
    )
    ahead = (network.tracks[leg.track] for leg in legs)
    destination = [*takewhile(lambda onward: onward.heading == track.heading, ahead)][-1].arrival
    return Booking(number, at_ms, track.heading, destination.name)


def _calls(network: Network, service: Service, post: str, day_ms: int) -> Iterator[Booking]:
    """A train that calls here is listed once, at its arrival."""
    for count, leg in enumerate(service.legs):
        track = network.tracks[leg.track]
        if post in track.index and (count == 0 or track.index[post] > 0):
            yield _booking(network, service.number, service.legs[count:], post, day_ms)


def _from(network: Network, post: str, day_ms: int) -> list[Booking]:
    runs = booked(network, day_ms, day_ms + 2 * DAY)
    return sorted(
        (call for service, its_day in runs for call in _calls(network, service, post, its_day)), key=_TIME
    )


def calls_ahead(network: Network, train: Train) -> Iterator[Text]:
    for leg in legs_ahead(network, train) if train.run.day_ms is not None else ():
        for call in leg.halts or ():
            leaves = clock_face(leg.departure_ms + call.departure_ms)
            yield verbatim(f"{leaves} {network.posts[call.halt].name}")
        yield verbatim(f"{clock_face(leg.arrival_ms)} {network.tracks[leg.track].arrival.name}")
