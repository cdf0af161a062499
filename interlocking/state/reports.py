"""What it takes to undo the last report about a train."""

from typing import Self

from msgspec import Struct
from msgspec.structs import asdict, replace

from interlocking.layout.apparatus import Apparatus
from interlocking.state.post import Notes, PostState
from interlocking.state.station import StationState
from interlocking.state.track import Awaited, OpenOffer, OpenOrder, OpenRequest, StationDistance, TrackState
from interlocking.state.traffic import Traffic
from interlocking.state.train import Train
from interlocking.vocabulary.seats import Actor


class TrackWorking(Struct, frozen=True, omit_defaults=True):
    """The part of a track's state that follows from where its trains have been."""

    apparatus: tuple[Apparatus, ...]
    post_states: tuple[PostState, ...]
    notes: tuple[Notes, ...]
    trains: tuple[Train, ...] = ()
    offer: OpenOffer | None = None
    awaited: tuple[Awaited, ...] = ()
    distance: StationDistance | None = None
    alerted: frozenset[str] = frozenset()
    leading: bool = False
    requests: tuple[OpenRequest, ...] = ()
    orders: tuple[OpenOrder, ...] = ()
    lineman_called_ms: int | None = None

    @classmethod
    def of(cls, track_state: TrackState) -> Self:
        return cls(*(getattr(track_state, name) for name in cls.__struct_fields__))

    def onto(self, track_state: TrackState) -> TrackState:
        return replace(track_state, **asdict(self))


class Passage(Struct, frozen=True):
    train: str
    track: str
    post: int


class Report(Struct, frozen=True, omit_defaults=True):
    """Each track and station that it changed, as it was before and after."""

    by: Actor
    ref: int
    at_ms: int
    tracks: dict[str, tuple[TrackWorking, TrackWorking]]
    stations: dict[str, tuple[StationState, StationState]] = {}
    removed: Traffic = Traffic()
    added: Traffic = Traffic()
    passages: tuple[Passage, ...] = ()
    made_ready: tuple[str, ...] = ()  # the tracks that had been made ready for the train by then
