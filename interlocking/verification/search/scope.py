"""What one search covers: one track of one section."""

from msgspec import Struct
from msgspec.structs import replace

from interlocking.layout import Line, Network, Track

SPECIAL_NUMBER = "S"  # the one train at a time for which the signals stay at stop
GONE = "GONE"  # any train that has left, once its number is wanted for another


class Limits(Struct, frozen=True):
    trains: int | None = None
    nodes: int = 1 << 24  # of the decision diagrams

    def trains_on(self, track: Track) -> int:
        """At once, until reported back. By default there is one for each block section, and one waiting."""
        return self.trains or track.last + 1


class Scope:
    def __init__(self, line: Line, track: str, limits: Limits) -> None:
        own = Network(line).tracks[track].posts
        posts = tuple(
            replace(post, plan=None, remote=None, through_block=False, direction="both") for post in own
        )
        ends = {posts[0].id, posts[-1].id}
        sections = tuple(
            replace(
                section,
                siding=None,
                halts=(),
                locking_post=None,
                via=tuple(p for p in section.via if p in {post.id for post in posts}),
            )
            for section in line.sections
            if {section.start, section.end} == ends
        )
        self.network = Network(replace(line, posts=posts, sections=sections, trains=()))
        self.track, self.limits = self.network.tracks[track], limits
        # In capitals, so that none is the id of a post.
        self.numbers = tuple(f"T{n + 1}" for n in range(limits.trains_on(self.track)))
