"""Coordinates for a station's diagram, worked out from its plan. A unit is the spacing of two tracks."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from interlocking.layout.geometry import Geometry, legs, side_of_end
from interlocking.layout.plan import RAILS, Side
from interlocking.layout.station import Station

HALF_PLATFORM = 2.0
POINTS_SPACING = 1.2
APPROACH = 1.6

Point = tuple[float, float]


class Rail(NamedTuple):
    """From something nearer the line to something nearer the platforms."""

    outer: str
    inner: str
    side: Side
    points: tuple[Point, ...]


class Drawing:
    """Tracks are rows, and so is each run of points joined by their straight legs."""

    def __init__(self, station: Station) -> None:
        self.geometry, self.turned = station.geometry, station.turned
        self._rows = self._find_rows()
        self._depth = cache(self._find_depth)
        reach = max(self._depth(first, side_of_end(end)) for end, first in self.geometry.inside.items())
        self._edge = HALF_PLATFORM + reach + APPROACH
        self.width, self.height = round(2 * self._edge, 2), max(self._rows.values())
        self.rails = tuple(self._rails())

    def place(self, name: str, side: Side) -> Point:
        """Of points, a line end, or a track's end on that side."""
        name = self.geometry.rail_of(name)
        return self._turn(self._distance(name, side), self._rows[name], side)

    def _turn(self, distance: float, row: float, side: Side) -> Point:
        x = self._edge + (distance if side == "right" else -distance)
        return (round(self.width - x, 2), self.height - row) if self.turned else (round(x, 2), row)

    def _distance(self, name: str, side: Side) -> float:
        return self._edge if name in RAILS else HALF_PLATFORM + self._depth(name, side)

    def _find_depth(self, name: str, side: Side) -> float:
        if name not in self.geometry.points:
            return 0
        return max(
            self._depth(i, side) + POINTS_SPACING * max(1, abs(self._rows[i] - self._rows[name]))
            for i in self.geometry.inner(name)
        )

    def _find_rows(self) -> dict[str, float]:
        rows: dict[str, float] = {}
        for name in (
            *self.geometry.tracks,
            *(end for end in RAILS if end in self.geometry.inside),
            *self.geometry.points,
        ):
            if name not in rows:
                row, todo = max(rows.values(), default=-1) + 1, [name]
                while todo:
                    rows[found := todo.pop()] = row
                    todo += [
                        n
                        for n in _straight_on(self.geometry, found)
                        if n not in rows and n not in self.geometry.tracks
                    ]
        return self._with_sidings_above(rows)

    def _with_sidings_above(self, rows: dict[str, float]) -> dict[str, float]:
        """One that leaves the upper tracks lies above them, and so crosses none."""
        middle = (len(self.geometry.plan.tracks) - 1) / 2
        rank = {row: row for row in rows.values()}
        for (track, _), outer in sorted(self.geometry.outside.items(), key=lambda each: rows[each[0][0]]):
            if track in self.geometry.plan.sidings and rank[rows[outer]] < middle:
                rank[rows[track]] = -rows[track]
        order = sorted(rank, key=rank.__getitem__)
        return {name: order.index(row) for name, row in rows.items()}

    def _rails(self) -> Iterator[Rail]:
        geometry = self.geometry
        for outer, inner, side in geometry.rails():
            far, near = self._distance(outer, side), self._distance(inner, side)
            slope = min(far - near, POINTS_SPACING * abs(self._rows[outer] - self._rows[inner]))
            # The slope begins at whichever points turn off.
            turns_off = outer in geometry.points and geometry.points[outer].minus == inner
            bend = (far - slope, self._rows[inner]) if turns_off else (near + slope, self._rows[outer])
            yield Rail(
                outer,
                inner,
                side,
                (self.place(outer, side), self._turn(*bend, side), self.place(inner, side)),
            )


def _straight_on(geometry: Geometry, name: str) -> Iterator[str]:
    def straight(one: str, other: str) -> bool:
        return one not in geometry.points or geometry.points[one].minus != other

    links = [(end, track) for end, track in geometry.plan.links]
    joints = [*links, *((p.id, leg) for p in geometry.points.values() for leg in legs(p))]
    for one, other in joints:
        if name in (one, other) and straight(one, other) and straight(other, one):
            yield other if name == one else one
