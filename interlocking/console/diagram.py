"""A station's track diagram as it stands."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Literal

from interlocking.console.station_model import Diagram, Mark, RailView
from interlocking.core import station_facts as facts
from interlocking.core.situation import AtStation
from interlocking.layout.drawing import Drawing, Rail
from interlocking.layout.geometry import side_of_end
from interlocking.layout.plan import Side

RailState = Literal["open", "cut-off", "set", "clear", "occupied"]

# How far from a line end towards the platforms.
_ON_SHARED_RAILS = {True: 0.0, False: 1.1}  # entry and exit, clear of each other
_SIGNAL_AT, _BARRIER_AT = 0.5, 1.1


def diagram(s: AtStation) -> Diagram:
    drawing = s.network.remembered(("drawing", s.station.id), (), lambda: Drawing(s.station))
    lit = dict(_lit_by_routes(s))
    rails = [RailView(rail.points, _state(s, rail, lit)) for rail in drawing.rails]
    for track in s.station.geometry.tracks:
        state: RailState = (
            "occupied" if track in s.station_state.platforms else lit.get(frozenset({track}), "open")
        )
        rails.append(RailView((drawing.place(track, "left"), drawing.place(track, "right")), state))
    return Diagram(drawing.width, drawing.height, tuple(rails), tuple(_marks(s, drawing)))


def _lit_by_routes(s: AtStation) -> Iterator[tuple[frozenset[str], RailState]]:
    for route, route_state in facts.active_routes(s):
        if route_state.set_by != set(route.seats):
            continue
        clear = facts.shows_clear(s, route)
        under_a_train = any(passing.route == route.index for passing in s.station_state.passing)
        state: RailState = "occupied" if under_a_train else "clear" if clear else "set"
        points = [step.points for step in route.steps]
        way = (route.rail, *points, route.platform) if route.entry else (route.platform, *points, route.rail)
        yield from ((frozenset(pair), state) for pair in pairwise(way))
        if route.entry:
            yield frozenset({route.platform}), state


def _state(s: AtStation, rail: Rail, lit: dict[frozenset[str], RailState]) -> RailState:
    for name, other in ((rail.outer, rail.inner), (rail.inner, rail.outer)):
        points = s.station.geometry.points.get(name)
        if points and other != points.toe:
            element_state = s.station_state.elements[s.station.elements[name].index]
            if element_state.reversed != (other == points.minus) or element_state.moving_until_ms is not None:
                return "cut-off"
    return lit.get(frozenset((rail.outer, rail.inner)), "open")


def _inwards(drawing: Drawing, x: float, distance: float) -> float:
    return round(x + (distance if x < drawing.width / 2 else -distance), 2)


def _marks(s: AtStation, drawing: Drawing) -> Iterator[Mark]:
    station = s.station
    for track in station.geometry.tracks:
        yield Mark(
            "track",
            track,
            drawing.width / 2,
            drawing.place(track, "left")[1],
            train=s.station_state.platforms.get(track),
        )
    for end, track in station.line_tracks.items():
        x, y = drawing.place(end, side_of_end(end))
        inwards: Side = "right" if x < drawing.width / 2 else "left"
        heading: Side = inwards if end.endswith(".in") else "left" if inwards == "right" else "right"
        neighbour = s.network.posts[station.neighbours[end.partition(".")[0]]].name
        yield Mark(
            "line-in" if end.endswith(".in") else "line-out", neighbour, x, y, heading=heading, track=track
        )
        clear = s.at_signal(track).apparatus.clear
        yield Mark(
            "signal",
            station.routes_on[track][0].id[0],
            _inwards(
                drawing,
                x,
                _ON_SHARED_RAILS[end.endswith(".in")] if s.network.tracks[track].single else _SIGNAL_AT,
            ),
            y,
            clear,
            heading=heading,
            lights=s.network.tracks[track].automatic,
            track=track,
        )
    derailers = {derailer.id: derailer.track for derailer in station.geometry.plan.derailers}
    for element in station.elements.values():
        if element.kind == "barrier":
            x, y = drawing.place(f"{element.side}.in", element.side)
            x = _inwards(drawing, x, _BARRIER_AT)
        else:
            x, y = drawing.place(derailers.get(element.id, element.id), element.side)
        element_state = s.station_state.elements[element.index]
        yield Mark(element.kind, element.id, x, y, element_state.reversed, element_state.damage is not None)
