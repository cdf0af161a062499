"""The stations on a train's way, and how far along them it is already bound to go."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from interlocking.core import station_facts
from interlocking.core.platforms import is_let_in
from interlocking.core.runs import legs_ahead
from interlocking.core.situation import AtStation, Situation
from interlocking.layout import Network, Track
from interlocking.layout.station import Station
from interlocking.state import State
from interlocking.state.derived import derived
from interlocking.state.train import Leave, Train
from interlocking.state.way_of_working import accepted
from interlocking.vocabulary.seats import CLOCK, Actor


class Stop(NamedTuple):
    """A station on a train's way, whether or not it calls there."""

    station: str
    inwards: Track | None
    onwards: Track | None
    platforms: frozenset[str] = frozenset()  # that it can use; none where there is always room
    may_wait: bool = True  # a train from the other way could still come in


class Way(NamedTuple):
    """It begins at the departure station of the track that the train is on, or waits for."""

    train: str
    stops: tuple[Stop, ...]
    first: int  # the first stop that it has yet to leave
    bound_for: int  # the last that it must reach; less than `first` on a side track or on double track
    leaving: bool = False  # nothing but time keeps it at its first stop

    def next_wait(self, place: int) -> int:
        """The first stop from that one on where it can wait."""
        return next(i for i in range(place, len(self.stops)) if self.stops[i].may_wait)

    def is_bound_over(self, track: str) -> bool:
        return any(stop.inwards and stop.inwards.id == track for stop in self.stops[1 : self.bound_for + 1])


def stop_between(network: Network, inwards: Track | None, onwards: Track | None) -> Stop:
    known: dict[tuple[Track | None, Track | None], Stop] = network.table("stops")
    if (inwards, onwards) not in known:
        known[inwards, onwards] = _stop_between(network, inwards, onwards)
    return known[inwards, onwards]


def _stop_between(network: Network, inwards: Track | None, onwards: Track | None) -> Stop:
    post = inwards.arrival if inwards else onwards.departure if onwards else None
    assert post is not None
    station = network.stations.get(post.id)
    if station is None:
        shuts = onwards is not None and onwards.single and len(post.tracks) == 1
        return Stop(post.id, inwards, onwards, frozenset(post.tracks), not shuts)
    reached = [_platforms(station, track.id) for track in (inwards, onwards) if track]
    platforms = reached[0] & reached[-1] or reached[0]
    shuts = (
        onwards is not None and onwards.single and len(platforms | _platforms(station, onwards.opposite)) == 1
    )
    return Stop(post.id, inwards, onwards, platforms, not shuts)


def _platforms(station: Station, track: str) -> frozenset[str]:
    return frozenset(route.platform for route in station.routes_on[track])


@derived
def way_of(network: Network, state: State, number: str) -> Way | None:
    name = state.track_of(number)
    train = state.tracks[name].train(number) if name else None
    if name is None or train is None or train.backwards:
        return None
    track_state, track, s = (
        state.tracks[name],
        network.tracks[name],
        Situation(network, state, Actor(CLOCK), state.at_ms),
    )
    stops = list(_stops(network, track, train))
    first = int(not track_state.waiting(train))
    simple = stops[first].station not in network.stations
    if simple:
        platform = None if first else train.platform
        if not (first or platform):  # it starts here, or has been shunted aside
            stops[0] = Stop(stops[0].station, None, track)
    else:
        platform = _platform_for(s, stops[first], train, first) if stops[first].platforms else None
    if platform:
        stops[first] = stops[first]._replace(platforms=frozenset([platform]))
    let_in = first and (track.single or (simple and is_let_in(track_state, train)))
    placed = platform or not stops[first].platforms or let_in
    onwards = stops[first].onwards
    if onwards and onwards.single and _is_let_out(s, onwards, number):
        way = Way(number, tuple(stops), first, first, bool(platform) and _has_the_line(s, onwards, number))
        return way._replace(bound_for=way.next_wait(first + 1))
    way = Way(number, tuple(stops), first, first - 1)
    return way._replace(bound_for=way.next_wait(first)) if placed else way


def _stops(network: Network, track: Track, train: Train) -> Iterator[Stop]:
    later = (network.tracks[leg.track] for leg in legs_ahead(network, train)[1:])
    for inwards, onwards in pairwise((None, track, *later, None)):
        stop = stop_between(network, inwards, onwards)
        yield Stop(stop.station, inwards, onwards) if train.special else stop  # it keeps to side tracks


def _platform_for(s: Situation, stop: Stop, train: Train, coming: int) -> str | None:
    """Where it stands, or the one to which its route is set."""
    at = AtStation(s, s.network.stations[stop.station])
    routes = at.station.routes_on[stop.inwards.id] if coming and stop.inwards else ()
    in_hand = (
        route
        for route in routes
        if (route_state := at.station_state.routes[route.index]).active and not route_state.done
    )
    return at.station_state.platform_of(train.number) or next(
        (route.platform for route in in_hand if station_facts.train_for(at, route) is train), None
    )


def _is_let_out(s: Situation, track: Track, number: str) -> bool:
    """By its offer or, where none is needed, by its route or signal."""
    track_state, station = s.state.tracks[track.id], s.network.stations.get(track.departure.id)
    if track_state.offer or track.by_telegram:
        return track_state.offer is not None and track_state.offer.train == number
    if station and (at := AtStation(s, station)):
        routes = (
            r
            for r in station.routes_on[track.id]
            if (route_state := at.station_state.routes[r.index]).active and not route_state.done
        )
        if any((train := station_facts.train_for(at, route)) and train.number == number for route in routes):
            return True
    waiting = track_state.train(number)
    return track_state.post_states[0].cleared_for == number or (
        waiting is not None and waiting.leave is Leave.PASS
    )


def _has_the_line(s: Situation, track: Track, number: str) -> bool:
    track_state = s.state.tracks[track.id]
    return accepted(track_state, number) is not None or track_state.post_states[0].cleared_for == number
