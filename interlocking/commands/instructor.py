"""The instructor's commands."""

from collections.abc import Container
from typing import Annotated, ClassVar

from msgspec import Meta

from interlocking.commands.signaller import lacks
from interlocking.core.admission import is_staff_seat, number_in_use
from interlocking.core.commands import (
    CLOCK,
    INSTRUCTOR,
    MAX_CLOCK_RATE,
    BaseCommand,
    Blanks,
    TrackCommand,
    TrainCommand,
)
from interlocking.core.refusals import NO_PART, NO_SEAT, NOT_PLACEABLE, NUMBER_TAKEN
from interlocking.core.situation import OnTrack, Situation
from interlocking.core.wording import TRAIN_KIND, fault_name
from interlocking.layout import Network
from interlocking.layout.apparatus import Role
from interlocking.vocabulary.fields import Name, TrainNumber
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import Person, SeatKind
from interlocking.vocabulary.terms import (
    AUTOMATIC,
    BY_HAND,
    DOUBLE_BLOCK,
    LINE_BLOCK,
    WITH_SIGNALS,
    FaultKind,
    Mode,
    Part,
    System,
    TrainKind,
)
from interlocking.vocabulary.text import Text

PLACEABLE = (TrainKind.ORDINARY, TrainKind.WORK, TrainKind.SNOWPLOUGH, TrainKind.TROLLEY)
_FIELD_FAULTS = (FaultKind.NO_UNBLOCK, FaultKind.NO_UNBLOCK_ONCE)
_LOCK_FAULTS = (
    FaultKind.LOCK_STUCK,
    FaultKind.LOCK_WONT_ENGAGE,
    FaultKind.LOCK_EARLY,
    FaultKind.BLOCKED_EARLY,
)
# The systems under which a fault can arise, where that is not all of them.
_FAULTS_UNDER: dict[FaultKind, Container[System]] = {
    **dict.fromkeys((FaultKind.SIGNAL_DEAD, FaultKind.IMPASSABLE), WITH_SIGNALS),
    **dict.fromkeys((FaultKind.CANNOT_BLOCK, FaultKind.PHONE_DOWN, FaultKind.SEAL_BROKEN), LINE_BLOCK),
    **dict.fromkeys((FaultKind.SIGNAL_WONT_DROP, FaultKind.LAMP_OUT, FaultKind.DISTANT_OUT), BY_HAND),
    FaultKind.BLOCKED_EARLY: DOUBLE_BLOCK,
    FaultKind.CIRCUIT_FAILED: AUTOMATIC,
}


def number_taken(s: OnTrack, number: str) -> Refusal | None:
    return NUMBER_TAKEN if number_in_use(s.state, number) or number in s.state.traffic.extras else None


class Assign(BaseCommand, frozen=True, tag="assign"):
    """Give a seat to a person or, with none, to automatic staff."""

    given_by = INSTRUCTOR + CLOCK
    seat: Name
    person: Person | None = None

    def locate(self, s: Situation) -> Situation | Refusal:
        return s if is_staff_seat(s.network, s.state, self.seat) else NO_SEAT


class Place(TrackCommand, frozen=True, tag="place"):
    given_by: ClassVar[tuple[SeatKind, ...]] = INSTRUCTOR
    label = Text("{track}: {kind} {train}", "{track}: {kind} {train}")
    train_may_be_absent = True
    train: TrainNumber
    track: Name
    kind: TrainKind = TrainKind.ORDINARY

    def applies(self, s: OnTrack) -> bool:
        return self.kind is TrainKind.ORDINARY or s.system in WITH_SIGNALS

    def misfit(self, s: OnTrack) -> Refusal | None:
        return number_taken(s, self.train) if self.kind in PLACEABLE else NOT_PLACEABLE

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"kind": TRAIN_KIND[self.kind]}


class Move(TrainCommand, frozen=True, tag="move"):
    given_by = INSTRUCTOR + CLOCK


class LoseTail(TrainCommand, frozen=True, tag="lose-tail"):
    given_by = INSTRUCTOR
    label = Text("Taber slutsignalet", "Loses its tail signal")
    under = WITH_SIGNALS


class Fault(TrackCommand, frozen=True, tag="fault"):
    given_by = INSTRUCTOR
    label = Text("{track}: {fault}", "{track}: {fault}")
    post: Name
    track: Name
    kind: FaultKind
    field: Part | None = None

    def applies(self, s: OnTrack) -> bool:
        return self.kind not in _FAULTS_UNDER or s.system in _FAULTS_UNDER[self.kind]

    def misfit(self, s: OnTrack) -> Refusal | None:
        if self.kind is FaultKind.SEAL_BROKEN and self.field is Part.APPROACH:
            return NO_PART  # LB VI 2 attaches nothing to that seal
        if self.kind in _FIELD_FAULTS or self.kind is FaultKind.SEAL_BROKEN:
            return lacks(s, self.field, lock_too=self.kind is FaultKind.SEAL_BROKEN)
        at_exit = s.role is Role.EXIT
        if self.field or (self.kind in _LOCK_FAULTS and Part.LOCK not in s.apparatus.parts):
            return NO_PART
        if self.kind is FaultKind.CIRCUIT_FAILED and s.role is Role.ENTRY:
            return NO_PART
        if self.kind is FaultKind.DISTANT_OUT and at_exit:
            return NO_PART
        return NO_PART if self.kind is FaultKind.SIGNAL_WONT_DROP and not at_exit else None

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"fault": fault_name(self.kind, self.field)}


class SetClock(BaseCommand, frozen=True, tag="set-clock"):
    given_by = INSTRUCTOR
    # An MRclock may have left the railway at a rate with a fraction.
    rate: Annotated[int, Meta(ge=1, le=MAX_CLOCK_RATE)] | Annotated[float, Meta(gt=0, le=MAX_CLOCK_RATE)]
    paused: bool = False


class SetMode(BaseCommand, frozen=True, tag="set-mode"):
    given_by = INSTRUCTOR
    mode: Mode


class Divide(TrainCommand, frozen=True, tag="divide"):
    """The train loses its rear wagons, and nobody notices."""

    given_by = INSTRUCTOR
    label = Text("Sprænges, uden at nogen ser det", "Divides, unnoticed")
    under = WITH_SIGNALS


class LeaveWagons(TrainCommand, frozen=True, tag="leave-wagons"):
    """The guard has to leave wagons on the line."""

    given_by = INSTRUCTOR
    label = Text("Må efterlade vogne", "Has to leave wagons")
    under = WITH_SIGNALS


class Stall(TrainCommand, frozen=True, tag="stall"):
    """The train cannot go on, and has to set back."""

    given_by = INSTRUCTOR
    label = Text("Kan ikke fortsætte og må føres tilbage", "Cannot go on, and must set back")
    under = WITH_SIGNALS


class NoRoute(TrainCommand, frozen=True, tag="no-route"):
    """The train must use a station track that has no signalled route."""

    given_by = INSTRUCTOR
    label = Text("Skal ad et spor uden togvej", "Must use a track without a route")
    under = BY_HAND


class Remove(TrainCommand, frozen=True, tag="remove"):
    """Lift the train off the railway."""

    given_by = INSTRUCTOR
    label = Text("Tag toget af banen", "Lift the train off")
    confirmation = Text(
        "Toget forsvinder fra banen. Tag det af?", "The train disappears from the railway. Lift it off?"
    )


class BringOn(BaseCommand, frozen=True, tag="bring-on"):
    """Stand a timetabled train at its first station now, rather than shortly before it is due."""

    given_by = INSTRUCTOR
    train: TrainNumber
