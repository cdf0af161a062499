"""Whether a train that is sent on will have a track, and be able to leave it again."""

from collections.abc import Iterable, Iterator
from enum import StrEnum
from typing import NamedTuple

from interlocking.core.running import Running
from interlocking.core.situation import Situation
from interlocking.core.staff import Intent
from interlocking.layout import Network, Track
from interlocking.state import State
from interlocking.state.derived import derived
from interlocking.vocabulary.times import MINUTE
from interlocking.working.dispatch.ways import Stop, Way, stop_between, way_of

PATIENCE_MS = 15 * MINUTE  # after this, a train is sent on wherever that is safe, whatever the forecast


class Cause(StrEnum):
    FULL = "full"
    NO_WAY_OUT = "no-way-out"  # it would take the last track, and no train there could leave
    NO_CROSSING = "no-crossing"  # it would have to wait on the station's only track
    LAST_TRACK = "last-track"  # which is kept for a train that those there are waiting for


class Hold(NamedTuple):
    """Why a train should stay where it is."""

    cause: Cause
    station: str
    trains: tuple[str, ...]
    until_ms: int | None = None  # where it is only better to wait


class Claim(NamedTuple):
    """A train is at a station, or bound to come to it."""

    way: Way
    place: int

    @property
    def stop(self) -> Stop:
        return self.way.stops[self.place]

    @property
    def passing(self) -> bool:
        return self.place < self.way.bound_for


def _claims_of(way: Way) -> Iterator[Claim]:
    return (Claim(way, place) for place in range(way.first + way.leaving, way.bound_for + 1))


@derived
def _numbers_on(network: Network, state: State, track: Track) -> tuple[str, ...]:
    track_state = state.tracks[track.id]
    let_out = (
        (track_state.offer.train if track_state.offer else None, track_state.post_states[0].cleared_for)
        if track.single
        else ()
    )
    return (*(train.number for train in track_state.trains), *filter(None, let_out))


@derived
def _claims_on(network: Network, state: State, station: str) -> tuple[Claim, ...]:
    near = (
        number
        for track in _approaches(network, state, station)
        for number in _numbers_on(network, state, track)
    )
    ways = filter(None, (way_of(network, state, number) for number in dict.fromkeys(near)))
    claims = (claim for way in ways for claim in _claims_of(way))
    return tuple(claim for claim in claims if claim.stop.station == station and claim.stop.platforms)


@derived
def _approaches(network: Network, state: State, station: str) -> list[Track]:
    """The tracks on which a train can be that has a claim on the station."""
    found = [track for track in network.tracks_at[station] if track.arrival.id == station]
    for track in found:
        for before in network.tracks_at[track.departure.id]:
            leads_here = before.arrival is track.departure and before not in found
            unannounced = track.single and not track.by_telegram and before.id in track.feeders
            if leads_here and (unannounced or not stop_between(network, before, track).may_wait):
                found.append(before)
    return [*found, *(t for t in network.tracks_at[station] if t.departure.id == station and t not in found)]


def _most_placed(choices: Iterable[frozenset[str]]) -> int:
    """How many of the trains can have a track each."""
    taken: dict[str, frozenset[str]] = {}

    def place(choice: frozenset[str], tried: set[str]) -> bool:
        for platform in choice:
            if platform not in tried:
                tried.add(platform)
                if platform not in taken or place(taken[platform], tried):
                    taken[platform] = choice
                    return True
        return False

    return sum(place(choice, set()) for choice in choices)


def _fits(platforms: frozenset[str], others: list[Claim]) -> bool:
    choices = [claim.stop.platforms for claim in others]
    return len(platforms) > len(choices) or _most_placed([*choices, platforms]) > _most_placed(choices)


class _Prospect:
    """The claims on each station as they would be with one train sent further."""

    def __init__(self, network: Network, state: State, way: Way) -> None:
        self.network, self.state, self.way = network, state, way
        self.can_go_on: dict[str, bool] = {}

    def rivals(self, train: str, stop: Stop) -> list[Claim]:
        """The trains that have the tracks which this one could use. Empty if there is room."""
        if not stop.platforms:
            return []
        others = [
            c for c in _claims_on(self.network, self.state, stop.station) if c.way.train != self.way.train
        ]
        claims = (*others, *(c for c in _claims_of(self.way) if c.stop.station == stop.station))
        # One that runs through ahead of it, by the same track, leaves its place behind.
        rivals = [
            c
            for c in claims
            if c.way.train != train and not (c.passing and c.stop.inwards is stop.inwards is not None)
        ]
        return [] if _fits(stop.platforms, rivals) else rivals

    def gets_out(self, way: Way, place: int) -> bool:
        """From that stop, at once or when other trains have gone."""
        if place < way.bound_for:
            return True
        if way.train not in self.can_go_on:
            self.can_go_on[way.train] = False  # a train cannot make room for itself
            self.can_go_on[way.train] = self._gets_out(way, place)
        return self.can_go_on[way.train]

    def _gets_out(self, way: Way, place: int) -> bool:
        track = way.stops[place].onwards
        if track is None:
            return True
        if not track.single and way.first <= place:
            ways = (way_of(self.network, self.state, n) for n in _numbers_on(self.network, self.state, track))
            ahead = [w for w in ways if w and w.first and w.train != self.way.train]
            return not ahead or any(self.gets_out(each, 0) for each in ahead[:1])
        for stop in way.stops[place + 1 : way.next_wait(place + 1) + 1]:
            rivals = self.rivals(way.train, stop)
            in_the_way = (claim for claim in rivals if claim.stop.platforms & stop.platforms)
            if rivals and not any(self.gets_out(*claim) for claim in in_the_way):
                return False
        return True


@derived
def lack_of_room(network: Network, state: State, number: str, start: int, place: int) -> Hold | None:
    """For the train to go on from its stop `start` to `place`, and to where it can next wait."""
    way = way_of(network, state, number)
    assert way is not None
    end = way.next_wait(place)
    prospect = _Prospect(network, state, way._replace(bound_for=end, leaving=way.first < end))
    for stop in way.stops[start : end + 1]:
        if rivals := prospect.rivals(number, stop):
            return Hold(Cause.FULL, stop.station, tuple(claim.way.train for claim in rivals))
    last = way.stops[end]
    if last.platforms and not prospect.gets_out(prospect.way, end):
        return Hold(Cause.NO_WAY_OUT, last.station, tuple(n for n in prospect.can_go_on if n != number))
    return None


def awaited_on(network: Network, state: State, number: str, track: Track) -> list[str]:
    """Those that the train waits for, but for any that it can simply follow."""
    ways = (
        (other, way_of(network, state, other)) for other in Running(network, state).waits_for(number, track)
    )
    return [other for other, way in ways if not (way and way.is_bound_over(track.id))]


@derived
def _hold(network: Network, state: State, number: str, start: int, place: int) -> Hold | None:
    way = way_of(network, state, number)
    assert way is not None
    end = way.next_wait(place)
    for stop in way.stops[start:end]:
        if (
            stop.onwards
            and not stop.may_wait
            and (awaited := awaited_on(network, state, number, stop.onwards))
        ):
            return Hold(Cause.NO_CROSSING, stop.station, tuple(awaited))
    return lack_of_room(network, state, number, start, place) or _last_track(network, state, way, end)


def _last_track(network: Network, state: State, way: Way, end: int) -> Hold | None:
    stop, running = way.stops[end], Running(network, state)
    if not stop.platforms or stop.onwards is None:
        return None
    there = [
        *(c for c in _claims_on(network, state, stop.station) if c.way.train != way.train),
        Claim(way, end),
    ]
    if len(there) < len(network.platforms[stop.station]):
        return None
    numbers = {claim.way.train for claim in there}
    outside: dict[str, None] = {}
    for claim in there:
        waits = running.waits_for(claim.way.train, claim.stop.onwards) if claim.stop.onwards else ()
        if not waits:
            return None
        outside |= dict.fromkeys(other for other in waits if other not in numbers)
    behind = (n for n in outside if stop.inwards and way.train in running.waits_for(n, stop.inwards))
    if not outside.keys() - set(behind):
        return None
    journey = running.journey(way.train)
    ready_ms = journey.train.run.due_ms if journey and journey.train else 0
    return Hold(Cause.LAST_TRACK, stop.station, tuple(outside), ready_ms + PATIENCE_MS)


def hold_before(network: Network, state: State, number: str, inwards: Track | None) -> Hold | None:
    """Before the train is bound for the end of the track or, with none, brought to a platform."""
    found = _find(network, state, number, inwards)
    if found is None or found.place <= found.way.bound_for:
        return None
    return _hold(network, state, number, found.way.bound_for + 1, found.place)


def unless_held(s: Situation, intent: Intent, inwards: Track | None) -> Iterator[Intent]:
    """The intent that would bind its train to go, for as soon as it may."""
    hold = hold_before(s.network, s.state, intent.train, inwards)
    if hold is None:
        yield intent
    elif hold.until_ms is not None:
        yield intent._replace(not_before_ms=max(intent.not_before_ms, hold.until_ms))


def cause_to_refuse(network: Network, state: State, number: str, track: Track) -> Hold | None:
    """A train that has been offered onto the track."""
    found = _find(network, state, number, track) if track.single else None
    hold = found and _hold(network, state, number, found.place, found.place)
    if not (found and hold) or hold.until_ms is not None:
        return None
    # Where it stands, it shuts the line, so any track further on is better.
    return hold if hold.cause is Cause.FULL or found.way.stops[found.place - 1].may_wait else None


def _find(network: Network, state: State, number: str, inwards: Track | None) -> Claim | None:
    way = way_of(network, state, number) if network.platforms else None
    places = (i for i in range(way.first, len(way.stops)) if way.stops[i].inwards is inwards) if way else ()
    return next((Claim(way, place) for place in places if way), None)


def platforms_to_spare(network: Network, state: State, number: str, station: str) -> frozenset[str]:
    """Those that the train can take and still leave one for each other train that is bound to come."""
    others = [claim for claim in _claims_on(network, state, station) if claim.way.train != number]
    return frozenset(p for p in network.stations[station].platforms if _fits(frozenset([p]), others))
