"""A station's plan as the editor draws it, with the locking table that follows from it."""

from collections.abc import Iterator
from typing import Literal

from msgspec import Struct

from interlocking.layout.drawing import POINTS_SPACING, Drawing, Point
from interlocking.layout.geometry import side_of_end
from interlocking.layout.plan import LINE_ENDS, Box, Side
from interlocking.layout.plan_edits import Joint, joints
from interlocking.layout.station import Route, Station


class SketchRail(Struct, frozen=True):
    joint: Joint
    through: tuple[Point, ...]


class SketchTrack(Struct, frozen=True):
    name: str
    ends: tuple[Point, Point]
    siding: bool
    derailer: bool


class SketchElement(Struct, frozen=True):
    name: str
    kind: Literal["points", "derailer", "barrier"]
    at: Point
    box: Box | None  # where it is not worked from the box at its own end


class SketchSignal(Struct, frozen=True):
    letter: str
    entry: bool
    rail: str
    side: Side
    neighbour: str  # the id of the next station
    at: Point  # the line end that it guards


class LockingRow(Struct, frozen=True):
    route: str
    track: str
    way: tuple[str, ...]  # its line end, points and track
    locks: dict[str, bool]  # elements, and whether reversed
    conflicts: tuple[str, ...]


class Sketch(Struct, frozen=True):
    """In units of the spacing of two tracks."""

    width: float
    height: float
    rails: tuple[SketchRail, ...]
    tracks: tuple[SketchTrack, ...]
    elements: tuple[SketchElement, ...]
    signals: tuple[SketchSignal, ...]
    several_boxes: bool


class Drawn(Struct, frozen=True):
    sketch: Sketch
    locking: tuple[LockingRow, ...]


def drawn(station: Station) -> Drawn:
    return Drawn(sketch(station), tuple(_row(station, route) for route in station.routes.values()))


def _row(station: Station, route: Route) -> LockingRow:
    way = (route.rail, *(step.points for step in route.steps), route.platform)
    return LockingRow(route.id, route.platform, way, route.locks, tuple(sorted(station.conflicts[route.id])))


def sketch(station: Station) -> Sketch:
    drawing, geometry = Drawing(station), station.geometry
    tracks = (
        SketchTrack(
            name,
            (drawing.place(name, "left"), drawing.place(name, "right")),
            name not in station.platforms,
            any(d.track == name for d in geometry.plan.derailers),
        )
        for name in geometry.tracks
    )
    signals = (
        SketchSignal(
            LINE_ENDS[end],
            end.endswith(".in"),
            geometry.rail_of(end),
            side_of_end(end),
            station.neighbours[end.partition(".")[0]],
            drawing.place(end, side_of_end(end)),
        )
        for end in station.line_tracks
    )
    return Sketch(
        drawing.width,
        drawing.height,
        tuple(_rails(drawing)),
        tuple(tracks),
        tuple(_elements(station, drawing)),
        tuple(signals),
        station.block.several_boxes and not station.post.remote,
    )


def _rails(drawing: Drawing) -> Iterator[SketchRail]:
    """A free end is a single point."""
    laid = {Joint(rail.outer, rail.inner, rail.side): rail.points for rail in drawing.rails}
    for joint in joints(drawing.geometry):
        yield SketchRail(joint, laid.get(joint) or (drawing.place(joint.inner, joint.side),))


def _elements(station: Station, drawing: Drawing) -> Iterator[SketchElement]:
    plan = station.geometry.plan

    def inwards(name: str, side: Side, distance: float) -> Point:
        x, y = drawing.place(name, side)
        return round(x + (distance if x < drawing.width / 2 else -distance), 2), y

    for points in plan.points:
        at = drawing.place(points.id, station.geometry.side[points.id])
        yield SketchElement(points.id, "points", at, points.box)
    for derailer in plan.derailers:
        at = inwards(derailer.track, station.elements[derailer.id].side, POINTS_SPACING / 2)
        yield SketchElement(derailer.id, "derailer", at, derailer.box)
    for crossing in plan.crossings:
        yield SketchElement(
            crossing.id, "barrier", inwards(f"{crossing.side}.in", crossing.side, 0.3), crossing.box
        )
