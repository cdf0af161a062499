"""One track with its apparatus, trains and paperwork. Tracks are all but independent of each other.

Posts are numbered along the track, from 0 at the departure station.
"""

from typing import Any, Self

from msgspec import Struct, field
from msgspec.structs import replace

from interlocking.layout.apparatus import Apparatus
from interlocking.state.messages import Message, Paper
from interlocking.state.post import Notes, PostState
from interlocking.state.train import AT_DEPARTURE_STATION, Leave, Train
from interlocking.vocabulary.terms import (
    Act,
    Bridge,
    FaultKind,
    Part,
    Reason,
    SidingKey,
    System,
    Topic,
    TrainKind,
    Trouble,
)


class HiddenFault(Struct, frozen=True):
    post: int
    kind: FaultKind
    part: Part | None = None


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


class Timing(Struct, frozen=True, omit_defaults=True):
    """A train's passage as it really was."""

    train: str
    left_ms: int
    arrived_ms: int | None = None
    backwards: bool = False


class OpenRequest(Struct, frozen=True):
    post: int
    act: Act
    part: Part | None
    to: str
    ref: int
    since_ms: int


class OpenOrder(Struct, frozen=True):
    """An order for one act, used up by it. Only that for an unsealed signal field stands (LB IX D 17)."""

    post: int
    act: Act
    part: Part | None
    ref: int
    request: int | None
    since_ms: int
    guard: str | None = None  # the train whose guard has yet to write it on form D 12
    on_form: bool = False


class TrackState(Struct, frozen=True, omit_defaults=True):
    apparatus: tuple[Apparatus, ...]
    post_states: tuple[PostState, ...] = field(name="watches")
    notes: tuple[Notes, ...]
    trains: tuple[Train, ...] = ()  # within a block section, the foremost first
    faults: frozenset[HiddenFault] = frozenset()
    distance: StationDistance | None = None
    offer: OpenOffer | None = None
    awaited: tuple[Awaited, ...] = ()
    messages: tuple[Message, ...] = ()  # not yet acknowledged
    requests: tuple[OpenRequest, ...] = ()
    orders: tuple[OpenOrder, ...] = ()
    alerted: frozenset[str] = frozenset()  # masters who have been told that station distance is needed
    leading: bool = False  # the arrival station leads the trains in (LB IX A 2)
    single_line: bool = False  # it also carries the other track's trains (LB VIII F)
    siding_key: SidingKey = SidingKey.AT_HOME
    bridge: Bridge = Bridge.LOCKED  # the same on both tracks of a section
    ship_waiting: bool = False
    closure: Closure | None = None
    warned: frozenset[str] = frozenset()  # masters who have hung up form S 9, and collared their lever
    staff_with: str | None = None  # the master who holds the train-staff order (SR 49 C)
    timings: tuple[Timing, ...] = ()  # the latest
    # No rule that refuses anything reads the rest.
    answers: tuple[Message, ...] = ()  # the last one to each seat, and before it a refusal that is unread
    papers: tuple[Paper, ...] = ()
    overdue: frozenset[str] = frozenset()
    lineman_called_ms: int | None = None
    lineman_waiting: bool = False
    bridge_ms: int = 0  # when it last changed
    changed_ms: int = 0
    started_ms: int = 0  # the timetable has been worked through up to here
    started_train: str = ""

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

    def with_apparatus(self, post: int, apparatus: Apparatus | None = None, **changes: Any) -> Self:
        new = replace(apparatus or self.apparatus[post], **changes)
        return replace(self, apparatus=(*self.apparatus[:post], new, *self.apparatus[post + 1 :]))

    def with_post_state(self, post: int, **changes: Any) -> Self:
        new = replace(self.post_states[post], **changes)
        return replace(self, post_states=(*self.post_states[:post], new, *self.post_states[post + 1 :]))

    def with_notes(self, post: int, **changes: Any) -> Self:
        new = replace(self.notes[post], **changes)
        return replace(self, notes=(*self.notes[:post], new, *self.notes[post + 1 :]))

    def with_distance(self, **changes: Any) -> Self:
        return self if self.distance is None else replace(self, distance=replace(self.distance, **changes))

    def with_train(self, number: str, **changes: Any) -> Self:
        old = self.train(number)
        return replace(self, trains=tuple(replace(t, **changes) if t is old else t for t in self.trains))

    def without_troubles(self, post: int, *troubles: Trouble) -> Self:
        post_state = self.post_states[post]
        if post_state.troubles.isdisjoint(troubles):
            return self
        return self.with_post_state(
            post,
            troubles=post_state.troubles.difference(troubles),
            reported=post_state.reported.difference(troubles),
        )

    def without_messages(self, *topics: Topic) -> Self:
        return replace(self, messages=tuple(m for m in self.messages if m.topic not in topics))

    @property
    def last(self) -> int:
        return len(self.apparatus) - 1

    @property
    def system(self) -> System:
        return self.apparatus[0].system

    def train(self, number: str) -> Train | None:
        for train in self.trains:
            if train.number == number and train.kind is not TrainKind.WAGONS:
                return train
        return None

    @property
    def wagons(self) -> Train | None:
        return next((t for t in self.trains if t.kind is TrainKind.WAGONS), None)

    def on_line(self, train: Train) -> bool:
        return AT_DEPARTURE_STATION < train.position < self.last

    def waiting(self, train: Train) -> bool:
        """At the station where its run over this track begins."""
        return train.position == (self.last if train.backwards else AT_DEPARTURE_STATION)

    def arrived(self, train: Train) -> bool:
        return train.position == (AT_DEPARTURE_STATION if train.backwards else self.last)

    def has_fault(self, post: int, kind: FaultKind, part: Part | None = None) -> bool:
        return bool(self.faults) and HiddenFault(post, kind, part) in self.faults

    def order(self, post: int, act: Act, part: Part | None = None) -> OpenOrder | None:
        """An order that has reached the signaller."""
        for order in self.orders:
            if (order.post, order.act, order.part, order.guard) == (post, act, part, None):
                return order
        return None

    def order_covering_seal(self, post: int, part: Part) -> OpenOrder | None:
        if part is Part.LOCK:
            return self.order(post, Act.RELEASE_LOCK)
        return self.order(post, Act.UNBLOCK_BY_HAND, part) or self.order(post, Act.BLOCK_BY_HAND, part)


def without_offer(track_state: TrackState) -> TrackState:
    """Leave to depart goes with the offer that it was given for."""
    trains = tuple(replace(t, leave=Leave.NONE) if track_state.waiting(t) else t for t in track_state.trains)
    return replace(track_state, offer=None, trains=trains)
