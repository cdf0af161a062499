"""Makes a track plan in which every track can be reached from every line, and left for it."""

from collections.abc import Sequence
from itertools import count

from interlocking.layout import Line, Post
from interlocking.layout.plan import MOST_TRACKS as MOST_TRACKS
from interlocking.layout.plan import Plan, Points


def plan_for(line: Line, post: Post, tracks: Sequence[str]) -> Plan | None:
    """None where the station has more lines than a plan has ends: one on one side and two on the other."""
    (lower, higher), single = line.sides_of(post), line.single_track_to(post.id)
    sides = [(a, b) for a, b in ((lower, higher), (higher, lower)) if len(a) <= 1 and len(b) <= 2]
    if not (lower or higher) or not sides:
        return None
    left, right = sides[0]

    def rails(end: str, there: str, order: tuple[str, str]) -> list[str]:
        return [end] if there in single else [f"{end}.{way}" for way in order]

    yard = _Yard(tracks)
    for there in left:
        yard.throat(rails("left", there, ("out", "in")), [])
    if right:
        branch = [rail for there in right[1:] for rail in rails("branch", there, ("in", "out"))]
        yard.throat(rails("right", right[0], ("in", "out")), branch)
    return yard.plan(post.id)


def plainest_plan(line: Line, post: Post) -> Plan | None:
    """To begin drawing from: where it can, the line runs straight through with no points."""
    single = line.single_track_to(post.id)
    if not single and all(len(side) == 1 for side in line.sides_of(post)):
        links = (("left.out", "1"), ("right.in", "1"), ("left.in", "2"), ("right.out", "2"))
        return Plan(post.id, ("1", "2"), links=links)
    return plan_for(line, post, ["1"] if single == set(line.neighbours(post.id)) else ["1", "2"])


class _Yard:
    def __init__(self, tracks: Sequence[str]) -> None:
        self.tracks = tuple(tracks)
        self.points: dict[str, dict[str, str]] = {}
        self.links: list[tuple[str, str]] = []
        self._names = (name for n in count(1) if (name := f"{n:02}") not in self.tracks)

    def throat(self, main: list[str], branch: list[str]) -> None:
        """Rails and tracks are listed from top to bottom."""
        if len(main) == 1 or len(self.tracks) == 1:
            self._join(self._ladder([*main, *branch]), self._ladder(self.tracks))
            return
        # Two crossovers, so that trains on the two main tracks do not hinder each other.
        half = len(self.tracks) // 2
        outer = self._ladder(main[:1]), self._ladder([main[1], *branch])
        inner = self._ladder(self.tracks[:half][::-1]), self._ladder(self.tracks[half:])
        a, b, c, d = (next(self._names) for _ in range(4))
        self.points[a] = {"toe": outer[1], "plus": d, "minus": b}
        self.points[b] = {"toe": c, "plus": outer[0], "minus": a}
        self.points[c] = {"toe": b, "plus": inner[0], "minus": d}
        self.points[d] = {"toe": inner[1], "plus": a, "minus": c}
        for ladder, points in zip((*outer, *inner), (b, a, c, d), strict=True):
            self._hang(ladder, points)

    def _ladder(self, ends: Sequence[str]) -> str:
        """Gathers the ends into one, the first of them straight. Its toe is left for the caller."""
        if len(ends) == 1:
            return ends[0]
        name = next(self._names)
        rest = self._ladder(ends[1:])
        self.points[name] = {"plus": ends[0], "minus": rest}
        self._hang(rest, name)
        return name

    def _hang(self, ladder: str, onto: str) -> None:
        if ladder in self.points:
            self.points[ladder]["toe"] = onto

    def _join(self, outer: str, inner: str) -> None:
        self._hang(outer, inner)
        self._hang(inner, outer)
        if outer not in self.points and inner not in self.points:
            self.links.append((outer, inner))

    def plan(self, name: str) -> Plan:
        points = tuple(
            Points(id, legs["toe"], legs["plus"], legs["minus"]) for id, legs in self.points.items()
        )
        return Plan(
            name, self.tracks, points=tuple(sorted(points, key=lambda p: p.id)), links=tuple(self.links)
        )
