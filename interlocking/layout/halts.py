"""Halts belong to the open line (SR 1). Trains call there, but they neither cross nor overtake."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple, Protocol

from interlocking.layout.model import Post
from interlocking.layout.timetable import HaltCall, Leg


class _Track(Protocol):
    posts: tuple[Post, ...]
    departure: Post
    halts: dict[str, Post]
    length_km: float


class Part(NamedTuple):
    """Of a block section: as far as the next halt that the train calls at, or else the next signal."""

    km: float
    running_ms: int
    call: HaltCall | None


def parts_of(track: _Track, section: int, leg: Leg) -> Iterator[Part]:
    """At an even speed from each stop to the next. A halt beside a block post lies before its signal."""
    origin = track.departure.km
    rear, front = (abs(post.km - origin) for post in track.posts[section : section + 2])
    stops = (
        (0.0, None),
        *((abs(track.halts[call.halt].km - origin), call) for call in leg.halts or ()),
        (track.length_km, None),
    )
    for (start, left), (end, call) in pairwise(stops):
        if (km := min(end, front) - max(start, rear)) > 0:
            from_ms = left.departure_ms if left else 0
            to_ms = call.arrival_ms if call else leg.arrival_ms - leg.departure_ms
            yield Part(km, round((to_ms - from_ms) * km / (end - start)), call if end <= front else None)
