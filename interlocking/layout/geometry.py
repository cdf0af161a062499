"""Where the rails of a plan lead. It knows nothing of levers or locking."""

from collections.abc import Callable, Iterator
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple, get_args

from interlocking.layout.plan import RAILS, Plan, Points, Side
from interlocking.vocabulary.phrase import Phrase


class PlanError(ValueError):
    def __init__(self, cause: Phrase) -> None:
        super().__init__(cause)
        self.cause = cause


class Step(NamedTuple):
    """A pair of points on a way, and how they must lie for it."""

    points: str
    minus: bool
    facing: bool


class Way(NamedTuple):
    steps: tuple[Step, ...]
    leads_to: str  # a track or a line end


def side_of_end(end: str) -> Side:
    return "left" if end.startswith("left") else "right"


def legs(points: Points) -> tuple[str, str, str]:
    return points.toe, points.plus, points.minus


class Geometry:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.points = {points.id: points for points in plan.points}
        self.tracks = (*plan.tracks, *plan.sidings)
        self._check_names()
        self.side: dict[str, Side] = {}
        self.toe_towards_line: dict[str, bool] = {}
        # What lies next to a line end, and next to a track on one side.
        self.inside: dict[str, str] = {}
        self.outside: dict[tuple[str, Side], str] = {}
        for end, first in (
            *plan.links,
            *((leg, p.id) for p in plan.points for leg in legs(p) if leg in RAILS),
        ):
            if self.inside.setdefault(end, first) != first:
                raise PlanError(
                    Phrase(
                        '"{end}" is joined to both {other} and {first}',
                        end=end,
                        other=self.inside[end],
                        first=first,
                    )
                )
            self._spread(end, first, side_of_end(end), inwards=True)
        for siding in plan.sidings:
            if not any((siding, side) in self.outside for side in get_args(Side)):
                raise PlanError(Phrase("the siding {siding} is joined to nothing", siding=siding))
        if loose := [name for name in self.points if name not in self.side]:
            raise PlanError(Phrase("points {points} are not connected to any line end", points=loose[0]))
        try:
            TopologicalSorter({name: self.inner(name) for name in self.points}).prepare()
        except CycleError as error:
            raise PlanError(Phrase("points {name} lie on a circle", name=error.args[1][0])) from None

    def _check_names(self) -> None:
        plan = self.plan
        names = [
            *self.tracks,
            *(e.id for group in (plan.points, plan.derailers, plan.crossings) for e in group),
        ]
        if twice := [name for name in names if names.count(name) > 1]:
            raise PlanError(Phrase('two things are called "{name}"', name=twice[0]))
        for points in plan.points:
            if len({points.id, *legs(points)}) < 4:
                raise PlanError(Phrase("points {points} must join three different things", points=points.id))
            for leg in legs(points):
                if leg in self.points and points.id not in legs(self.points[leg]):
                    raise PlanError(
                        Phrase(
                            "points {points} join points {leg}, which do not join them back",
                            points=points.id,
                            leg=leg,
                        )
                    )
                if leg not in self.points and leg not in self.tracks and leg not in RAILS:
                    raise PlanError(
                        Phrase(
                            'points {points} join "{leg}", which is no points, track or line end',
                            points=points.id,
                            leg=leg,
                        )
                    )
        for end, track in plan.links:
            if end not in RAILS or track not in plan.tracks:
                raise PlanError(
                    Phrase(
                        'a link joins a line end to a track, not "{end}" to "{track}"', end=end, track=track
                    )
                )
        for derailer in plan.derailers:
            if derailer.track not in plan.sidings:
                raise PlanError(
                    Phrase(
                        'derailer {id} lies in "{track}", which is no siding',
                        id=derailer.id,
                        track=derailer.track,
                    )
                )

    def _spread(self, origin: str, name: str, side: Side, inwards: bool) -> None:
        """Each points' side and direction follow from their neighbour's."""
        if name not in self.points:
            if (name in RAILS) == inwards or (name in RAILS and side_of_end(name) != side):
                raise PlanError(
                    Phrase('{origin} cannot lead to "{name}" from where they lie', origin=origin, name=name)
                )
            if inwards and self.outside.setdefault((name, side), origin) != origin:
                raise PlanError(
                    Phrase(
                        "track {name} is joined to both {other} and {origin}",
                        name=name,
                        other=self.outside[name, side],
                        origin=origin,
                    )
                )
            return
        points = self.points[name]
        toe_towards_line = (points.toe == origin) == inwards
        if name in self.side:
            if (self.side[name], self.toe_towards_line[name]) != (side, toe_towards_line):
                raise PlanError(Phrase("points {name} would have to lie both ways round", name=name))
            return
        self.side[name], self.toe_towards_line[name] = side, toe_towards_line
        self._spread(name, points.toe, side, inwards=not toe_towards_line)
        for leg in (points.plus, points.minus):
            self._spread(name, leg, side, inwards=toe_towards_line)

    def _ways(self, origin: str, name: str, choices: Callable[[str], tuple[bool, ...]]) -> Iterator[Way]:
        if name not in self.points:
            yield Way((), f"{name}.out" if name in self.inside and "." not in name else name)
            return
        points = self.points[name]
        facing = points.toe == origin
        for minus in choices(name) if facing else (points.minus == origin,):
            onward = (points.minus if minus else points.plus) if facing else points.toe
            for way in self._ways(name, onward, choices):
                yield Way((Step(name, minus, facing), *way.steps), way.leads_to)

    def inner(self, name: str) -> tuple[str, ...]:
        """What a line end or points lead to, towards the platforms."""
        if name in RAILS:
            return (self.inside[name],)
        toe, plus, minus = legs(self.points[name])
        return (plus, minus) if self.toe_towards_line[name] else (toe,)

    def rails(self) -> Iterator[tuple[str, str, Side]]:
        """Each from something nearer the line to something nearer the platforms."""
        for outer in (*self.inside, *self.points):
            side = side_of_end(outer) if outer in RAILS else self.side[outer]
            yield from ((outer, inner, side) for inner in self.inner(outer))

    def rail_of(self, end: str) -> str:
        return end if end in self.inside else end.partition(".")[0]

    def ways_in(self, end: str) -> Iterator[Way]:
        rail = self.rail_of(end)
        return self._ways(rail, self.inside[rail], lambda _: (False, True))

    def ways_out(self, track: str, side: Side) -> Iterator[Way]:
        if (track, side) in self.outside:
            yield from self._ways(track, self.outside[track, side], lambda _: (False, True))

    def follow(self, start: str, side: Side, lies_minus: Callable[[str], bool]) -> Way | None:
        """Where a train from a line end or a track goes as the points lie, forcing any that trail."""
        start = self.rail_of(start)
        first = self.inside.get(start) or self.outside.get((start, side))
        return next(self._ways(start, first, lambda name: (lies_minus(name),))) if first else None

    def flank_protection(self, steps: tuple[Step, ...]) -> dict[str, bool]:
        """Points and derailers that turn other movements away from a way, and whether reversed (SA 5).

        Points that lead to others by both legs would be wanted both ways at once, so they protect neither.
        """
        found: dict[str, bool] = {}
        for step in steps:
            points = self.points[step.points]
            beside = points.plus if step.minus else points.minus
            found |= {derailer.id: False for derailer in self.plan.derailers if derailer.track == beside}
            other = self.points.get(beside)
            if (
                other
                and other.toe != points.id
                and not (other.plus in self.points and other.minus in self.points)
            ):
                found[other.id] = other.plus == points.id
        on_the_way = {step.points for step in steps}
        return {name: minus for name, minus in found.items() if name not in on_the_way}

    def overrun(self, track: str, side: Side) -> dict[str, bool]:
        """The first points beyond a track, which a train that runs too far must not force (SR 28.2)."""
        points = self.points.get(self.outside.get((track, side), ""))
        return {points.id: points.minus == track} if points and points.toe != track else {}
