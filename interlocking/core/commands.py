"""What all commands share."""

from typing import Annotated, ClassVar

from msgspec import Meta, Struct

from interlocking.vocabulary.seats import SeatKind

FULL_TURNS = 10  # LB IV A
MAX_WORDS_LENGTH = 400
MAX_CLOCK_RATE = 60

Name = Annotated[str, Meta(min_length=1, max_length=100, pattern=r"\A[\w.>:-]+\Z")]
# Something visible, on one line, without control characters.
Words = Annotated[
    str, Meta(max_length=MAX_WORDS_LENGTH, pattern=r"\A(?=.*\S)[^\x00-\x1f\x7f-\x9f\ud800-\udfff]+\Z")
]


TrainNumber = Annotated[str, Meta(pattern=r"\A[A-Za-z0-9][A-Za-z0-9-]{0,11}\Z")]

SIGNALLER = (SeatKind.SIGNALLER,)
MASTER = (SeatKind.MASTER,)
GUARD = (SeatKind.GUARD,)
LINEMAN = (SeatKind.LINEMAN,)
INSTRUCTOR = (SeatKind.INSTRUCTOR,)
CLOCK = (SeatKind.CLOCK,)
KEEPER = (SeatKind.KEEPER,)
CONTROLLER = (SeatKind.CONTROLLER,)
CENTRE = (SeatKind.CENTRE,)
STAFF = SIGNALLER + MASTER + LINEMAN + GUARD + KEEPER + CONTROLLER + CENTRE


class BaseCommand(Struct, frozen=True, tag_field="verb", forbid_unknown_fields=True):
    given_by: ClassVar[tuple[SeatKind, ...]]


class TrackCommand(BaseCommand, frozen=True):
    """Concerns the one track that its `track` field names."""


class TrainCommand(BaseCommand, frozen=True):
    """Concerns the track that the train is on."""

    train: TrainNumber


class BellCommand(BaseCommand, frozen=True):
    """Concerns the bell circuit to a neighbouring post."""

    post: Name


class StationCommand(BaseCommand, frozen=True):
    """Concerns the seat's own station, or the one that its `post` field names."""


class TrafficCommand(BaseCommand, frozen=True):
    """Concerns the running of trains over more than one track."""
