"""Moving a train to where it really is, along its way or back."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core import station_facts
from interlocking.core.events import BaseEvent
from interlocking.core.platforms import platforms_taken
from interlocking.core.procedures import Acts
from interlocking.core.situation import AtStation, Situation
from interlocking.layout import Track
from interlocking.layout.timetable import SHORTEST_STOP_MS
from interlocking.state import Awaited, TrackState
from interlocking.state.track import Timing
from interlocking.state.train import AT_DEPARTURE_STATION, Run, Train
from interlocking.state.way_of_working import must_be_offered
from interlocking.vocabulary.terms import TrainKind
from interlocking.vocabulary.times import HOUR
from interlocking.working.corrections.apparatus import Resetting, exit_route_for, is_made_ready
from interlocking.working.corrections.events import PassageEntered, PassageTakenBack
from interlocking.working.corrections.itinerary import Itinerary, Spot, itinerary
from interlocking.working.movement.journeys import run_ends
from interlocking.working.movement.work_trains import waiting_for

SAME_RUN_MS = 12 * HOUR


def relocate(acts: Acts, way: Itinerary, to: Spot, platform: str | None = None, seen: bool = False) -> None:
    """`seen`: it has passed the last signal on the way just now."""
    s, number = acts.s, way.train.number
    between = [signal for signal in way.signals if min(way.at, to) <= signal < max(way.at, to)]
    platform = platform or _platform_at(s, way, to)
    resetting = Resetting(s, number, {}, {})
    resetting.take_off()
    if to != way.end:
        _put_on(resetting, way, to, platform)
    if platform and (station := way.post_at(to)) in s.network.stations:
        old = resetting.station_state(station)
        resetting.stations[station] = replace(old, platforms=old.platforms | {platform: number})
    worked = {signal.leg for signal in between}
    if to.position != AT_DEPARTURE_STATION or way.train.in_hazard:
        worked.add(to.leg)
    for leg, track in enumerate(way.tracks):
        route = exit_route_for(s, track, number) if leg == to.leg else None
        misrouted = to.position == AT_DEPARTURE_STATION and route is not None and route.platform != platform
        too_soon = to < way.at and to.leg < leg <= way.at.leg + 1 and is_made_ready(s, track, number)
        if leg in worked or misrouted or too_soon:
            resetting.tracks[track.id] = _with_paperwork(s, resetting.track_state(track.id), way, leg, to)
            keeps_its_signals = leg == to.leg and to >= way.at and not misrouted
            resetting.bring_into_step(track, to.post if keeps_its_signals else None)
    acts.note((*_passages(s, way, between, to, seen), *resetting.events()))
    if to == way.end:
        acts.note(run_ends(acts.s, number))


def bring_up_to(acts: Acts, number: str, signal: Spot) -> None:
    """The train has come to that signal, so whatever was in its way must have gone on as well."""
    way = itinerary(acts.s, number)
    assert way is not None
    for leg in range(way.at.leg, signal.leg + 1):
        track = way.tracks[leg]
        as_far_as = signal.post if leg == signal.leg else track.last
        for other, post in list(_in_the_way(acts.s, track, number, as_far_as)) if as_far_as else ():
            if theirs := itinerary(acts.s, other):
                relocate(acts, theirs, theirs.beyond(Spot(theirs.at.leg, post - 1)))
    if way.at < signal:
        relocate(acts, way, signal)


def _in_the_way(s: Situation, track: Track, number: str, post: int) -> Iterator[tuple[str, int]]:
    """Each with the post on its own track that it must have passed."""
    track_state, opposite = s.state.tracks[track.id], s.network.tracks[track.opposite]
    out = sorted(_under_way(track_state), key=lambda train: -train.position)
    for train in out:
        if train.number == number:
            return
        yield from [(train.number, post)] if train.position < post else []
    facing = _under_way(s.state.tracks[opposite.id]) if track.single else ()
    yield from ((train.number, opposite.last) for train in facing if train.number != number)


def _under_way(track_state: TrackState) -> list[Train]:
    moving = (t for t in track_state.trains if t.kind is not TrainKind.WAGONS and not t.backwards)
    return [train for train in moving if track_state.on_line(train)]


def _put_on(resetting: Resetting, way: Itinerary, to: Spot, platform: str | None) -> None:
    s, was, track = resetting.s, way.train, way.tracks[to.leg]
    leg, day_ms = way.legs[to.leg] if way.legs else None, was.run.day_ms
    if to.position != AT_DEPARTURE_STATION:
        due_ms = s.now_ms + track.running_ms(to.position, leg)
    else:
        due_ms = max(s.now_ms + SHORTEST_STOP_MS, (day_ms or 0) + leg.departure_ms if leg else 0)
    run = Run(s.now_ms, due_ms, day_ms, leg.departure_ms if leg else was.run.leg_ms, legs=was.run.legs)
    kind = TrainKind.ORDINARY if was.kind is TrainKind.WRONG_LINE else was.kind
    train = replace(
        waiting_for(track, was.number, was.run if to == way.at else run, kind),
        position=to.position,
        standing=to.position == AT_DEPARTURE_STATION,
        platform=platform if track.departure.tracks else None,
    )
    old = resetting.track_state(track.id)
    if to == way.at:
        place = s.state.tracks[track.id].trains.index(was)
    else:  # one that is moved back was ahead of those that are there
        place = len(old.trains) if to > way.at else 0
    resetting.tracks[track.id] = replace(old, trains=(*old.trains[:place], train, *old.trains[place:]))


def _platform_at(s: Situation, way: Itinerary, to: Spot) -> str | None:
    """Where it stands already, or was to. With none free it is on a side track."""
    station, track, number = way.post_at(to), way.tracks[to.leg], way.train.number
    if to.position != AT_DEPARTURE_STATION or station not in s.network.platforms or way.train.special:
        return None
    taken = platforms_taken(s.network, s.state, station)
    own = next((name for name, train in taken.items() if train == number), None)
    if own or to.leg == 0:
        return own
    free = [name for name in s.network.platforms[station] if name not in taken]
    chosen = way.train.platform if way.at.leg == to.leg - 1 and way.at.position >= 0 else None
    if station in s.network.stations:
        at = AtStation(s, s.network.stations[station])
        routes = [route for route, route_state in station_facts.active_routes(at) if not route_state.done]
        its = [r.platform for r in routes if (t := station_facts.train_for(at, r)) and t.number == number]
        spoken_for = {route.platform for route in routes}.difference(its)
        leading_on = {route.platform for route in at.station.routes_on[track.id]}
        free, chosen = [p for p in free if p in leading_on - spoken_for], next(iter(its), None)
    return next((name for name in (chosen, way.legs[to.leg - 1].platform, *free) if name in free), None)


def _with_paperwork(s: Situation, track_state: TrackState, way: Itinerary, leg: int, to: Spot) -> TrackState:
    """The arrival report that is awaited, and the times for the graph."""
    number = way.train.number
    train = track_state.train(number)
    out = train is not None and leg == to.leg and track_state.on_line(train)
    awaited = [each for each in track_state.awaited if each.train != number]
    if train and out and (must_be_offered(track_state, train) or train.signalled):
        awaited.append(Awaited(number, train.kind, train.run.due_ms, signalled=train.signalled))
    its = [t for t in track_state.timings if t.train == number and t.left_ms > s.now_ms - SAME_RUN_MS][-1:]
    timings = [timing for timing in track_state.timings if timing not in its]
    if out:
        timings.append(Timing(number, its[0].left_ms if its else s.now_ms))
    elif to > Spot(leg, 0):
        timings += (replace(timing, arrived_ms=timing.arrived_ms or s.now_ms) for timing in its)
    return replace(track_state, awaited=tuple(awaited), timings=tuple(timings))


def _passages(s: Situation, way: Itinerary, between: list[Spot], to: Spot, seen: bool) -> Iterator[BaseEvent]:
    number, day_ms = way.train.number, way.train.run.day_ms
    for signal in between:
        track = way.tracks[signal.leg]
        if to < way.at:
            yield PassageTakenBack(track.id, number, signal.post)
        elif seen and signal is between[-1]:
            timed = way.legs and day_ms is not None and way.is_outside(signal)
            late_ms = s.now_ms - (day_ms or 0) - way.legs[signal.leg].arrival_ms if timed else None
            yield PassageEntered(track.id, number, signal.post, seen, late_ms)
        else:
            yield PassageEntered(track.id, number, signal.post)
