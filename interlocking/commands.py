"""Everything that can be asked of a railway.

A command's tag is its verb in a scenario file and on the wire, and its fields stand in the order in which
a scenario gives them. Commands carry no actor: that comes from the seat.
"""

from typing import Annotated, ClassVar

from msgspec import Meta, Struct

from interlocking.seats import Person, SeatKind
from interlocking.terms import Act, Bell, FaultKind, Mode, Part, Reason

FULL_TURNS = 10  # LB IV A
MAX_WORDS_LENGTH = 400
MAX_CLOCK_RATE = 60

Name = Annotated[str, Meta(min_length=1, max_length=100, pattern=r"\A[\w.>:-]+\Z")]
# Something visible, on one line, without control characters.
Words = Annotated[
    str, Meta(max_length=MAX_WORDS_LENGTH, pattern=r"\A(?=.*\S)[^\x00-\x1f\x7f-\x9f\ud800-\udfff]+\Z")
]


class BaseCommand(Struct, frozen=True, tag_field="verb", forbid_unknown_fields=True):
    given_by: ClassVar[tuple[SeatKind, ...]]


class TrackCommand(BaseCommand, frozen=True):
    """Concerns the one track that its `track` field names."""


_SIGNALLER = (SeatKind.SIGNALLER,)
_MASTER = (SeatKind.MASTER,)
_STAFF = (SeatKind.SIGNALLER, SeatKind.MASTER, SeatKind.LINEMAN, SeatKind.GUARD)


class Clear(TrackCommand, frozen=True, tag="clear"):
    given_by = _SIGNALLER
    track: Name


class Restore(TrackCommand, frozen=True, tag="restore"):
    given_by = _SIGNALLER
    track: Name


class Block(TrackCommand, frozen=True, tag="block"):
    given_by = _SIGNALLER
    track: Name
    turns: Annotated[int, Meta(ge=0, le=100)] = FULL_TURNS


class BreakSeal(TrackCommand, frozen=True, tag="break-seal"):
    given_by = _SIGNALLER
    track: Name
    part: Part


class UnblockByHand(TrackCommand, frozen=True, tag="unblock-by-hand"):
    given_by = _SIGNALLER
    track: Name
    field: Part


class BlockByHand(TrackCommand, frozen=True, tag="block-by-hand"):
    given_by = _SIGNALLER
    track: Name
    field: Part


class ReleaseLock(TrackCommand, frozen=True, tag="release-lock"):
    given_by = _SIGNALLER
    track: Name


class Request(TrackCommand, frozen=True, tag="request"):
    given_by = _SIGNALLER
    track: Name
    act: Act
    field: Part | None = None


class Ring(BaseCommand, frozen=True, tag="ring"):
    given_by = _SIGNALLER
    post: Name
    signal: Bell


class RaiseFlap(BaseCommand, frozen=True, tag="raise-flap"):
    given_by = _SIGNALLER
    post: Name


class Acknowledge(TrackCommand, frozen=True, tag="acknowledge"):
    given_by = _STAFF
    track: Name


class Say(TrackCommand, frozen=True, tag="say"):
    """A free-text message to another seat along the track."""

    given_by = _STAFF
    track: Name
    to: Name
    words: Words


class Order(TrackCommand, frozen=True, tag="order"):
    given_by = _MASTER
    post: Name
    track: Name
    act: Act
    field: Part | None = None


class Decline(TrackCommand, frozen=True, tag="decline"):
    given_by = _MASTER
    post: Name
    track: Name


class IntroduceStationDistance(TrackCommand, frozen=True, tag="introduce-station-distance"):
    given_by = _MASTER
    track: Name
    reason: Reason = Reason.BLOCK_DISORDER


class LiftStationDistance(TrackCommand, frozen=True, tag="lift-station-distance"):
    given_by = _MASTER
    track: Name


class Offer(TrackCommand, frozen=True, tag="offer"):
    given_by = _MASTER
    train: Name
    track: Name


class Accept(TrackCommand, frozen=True, tag="accept"):
    given_by = _MASTER
    train: Name
    track: Name


class Reject(TrackCommand, frozen=True, tag="reject"):
    given_by = _MASTER
    train: Name
    track: Name
    reason: Words


class ReportArrived(TrackCommand, frozen=True, tag="report-arrived"):
    given_by = _MASTER
    train: Name
    track: Name


class Repair(TrackCommand, frozen=True, tag="repair"):
    given_by = (SeatKind.LINEMAN,)
    track: Name


class ReportInOrder(TrackCommand, frozen=True, tag="report-in-order"):
    given_by = (SeatKind.LINEMAN,)
    track: Name


class SignOn(BaseCommand, frozen=True, tag="sign-on"):
    """Take a seat that automatic staff work, or one whose holder has gone silent."""

    given_by = _STAFF


class AskToRelieve(BaseCommand, frozen=True, tag="ask-to-relieve"):
    """Ask the holder of a seat to hand it over."""

    given_by = _STAFF


class HandOver(BaseCommand, frozen=True, tag="hand-over"):
    """Be relieved: by the person who asked or, if nobody did, by automatic staff."""

    given_by = _STAFF


class KeepSeat(BaseCommand, frozen=True, tag="keep-seat"):
    given_by = _STAFF


class SignOff(BaseCommand, frozen=True, tag="sign-off"):
    given_by = _STAFF


class Assign(BaseCommand, frozen=True, tag="assign"):
    """Give a seat to a person or, with none, to automatic staff."""

    given_by = (SeatKind.INSTRUCTOR, SeatKind.CLOCK)
    seat: Name
    person: Person | None = None


class Place(TrackCommand, frozen=True, tag="place"):
    given_by = (SeatKind.INSTRUCTOR,)
    train: Name
    track: Name


class Move(BaseCommand, frozen=True, tag="move"):
    given_by = (SeatKind.INSTRUCTOR, SeatKind.CLOCK)
    train: Name


class LoseTail(BaseCommand, frozen=True, tag="lose-tail"):
    given_by = (SeatKind.INSTRUCTOR,)
    train: Name


class Fault(TrackCommand, frozen=True, tag="fault"):
    given_by = (SeatKind.INSTRUCTOR,)
    post: Name
    track: Name
    kind: FaultKind
    field: Part | None = None


class SetClock(BaseCommand, frozen=True, tag="set-clock"):
    given_by = (SeatKind.INSTRUCTOR,)
    rate: Annotated[int, Meta(ge=1, le=MAX_CLOCK_RATE)]
    paused: bool = False


class SetMode(BaseCommand, frozen=True, tag="set-mode"):
    given_by = (SeatKind.INSTRUCTOR,)
    mode: Mode


class NoteSilence(BaseCommand, frozen=True, tag="note-silence"):
    """The holder's console has gone silent, or is back."""

    given_by = (SeatKind.CLOCK,)
    seat: Name
    silent: bool = True


Command = (
    Clear
    | Restore
    | Block
    | BreakSeal
    | UnblockByHand
    | BlockByHand
    | ReleaseLock
    | Request
    | Ring
    | RaiseFlap
    | Acknowledge
    | Say
    | Order
    | Decline
    | IntroduceStationDistance
    | LiftStationDistance
    | Offer
    | Accept
    | Reject
    | ReportArrived
    | Repair
    | ReportInOrder
    | SignOn
    | AskToRelieve
    | HandOver
    | KeepSeat
    | SignOff
    | Assign
    | Place
    | Move
    | LoseTail
    | Fault
    | SetClock
    | SetMode
    | NoteSilence
)
