"""Makes posts and sections of a file's stretches, with kilometres that run on through the junctions."""

from collections import Counter, deque
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from importing import names
from importing.drafts import DraftPost, DraftTrain, Stretch, check_posts
from importing.report import Refused, Report
from interlocking.layout.model import Line, Post, Section
from interlocking.terms import System
from interlocking.text import Text

SHORTEST_KM = 0.01
_FURTHEST_KM = 9000

_NO_TRACK = Text(
    "Filen har ingen strækning mellem to stationer.", "The file has no track between two stations."
)
_UNTOUCHED = Text("{post} ligger ikke ved nogen strækning.", "No route touches {post}.")
_TO_ITSELF = Text("Strækningen fører fra {post} til samme sted.", "The route leads from {post} to itself.")
_TWICE = Text(
    "Strækningen {start}–{end} er nævnt før. Den første gælder.",
    "The route {start}–{end} is listed before. The first one counts.",
)
_MADE_A_STATION = Text(
    "Blokposten {post} er gjort til station, fordi {why}.",
    "The block post {post} is made a station, because {why}.",
)
_NOT_BETWEEN_TWO = Text(
    "den ikke ligger mellem netop to naboer", "it does not lie between exactly two neighbours"
)
_TRACKS_CHANGE = Text("antallet af spor skifter her", "the number of tracks changes there")
_TRAINS_TURN = Text("tog begynder, ender eller vender her", "trains begin, end or turn there")
_ON_A_LOOP = Text("den ligger på en sløjfe", "it lies on a loop")
_MOVED = Text(
    "{post} står ved {written}, men er lagt ved {km}, så kilometrene fortsætter gennem hele nettet.",
    "{post} is given at {written}, but is put at {km}, so that kilometres run on through the whole network.",
)


class _Chain(NamedTuple):
    """From one station to the next."""

    keys: list[str]
    stretches: list[Stretch]

    def seen_from(self, station: str) -> "_Chain":
        return self if self.keys[0] == station else _Chain(self.keys[::-1], self.stretches[::-1])

    @property
    def lengths(self) -> list[float]:
        return [max(stretch.length, SHORTEST_KM) for stretch in self.stretches]

    @property
    def rises(self) -> bool:
        """As the file has it."""
        first = self.stretches[0]
        as_written = first.positions is None or first.positions[0] <= first.positions[1]
        return as_written == (first.start == self.keys[0])


class Built(NamedTuple):
    line: Line
    ids: dict[str, str]  # of the posts, by their keys


def build_line(
    name: str,
    posts: dict[str, DraftPost],
    stretches: Sequence[Stretch],
    trains: Sequence[DraftTrain],
    report: Report,
) -> Built:
    around = _around(posts, stretches, report)
    check_posts(len(around))
    if not around:
        raise Refused(_NO_TRACK)
    for post in posts.values():
        if post.key not in around:
            report.left_out(post.place, _UNTOUCHED, post=post.name)
    chains = _chains(posts, around, _stations(posts, around, trains, report), report)
    km = _kilometres(chains, trains)
    _report_moves(posts, chains, km, report)
    ids: dict[str, str] = {}
    for key in km:
        ids[key] = names.post_id(posts[key].name, set(ids.values()))
    inner = {key for chain in chains for key in chain.keys[1:-1]}
    made = (
        Post(ids[key], names.title(posts[key].name), "block-post" if key in inner else "station", km[key])
        for key in sorted(km, key=km.__getitem__)
    )
    sections = tuple(_section(chain, ids) for chain in chains)
    return Built(Line(format=1, name=names.title(name), posts=tuple(made), sections=sections), ids)


def _section(chain: _Chain, ids: dict[str, str]) -> Section:
    start, *via, end = (ids[key] for key in chain.keys)
    single = System.SINGLE_BLOCK if via else System.TELEGRAPH
    system = System.DOUBLE_BLOCK if chain.stretches[0].tracks > 1 else single
    return Section(start=start, end=end, via=tuple(via), system=system)


def _around(
    posts: dict[str, DraftPost], stretches: Sequence[Stretch], report: Report
) -> dict[str, dict[str, Stretch]]:
    around: dict[str, dict[str, Stretch]] = {}
    for stretch in stretches:
        start, end = stretch.start, stretch.end
        if start == end:
            report.left_out(stretch.place, _TO_ITSELF, post=posts[start].name)
        elif end in around.get(start, ()):
            report.left_out(stretch.place, _TWICE, start=posts[start].name, end=posts[end].name)
        else:
            around.setdefault(start, {})[end] = around.setdefault(end, {})[start] = stretch
    first_named = dict.fromkeys(key for stretch in stretches for key in (stretch.start, stretch.end))
    return {key: around[key] for key in first_named if key in around}


def _visits(train: DraftTrain, among: set[str]) -> list[str]:
    keys = [call.at for call in train.calls if call.at in among]
    return [key for before, key in pairwise(["", *keys]) if key != before]


def _stations(
    posts: dict[str, DraftPost],
    around: dict[str, dict[str, Stretch]],
    trains: Sequence[DraftTrain],
    report: Report,
) -> list[str]:
    turning: set[str] = set()
    known = set(around)
    for train in trains:
        keys = _visits(train, known)
        turning.update(
            keys[:1], keys[-1:], (b for a, b, c in zip(keys, keys[1:], keys[2:], strict=False) if a == c)
        )
    stations = []
    for key, stretches in around.items():
        reasons = {
            _NOT_BETWEEN_TWO: len(stretches) != 2,
            _TRACKS_CHANGE: len({stretch.tracks for stretch in stretches.values()}) > 1,
            _TRAINS_TURN: key in turning,
        }
        why = next((reason for reason, holds in reasons.items() if holds), None)
        if posts[key].is_block_post and why:
            report.repaired(posts[key].place, _MADE_A_STATION, post=posts[key].name, why=why)
        if why or not posts[key].is_block_post:
            stations.append(key)
    return stations


def _chains(
    posts: dict[str, DraftPost], around: dict[str, dict[str, Stretch]], stations: list[str], report: Report
) -> list[_Chain]:
    """A line joins two stations only once, so a block post on a second way between them becomes a station."""
    while True:
        chains = list(_walk(around, stations))
        ends = Counter(frozenset((chain.keys[0], chain.keys[-1])) for chain in chains)
        looped = (
            chain.keys[1]
            for chain in chains
            if chain.keys[2:]
            and (chain.keys[0] == chain.keys[-1] or ends[frozenset((chain.keys[0], chain.keys[-1]))] > 1)
        )
        reached = {key for chain in chains for key in chain.keys}
        key = next(looped, None) or next((key for key in around if key not in reached), None)
        if key is None:
            return chains
        report.repaired(posts[key].place, _MADE_A_STATION, post=posts[key].name, why=_ON_A_LOOP)
        stations = [*stations, key]


def _walk(around: dict[str, dict[str, Stretch]], stations: list[str]) -> Iterator[_Chain]:
    walked: set[tuple[str, str]] = set()
    for station in stations:
        for first in around[station]:
            keys = [station, first]
            while keys[-1] not in stations:
                keys.append(next(key for key in around[keys[-1]] if key != keys[-2]))
            if (station, first) not in walked:
                walked.add((keys[-1], keys[-2]))
                yield _Chain(keys, [around[a][b] for a, b in pairwise(keys)])


def _kilometres(chains: list[_Chain], trains: Sequence[DraftTrain]) -> dict[str, float]:
    """Outwards from the first station. Distances are kept, except on the stretch that closes a ring."""
    at: dict[str, list[_Chain]] = {}
    for chain in chains:
        for station in (chain.keys[0], chain.keys[-1]):
            at.setdefault(station, []).append(chain.seen_from(station))
    through: Counter[tuple[str, str]] = Counter()  # trains that run on, by station and neighbour
    stations = set(at)
    for train in trains:
        keys = _visits(train, stations)
        for a, b, c in zip(keys, keys[1:], keys[2:], strict=False):
            through.update(((b, a), (b, c)) if a != c else ())
    scale = min(1, _FURTHEST_KM / 2 / sum(sum(chain.lengths) for chain in chains))
    km: dict[str, float] = {}
    for root in (station for station in at if station not in km):
        first = at[root][0]
        given = first.stretches[0].positions
        start = given[first.stretches[0].start != root] if given else 0
        km[root] = start if abs(start) < _FURTHEST_KM / 2 else 0
        todo = deque([(root, first.keys[-1], first.rises)])
        while todo:
            station, known, known_is_higher = todo.popleft()
            side = _one_side(at[station], through)
            for chain in (chain for chain in at[station] if chain.keys[-1] not in km):
                there = chain.keys[-1]
                higher = known_is_higher == ((there in side) == (known in side))
                length = sum(max(each * scale, SHORTEST_KM) for each in chain.lengths)
                km[there] = round(km[station] + (length if higher else -length), 3)
                todo.append((there, station, not higher))
    _part_neighbours(chains, km)
    for chain in chains:
        start, end, reach = km[chain.keys[0]], km[chain.keys[-1]], list(accumulate(chain.lengths))
        spare = abs(end - start) - len(reach) * SHORTEST_KM / 5  # the rest keeps the posts apart
        for place, key in enumerate(chain.keys[1:-1]):
            exact = abs(end - start) * reach[place] / reach[-1]
            crowded = min(chain.lengths) * abs(end - start) / reach[-1] < SHORTEST_KM / 5
            away = spare * reach[place] / reach[-1] + (place + 1) * SHORTEST_KM / 5 if crowded else exact
            km[key] = round(start + (away if end > start else -away), 3)
    return km


def _one_side(chains: list[_Chain], through: Counter[tuple[str, str]]) -> set[str]:
    """The neighbours on one side of a station. At a junction, that is the trunk which most trains use."""
    falling = [chain for chain in chains if not chain.rises]
    rising = [chain for chain in chains if chain.rises]
    as_written = min(filter(None, (falling, rising)), key=len)
    if len(chains) > 3 and falling and rising:
        return {chain.keys[-1] for chain in as_written}
    trunk = max(chains, key=lambda chain: (through[chain.keys[0], chain.keys[-1]], chain in as_written))
    return {trunk.keys[-1]}


def _part_neighbours(chains: list[_Chain], km: dict[str, float]) -> None:
    """The two ends of the stretch that closes a ring may have come to lie at the same kilometre."""
    while close := [c for c in chains if abs(km[c.keys[0]] - km[c.keys[-1]]) < len(c.keys) * SHORTEST_KM / 4]:
        higher = max(close[0].keys[0], close[0].keys[-1], key=km.__getitem__)
        km[higher] = round(km[higher] + len(close[0].keys) * SHORTEST_KM, 3)


def _report_moves(
    posts: dict[str, DraftPost], chains: list[_Chain], km: dict[str, float], report: Report
) -> None:
    for stretch in (stretch for chain in chains for stretch in chain.stretches):
        for key, written in zip((stretch.start, stretch.end), stretch.positions or (), strict=False):
            if abs(written - km[key]) > SHORTEST_KM:
                report.repaired(
                    stretch.place, _MOVED, post=posts[key].name, written=f"{written:g}", km=f"{km[key]:g}"
                )
