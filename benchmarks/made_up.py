"""Makes up module meetings of any size, with junctions, rings and one-track stations, from a seed."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count, pairwise
from random import Random
from typing import NamedTuple

from msgspec.structs import replace

from importing.plans import plan_for
from interlocking.layout.model import Call, Line, Post, Section, TimetabledTrain
from interlocking.vocabulary.terms import System
from interlocking.vocabulary.times import MINUTE, clock_face

FIRST_MINUTE = 6 * 60
_MAIN_LINE = (System.DOUBLE_BLOCK, System.DOUBLE_BLOCK, System.TELEGRAPH)
_BRANCH = (System.TELEGRAPH, System.TELEGRAPH, System.TELEGRAPH, System.SINGLE_BLOCK)
_MARGIN_MINUTES = 3  # that a careful planner leaves between two trains


class _Visit(NamedTuple):
    station: str
    arrives: int  # minutes of the day
    leaves: int


def meeting(
    stations: int,
    trains: int,
    seed: int = 0,
    hours: float = 14,
    rings: int = 0,
    careless: float = 0.1,
    names: Sequence[str] = (),
) -> Line:
    """`careless` is the share of trains that are booked without a look at the others."""
    random = Random(seed)
    line = _layout(random, names or [f"S{n}" for n in range(stations)], rings)
    planner = _Planner(line, random)
    booked = (planner.book(100 + 2 * n, hours, random.random() < careless) for n in range(trains))
    return replace(line, trains=tuple(sorted(booked, key=lambda train: train.calls[0].dep or "")))


def without_frames(line: Line) -> Line:
    """Each station has the same tracks, and is simple."""
    tracks = {plan.id: plan.tracks for plan in line.plans}
    posts = (Post(p.id, p.name, p.kind, p.km, tracks=tracks[p.plan]) if p.plan else p for p in line.posts)
    return replace(line, posts=tuple(posts), plans=())


def _layout(random: Random, names: Sequence[str], rings: int) -> Line:
    """A station has at most one line towards lower kilometres and two towards higher, or the reverse."""
    posts: list[Post] = []
    sections: list[Section] = []
    onwards: defaultdict[str, int] = defaultdict(int)
    systems: Sequence[System] = _MAIN_LINE
    for name in names:
        before = posts[-1] if posts else None
        junctions = [post for post in posts[1:-1][-8:] if onwards[post.id] == 1]
        if junctions and random.random() < 0.22:
            before, systems = random.choice(junctions), random.choice((_BRANCH, _BRANCH, _MAIN_LINE))
        km = before.km + random.randint(30, 70) / 10 if before else 0
        posts.append(Post(_id_of(name), name, "station", round(km, 1)))
        if before:
            onwards[before.id] += 1
            sections.append(Section(start=before.id, end=posts[-1].id, system=random.choice(systems)))
    ends = sorted((post for post in posts if not onwards[post.id]), key=lambda post: post.km)
    for near, far in list(zip(ends[::2], ends[1::2], strict=False))[:rings]:
        if near.km < far.km:
            sections.append(Section(start=near.id, end=far.id, system=System.TELEGRAPH))
    line = Line(
        format=1, name="A made-up meeting", illustrative=True, posts=tuple(posts), sections=tuple(sections)
    )
    plans = (plan_for(line, post, _tracks(random, line, post)) for post in posts)
    planned = tuple(replace(post, plan=post.id, frame="electric") for post in posts)
    return replace(line, posts=planned, plans=tuple(filter(None, plans)))


def _id_of(name: str) -> str:
    return name.lower().translate(str.maketrans({"æ": "ae", "ø": "oe", "å": "aa", " ": "-"}))


def _tracks(random: Random, line: Line, post: Post) -> list[str]:
    neighbours = line.neighbours(post.id)
    on_single_track = line.single_track_to(post.id) == set(neighbours)
    choices = (1, 2, 2, 2, 3) if on_single_track and len(neighbours) < 3 else (2, 3, 4)
    return [str(n + 1) for n in range(random.choice(choices))]


class _Planner:
    def __init__(self, line: Line, random: Random) -> None:
        self.random, self.km = random, {post.id: post.km for post in line.posts}
        self.neighbours = {post.id: list(line.neighbours(post.id)) for post in line.posts}
        self.tracks = {plan.id: plan.tracks for plan in line.plans}
        self.single = {frozenset((s.start, s.end)) for s in line.sections if s.single}
        self.taken: defaultdict[object, set[int]] = defaultdict(set)  # the minutes, by stretch or track

    def book(self, number: int, hours: float, careless: bool) -> TimetabledTrain:
        goods = self.random.random() < 0.3
        for attempt in count():
            visits = self._visits(FIRST_MINUTE + self.random.randrange(round(hours * 60)), goods)
            tracks = [self._free_track(visit) for visit in visits]
            stretches = [self._stretch(*pair) for pair in pairwise(visits)]
            fits = all(tracks) and not any(self.taken[key] & minutes for key, minutes in stretches)
            if fits or careless or attempt == 200:
                break
        for key, minutes in stretches:
            self.taken[key] |= minutes
        calls = []
        for visit, free in zip(visits, tracks, strict=True):
            track = free or self.random.choice(self.tracks[visit.station])
            self.taken[visit.station, track] |= _minutes(visit.arrives, visit.leaves)
            arrives = clock_face(visit.arrives * MINUTE) if visit is not visits[0] else None
            leaves = clock_face(visit.leaves * MINUTE) if visit is not visits[-1] else None
            calls.append(Call(visit.station, arrives if arrives != leaves else None, leaves, track))
        rising = self.km[visits[1].station] > self.km[visits[0].station]
        return TimetabledTrain(str(number + rising + 7000 * goods), tuple(calls), goods=goods)

    def _visits(self, minute: int, goods: bool) -> list[_Visit]:
        visits = [_Visit(self.random.choice(list(self.km)), minute, minute)]
        for _ in range(self.random.randint(3, 9)):
            here, seen = visits[-1].station, {visit.station for visit in visits}
            if not (ahead := [station for station in self.neighbours[here] if station not in seen]):
                break
            there = self.random.choice(ahead)
            minute += round(abs(self.km[there] - self.km[here]) * (1.4 if goods else 1)) + 1
            stop = self.random.choice((0, 0, 4, 12) if goods else (1, 1, 2, 5))
            visits.append(_Visit(there, minute, minute := minute + stop))
        return visits

    def _free_track(self, visit: _Visit) -> str | None:
        minutes = _minutes(visit.arrives, visit.leaves)
        free = (
            track for track in self.tracks[visit.station] if not self.taken[visit.station, track] & minutes
        )
        return next(free, None)

    def _stretch(self, start: _Visit, end: _Visit) -> tuple[object, set[int]]:
        pair = frozenset((start.station, end.station))
        key = pair if pair in self.single else (start.station, "to", end.station)
        return key, _minutes(start.leaves, end.arrives)


def _minutes(first: int, last: int) -> set[int]:
    return set(range(first - _MARGIN_MINUTES + 1, last + 2))
