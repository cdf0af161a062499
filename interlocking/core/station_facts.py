"""Questions about a station with a track plan that rules, staff and consoles all ask."""

from collections.abc import Iterator
from functools import partial

from interlocking.core.situation import AtStation, OnTrack
from interlocking.layout.geometry import Way, side_of_end
from interlocking.layout.station import Element, Route, Station
from interlocking.state.station import RouteState
from interlocking.state.train import Leave, Train
from interlocking.state.whereabouts import approaching
from interlocking.vocabulary.terms import AdvanceSignal, StationFaultKind, StationSeal, Trouble


def station_at(s: OnTrack) -> AtStation | None:
    """The station of the signal that the command is about, if it has a plan."""
    station = s.network.stations.get(s.track.posts[s.post].id) if s.track.stations else None
    return AtStation(s, station) if station else None


def active_routes(s: AtStation) -> Iterator[tuple[Route, RouteState]]:
    return (
        (route, route_state)
        for route, route_state in zip(s.station.routes.values(), s.station_state.routes, strict=True)
        if route_state.active
    )


def route_set_on(s: AtStation, track: str) -> Route | None:
    """The route whose lever is over in the box that works the track's signal."""
    return next(
        (r for r in s.station.routes_on[track] if r.seat in s.station_state.routes[r.index].set_by), None
    )


def route_in_hand(s: AtStation, track: str) -> Route | None:
    """Set or, under group blocking, released and waiting to be."""
    released = (r for r in s.station.routes_on[track] if s.station_state.routes[r.index].released)
    return route_set_on(s, track) or next(released, None)


def shows_clear(s: AtStation, route: Route) -> bool:
    return signal_lever_reversed(s, route) and s.at_signal(route.track).apparatus.clear


def may_show(s: AtStation, route: Route, signal: AdvanceSignal) -> bool:
    """The signals that come before it in the forced order are clear (SA 28)."""
    exits = (s.station.routes[out] for entry, out in s.station.through_routes if entry == route.id)
    return shows_clear(s, route) and (
        signal is AdvanceSignal.DISTANT or any(shows_clear(s, r) for r in exits)
    )


def advance_signals_given(s: OnTrack) -> bool:
    """At this entry signal, the driver has been shown all that it takes to run through at speed."""
    station = station_at(s)
    if station is None:
        return True
    route = route_set_on(station, s.track.id)
    if route is None:
        return False
    fitted, given = station.station.post.advance_signals, station.station_state.routes[route.index].advance
    return all(signal in given and may_show(station, route, signal) for signal in fitted)


def boxes_ready(s: AtStation, route: Route) -> frozenset[str]:
    """Those that have done their part of an ordered route."""
    route_state = s.station_state.routes[route.index]
    return route_state.consents | route_state.set_by.difference(s.station.consenting(route))


def routes_holding(s: AtStation, element: str) -> list[str]:
    seat = s.station.elements[element].seat
    return [
        route.id
        for route, route_state in active_routes(s)
        if element in route.locks and seat in route_state.set_by
    ]


def signal_lever_reversed(s: AtStation, route: Route) -> bool:
    return s.at_signal(route.track).apparatus.lever_reversed and route_set_on(s, route.track) is route


def damaged(s: AtStation, route: Route) -> list[str]:
    return [name for name in route.locks if s.station_state.elements[s.station.elements[name].index].damage]


def levers_freed(s: AtStation, route_state: RouteState) -> bool:
    """By an order over direct-current block, which needs the command post's battery (SA 99, 100)."""
    return route_state.ordered and StationFaultKind.BATTERY_FLAT not in s.station_state.faults


def stuck_for_want_of_current(s: AtStation, route_state: RouteState) -> bool:
    """A route that has been signalled goes back on the box's battery (SA 100)."""
    return (
        route_state.ordered
        and route_state.used
        and not route_state.held
        and StationFaultKind.BOX_BATTERY_FLAT in s.station_state.faults
    )


def contact_in_order(s: AtStation) -> bool:
    """It rings unless the contact is turned back with the field still unblocked (SA 91 c, 93)."""
    return not any(
        route_state.signal_free and not route_state.released for route_state in s.station_state.routes
    )


def seal_name(station: Station, route: Route, seal: StationSeal) -> str:
    """Under common blocking a signal's routes share one field (SA 78)."""
    shared = seal is StationSeal.SIGNAL_FIELD and station.post.signal_fields == "common"
    return f"{route.id[0] if shared else route.id} {seal}"


def uses_the_plan(s: OnTrack, train: Train) -> bool:
    """Other trains are shunted by hand to and from side tracks, which a plan does not show."""
    drawn_forward = Trouble.BLOCKED_EARLY in s.post_state.troubles
    return not (train.special or train.backwards or train.no_route or drawn_forward)


def lies_minus(s: AtStation, points: str) -> bool:
    return s.station_state.elements[s.station.elements[points].index].reversed


def way_of(s: AtStation, track: str, train: Train) -> Way | None:
    """Where the points, as they lie, would take a train from its signal. None for one not at a platform."""
    end = next(end for end, name in s.station.line_tracks.items() if name == track)
    start = end if end.endswith(".in") else s.station_state.platform_of(train.number)
    if start is None:
        return None
    return s.station.geometry.follow(start, side_of_end(end), partial(lies_minus, s))


def promised_ways(s: AtStation) -> Iterator[Way]:
    """Those of trains that have leave to pass a signal at stop, which no route lock holds for them."""
    for track in s.station.routes_on:
        line = s.at_signal(track)
        for train in line.track_state.trains:
            about_to = (
                train.leave is Leave.PASS and train.next_signal == line.post and uses_the_plan(line, train)
            )
            if about_to and (way := way_of(s, track, train)):
                yield way


def promised_over(s: AtStation, element: str) -> bool:
    return any(step.points == element for way in promised_ways(s) for step in way.steps)


def train_on(s: AtStation, element: str) -> bool:
    return any(element in passing.points for passing in s.station_state.passing)


def train_running_over(s: AtStation, route: Route) -> bool:
    return any(passing.route == route.index for passing in s.station_state.passing)


def train_at_or_before(s: AtStation, element: Element) -> bool:
    """It is running over the element or has leave to. Closed barriers count for any train in the station."""
    at_the_barriers = element.kind == "barrier" and s.station_state.elements[element.index].reversed
    moving = at_the_barriers and (bool(s.station_state.passing) or next(promised_ways(s), None) is not None)
    return moving or train_on(s, element.id) or promised_over(s, element.id)


def platform_spoken_for(s: AtStation, platform: str, but_for: Route | None = None) -> bool:
    """Occupied, or about to be."""
    expected = any(
        r.entry and r.platform == platform and r is not but_for and not route_state.done
        for r, route_state in active_routes(s)
    )
    own = but_for is not None and route_set_on(s, but_for.track) is but_for
    promised = not own and any(way.leads_to == platform for way in promised_ways(s))
    return platform in s.station_state.platforms or expected or promised


def train_for(s: AtStation, route: Route) -> Train | None:
    """The train that the route would take now."""
    line = s.at_signal(route.track)
    if route.entry:
        train = approaching(line.track_state, line.post)
    elif route.platform in s.station_state.platforms:
        train = line.track_state.train(s.station_state.platforms[route.platform])
        train = train if train and line.track_state.waiting(train) else None
    else:
        train = line.trains_elsewhere.expected
        ways_in = (
            r
            for r, route_state in active_routes(s)
            if r.entry and r.platform == route.platform and not route_state.done
        )
        train = train if train and any(train_for(s, r) is train for r in ways_in) else None
    return train if train and uses_the_plan(line, train) and not train.stalled else None


def has_finished(s: AtStation, platform: str) -> bool:
    """The train on it has ended its run here."""
    train = s.station_state.platforms.get(platform)
    for track in s.station.routes_on if train else ():
        line = s.at_signal(track)
        if (found := line.track_state.train(train or "")) and (
            line.track_state.arrived(found) if line.post else line.track_state.waiting(found)
        ):
            return False
    return train is not None


def signal_beside(s: AtStation, element: Element) -> OnTrack:
    """The entry signal at the element's end of the station, with whose track its orders are kept."""
    return s.at_signal(s.station.line_tracks[f"{element.side}.in"])
