"""Works out a line from a timetable alone, for a club that has no line file."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import reduce
from typing import NamedTuple

from msgspec.structs import replace

from importing import names
from importing.drafts import DraftPost, DraftTrain, Position, check_posts
from importing.neighbours import Neighbours
from importing.plausibility import Lengths, check_names
from importing.report import NOWHERE, Report
from importing.sections import build_line
from importing.wording import translated
from interlocking.layout import Line, Network
from interlocking.layout.meetings import booked, passages
from interlocking.layout.model import Section
from interlocking.vocabulary.terms import System
from interlocking.vocabulary.times import DAY

_GUESSED = translated(
    "The line is worked out from the timetable: distances are estimates, stations have no plans, and "
    "there is double track only where trains meet on the way. Correct it in the line editor."
)
_MEASURED = translated(
    "The line is worked out from the timetable: stations have no plans, and there is double track only where "
    "trains meet on the way. Correct it in the line editor."
)
_NO_TRAIN = translated("No train calls at {post}, so it is not on the line.")


class Inferred(NamedTuple):
    line: Line
    ids: dict[str, str]  # of the posts, by the names that the calls have
    lengths: Lengths  # those that the file gives


def infer_line(
    name: str, trains: Sequence[DraftTrain], coordinates: Mapping[str, Position], report: Report
) -> Inferred:
    posts: dict[str, DraftPost] = {}
    spelling: dict[str, str] = {}

    def spelt(name: str) -> str:
        return spelling.setdefault(names.folded(name) or name, name)

    for call in (call for train in trains for call in train.calls):
        call.at = spelt(call.at)
        posts.setdefault(call.at, DraftPost(call.place, call.at, call.at))
        check_posts(len(posts))
    check_names(list(posts.values()), report)
    listed: dict[str, DraftPost] = {}
    for listing in dict.fromkeys(train.listing for train in trains if train.listing):
        listing.stations = tuple(map(spelt, listing.stations))
        listed |= {
            each: DraftPost(listing.place, each, each) for each in listing.stations if each not in posts
        }
        check_posts(len(posts) + len(listed))
    for train in trains:
        train.runs_through = {frozenset(map(spelt, pair)) for pair in train.runs_through}
    stretches = list(Neighbours(trains, coordinates, report).stretches())
    reached = {key for stretch in stretches for key in (stretch.start, stretch.end)}
    for key, post in listed.items():
        if key in reached:
            posts[key] = post
        else:
            report.left_out(post.place, _NO_TRAIN, post=key)
    report.warn(NOWHERE, _GUESSED if coordinates or any(s.is_estimate for s in stretches) else _MEASURED)
    line, ids = build_line(name, posts, stretches, trains, report)
    lengths = {frozenset((ids[s.start], ids[s.end])): s.length for s in stretches if not s.is_estimate}
    return Inferred(replace(line, illustrative=True), ids, lengths)


def request_stops(trains: Sequence[DraftTrain], ids: Mapping[str, str]) -> list[str]:
    """Where every train that calls does so only on request."""
    calls = [call for train in trains for call in train.calls if call.at in ids and call.untimed != "pass"]
    plain = {call.at for call in calls if not call.on_request}
    return list(dict.fromkeys(ids[call.at] for call in calls if call.at not in plain))


def with_halts(line: Line, wanted: Sequence[str]) -> Line:
    """A stop stays a station if trains begin, end, turn or meet there, since a halt is on the open line."""
    for _ in range(2):
        changed = reduce(lambda so_far, halt: _as_a_halt(so_far, halt) or so_far, wanted, line)
        crossed = _crossed(changed) if changed is not line else set()
        needed = {halt for s in changed.sections if f"{s.start}>{s.end}" in crossed for halt in s.halts}
        if not needed:
            break
        wanted = [halt for halt in wanted if halt not in needed]
    return changed


def _as_a_halt(line: Line, halt: str) -> Line | None:
    sections = [section for section in line.sections if halt in (section.start, section.end)]
    ends = [section.end if section.start == halt else section.start for section in sections]
    km = {post.id: post.km for post in line.posts}
    if len(ends) != 2 or ends[1] in line.neighbours(ends[0]):
        return None
    ways = [["", *(call.at for call in train.calls), ""] for train in line.trains]
    around = Counter(
        len({way[i - 1], way[i + 1]} - {""}) for way in ways for i, at in enumerate(way) if at == halt
    )
    if around.keys() != {2} or (km[ends[0]] - km[halt]) * (km[ends[1]] - km[halt]) >= 0:
        return None
    halts = (*sections[0].halts, halt, *sections[1].halts)
    joined = Section(start=ends[0], end=ends[1], halts=halts, system=sections[0].system)
    trains = (
        replace(
            t,
            calls=tuple(
                replace(c, track=None) if c.at == halt else c for c in t.calls if c.at != halt or c.arr
            ),
        )
        for t in line.trains
    )
    return replace(
        line,
        posts=tuple(replace(post, kind="halt") if post.id == halt else post for post in line.posts),
        sections=tuple(joined if s is sections[0] else s for s in line.sections if s is not sections[1]),
        trains=tuple(trains),
    )


def _crossed(line: Line) -> set[str]:
    """The tracks on which trains meet."""
    network = Network(line)
    crossed = set()
    for name, on_rails in passages(network, booked(network, 0, 7 * DAY)).items():
        clear_ms = dict.fromkeys((name, network.tracks[name].opposite), -DAY)
        for passage in on_rails:
            if passage.departure_ms < clear_ms[passage.track.opposite]:
                crossed.add(name)
            clear_ms[passage.track.id] = max(clear_ms[passage.track.id], passage.arrival_ms)
    return crossed


def doubled_where_trains_meet(line: Line) -> Line:
    crossed = _crossed(line)
    sections = (
        replace(section, system=System.DOUBLE_BLOCK)
        if f"{section.start}>{section.end}" in crossed
        else section
        for section in line.sections
    )
    return replace(line, sections=tuple(sections))
