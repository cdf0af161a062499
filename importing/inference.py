"""Works out a line from a timetable alone, for a club that has no line file."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, pairwise

from msgspec.structs import replace

from importing import names
from importing.drafts import DraftPost, DraftTrain, Stretch, check_posts
from importing.report import NOWHERE, Place, Report
from importing.sections import Built, build_line
from importing.times import DAY_S
from importing.wording import translated
from interlocking.layout import Line, Network
from interlocking.layout.meetings import booked, passages
from interlocking.vocabulary.terms import System
from interlocking.vocabulary.times import DAY

_KM_A_SECOND = 1 / 60
_EARTH_RADIUS_KM = 6371

_GUESSED = translated(
    "The line is worked out from the timetable: distances are estimates, stations have no plans, and "
    "there is double track only where trains meet on the way. Correct it in the line editor."
)


def infer_line(
    name: str, trains: Sequence[DraftTrain], coordinates: Mapping[str, tuple[float, float]], report: Report
) -> Built:
    posts: dict[str, DraftPost] = {}
    spelling: dict[str, str] = {}
    for call in (call for train in trains for call in train.calls):
        call.at = spelling.setdefault(names.folded(call.at) or call.at, call.at)
        posts.setdefault(call.at, DraftPost(call.place, call.at, call.at))
        check_posts(len(posts))
    stretches = list(_stretches(trains))
    for stretch in stretches:
        if stretch.start in coordinates and stretch.end in coordinates:
            stretch.length = (
                _distance_km(coordinates[stretch.start], coordinates[stretch.end]) or stretch.length
            )
    report.warn(NOWHERE, _GUESSED)
    built = build_line(name, posts, stretches, trains, report)
    return built._replace(line=replace(built.line, illustrative=True))


def _stretches(trains: Sequence[DraftTrain]) -> Iterator[Stretch]:
    """Two stations are neighbours unless some train calls at another between them."""
    steps: dict[frozenset[str], tuple[Place, str, str]] = {}
    quickest: dict[frozenset[str], int] = {}
    patterns: set[tuple[str, ...]] = set()
    for train in trains:
        calls = [call for call in train.calls if call.times]
        for a, b in pairwise(calls):
            if len(pair := frozenset((a.at, b.at))) == 2:
                steps.setdefault(pair, (b.place, a.at, b.at))
                quickest[pair] = min(quickest.get(pair, DAY_S), (b.times[0] - a.times[-1]) % DAY_S or 60)
        patterns.update(_one_way_runs([call.at for call in calls]))
    apart = {
        frozenset((a, b))
        for run in patterns
        for (i, a), (j, b) in combinations(enumerate(run), 2)
        if j > i + 1
    }
    group = {station: {station} for pair in steps for station in pair}
    # A step that passes over stations is kept only where nothing else joins its ends, as on a ring.
    for pair in sorted(steps, key=lambda pair: (pair in apart, quickest[pair] if pair in apart else 0)):
        place, start, end = steps[pair]
        if pair not in apart or group[start] is not group[end]:
            joined = group[start] | group[end]
            group |= dict.fromkeys(joined, joined)
            yield Stretch(place, start, end, round(quickest[pair] * _KM_A_SECOND, 1) or 0.1)


def _one_way_runs(stations: list[str]) -> Iterator[tuple[str, ...]]:
    run: list[str] = []
    for station in stations:
        if station in run[:-1]:
            yield tuple(run)
            run = run[-1:]
        run += [station] if station not in run else []
    yield tuple(run)


def _distance_km(one: tuple[float, float], other: tuple[float, float]) -> float:
    north = math.radians(other[0] - one[0])
    east = math.radians(other[1] - one[1]) * math.cos(math.radians(one[0]))
    return round(_EARTH_RADIUS_KM * math.hypot(north, east), 1)


def doubled_where_trains_meet(line: Line) -> Line:
    network = Network(line)
    crossed = set()
    for name, on_rails in passages(network, booked(network, 0, 7 * DAY)).items():
        clear_ms = dict.fromkeys((name, network.tracks[name].opposite), -DAY)
        for passage in on_rails:
            if passage.departure_ms < clear_ms[passage.track.opposite]:
                crossed.add(name)
            clear_ms[passage.track.id] = max(clear_ms[passage.track.id], passage.arrival_ms)
    sections = (
        replace(section, system=System.DOUBLE_BLOCK)
        if f"{section.start}>{section.end}" in crossed
        else section
        for section in line.sections
    )
    return replace(line, sections=tuple(sections))
