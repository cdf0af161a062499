"""Signals, block fields and routes as they would be if every train had been worked to where it is."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from msgspec.structs import replace

from interlocking.core import station_facts
from interlocking.core.events import BaseEvent
from interlocking.core.procedures import Acts
from interlocking.core.situation import AtStation, OnTrack, Situation
from interlocking.layout import Track
from interlocking.layout.apparatus import INWARD, OUTWARD, Field
from interlocking.layout.station import Route
from interlocking.state import PostState, RouteState, StationState, TrackState
from interlocking.state.track import without_offer
from interlocking.state.train import Leave
from interlocking.state.troubles import seals_whole
from interlocking.state.way_of_working import accepted, must_be_offered
from interlocking.vocabulary.terms import Part, Topic
from interlocking.working.corrections.events import StationPutRight, track_put_right
from interlocking.working.signals.effects import UNBLOCKING_MARGIN_MS

_OF_DISORDER = (Topic.DISORDER, Topic.STATION_DISTANCE, Topic.ORDER)


def signalled_train(s: OnTrack) -> str | None:
    """The one that this signal is cleared for, or would be."""
    return s.post_state.cleared_for or (train.number if (train := s.next_train) else None)


def _routed_train(s: Situation, station: str, route: Route) -> str | None:
    at = AtStation(s, s.network.stations[station])
    train = station_facts.train_for(at, route) if at.station_state.routes[route.index].active else None
    return train.number if train else None


def exit_route_for(s: Situation, track: Track, train: str) -> Route | None:
    station = s.network.stations.get(track.departure.id)
    routes = station.routes_on[track.id] if station else ()
    return next((route for route in routes if _routed_train(s, track.departure.id, route) == train), None)


def is_offered(s: Situation, track: Track, train: str) -> bool:
    offer = s.state.tracks[track.id].offer
    return offer is not None and offer.train == train


def is_made_ready(s: Situation, track: Track, train: str) -> bool:
    """The train has been offered onto the track, or has a route or the signal for it."""
    at_the_exit = s.along(track, 0)
    signalled = at_the_exit.apparatus.lever_reversed and signalled_train(at_the_exit) == train
    return is_offered(s, track, train) or signalled or exit_route_for(s, track, train) is not None


class Resetting(NamedTuple):
    """One train is moved, and the tracks and stations concerned are changed to suit."""

    s: Situation  # before
    train: str
    tracks: dict[str, TrackState]
    stations: dict[str, StationState]

    def track_state(self, track: str) -> TrackState:
        return self.tracks.get(track) or self.s.state.tracks[track]

    def station_state(self, station: str) -> StationState:
        return self.stations.get(station) or self.s.state.stations[station]

    def take_off(self) -> None:
        """From its track and its platform."""
        if name := self.s.state.track_of(self.train):
            old = self.track_state(name)
            self.tracks[name] = replace(
                old, trains=tuple(t for t in old.trains if t is not old.train(self.train))
            )
        for name, station in self.s.state.stations.items():
            platform = station.platform_of(self.train)
            passing = tuple(each for each in station.passing if each.train != self.train)
            if platform or passing != station.passing:
                platforms = {key: train for key, train in station.platforms.items() if key != platform}
                entered = station.entered - {platform}
                self.stations[name] = replace(station, platforms=platforms, entered=entered, passing=passing)

    def bring_into_step(self, track: Track, keep_from: int | None = None) -> None:
        """`keep_from`: the first post whose signal the train has yet to use, if it is to keep them."""
        ways = [self.s.network.tracks[name] for name in (track.id, track.opposite)[: 1 + track.single]]
        out_of_order = any(_is_out_of_order(self.track_state(way.id)) for way in ways)
        here = self.track_state(track.id)
        taken = any(
            t.number == self.train and here.on_line(t) and must_be_offered(here, t) for t in here.trains
        )
        for way in ways:
            new = self.track_state(way.id)
            keeps = keep_from if way is track else None
            if new.offer and (taken or (new.offer.train == self.train and keeps != 0)):
                new = without_offer(new)
            new = self._with_apparatus(
                way, new if out_of_order else _without_disorder(new, self.train), keeps
            )
            self.tracks[way.id] = new
            self._release_routes(way, keeps)
        if Part.SECTION in here.apparatus[0].parts:  # SA 119: both stations' section fields go together
            states = [self.tracks[way.id] for way in ways]
            used = any(0 in _occupied(one) or one.apparatus[0].outward is Field.UNBLOCKED for one in states)
            for way, one in zip(ways, states, strict=True):
                gave = 0 not in _occupied(one) and one.apparatus[0].outward is Field.UNBLOCKED
                blocked = used and not gave
                self.tracks[way.id] = one.with_apparatus(
                    0, section=Field.BLOCKED if blocked else Field.UNBLOCKED
                )

    def _is_still_wanted(self, train: str | None, post: int, keep_from: int | None) -> bool:
        return train not in (None, self.train) or (keep_from is not None and post >= keep_from)

    def _with_apparatus(self, track: Track, new: TrackState, keep_from: int | None) -> TrackState:
        occupied = _occupied(new)
        in_doubt = {post for post, each in enumerate(new.post_states) if _is_in_doubt(each, self.train)}
        occupied |= {post - 1 for post in in_doubt}
        for post, old in enumerate(new.apparatus):
            if post in in_doubt:
                continue
            now = replace(old.put_right(), unsealed=old.unsealed)
            if post in occupied and OUTWARD.get(old.role) in old.parts:
                now = replace(now, outward=Field.BLOCKED)
                due_ms = max((t.run.due_ms for t in new.trains if t.position == post), default=self.s.now_ms)
                new = new.with_notes(post, unblocking_due_ms=due_ms + UNBLOCKING_MARGIN_MS, announced=False)
            elif post == 0 and accepted(new) and not occupied:
                now = replace(now, outward=old.outward)
            if post - 1 in occupied and INWARD.get(old.role) in old.parts:
                now = replace(now, inward=Field.UNBLOCKED)
            post_state = replace(new.post_states[post], passed=None, set_back=False)
            wanted = self._is_still_wanted(signalled_train(self.s.along(track, post)), post, keep_from)
            free = post not in occupied and (post or accepted(new) or not must_be_offered(new, None))
            if old.lever_reversed and old.clear and not post_state.spent and wanted and free:
                now = replace(now, lever_reversed=True, clear=True, tripped=old.tripped)
            else:
                post_state = replace(post_state, spent=False, cleared_for=None)
            states = (*new.post_states[:post], post_state, *new.post_states[post + 1 :])
            new = replace(new.with_apparatus(post, now), post_states=states)
        trains = (
            replace(t, in_hazard=False, leave=Leave.NONE if t.number == self.train else t.leave)
            for t in new.trains
        )
        return replace(new, trains=tuple(trains))

    def _release_routes(self, track: Track, keep_from: int | None) -> None:
        for station in track.stations:
            post, new = track.index[station.id], self.station_state(station.id)
            for route in station.routes_on[track.id]:
                route_state = new.routes[route.index]
                if not route_state.active or self.tracks[track.id].apparatus[post].lever_reversed:
                    continue
                wanted = self._is_still_wanted(_routed_train(self.s, station.id, route), post, keep_from)
                if route_state.used or route_state.done or not wanted:
                    routes = (*new.routes[: route.index], RouteState(), *new.routes[route.index + 1 :])
                    new = self.stations[station.id] = replace(new, routes=routes)

    def events(self) -> Iterator[BaseEvent]:
        state = self.s.state
        for name, new in self.tracks.items():
            yield from [track_put_right(name, state.tracks[name], new)] if new != state.tracks[name] else []
        yield from (StationPutRight(name, new) for name, new in self.stations.items())


def take_back_idle_signals(acts: Acts, train: str, tracks: Iterable[str]) -> None:
    """Exit signals on and beyond those tracks, that automatic staff cleared for a train no longer there.

    Put back in the usual way, each would cost station distance.
    """
    network = acts.s.network
    ends = (
        post.id for name in tracks for post in (network.tracks[name].departure, network.tracks[name].arrival)
    )
    for track in dict.fromkeys(t for end in ends for t in network.tracks_at[end] if t.departure.id == end):
        s = acts.s.along(track, 0)
        unused = s.apparatus.clear and not (s.post_state.spent or s.track_state.orders or s.track_state.offer)
        if unused and s.next_train is None and s.state.worker(track.seats[0]) is None:
            resetting = Resetting(acts.s, train, {}, {})
            resetting.bring_into_step(track)
            acts.note(resetting.events())


def _occupied(track_state: TrackState) -> set[int]:
    """The block sections with a train that is blocked behind."""
    return {
        t.position for t in track_state.trains if track_state.on_line(t) and not (t.special or t.backwards)
    }


def _is_in_doubt(post_state: PostState, but_for: str) -> bool:
    """A train that was seen without its tail signal may have left wagons behind."""
    passed = post_state.passed
    return passed is not None and not passed.complete and passed.train != but_for


def _is_out_of_order(track_state: TrackState) -> bool:
    """By something that no correction can mend."""
    in_hand = track_state.lineman_waiting or track_state.single_line or track_state.wagons
    return bool(track_state.faults or in_hand or not seals_whole(track_state))


def _without_disorder(track_state: TrackState, train: str) -> TrackState:
    """With sound apparatus, whatever seemed amiss came of a wrong or a missing report."""
    post_states = (
        each if _is_in_doubt(each, train) else PostState(cleared_for=each.cleared_for, spent=each.spent)
        for each in track_state.post_states
    )
    calm = replace(
        track_state.without_messages(*_OF_DISORDER),
        post_states=tuple(post_states),
        distance=None,
        alerted=frozenset(),
        leading=False,
        requests=(),
        orders=(),
        lineman_called_ms=None,
    )
    return (
        without_offer(calm)
        if calm.offer and not must_be_offered(calm, calm.train(calm.offer.train))
        else calm
    )
