"""Trains within a station that has a track plan: they follow the points, and stand on its tracks."""

from collections.abc import Iterator
from functools import partial

from interlocking.core import station_facts as facts
from interlocking.core.events import BaseEvent, HazardArose
from interlocking.core.rules import ENTRY, EXIT, effect, fact, sequel
from interlocking.core.situation import AtStation, OnTrack, Situation
from interlocking.core.verdict import MET, NOT_CONCERNED, Verdict, because, broken_if, met_if
from interlocking.equipment.stations.commands import BringIn, PutAway, RunClear
from interlocking.equipment.stations.events import (
    ElementDamaged,
    PlatformChanged,
    PointsCleared,
    PointsEntered,
    RouteLockReleased,
)
from interlocking.layout.geometry import Way
from interlocking.layout.station import OTHER_SIDE
from interlocking.state import Hazard, Passing
from interlocking.state.train import Leave, Train
from interlocking.vocabulary.terms import StationFaultKind
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import SECOND
from interlocking.working.movement.commands import Move
from interlocking.working.movement.events import RouteLacking, TrainLeft, TrainPassed, TrainStopped
from interlocking.working.signals.events import SignalDropped

OVER_THE_POINTS_MS = 20 * SECOND

_OCCUPIED = Text("Tog ledt ind på et besat spor", "A train led onto an occupied track")
_ASTRAY = Text("Tog ledt ad en forkert vej", "A train led the wrong way")


@fact(
    "train-not-on-the-route",
    on=Move,
    at=EXIT,
    da="Toget holder ikke på det spor, signalet er stillet fra.",
    en="The train is not on the track from which the signal is cleared.",
)
def train_is_on_the_signalled_track(s: OnTrack, command: Move) -> Verdict:
    station = facts.station_at(s)
    if station is None or not facts.uses_the_plan(s, s.train) or s.train.leave is Leave.PASS:
        return NOT_CONCERNED
    route = facts.route_set_on(station, s.track.id)
    return met_if(route is None or route.platform == station.station_state.platform_of(command.train))


@fact(
    "signal-was-for-the-train-ahead",
    on=Move,
    at=ENTRY,
    da="Lokomotivføreren så toget foran køre ind på dette signal og venter, til det stilles på ny.",
    en="The driver saw the train ahead run in on this signal, and waits until it is cleared anew.",
)
def signal_is_not_left_from_the_train_ahead(s: OnTrack, command: Move) -> Verdict:
    if not s.post_state.spent or facts.station_at(s) is None:
        return NOT_CONCERNED
    run, ahead_ms = s.train.run, s.track_state.notes[s.post].last_train_ms
    return broken_if(run.since_ms < ahead_ms and run.due_ms <= ahead_ms + OVER_THE_POINTS_MS)


def waiting_for_a_platform(s: AtStation) -> Iterator[tuple[str, Train]]:
    """Trains that are to leave and stand where no route leads from, each with its line track."""
    for track, routes in s.station.routes_on.items():
        line, platforms = s.at_signal(track), [route.platform for route in routes]
        for train in line.track_state.trains if line.post == 0 else ():
            if (
                line.track_state.waiting(train)
                and facts.uses_the_plan(line, train)
                and s.station_state.platform_of(train.number) not in platforms
            ):
                yield track, train


@fact(
    "nothing-to-bring-in",
    on=BringIn,
    da="Toget skal holde uden togvej ud, og sporet skal være frit og have togvej til dets strækning.",
    en="The train must be standing with no route out, and the platform track must be free and lead to "
    "its line.",
)
def train_can_be_brought_to_the_platform(s: AtStation, command: BringIn) -> Verdict:
    tracks = [
        track
        for track, train in waiting_for_a_platform(s)
        if train.number == command.train and train.leave is Leave.NONE
    ]
    if not tracks:
        return because(
            "Toget venter ikke på et perronspor.", "The train is not waiting for a platform track."
        )
    if not any(
        route.platform == command.platform for track in tracks for route in s.station.routes_on[track]
    ):
        return because(
            "Det spor fører ikke ud til togets bane.", "That track does not lead to the train's line."
        )
    if command.platform in s.station_state.platforms:
        return because("Det spor er besat.", "That track is occupied.")
    return MET


@fact(
    "nothing-to-put-away",
    on=PutAway,
    da="Der skal holde et tog på sporet, uden togvej eller tilladelse til at køre ud.",
    en="A train must be standing on the track, with no route or leave to go out.",
)
def train_stands_idle_at_the_platform(s: AtStation, command: PutAway) -> Verdict:
    rolling = any(
        passing.train == s.station_state.platforms.get(command.platform)
        for passing in s.station_state.passing
    )
    routed = any(
        route.platform == command.platform and not route_state.done
        for route, route_state in facts.active_routes(s)
    )
    ways = (
        s.station.geometry.follow(command.platform, side, partial(facts.lies_minus, s)) for side in OTHER_SIDE
    )
    leaving = not set(ways).isdisjoint(facts.promised_ways(s))
    return met_if(command.platform in s.station_state.platforms and not (rolling or routed or leaving))


@fact(
    "train-not-on-points",
    on=RunClear,
    da="Toget er ikke på sporskifterne.",
    en="The train is not on the points.",
)
def train_is_on_the_points(s: AtStation, command: RunClear) -> Verdict:
    return met_if(any(passing.train == command.train for passing in s.station_state.passing))


@effect(BringIn)
def _bring_in(s: AtStation, command: BringIn) -> Iterator[BaseEvent]:
    yield from vacate(s, command.train)
    yield PlatformChanged(s.station.id, command.platform, command.train, shunted=True)


@effect(PutAway)
def _put_away(s: AtStation, command: PutAway) -> Iterator[BaseEvent]:
    yield PlatformChanged(s.station.id, command.platform, None, shunted=True)


@effect(RunClear)
def _run_clear(s: AtStation, command: RunClear) -> Iterator[BaseEvent]:
    return _clear_of_the_points(
        s, next(passing for passing in s.station_state.passing if passing.train == command.train)
    )


def _clear_of_the_points(s: AtStation, passing: Passing) -> Iterator[BaseEvent]:
    yield PointsCleared(s.station.id, passing)
    if passing.route is None or StationFaultKind.ROUTE_LOCK_STUCK in s.station_state.faults:
        return
    route_state = s.station_state.routes[passing.route]
    if route_state.held or (route_state.used and not s.station.has_route_lock):  # either way, it has served
        yield RouteLockReleased(s.station.id, passing.route)


@sequel(TrainPassed)
def _follow_the_points(s: OnTrack, event: TrainPassed) -> Iterator[BaseEvent]:
    station, train = facts.station_at(s), s.train
    way = facts.way_of(station, s.track.id, train) if station and facts.uses_the_plan(s, train) else None
    if station is None or way is None:
        return
    name, route = station.station.id, facts.route_set_on(station, s.track.id)
    on_the_route = (
        route is not None
        and route.steps == way.steps
        and (route.entry or route.platform == station.station_state.platform_of(train.number))
    )
    points = frozenset(step.points for step in way.steps)
    passing = Passing(
        train.number, points, route.index if route and on_the_route else None, s.now_ms + OVER_THE_POINTS_MS
    )
    yield PointsEntered(name, passing)
    if not s.state.timed:
        yield from _clear_of_the_points(station, passing)
    if s.post and event.on_signal and (station.station.frame.motors or station.station.post.signal_coupling):
        yield SignalDropped(s.track.id, s.post)  # SA 27, 37
    yield from _forced_points(station, way)
    yield from _arriving(s, station, way) if s.post else _leaving(s, station, way)


def _forced_points(s: AtStation, way: Way) -> Iterator[BaseEvent]:
    for step in way.steps:
        index = s.station.elements[step.points].index
        if s.station_state.elements[index].reversed != step.minus:
            yield ElementDamaged(s.station.id, index, StationFaultKind.TRAILED)


def _arriving(s: OnTrack, station: AtStation, way: Way) -> Iterator[BaseEvent]:
    number, standing = s.train.number, station.station_state.platforms.get(way.leads_to)
    if standing or way.leads_to not in station.station.platforms:
        trains = (number, standing) if standing else (number,)
        yield HazardArose(Hazard(s.track.id, trains, _OCCUPIED if standing else _ASTRAY, s.now_ms))
    else:
        yield PlatformChanged(station.station.id, way.leads_to, number)


def _leaving(s: OnTrack, station: AtStation, way: Way) -> Iterator[BaseEvent]:
    yield from vacate(s, s.train.number)
    if station.station.line_tracks.get(way.leads_to) != s.track.id:
        yield HazardArose(Hazard(s.track.id, (s.train.number,), _ASTRAY, s.now_ms))
        yield TrainStopped(s.track.id, s.train.number)


def vacate(s: Situation, train: str) -> Iterator[BaseEvent]:
    for name, station_state in s.state.stations.items():
        if station_state.platforms and (platform := station_state.platform_of(train)):
            yield PlatformChanged(name, platform, None)


@sequel(RouteLacking)
def _onto_a_side_track(s: OnTrack, event: RouteLacking) -> Iterator[BaseEvent]:
    return vacate(s, event.train)


@sequel(TrainLeft)
def _taken_away(s: Situation, event: TrainLeft) -> Iterator[BaseEvent]:
    """Lifted off, or shunted over to the wrong line, from where it was waiting."""
    track_state = s.state.tracks[event.track]
    train = track_state.train(event.train) if s.network.stations else None
    if train and track_state.waiting(train):
        yield from vacate(s, event.train)
