"""One station cut out of its line, between simple neighbours. Like stations give the same text."""

import tomli_w
from msgspec import to_builtins
from msgspec.structs import replace

from interlocking.layout import Line
from interlocking.layout.model import Post, Section

STATION = "s"
_APART_KM = 5


def station_alone(line: Line, station: Post) -> str:
    """As a line file. It is worked locally, and its sections have no posts, bridges or sidings."""
    lower, higher = line.sides_of(station)
    names = {station.id: STATION} | {post: f"n{place}" for place, post in enumerate((*lower, *higher), 1)}
    neighbours = (
        Post(names[post], names[post], "station", _APART_KM if post in higher else -_APART_KM)
        for post in (*lower, *higher)
    )
    own = replace(station, id=STATION, name=STATION, km=0, remote=None, through_block=False)
    sections = (
        Section(start=names[s.start], end=names[s.end], system=s.system, tracks=s.tracks)
        for s in line.sections
        if station.id in (s.start, s.end)
    )
    cut_out = Line(
        format=line.format,
        name="Station",
        rulebook=line.rulebook,
        posts=(own, *neighbours),
        sections=tuple(sections),
        plans=tuple(plan for plan in line.plans if plan.id == station.plan),
    )
    return tomli_w.dumps(to_builtins(cut_out))
