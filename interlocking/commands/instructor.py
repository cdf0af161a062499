"""The instructor's commands."""

from typing import Annotated, ClassVar

from msgspec import Meta

from interlocking.core.commands import (
    CLOCK,
    INSTRUCTOR,
    MAX_CLOCK_RATE,
    BaseCommand,
    Name,
    TrackCommand,
    TrainCommand,
    TrainNumber,
)
from interlocking.vocabulary.seats import Person, SeatKind
from interlocking.vocabulary.terms import FaultKind, Mode, Part, TrainKind


class Assign(BaseCommand, frozen=True, tag="assign"):
    """Give a seat to a person or, with none, to automatic staff."""

    given_by = INSTRUCTOR + CLOCK
    seat: Name
    person: Person | None = None


class Place(TrackCommand, frozen=True, tag="place"):
    given_by: ClassVar[tuple[SeatKind, ...]] = INSTRUCTOR
    train: TrainNumber
    track: Name
    kind: TrainKind = TrainKind.ORDINARY


class Move(TrainCommand, frozen=True, tag="move"):
    given_by = INSTRUCTOR + CLOCK


class LoseTail(TrainCommand, frozen=True, tag="lose-tail"):
    given_by = INSTRUCTOR


class Fault(TrackCommand, frozen=True, tag="fault"):
    given_by = INSTRUCTOR
    post: Name
    track: Name
    kind: FaultKind
    field: Part | None = None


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


class LeaveWagons(TrainCommand, frozen=True, tag="leave-wagons"):
    """The guard has to leave wagons on the line."""

    given_by = INSTRUCTOR


class Stall(TrainCommand, frozen=True, tag="stall"):
    """The train cannot go on, and has to set back."""

    given_by = INSTRUCTOR


class NoRoute(TrainCommand, frozen=True, tag="no-route"):
    """The train must use a station track that has no signalled route."""

    given_by = INSTRUCTOR


class Remove(TrainCommand, frozen=True, tag="remove"):
    """Lift the train off the railway."""

    given_by = INSTRUCTOR


class BringOn(BaseCommand, frozen=True, tag="bring-on"):
    """Stand a timetabled train at its first station now, rather than shortly before it is due."""

    given_by = INSTRUCTOR
    train: TrainNumber
