"""What one search covers: one track of one section."""

from msgspec import Struct

from interlocking.layout import Line, Network, Track
from interlocking.verification.sections import alone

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
        self.network = Network(alone(line, Network(line).tracks[track]))
        self.track, self.limits = self.network.tracks[track], limits
        # In capitals, so that none is the id of a post.
        self.numbers = tuple(f"T{n + 1}" for n in range(limits.trains_on(self.track)))
