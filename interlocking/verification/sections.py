"""One section cut out of its line to be searched, and which sections are alike.

Whatever is left in the cut-out line, names and distances apart, tells two sections from each other. So a new
option of a post or a section is searched both ways without being listed here.
"""

from collections.abc import Iterable

import msgspec
from msgspec.structs import fields, replace

from interlocking.layout import Line, Track
from interlocking.layout.model import Post
from interlocking.vocabulary.terms import System

# A station is searched as if it were simple, and its plan apart from the line.
_OF_A_PLAN = (
    *("plan", "frame", "station_block", "occupation_lock", "signal_coupling", "signal_fields"),
    *("through_signals", "distant_signals", "platform_consent", "through_block", "remote"),
    "route_lock_with_handle",
    "tracks",
)
_SIMPLE = {field.name: field.default for field in fields(Post) if field.name in _OF_A_PLAN}


def alone(line: Line, track: Track) -> Line:
    """The track's section between simple stations, with no siding, halts or timetable."""
    double_block = track.system is System.DOUBLE_BLOCK  # its search is of this one track, with no bridge
    locking_post = None if double_block else track.locking_post
    posts = tuple(
        replace(
            post,
            **_SIMPLE,
            direction="both",
            cut_out=post.cut_out and double_block and post is track.departure,
            covers=None if double_block and post.covers != track.arrival.id else post.covers,
        )
        for post in (*track.posts, *filter(None, [locking_post]))
    )
    (section,) = (s for s in line.sections if {s.start, s.end} == {track.departure.id, track.arrival.id})
    section = replace(
        section,
        via=tuple(post for post in section.via if post in track.index),
        locking_post=locking_post.id if locking_post else None,
        line_ringing=False,  # the bell only holds a train, and can always be rung
        siding=None,
        halts=(),
        gradient=None,
        speed=None,
    )
    return Line(format=line.format, name=line.name, rulebook=line.rulebook, posts=posts, sections=(section,))


def likeness(line: Line, track: Track) -> bytes:
    """`alone`, with its posts numbered along the track. The search has no clock, so distances go too."""
    own = alone(line, track)
    number: dict[str | None, str] = {post.id: str(place) for place, post in enumerate(own.posts)}
    posts = tuple(
        replace(post, id="", name="", km=0, covers=number.get(post.covers), under=number.get(post.under))
        for post in own.posts
    )
    section = replace(own.sections[0], start="", end="", via=(), locking_post=None)
    return msgspec.json.encode(replace(own, name="", posts=posts, sections=(section,)))


def grouped_by_likeness(line: Line, tracks: Iterable[Track]) -> list[list[Track]]:
    """Those with most posts first."""
    alike: dict[bytes, list[Track]] = {}
    for track in tracks:
        alike.setdefault(likeness(line, track), []).append(track)
    return sorted(alike.values(), key=lambda group: -group[0].last)
