"""How a track is being worked: station distance, offers, closures and the lineman."""

from typing import Any, Self

from msgspec import Struct
from msgspec.structs import replace

from interlocking.state.track.paperwork import Paperwork
from interlocking.vocabulary.terms import (
    Reason,
    TrainKind,
)


class StationDistance(Struct, frozen=True, omit_defaults=True):
    reason: Reason
    ref: int
    since_ms: int
    repaired: bool = False
    in_order: bool = False  # the lineman has reported it so
    train_sent: bool = False  # since it began, or since that report
    yet_to_block: frozenset[int] = frozenset()  # posts that have not blocked behind the last train sent
    pliers_delivered: bool = False


class OpenOffer(Struct, frozen=True, omit_defaults=True):
    train: str
    kind: TrainKind
    backwards: bool  # made by the arrival station
    ref: int
    since_ms: int
    accepted: bool = False
    after: str | None = None  # the opposing train that must first be in (SR 26.3 a)
    unsent: bool = False  # with no connection, the station has decided alone (SR 49)
    signalled: bool = False  # as its train is


class Awaited(Struct, frozen=True):
    """A train that must be reported back."""

    train: str
    kind: TrainKind
    due_ms: int
    unsent: bool = False  # the other station has not been told of it
    signalled: bool = False  # as its train is


class Closure(Struct, frozen=True):
    since_ms: int
    until_ms: int  # as announced; it lasts until the controller lifts it


class Working(Paperwork, frozen=True):
    distance: StationDistance | None = None
    alerted: frozenset[str] = frozenset()  # masters who have been told that station distance is needed
    leading: bool = False  # the arrival station leads the trains in (LB IX A 2)
    single_line: bool = False  # it also carries the other track's trains (LB VIII F)
    offer: OpenOffer | None = None
    awaited: tuple[Awaited, ...] = ()
    closure: Closure | None = None
    warned: frozenset[str] = frozenset()  # masters who have hung up form S 9, and collared their lever
    staff_with: str | None = None  # the master who holds the train-staff order (SR 49 C)
    # No rule that refuses anything reads the rest.
    lineman_called_ms: int | None = None
    lineman_waiting: bool = False

    def with_distance(self, **changes: Any) -> Self:
        return self if self.distance is None else replace(self, distance=replace(self.distance, **changes))
