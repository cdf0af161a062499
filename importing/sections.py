"""Makes posts and sections of a file's stretches."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from importing import names
from importing.drafts import DraftPost, DraftTrain, Stretch, check_posts
from importing.kilometres import SHORTEST_KM, Chain, kilometres, visits
from importing.report import Report, too_many
from importing.wording import translated
from interlocking.layout.model import Line, Post, Section
from interlocking.layout.validation import MAX_SECTIONS
from interlocking.vocabulary.terms import System

_NO_TRACK = translated("The file has no track between two stations.")
_UNTOUCHED = translated("No route touches {post}.")
_TO_ITSELF = translated("The route leads from {post} to itself.")
_TWICE = translated("The route {start}–{end} is listed before. The first one counts.")
_MADE_A_STATION = translated("The block post {post} is made a station, because {why}.")
_NOT_BETWEEN_TWO = translated("it does not lie between exactly two neighbours")
_TRACKS_CHANGE = translated("the number of tracks changes there")
_TRAINS_TURN = translated("trains begin, end or turn there")
_ON_A_LOOP = translated("it lies on a loop")
_RING = translated(
    "{start}–{end} is {written} km long but is given {km}, since kilometres cannot run all the way round "
    "a ring."
)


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
        raise report.refusal(_NO_TRACK)
    for post in posts.values():
        if post.key not in around:
            report.left_out(post.place, _UNTOUCHED, post=post.name)
    chains = _chains(posts, around, _stations(posts, around, trains, report), report)
    if len(chains) > MAX_SECTIONS:
        too_many(MAX_SECTIONS, translated("sections"))
    km = kilometres(chains, trains)
    _report_rings(posts, chains, km, report)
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


def _section(chain: Chain, ids: dict[str, str]) -> Section:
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


def _stations(
    posts: dict[str, DraftPost],
    around: dict[str, dict[str, Stretch]],
    trains: Sequence[DraftTrain],
    report: Report,
) -> list[str]:
    turning: set[str] = set()
    known = set(around)
    for train in trains:
        keys = visits(train, known)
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
) -> list[Chain]:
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


def _walk(around: dict[str, dict[str, Stretch]], stations: list[str]) -> Iterator[Chain]:
    walked: set[tuple[str, str]] = set()
    for station in stations:
        for first in around[station]:
            keys = [station, first]
            while keys[-1] not in stations:
                keys.append(next(key for key in around[keys[-1]] if key != keys[-2]))
            if (station, first) not in walked:
                walked.add((keys[-1], keys[-2]))
                yield Chain(keys, [around[a][b] for a, b in pairwise(keys)])


def _report_rings(
    posts: dict[str, DraftPost], chains: list[Chain], km: dict[str, float], report: Report
) -> None:
    for chain in (chain for chain in chains if not any(each.is_estimate for each in chain.stretches)):
        first, last = chain.keys[0], chain.keys[-1]
        written, given = round(sum(chain.lengths), 2), round(abs(km[first] - km[last]), 2)
        if (
            abs(written - given) > 2 * SHORTEST_KM and max(km.values()) - min(km.values()) < 1000
        ):  # not scaled
            ends = {"start": posts[first].name, "end": posts[last].name}
            report.repaired(chain.stretches[0].place, _RING, written=f"{written:g}", km=f"{given:g}", **ends)
