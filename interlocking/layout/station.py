"""A station with a track plan: its elements, signal boxes, routes and locking table."""

from collections.abc import Iterator
from itertools import combinations
from typing import Literal

from msgspec import Struct

from interlocking.layout.frames import FRAMES, STATION_BLOCKS
from interlocking.layout.geometry import Geometry, PlanError, Step, Way, side_of_end
from interlocking.layout.model import Line, Post
from interlocking.layout.plan import LINE_ENDS, Plan, Side
from interlocking.vocabulary.phrase import Phrase
from interlocking.vocabulary.seats import box_seat, master_of
from interlocking.vocabulary.terms import AdvanceSignal

OTHER_SIDE: dict[Side, Side] = {"left": "right", "right": "left"}


class Element(Struct, frozen=True):
    """Something worked from the frame that has a normal and a reversed position.

    Reversed means points lying minus, a derailer off the rail, and barriers closed.
    """

    id: str
    index: int
    kind: Literal["points", "derailer", "barrier"]
    side: Side
    seat: str
    has_lock: bool  # a key or lock lever of its own, which a route also needs


class Route(Struct, frozen=True):
    id: str
    index: int
    end: str
    rail: str  # on single track, an entry and an exit share it
    track: str  # the line track that it leads from or to
    entry: bool
    platform: str  # the station track
    steps: tuple[Step, ...]
    locks: dict[str, bool]  # its row of the locking table: elements, and whether reversed
    seat: str  # works its signal
    seats: tuple[str, ...]  # all that have a route lever for it

    @property
    def side(self) -> Side:
        return side_of_end(self.end)

    @property
    def bends(self) -> int:
        return sum(step.minus for step in self.steps)


def touch(one: Route, other: Route) -> bool:
    """Trains on both at once could meet (SA 1 III, SR 32)."""
    shared_points = {step.points for step in one.steps} & {step.points for step in other.steps}
    head_on = one.platform == other.platform and (one.entry == other.entry) != (one.side == other.side)
    return bool(shared_points) or one.rail == other.rail or (head_on and (one.entry or other.entry))


def exclude_each_other(one: Route, other: Route) -> bool:
    """They want something both ways, so the register needs no further entry to keep them apart."""
    return any(other.locks.get(name, position) != position for name, position in one.locks.items())


class Station:
    def __init__(self, post: Post, plan: Plan, line: Line) -> None:
        self.post, self.id, self.master = post, post.id, master_of(post.id)
        self.geometry = Geometry(plan)
        self.frame, self.block = FRAMES[post.frame], STATION_BLOCKS[post.station_block]
        # A key frame has none of its own (SA 7), but station block brings one (SA 80).
        self.has_route_lock = not self.frame.locks_all or self.block.commanded or post.route_lock_with_handle
        self.platforms = plan.tracks
        self.turned, self.neighbours = self._fit(*line.sides_of(post), line.single_track_to(post.id))
        self.line_tracks = {
            end: f"{there}>{post.id}" if end.endswith(".in") else f"{post.id}>{there}"
            for name, there in self.neighbours.items()
            for end in (f"{name}.in", f"{name}.out")
        }
        ways = {f"{LINE_ENDS[end]}{track}": (end, track, way) for end, track, way in self._ways()}
        facing = {step.points for _, _, way in ways.values() for step in way.steps if step.facing}
        self.elements = {element.id: element for element in self._elements(facing)}
        if astray := [e.id for e in self.elements.values() if f"{e.side}.in" not in self.line_tracks]:
            raise PlanError(Phrase("{name} lies on a side of the station that has no line", name=astray[0]))
        if unknown := [change.id for change in plan.routes if change.id not in ways]:
            raise PlanError(
                Phrase(
                    "there is no route {name}; the routes are {routes}",
                    name=unknown[0],
                    routes=", ".join(ways),
                )
            )
        self.routes = {name: self._route(name, i, *found) for i, (name, found) in enumerate(ways.items())}
        self.conflicts = self._conflicts()
        self.seats = tuple(
            sorted(
                {post.id, *(r.seat for r in self.routes.values()), *(e.seat for e in self.elements.values())}
            )
        )
        self.routes_on = {
            t: [r for r in self.routes.values() if r.track == t] for t in self.line_tracks.values()
        }
        if bare := [end for end, track in self.line_tracks.items() if not self.routes_on[track]]:
            raise PlanError(Phrase('no route uses "{end}"', end=bare[0]))
        self.exits_first = sorted(self.routes_on.items(), key=lambda item: item[1][0].entry)
        self.through_routes = self._through_routes() if post.through_signals else frozenset()

    def signal_seat(self, end: str) -> str:
        return self._seat(side_of_end(end), None)

    def routes_over(self, element: str) -> list[Route]:
        return [route for route in self.routes.values() if element in route.locks]

    def bell_partners(self, seat: str) -> tuple[str, ...]:
        """Each box has a bell to the command post, and under alternating current to the other boxes too
        (SA 67, 73).
        """
        if not self.block.bells or seat not in (self.master, *self.seats):
            return ()
        if seat == self.master:
            return self.seats
        return (self.master, *(box for box in self.seats if box != seat and self.block.bells_between_boxes))

    def advance_signals(self, route: Route) -> tuple[AdvanceSignal, ...]:
        """Those that can be given for it."""
        fitted = {
            AdvanceSignal.DISTANT: route.entry and self.post.distant_signals,
            AdvanceSignal.THROUGH: any(entry == route.id for entry, _ in self.through_routes),
        }
        return tuple(signal for signal, there in fitted.items() if there)

    def consenting(self, route: Route) -> tuple[str, ...]:
        """The boxes that have a route-locking field for it. Under group blocking its own has none (SA 79)."""
        grouped = self.post.signal_fields == "group"
        return tuple(seat for seat in route.seats if not (grouped and seat == route.seat))

    def route_lever(self, route: Route) -> str:
        """In a mechanical frame, one lever goes up for one route and down for the next (SA 20)."""
        routes = self.routes_on[route.track]
        first = routes.index(route) // 2 * 2
        return "/".join(r.id for r in routes[first : first + 2]) if self.frame.paired_levers else route.id

    @property
    def normally_lies_through(self) -> bool:
        """With every element normal, a train from either side runs out at the other."""
        straight = {(r.end, r.platform) for r in self.routes.values() if not any(r.locks.values())}
        ways = (("left.in", "right.out"), ("right.in", "left.out"))
        return all(any({(a, p), (b, p)} <= straight for p in self.platforms) for a, b in ways)

    def incompatible(self, one: Route, other: Route) -> bool:
        return other.id in self.conflicts[one.id] or exclude_each_other(one, other)

    def _seat(self, side: Side, box: str | None) -> str:
        return box_seat(
            self.id,
            (box or ("I" if side == "left" else "II"))
            if self.block.several_boxes and not self.post.remote
            else "I",
        )

    def _fit(self, lower: list[str], higher: list[str], single: set[str]) -> tuple[bool, dict[str, str]]:
        for turned, (left, right) in enumerate(((lower, higher), (higher, lower))):
            ends = dict(zip(("left",), left, strict=False)) | dict(
                zip(("right", "branch"), right, strict=False)
            )
            rails = {
                rail
                for end, there in ends.items()
                for rail in ((end,) if there in single else (f"{end}.in", f"{end}.out"))
            }
            if len(ends) == len(lower) + len(higher) and rails == set(self.geometry.inside):
                return bool(turned), ends
        fitted, below, above, count = ", ".join(self.geometry.inside), len(lower), len(higher), len(single)
        misfit = Phrase(
            "its line ends ({fitted}) do not fit a station with {below} section(s) towards lower "
            "kilometres and {above} towards higher",
            fitted=fitted,
            below=below,
            above=above,
        )
        raise PlanError(
            Phrase("{misfit}, of which {count} single track", misfit=misfit, count=count)
            if single
            else misfit
        )

    def _ways(self) -> Iterator[tuple[str, str, Way]]:
        """Between each line end and each track, the straightest."""
        for end in (end for end in LINE_ENDS if end in self.line_tracks):
            for track in self.platforms:
                if end.endswith(".in"):
                    ways = [way for way in self.geometry.ways_in(end) if way.leads_to == track]
                else:
                    ways = [
                        way for way in self.geometry.ways_out(track, side_of_end(end)) if way.leads_to == end
                    ]
                if ways:
                    yield end, track, min(ways, key=lambda way: sum(step.minus for step in way.steps))

    def _elements(self, facing: set[str]) -> Iterator[Element]:
        geometry, plan, frame = self.geometry, self.geometry.plan, self.frame
        found: list[tuple[str, Literal["points", "derailer", "barrier"], Side, str | None, bool]] = [
            (
                p.id,
                "points",
                geometry.side[p.id],
                p.box,
                frame.locks_all or (frame.locks_facing and p.id in facing),
            )
            for p in plan.points
        ]
        for d in plan.derailers:
            side: Side = "left" if (d.track, "left") in geometry.outside else "right"
            found.append((d.id, "derailer", side, d.box, frame.locks_all))
        found += [(c.id, "barrier", c.side, c.box, not frame.motors) for c in plan.crossings]
        for index, (name, kind, side, box, has_lock) in enumerate(found):
            yield Element(name, index, kind, side, self._seat(side, box), has_lock)

    def _route(self, name: str, index: int, end: str, platform: str, way: Way) -> Route:
        entry, side = end.endswith(".in"), side_of_end(end)
        locks = {step.points: step.minus for step in way.steps}
        locks |= self.geometry.flank_protection(way.steps)
        locks |= {crossing.id: True for crossing in self.geometry.plan.crossings if crossing.side == side}
        locks |= self.geometry.overrun(platform, OTHER_SIDE[side]) if entry else {}
        on_the_way = {step.points: step.minus for step in way.steps}
        for change in (change for change in self.geometry.plan.routes if change.id == name):
            for element, sign in change.locks.items():
                if element not in self.elements:
                    raise PlanError(
                        Phrase(
                            'route {name} locks "{element}", which is no points, derailer or crossing',
                            name=name,
                            element=element,
                        )
                    )
                if sign == "free":
                    locks.pop(element, None)
                elif on_the_way.get(element, sign == "-") != (sign == "-"):
                    raise PlanError(
                        Phrase(
                            "route {name} locks points {element} in {sign}, but runs over their other leg",
                            name=name,
                            element=element,
                            sign=sign,
                        )
                    )
                else:
                    locks[element] = sign == "-"
        seat = self.signal_seat(end)
        seats = tuple(sorted({seat, *(self.elements[element].seat for element in locks)}))
        return Route(
            name,
            index,
            end,
            self.geometry.rail_of(end),
            self.line_tracks[end],
            entry,
            platform,
            way.steps,
            locks,
            seat,
            seats,
        )

    def _through_routes(self) -> frozenset[tuple[str, str]]:
        """Entry and exit. Each line through the station has one in each direction, the straightest (SA 1)."""
        routes = self.routes.values()
        pairs = [
            (entry, out)
            for entry in routes
            for out in routes
            if entry.entry and not out.entry and entry.platform == out.platform and entry.side != out.side
        ]
        pairs.sort(key=lambda pair: -(pair[0].bends + pair[1].bends))
        return frozenset({(entry.end, out.end): (entry.id, out.id) for entry, out in pairs}.values())

    def _conflicts(self) -> dict[str, frozenset[str]]:
        pairs = {
            frozenset((one.id, other.id))
            for one, other in combinations(self.routes.values(), 2)
            if touch(one, other) and not exclude_each_other(one, other)
        }
        for change in self.geometry.plan.routes:
            if unknown := [
                name
                for name in (*change.conflicts, *change.allows)
                if name not in self.routes or name == change.id
            ]:
                raise PlanError(
                    Phrase(
                        "route {route} names {name}, which is no other route",
                        route=change.id,
                        name=unknown[0],
                    )
                )
            pairs |= {frozenset((change.id, name)) for name in change.conflicts}
            pairs -= {frozenset((change.id, name)) for name in change.allows}
        return {
            name: frozenset().union(*(pair for pair in pairs if name in pair)) - {name}
            for name in self.routes
        }
