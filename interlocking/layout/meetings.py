"""What follows from a timetable: where trains cross and overtake, and what cannot work."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from interlocking.layout.model import WEEKDAYS
from interlocking.layout.network import Network, Track
from interlocking.layout.timetable import Leg, Service
from interlocking.vocabulary.phrase import Phrase
from interlocking.vocabulary.times import DAY, MINUTE, clock_face

# A train that comes in this shortly before an opposing one starts counts as crossing it (SR 41.9).
AT_FIRST_STATION_MS = 30 * MINUTE
MOST_CONFLICTS = 1000
_SINCE = attrgetter("since_ms")

Dated = tuple[Service, int]  # with the midnight that its times count from


class Stop(NamedTuple):
    """A train at a station, whether or not it halts."""

    train: str
    station: str
    inwards: Leg | None
    onwards: Leg | None
    arrival_ms: int | None
    departure_ms: int | None

    @property
    def until_ms(self) -> int:
        return self.departure_ms if self.departure_ms is not None else self.arrival_ms or 0

    @property
    def since_ms(self) -> int:
        return self.arrival_ms if self.arrival_ms is not None else self.until_ms - AT_FIRST_STATION_MS


class Meeting(NamedTuple):
    """`waiting` stays at the station until `awaited` has come."""

    waiting: Stop
    awaited: Stop
    crossing: bool


class Passage(NamedTuple):
    departure_ms: int
    arrival_ms: int
    train: str
    track: Track


def booked(network: Network, from_ms: int, to_ms: int) -> Iterator[Dated]:
    """The timetable's trains that run at some moment between the two."""
    for day_ms in range(from_ms - from_ms % DAY - network.longest_run_days * DAY, to_ms + 1, DAY):
        for service in network.services.values():
            begins, ends = service.legs[0].departure_ms, service.legs[-1].arrival_ms
            if day_ms + begins <= to_ms and day_ms + ends >= from_ms and network.runs_on(service, day_ms):
                yield service, day_ms


def stops(network: Network, runs: Iterable[Dated]) -> dict[str, list[Stop]]:
    found: dict[str, list[Stop]] = {}
    for service, day_ms in runs:
        for inwards, onwards in pairwise((None, *service.legs, None)):
            station = (
                network.tracks[onwards.track].departure
                if onwards
                else network.tracks[service.legs[-1].track].arrival
            )
            arrival_ms = day_ms + inwards.arrival_ms if inwards else None
            departure_ms = day_ms + onwards.departure_ms if onwards else None
            stop = Stop(service.number, station.id, inwards, onwards, arrival_ms, departure_ms)
            found.setdefault(station.id, []).append(stop)
    return {station: sorted(its, key=_SINCE) for station, its in found.items()}


def _together(at_station: Sequence[Stop]) -> Iterator[tuple[Stop, Stop]]:
    for place, one in enumerate(at_station):
        for other in at_station[place + 1 : bisect_right(at_station, one.until_ms, key=_SINCE)]:
            if one.train != other.train:
                yield from ((one, other), (other, one))


def meetings(network: Network, at_station: Sequence[Stop]) -> Iterator[Meeting]:
    """A crossing comes twice, once for each train that must wait."""
    for one, other in _together(at_station):
        if one.onwards is None:
            continue
        track = network.tracks[one.onwards.track]
        if track.single and other.inwards and other.inwards.track == track.opposite:
            yield Meeting(one, other, crossing=True)
        elif (
            _ways(one) == _ways(other)
            and one.inwards
            and one.since_ms < other.since_ms <= other.until_ms < one.until_ms
        ):
            yield Meeting(one, other, crossing=False)


def _ways(stop: Stop) -> list[str | None]:
    return [leg.track if leg else None for leg in (stop.inwards, stop.onwards)]


def passages(network: Network, runs: Iterable[Dated]) -> dict[str, list[Passage]]:
    """For each track, all that uses its rails, in order of departure."""
    found: dict[str, list[Passage]] = {name: [] for name in network.tracks}
    for service, day_ms in runs:
        for leg in service.legs:
            track = network.tracks[leg.track]
            passage = Passage(day_ms + leg.departure_ms, day_ms + leg.arrival_ms, service.number, track)
            for name in (track.id, track.opposite)[: 1 + track.single]:
                found[name].append(passage)
    return {name: sorted(its, key=lambda passage: passage[:3]) for name, its in found.items()}


def crowded(network: Network, at_station: Sequence[Stop]) -> Iterator[list[Stop]]:
    """Trains that are booked to be there together, where the station has too few tracks for them."""
    platforms = network.platforms.get(at_station[0].station, ())
    calling = [stop for stop in at_station if stop.inwards]
    longest_ms = max((stop.until_ms - stop.since_ms for stop in calling), default=0)
    for place, stop in enumerate(calling) if platforms else ():
        earlier = calling[bisect_left(calling, stop.since_ms - longest_ms, key=_SINCE) : place]
        there = [*(other for other in earlier if other.until_ms >= stop.since_ms), stop]
        tracks = [other.inwards.platform for other in there if other.inwards and other.inwards.platform]
        if len(there) > len(platforms) or len(set(tracks)) < len(tracks):
            yield there


def conflicts(network: Network) -> list[Phrase]:
    """What cannot work as booked, on any day of the week. Such trains still run, but late."""
    found: dict[Phrase, None] = {}
    for conflict in _conflicts(network):
        if len(found) == MOST_CONFLICTS and conflict not in found:
            return [*found, Phrase("there are more conflicts than these")]
        found[conflict] = None
    return list(found)


def _conflicts(network: Network) -> Iterator[Phrase]:
    weekly = any(len(service.weekdays) < len(WEEKDAYS) for service in network.services.values())
    runs = list(booked(network, 0, (len(WEEKDAYS) if weekly else 1) * DAY))
    for name, on_rails in passages(network, runs).items():
        for place, one in enumerate(on_rails):
            if one.track.id == name:
                end = bisect_left(on_rails, one.arrival_ms, key=attrgetter("departure_ms"))
                yield from filter(None, (_clash(one, other) for other in on_rails[place + 1 : end]))
    for station, at_station in stops(network, runs).items():
        for there in crowded(network, at_station):
            trains = ", ".join(stop.train for stop in there)
            name, time = network.posts[station].name, clock_face(there[-1].since_ms)
            yield Phrase(
                "trains {trains} have no track each at {name} at {time}", trains=trains, name=name, time=time
            )


def _clash(one: Passage, other: Passage) -> Phrase | None:
    track = one.track
    first, second, time = one.train, other.train, clock_face(other.departure_ms)
    where = Phrase(
        "between {start} and {end} at {time}", start=track.departure.name, end=track.arrival.name, time=time
    )
    if other.track is not track:
        return Phrase(
            "trains {first} and {second} meet on single track {where}",
            first=first,
            second=second,
            where=where,
        )
    if other.arrival_ms <= one.arrival_ms:
        return Phrase(
            "train {second} catches up with train {first} {where}", second=second, first=first, where=where
        )
    return (
        Phrase(
            "trains {first} and {second} are in one section {where}", first=first, second=second, where=where
        )
        if track.last == 1
        else None
    )
