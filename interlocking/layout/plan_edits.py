"""Drawing a station step by step. Each step gives a plan that fits the station, or says why it cannot."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from interlocking.layout.geometry import Geometry, PlanError
from interlocking.layout.model import Line, Post
from interlocking.layout.plan import (
    RAILS,
    Box,
    Derailer,
    Label,
    LevelCrossing,
    Plan,
    Points,
    RouteChange,
    Side,
)
from interlocking.layout.station import Station
from interlocking.vocabulary.phrase import Phrase

_NOTHING = ""


class Joint(Struct, frozen=True):
    """The rail from something nearer the line to something nearer the platforms.

    With an empty `outer` it is the end of a track that is joined to nothing on that side.
    """

    outer: str
    inner: str
    side: Side


class _Edit(Struct, frozen=True, tag_field="do"):
    pass


class AddTrack(_Edit, frozen=True, tag="add-track"):
    """A loop, which leaves another track at each end that is joined to something."""

    beside: str
    above: bool  # as it is drawn


class AddSiding(_Edit, frozen=True, tag="add-siding"):
    joint: Joint


class AddDerailer(_Edit, frozen=True, tag="add-derailer"):
    siding: str


class AddCrossing(_Edit, frozen=True, tag="add-crossing"):
    side: Side


class Connect(_Edit, frozen=True, tag="connect"):
    """A train from the line turns off at `start` and comes in at `end`."""

    start: Joint
    end: Joint


class Disconnect(_Edit, frozen=True, tag="disconnect"):
    joint: Joint


class RemovePart(_Edit, frozen=True, tag="remove"):
    """Points go with the rail that turns off."""

    name: str


class RenamePart(_Edit, frozen=True, tag="rename"):
    name: str
    to: str


class SwapLegs(_Edit, frozen=True, tag="swap-legs"):
    name: str


class ChangeUse(_Edit, frozen=True, tag="change-use"):
    """From a track with routes to a siding, or back."""

    name: str


class MoveToBox(_Edit, frozen=True, tag="move-to-box"):
    name: str
    box: Box | None


PlanEdit = (
    AddTrack
    | AddSiding
    | AddDerailer
    | AddCrossing
    | Connect
    | Disconnect
    | RemovePart
    | RenamePart
    | SwapLegs
    | ChangeUse
    | MoveToBox
)


def edited(line: Line, station: Station, edit: PlanEdit) -> Plan:
    """Raises `PlanError`. A connection that would make a circle is laid the other way round."""
    if isinstance(edit, Connect):
        with suppress(PlanError):
            return _edited(line, station, edit)
        edit = Connect(edit.end, edit.start)
    return _edited(line, station, edit)


def _edited(line: Line, station: Station, edit: PlanEdit) -> Plan:
    plan = _Draft(station).after(edit)
    ends = {leg for p in plan.points for leg in (p.toe, p.plus, p.minus)} | {end for end, _ in plan.links}
    if not ends.issuperset(station.geometry.inside) or any(t in plan.sidings for _, t in plan.links):
        raise PlanError(Phrase("each line must still lead to a track that is not a siding"))
    try:
        msgspec.convert(msgspec.to_builtins(plan), Plan)
    except msgspec.ValidationError:
        raise PlanError(
            Phrase("a plan has 1 to 12 tracks, and at most 30 sets of points and 12 of each other part")
        ) from None
    return _with_its_overrides(line, station.post, plan)


def _with_its_overrides(line: Line, post: Post, plan: Plan) -> Plan:
    """Without those that concern a route or an element that has gone."""
    bare = Station(post, replace(plan, routes=()), line)
    kept = (
        RouteChange(
            change.id,
            {name: sign for name, sign in change.locks.items() if name in bare.elements},
            tuple(name for name in change.conflicts if name in bare.routes),
            tuple(name for name in change.allows if name in bare.routes),
        )
        for change in plan.routes
        if change.id in bare.routes
    )
    return Station(post, replace(plan, routes=tuple(kept)), line).geometry.plan


class _Draft:
    def __init__(self, station: Station) -> None:
        self.turned, self.geometry = station.turned, station.geometry
        self.plan = plan = station.geometry.plan
        self.tracks, self.sidings, self.links = list(plan.tracks), list(plan.sidings), list(plan.links)
        self.points = {p.id: {"toe": p.toe, "plus": p.plus, "minus": p.minus} for p in plan.points}
        self.derailers = {derailer.id: derailer.track for derailer in plan.derailers}
        self.crossings = {crossing.id: crossing.side for crossing in plan.crossings}
        self.boxes = {e.id: e.box for group in (plan.points, plan.derailers, plan.crossings) for e in group}

    def after(self, edit: PlanEdit) -> Plan:
        match edit:
            case AddTrack() if edit.beside in self.tracks:
                self._add_track(edit.beside, edit.above != self.turned)
            case AddSiding() if edit.joint.outer and edit.joint in joints(self.geometry):
                self.sidings.append(siding := self._free("{}"))
                self._turn_off(edit.joint, siding)
                self.derailers[self._free("S{}")] = siding
            case AddDerailer() if edit.siding in self.sidings:
                self.derailers[self._free("S{}")] = edit.siding
            case AddCrossing():
                self.crossings[self._free("V{}")] = edit.side
            case Connect() if {edit.start, edit.end} <= set(joints(self.geometry)):
                self._connect(edit.start, edit.end)
            case Disconnect() if edit.joint in joints(self.geometry):
                self._part(edit.joint.outer, edit.joint.inner)
            case RemovePart() if edit.name in self._names():
                self._remove(edit.name)
            case RenamePart() if edit.name in self._names():
                return _renamed(self.plan, edit.name, edit.to)
            case SwapLegs() if legs := self.points.get(edit.name):
                legs["plus"], legs["minus"] = legs["minus"], legs["plus"]
            case ChangeUse() if edit.name in self.geometry.tracks:
                old, new = (self.tracks, self.sidings)[:: 1 if edit.name in self.tracks else -1]
                new.append(old.pop(old.index(edit.name)))
            case MoveToBox() if edit.name in self.boxes:
                self.boxes[edit.name] = edit.box
            case _:
                raise PlanError(Phrase("that part is no longer in the plan"))
        return self._tidied()

    def _names(self) -> set[str]:
        return {*self.tracks, *self.sidings, *self.points, *self.derailers, *self.crossings}

    def _free(self, pattern: str) -> str:
        return next(name for number in count(1) if (name := pattern.format(number)) not in self._names())

    def _add_track(self, beside: str, above: bool) -> None:
        self.tracks.insert(self.tracks.index(beside) + (not above), track := self._free("{}"))
        for joint in joints(self.geometry):
            if joint.inner == beside and joint.outer:
                self._turn_off(joint, track)

    def _lead(self, name: str, old: str, new: str) -> None:
        """What led from `name` to one thing now leads to another."""
        self.links = [link for link in self.links if set(link) != {name, old}]
        if legs := self.points.get(name):
            legs.update({leg: new for leg, to in legs.items() if to == old})

    def _lay_points(self, joint: Joint, toe: str, plus: str, minus: str) -> str:
        name = self._free("{:02}")
        self._lead(joint.outer, joint.inner, name)
        self._lead(joint.inner, joint.outer, name)
        self.points[name] = {"toe": toe, "plus": plus, "minus": minus}
        return name

    def _turn_off(self, joint: Joint, to: str) -> str:
        return self._lay_points(joint, joint.outer, joint.inner, to)

    def _connect(self, start: Joint, end: Joint) -> None:
        if start.side != end.side or start == end or not start.outer:
            raise PlanError(Phrase("a connection joins two different rails at the same end of the station"))
        facing = self._turn_off(start, end.inner)
        if end.outer:
            self.points[facing]["minus"] = self._lay_points(end, end.inner, end.outer, facing)

    def _part(self, one: str, other: str) -> None:
        self._lead(one, other, _NOTHING)
        self._lead(other, one, _NOTHING)

    def _remove(self, name: str) -> None:
        if name in self.points:
            self._part(name, self.points[name]["minus"])
        elif name in self.geometry.tracks:
            (self.tracks if name in self.tracks else self.sidings).remove(name)
            for other in (*self.points, *RAILS):
                self._part(name, other)
        else:
            (self.derailers if name in self.derailers else self.crossings).pop(name)

    def _take_up(self, name: str) -> None:
        """Points that have lost a leg become plain rail or, with no way through them, nothing."""
        toe, plus, minus = self.points.pop(name).values()
        if toe and (onward := plus or minus):
            self._lead(toe, name, onward)
            self._lead(onward, name, toe)
            if toe not in self.points and onward not in self.points:
                self.links.append((toe, onward) if toe in RAILS else (onward, toe))
        else:
            for other in (toe, plus, minus):
                self._lead(other, name, _NOTHING)

    def _tidied(self) -> Plan:
        while spare := [name for name, legs in self.points.items() if len({_NOTHING, *legs.values()}) < 4]:
            legs = self.points[spare[0]]
            if legs["plus"] == legs["minus"] != _NOTHING:  # two rails to the same points: one is enough
                legs["minus"] = self.points[legs["plus"]]["minus"] = _NOTHING
            self._take_up(spare[0])
        joined = {to for legs in self.points.values() for to in legs.values()} | {t for _, t in self.links}
        sidings = tuple(siding for siding in self.sidings if siding in joined)
        box = self.boxes.get
        return replace(
            self.plan,
            tracks=tuple(self.tracks),
            sidings=sidings,
            links=tuple(self.links),
            points=tuple(Points(name, **legs, box=box(name)) for name, legs in sorted(self.points.items())),
            derailers=tuple(Derailer(d, on, box(d)) for d, on in self.derailers.items() if on in sidings),
            crossings=tuple(LevelCrossing(name, side, box(name)) for name, side in self.crossings.items()),
        )


def joints(geometry: Geometry) -> Iterator[Joint]:
    """Every rail outside the platforms, and every free end of a track towards a line."""
    sides: dict[Side, None] = {}
    for outer, inner, side in geometry.rails():
        sides[side] = None
        yield Joint(outer, inner, side)
    for side in sides:
        yield from (Joint(_NOTHING, t, side) for t in geometry.tracks if (t, side) not in geometry.outside)


def _renamed(plan: Plan, old: str, new: str) -> Plan:
    try:
        msgspec.convert(new, Label)
    except msgspec.ValidationError:
        raise PlanError(Phrase("a name in a plan has up to 4 letters from A to Z and digits")) from None
    if new in RAILS:
        raise PlanError(Phrase('two things are called "{name}"', name=new))

    def name(each: str) -> str:
        return new if each == old else each

    def routes(*names: str) -> tuple[str, ...]:
        return tuple(route[0] + name(route[1:]) for route in names)

    return Plan(
        plan.id,
        tuple(map(name, plan.tracks)),
        tuple(map(name, plan.sidings)),
        tuple(Points(name(p.id), name(p.toe), name(p.plus), name(p.minus), p.box) for p in plan.points),
        tuple((end, name(track)) for end, track in plan.links),
        tuple(Derailer(name(d.id), name(d.track), d.box) for d in plan.derailers),
        tuple(replace(crossing, id=name(crossing.id)) for crossing in plan.crossings),
        tuple(
            RouteChange(
                routes(c.id)[0],
                {name(e): sign for e, sign in c.locks.items()},
                routes(*c.conflicts),
                routes(*c.allows),
            )
            for c in plan.routes
        ),
    )
