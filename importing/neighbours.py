"""Finds from a timetable which stations are neighbours, although trains pass over some of them.

A step from one call to the next is first filled in with the stations that the file shows to lie on the way:
by a grid's order, by kilometres or by coordinates. A step that other trains make by way of more stations
then has no track of its own, unless it is so quick that it must be a side of a ring or a triangle.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from statistics import median

from importing.drafts import DraftTrain, Listing, Position, Stretch, distance_km
from importing.report import Place, Report
from importing.times import DAY_S
from importing.wording import translated

Pair = frozenset[str]
Way = tuple[str, ...]

_KM_A_SECOND = 1 / 60
_SHORTEST_S = 30
# How much longer than the straight line a way past another station may be.
_DETOUR, _DETOUR_IN_A_LOOP = 1.06, 1.3
# A step has its own track if it takes at most this share of the time by the other way.
_SHARE_ROUND_A_RING, _SHARE_PAST_ONE, _SHARE_PAST_SEVERAL, _SHARE_IN_DOUBT = 0.8, 0.62, 0.4, 0.7

_OWN_TRACK = translated(
    "Trains take {direct} min from {start} to {end} without a stop, and {round} min by way of {posts}."
)
_TRACKS = (
    ("own", translated("there is a direct track, as in a ring or a triangle")),
    ("through", translated("they run through the stations between")),
)
_LOOP = translated(
    "Trains go from {start} to {end} by different stations, so the line is given two ways there. If there is "
    "only one, give the stations' kilometres in a column headed km."
)


@dataclass(slots=True)
class _Step:
    place: Place
    start: str
    end: str
    runs: set[Way] = field(default_factory=set)  # the calls of each train that makes it
    listings: dict[Listing, None] = field(default_factory=dict)
    is_barred: bool = False  # a grid draws a line through the stations between


class Neighbours:
    def __init__(
        self, trains: Sequence[DraftTrain], coordinates: Mapping[str, Position], report: Report
    ) -> None:
        self._coordinates, self._report = coordinates, report
        self._steps: dict[Pair, _Step] = {}
        self._seconds: dict[Way, float] = {}  # the quickest from one time to the next
        self._spans_km: dict[Way, float] = {}
        self._positions: dict[Pair, dict[str, float]] = {}
        self._kms: dict[str, set[float]] = defaultdict(set)
        for train in trains:
            self._add(train)
        for listing in dict.fromkeys(train.listing for train in trains if train.listing):
            if listing.is_one_line:
                self._add_kilometres(listing.stations, listing.kms)
        self._around = _graph(self._steps)
        self._loops = _loops(self._around)
        self._ways = {pair: self._way(step) for pair, step in self._steps.items()}

    def _add(self, train: DraftTrain) -> None:
        calls = train.calls_on_the_way
        run = tuple(call.at for call in calls)
        for a, b in pairwise(calls):
            if len(pair := frozenset((a.at, b.at))) == 2:
                step = self._steps.setdefault(pair, _Step(b.place, a.at, b.at))
                step.runs.add(run)
                step.is_barred |= pair in train.runs_through
                step.listings.update({train.listing: None} if train.listing else {})
        for i, j in pairwise(i for i, call in enumerate(calls) if call.times):
            seconds = (calls[j].times[0] - calls[i].times[-1]) % DAY_S or 60
            self._seconds[run[i : j + 1]] = min(self._seconds.get(run[i : j + 1], DAY_S), seconds)
        self._add_kilometres(run, [call.km for call in calls])

    def _add_kilometres(self, run: Way, kms: Sequence[float | None]) -> None:
        """Where they fall back, as at the end of a ring or the start of a branch, they give no distance."""
        given = [(i, km) for i, km in enumerate(kms) if km is not None]
        rises = median([b - a for (_, a), (_, b) in pairwise(given)][:3] or [0]) >= 0
        for (i, a), (j, b) in pairwise(given):
            if a != b and (b > a) == rises:
                self._spans_km.setdefault(run[i : j + 1], abs(b - a))
                self._positions.setdefault(frozenset((run[i], run[j])), {run[i]: a, run[j]: b})
        for i, km in given:
            self._kms[run[i]].add(km)

    def _way(self, step: _Step) -> Way:
        """With the stations that the file shows to lie between its ends."""
        start, end = step.start, step.end
        elsewhere = {station for run in step.runs for station in run}
        in_its_loop = self._loops[start] - elsewhere if end in self._loops[start] else set()
        for listing in step.listings:
            is_plain = step.is_barred or listing.is_one_line
            listed = [s for s in listing.between(start, end) if s not in elsewhere]
            # Where one train calls at both ends and at a station between, its times are weighed later.
            if found := [s for s in listed if is_plain or s in in_its_loop]:
                return (
                    (start, *found, end)
                    if is_plain or not self._is_a_short_cut(step, found)
                    else (start, end)
                )
        if start in self._coordinates and end in self._coordinates:
            placed = self._coordinates
            beside = (self._around[start] | self._around[end]) - elsewhere
            detours = dict.fromkeys(beside, _DETOUR) | dict.fromkeys(in_its_loop, _DETOUR_IN_A_LOOP)
            detours = {station: detour for station, detour in detours.items() if station in placed}
            return _filled(start, end, detours, lambda a, b: distance_km(placed[a], placed[b]))
        km = {s: min(self._kms[s]) for s in (start, end, *in_its_loop) if len(self._kms[s]) == 1}
        if start in km and end in km:
            found = [s for s in km if (km[s] - km[start]) * (km[end] - km[s]) > 0]
            if not self._is_a_short_cut(step, found):
                return (start, *sorted(found, key=lambda s: abs(km[s] - km[start])), end)
        return start, end

    def _is_a_short_cut(self, step: _Step, between: Sequence[str]) -> bool:
        def quickest(a: str, b: str) -> float:
            return min(self._seconds.get((a, b), math.inf), self._seconds.get((b, a), math.inf))

        round_s = sum(quickest(a, b) for a, b in pairwise((step.start, *between, step.end)))
        return round_s < math.inf and quickest(step.start, step.end) <= _SHARE_IN_DOUBT * round_s

    def _expanded(self, run: Way) -> Way:
        found = list(run[:1])
        for a, b in pairwise(run):
            way = self._ways.get(frozenset((a, b)), (a,))
            found += (way if way[0] == a else way[::-1])[1:]
        return tuple(found)

    def stretches(self) -> Iterator[Stretch]:
        steps: dict[Pair, _Step] = {}
        for pair, step in self._steps.items():
            for a, b in pairwise(self._ways[pair]):
                steps.setdefault(frozenset((a, b)), _Step(step.place, a, b)).runs |= step.runs
        seconds = _shared_out(self._spans(self._seconds), lambda pair: 1, _SHORTEST_S)
        kms = _shared_out(self._spans(self._spans_km), lambda pair: seconds.get(pair, 60), 0.1)
        runs = {self._expanded(run) for run in {run for step in steps.values() for run in step.runs}}
        apart = {
            frozenset((a, b))
            for run in {part for whole in runs for part in _one_way_runs(whole)}
            for (i, a), (j, b) in combinations(enumerate(run), 2)
            if j > i + 1
        }
        around: dict[str, set[str]] = defaultdict(set)
        for pair in sorted(steps, key=lambda pair: (pair in apart, seconds.get(pair, 0) * (pair in apart))):
            step = steps[pair]
            if other := _shortest_way(around, step.start, step.end):
                if pair not in apart:
                    self._warn_of_a_loop(step, other, runs)
                elif not self._has_its_own_track(step, other, seconds):
                    continue
            around[step.start].add(step.end)
            around[step.end].add(step.start)
            stretch = self._stretch(step, kms.get(pair), seconds.get(pair, 60))
            stretch.closes_a_ring = bool(other) and pair in apart
            yield stretch

    def _spans(self, amounts: Mapping[Way, float]) -> list[tuple[list[Pair], float]]:
        return [
            ([frozenset(pair) for pair in pairwise(self._expanded(way))], n) for way, n in amounts.items()
        ]

    def _stretch(self, step: _Step, km: float | None, seconds: float) -> Stretch:
        start, end = step.start, step.end
        if km is None and start in self._coordinates and end in self._coordinates:
            km = round(distance_km(self._coordinates[start], self._coordinates[end]), 1) or None
        given = self._positions.get(frozenset((start, end)))
        length = round(km, 3) if km else round(seconds * _KM_A_SECOND, 1) or 0.1
        positions = (given[start], given[end]) if given else None
        return Stretch(step.place, start, end, length, positions=positions, is_estimate=km is None)

    def _warn_of_a_loop(self, step: _Step, other: Way, runs: Iterable[Way]) -> None:
        """Where nothing but the times is known, trains that skip different stops look like two lines."""
        ends = {(run[0], run[-1]) for run in step.runs}
        is_placed = step.start in self._coordinates or self._kms[step.start]
        for run in () if is_placed else sorted(runs):
            if (
                (run[0], run[-1]) in ends
                and run not in step.runs
                and not set(other[1:-1]).isdisjoint(run[1:-1])
            ):
                self._report.warn(step.place, _LOOP, start=run[0], end=run[-1])
                return

    def _has_its_own_track(self, step: _Step, other: Way, seconds: Mapping[Pair, float]) -> bool:
        pair, between = frozenset((step.start, step.end)), other[1:-1]
        direct_s = seconds.get(pair, math.inf)
        round_s = sum(seconds.get(frozenset(each), 60) for each in pairwise(other))
        # Without a track of its own, such a train would run back through the station that it has just left.
        turns_back = any(
            (a in between and {b, c} == pair) or (c in between and {a, b} == pair)
            for run in step.runs
            for a, b, c in zip(run, run[1:], run[2:], strict=False)
        )
        share = (
            _SHARE_ROUND_A_RING
            if turns_back
            else _SHARE_PAST_ONE
            if len(between) == 1
            else _SHARE_PAST_SEVERAL
        )
        if all(station in self._coordinates for station in other):
            places = [self._coordinates[station] for station in other]
            round_km = sum(distance_km(a, b) for a, b in pairwise(places))
            if round_km <= _DETOUR_IN_A_LOOP * distance_km(places[0], places[-1]):
                return False
            share = max(share, _SHARE_PAST_ONE)
        is_own = direct_s <= share * round_s
        if direct_s > max(share, _SHARE_IN_DOUBT if len(between) == 1 else 0.5) * round_s:
            return False
        if turns_back and direct_s <= _SHARE_PAST_SEVERAL * round_s:
            return True
        minutes = {"direct": round(direct_s / 60), "round": round(round_s / 60)}
        question = _OWN_TRACK.fill(start=step.start, end=step.end, posts=", ".join(between), **minutes)
        option, likeliest = f"track {step.start}-{step.end}", "own" if is_own else "through"
        return self._report.ask(step.place, option, question, _TRACKS, likeliest) == "own"


def _graph(pairs: Iterable[Pair]) -> dict[str, set[str]]:
    around: dict[str, set[str]] = defaultdict(set)
    for a, b in pairs:
        around[a].add(b)
        around[b].add(a)
    return around


def _shortest_way(around: Mapping[str, set[str]], start: str, end: str) -> Way | None:
    """Other than straight from the one to the other."""
    ways: dict[str, Way] = {start: (start,)}
    for station in (reached := [start]):
        for there in sorted(around.get(station, set()) - ways.keys()):
            if (station, there) != (start, end):
                ways[there] = (*ways[station], there)
                reached.append(there)
        if end in ways:
            break
    return ways.get(end)


def _loops(around: Mapping[str, set[str]]) -> dict[str, set[str]]:
    """For each station, those that it can reach by two different ways."""
    loops = {station: {station} for station in around}
    for start in around:
        for end in around[start]:
            if end not in loops[start] and (way := _shortest_way(around, start, end)):
                joined = set[str]().union(*(loops[station] for station in way))
                loops |= dict.fromkeys(joined, joined)
    return loops


def _filled(start: str, end: str, detours: dict[str, float], km: Callable[[str, str], float]) -> Way:
    direct = km(start, end)
    on_the_way = [
        (km(start, station) + km(station, end), station)
        for station, detour in detours.items()
        if max(km(start, station), km(station, end)) < direct
        if km(start, station) + km(station, end) <= detour * direct
    ]
    if not on_the_way:
        return start, end
    _, middle = min(on_the_way)
    first = _filled(start, middle, {s: detours[s] for _, s in on_the_way}, km)
    return first + _filled(middle, end, {s: detours[s] for _, s in on_the_way if s not in first}, km)[1:]


def _shared_out(
    spans: list[tuple[list[Pair], float]], weight: Callable[[Pair], float], least: float
) -> dict[Pair, float]:
    """What a span of several steps leaves over goes to those of them that are not known by themselves."""
    known: dict[Pair, float] = {}
    for pairs, amount in sorted(spans, key=lambda span: (len(span[0]), span[1])):
        unknown = [pair for pair in pairs if pair not in known]
        left, total = amount - sum(known.get(pair, 0) for pair in pairs), sum(map(weight, unknown))
        for pair in unknown:
            known[pair] = amount if len(pairs) == 1 else max(left * weight(pair) / total, least)
    return known


def _one_way_runs(stations: Way) -> Iterator[Way]:
    run: list[str] = []
    for station in stations:
        if station in run[:-1]:
            yield tuple(run)
            run = run[-1:]
        run += [station] if station not in run else []
    yield tuple(run)
