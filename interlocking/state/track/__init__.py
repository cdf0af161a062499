"""One track's state. Tracks are all but independent of each other.

Each subject has its fields and methods in a module of its own. They build on each other, and are not nested,
because the stored form is one flat object. Posts are numbered from 0 at the departure station.
"""

from typing import Self

from msgspec.structs import replace

from interlocking.layout.apparatus import Apparatus
from interlocking.state.post import Notes, PostState
from interlocking.state.track.equipment import Equipment, TrackValue
from interlocking.state.track.paperwork import OpenOrder, OpenRequest
from interlocking.state.track.posts import HiddenFault
from interlocking.state.track.trains import Timing
from interlocking.state.track.working import Awaited, Closure, OpenOffer, StationDistance
from interlocking.state.train import Leave

__all__ = [
    "Awaited",
    "Closure",
    "HiddenFault",
    "OpenOffer",
    "OpenOrder",
    "OpenRequest",
    "StationDistance",
    "Timing",
    "TrackState",
    "TrackValue",
]


class TrackState(Equipment, frozen=True):
    changed_ms: int = 0

    @classmethod
    def normal(cls, apparatus: tuple[Apparatus, ...], at_ms: int = 0) -> Self:
        posts = len(apparatus)
        return cls(
            apparatus,
            (PostState(),) * posts,
            (Notes(),) * posts,
            changed_ms=at_ms,
            started_ms=at_ms,
        )


def without_offer(track_state: TrackState) -> TrackState:
    """Leave to depart goes with the offer that it was given for."""
    trains = tuple(replace(t, leave=Leave.NONE) if track_state.waiting(t) else t for t in track_state.trains)
    return replace(track_state, offer=None, trains=trains)
