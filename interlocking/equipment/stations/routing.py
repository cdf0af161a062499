"""Which routes a station needs next: the choice of track, and when."""

from collections.abc import Iterator
from typing import NamedTuple

from interlocking.core import station_facts as facts
from interlocking.core.runs import booked_platform, leg_of
from interlocking.core.situation import AtStation, OnTrack
from interlocking.layout.apparatus import Field
from interlocking.layout.station import Route
from interlocking.state.train import Train
from interlocking.state.way_of_working import accepted, impassable, must_be_offered
from interlocking.state.whereabouts import approaching, in_section
from interlocking.systems.automatic_block.locks import taken_from_the_other_end
from interlocking.systems.automatic_block.rules import distance_called_for
from interlocking.vocabulary.terms import Act
from interlocking.vocabulary.times import MINUTE
from interlocking.working.dispatch.room import hold_before, platforms_to_spare
from interlocking.working.train_order.rules import has_line_clear, needs_line_clear

EXIT_ROUTE_BEFORE_MS = 2 * MINUTE
ENTRY_ROUTE_BEFORE_MS = 2 * MINUTE
LONG_STOP_MS = 5 * MINUTE  # such a train is taken off the through track, to be overtaken


class Wanted(NamedTuple):
    route: Route
    train: str
    not_before_ms: int = 0


def wanted_routes(s: AtStation) -> Iterator[Wanted]:
    """At most one for each line track, and only such as can be set now. Exits first: they make room."""
    active = [route for route, _ in facts.active_routes(s)]
    busy = {route.track for route in active}
    for track, routes in s.station.exits_first:
        if track in busy or not _may_want_a_route(line := s.at_signal(track)):
            continue
        usable = [
            r
            for r in routes
            if not any(s.station.incompatible(r, other) for other in active) and in_order(s, r)
        ]
        yield from _entry(s, line, usable) if line.post else _exit(s, line, usable)


def _may_want_a_route(line: OnTrack) -> bool:
    if line.track_state.orders:  # a dummy signal needs one too
        return True
    if line.post:
        return approaching(line.track_state, line.post) is not None
    return (train := line.next_train) is not None and _line_will_take(line, train)


def in_order(s: AtStation, route: Route) -> bool:
    return route.id not in s.station_state.suspended and not facts.damaged(s, route)


def for_a_dummy_signal(s: AtStation, route: Route) -> bool:
    line = s.at_signal(route.track)
    return line.track_state.order(line.post, Act.DUMMY_SIGNAL) is not None and not line.apparatus.cycled


def _entry(s: AtStation, line: OnTrack, usable: list[Route]) -> Iterator[Wanted]:
    free = sorted(
        (r for r in usable if not facts.platform_spoken_for(s, r.platform)), key=lambda route: route.bends
    )
    train = facts.train_for(s, free[0]) if free else None
    if train is None:
        yield from (Wanted(route, "") for route in free[:1] if for_a_dummy_signal(s, route))
        return
    this, onward = leg_of(s.network, train), leg_of(s.network, train, later=1)
    if (held_ms := _held_until_ms(line, train)) is None:
        return
    if this and onward:
        exits = {route.platform for route in s.station.routes_on[onward.track]}
        free = [route for route in free if route.platform in exits]
        free = free[::-1] if onward.departure_ms - this.arrival_ms >= LONG_STOP_MS else free
    spare = platforms_to_spare(s.network, s.state, train.number, s.station.id)
    if any(route.platform in spare for route in s.station.routes_on[line.track.id]):
        free = [route for route in free if route.platform in spare]
    booked = booked_platform(s.network, train)
    free.sort(key=lambda route: route.platform != booked)
    # On single track an entry shuts the opposite one, so the nearer train goes first.
    soon_ms = train.run.due_ms - ENTRY_ROUTE_BEFORE_MS
    from_ms = soon_ms * (line.track.single and not train.standing and soon_ms > line.track_state.changed_ms)
    yield from (Wanted(route, train.number, max(from_ms, held_ms)) for route in free[:1])


def _held_until_ms(line: OnTrack, train: Train) -> int | None:
    """None while it is not safe for the train to be bound for the end of the track."""
    hold = hold_before(line.network, line.state, train.number, line.track)
    return hold.until_ms if hold else 0


def _exit(s: AtStation, line: OnTrack, usable: list[Route]) -> Iterator[Wanted]:
    if usable and for_a_dummy_signal(s, usable[0]):
        yield Wanted(min(usable, key=lambda route: route.platform in s.station_state.platforms), "")
    elif (train := line.next_train) and _line_will_take(line, train):
        held_ms = _held_until_ms(line, train) if line.track.single else 0
        for route in usable if held_ms is not None else ():
            if facts.train_for(s, route) is train:
                early = (
                    line.track_state.waiting(train)
                    and train.run.due_ms - train.run.since_ms > EXIT_ROUTE_BEFORE_MS
                )
                from_ms = train.run.due_ms - EXIT_ROUTE_BEFORE_MS if early else 0
                yield Wanted(route, train.number, max(from_ms, held_ms or 0))


def _line_will_take(line: OnTrack, train: Train) -> bool:
    """A route that is set and cannot be used stands in other trains' way."""
    if any(awaited.signalled for way in line.section for awaited in way.awaited):
        return False
    if needs_line_clear(line, train.number, line.track) and not has_line_clear(
        line, train.number, line.track
    ):
        return False
    if must_be_offered(line.track_state, train):
        return accepted(line.track_state, train.number) is not None
    if line.track.automatic:
        held = (
            line.trains_elsewhere.waits.get(train.number)
            or distance_called_for(line)
            or taken_from_the_other_end(line)
        )
        return not (held or in_section(line.track_state, 0) or impassable(line.track_state))

    return (
        line.apparatus.outward is Field.UNBLOCKED
        and not line.track_state.alerted
        and not impassable(line.track_state)
    )
