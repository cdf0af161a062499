"""A line as it is worked while some of its stations are closed (SR 13 II)."""

from collections.abc import Collection

from msgspec.structs import replace

from interlocking.layout.model import Line, Section
from interlocking.vocabulary.terms import System

ATTENDED = ".attended"  # after a station's id, in the set of those that are closed


def closed_after(closed: frozenset[str], station: str, closing: bool, attended: bool) -> frozenset[str]:
    if not closing:
        return closed - {station, station + ATTENDED}
    return closed | {station, station + ATTENDED * attended}


def _turned(section: Section) -> Section:
    return replace(section, start=section.end, end=section.start, via=section.via[::-1])


def without_stations(line: Line, closed: Collection[str]) -> Line:
    """The two sections at each become one, and trains no longer call. One that is left to an attendant
    stays on the new section as a post with a signal each way (SR 58). Any other stays with no track.
    """
    sections = list(line.sections)
    attended = {post.id for post in line.posts if post.id + ATTENDED in closed}
    for station in sorted(post.id for post in line.posts if post.id in closed):
        one, other = (section for section in sections if station in (section.start, section.end))
        before, after = (
            one if one.end == station else _turned(one),
            other if other.start == station else _turned(other),
        )
        via = before.via + ((station,) if station in attended else ()) + after.via
        sections[sections.index(one)] = replace(before, end=after.end, via=via, halts=one.halts + other.halts)
        sections.remove(other)
    trains = tuple(
        replace(t, calls=tuple(call for call in t.calls if call.at not in closed)) for t in line.trains
    )
    posts = tuple(
        replace(post, plan=None, tracks=(), kind="block-post" if post.id in attended else "station")
        if post.id in closed
        else post
        for post in line.posts
    )
    return replace(line, posts=posts, sections=tuple(sections), trains=trains)


def can_be_left_out(line: Line, station: str) -> bool:
    """It lies between two others on one line, and every train that calls runs through it."""
    neighbours = line.neighbours(station)
    km = next(post.km for post in line.posts if post.id == station)
    if len(neighbours) != 2 or not min(neighbours.values()) < km < max(neighbours.values()):
        return False
    if any({section.start, section.end} == set(neighbours) for section in line.sections):
        return False
    if any(post.plan and len(line.neighbours(post.id)) > 2 for post in line.posts if post.id in neighbours):
        return False  # a junction tells its main line from its branch by the order of their sections
    one, other = (section for section in line.sections if station in (section.start, section.end))
    if (one.system, one.single) != (other.system, other.single) or one.system is System.SHUNTING:
        return False
    special = (post.covers == station or (post.id == station and post.through_block) for post in line.posts)
    if any(special) or any(section.siding or section.locking_post for section in (one, other)):
        return False
    halts = line.halt_ids
    for train in line.trains:
        stops = ["", *(call.at for call in train.calls if call.at not in halts), ""]
        if any(
            {stops[i - 1], stops[i + 1]} != set(neighbours) for i, stop in enumerate(stops) if stop == station
        ):
            return False
    return True
