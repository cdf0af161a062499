"""The messages of a console's WebSocket. The console's TypeScript types are generated from them.

Nothing here imports Django, so the generator can run without settings.
"""

from typing import Annotated, Any

from msgspec import Meta, Struct

from interlocking.commands import Command
from interlocking.console.model import View
from interlocking.vocabulary.fields import Name
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import Person, SeatKind
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.text import Text

HEARTBEAT_S = 2
JOURNAL_LINES = 60
MAX_MESSAGE_BYTES = 8192
MAX_NESTING = 16  # objects and arrays within each other
MAX_OPEN_MENUS = 16

CommandId = Annotated[str, Meta(pattern=r"\A[A-Za-z0-9_-]{8,64}\Z")]
# When a message was made, in milliseconds from no particular moment. It means nothing on another socket.
Stamp = Annotated[int, Meta(ge=0, le=2**53)]


class Message(Struct, frozen=True, tag_field="type", forbid_unknown_fields=True):
    pass


class Submit(Message, frozen=True, tag="command"):
    """`seat` need not be the one that this socket watches."""

    id: CommandId
    seat: Name
    command: Command
    seen: Stamp | None = None  # of the latest news, so that a command which the network held up can be told


class Tried(Submit, frozen=True, tag="tried"):
    """A control was worked that the console knew to be refused. It is noted, and never carried out."""


class Resync(Message, frozen=True, tag="resync"):
    """Asks for a `sync`."""


class Open(Message, frozen=True, tag="open"):
    """Asks for a lean view that holds just these menus. A push brings the difference."""

    menus: Annotated[frozenset[Annotated[str, Meta(max_length=200)]], Meta(max_length=MAX_OPEN_MENUS)]


class TurnBack(Message, frozen=True, tag="turn-back"):
    """Asks for a `page` of the seat's journal: the lines before the one with this number."""

    before: Annotated[int, Meta(ge=1, le=2**31 - 1)]


class Pong(Message, frozen=True, tag="pong"):
    """Answers a heartbeat, so that the server knows that the console is there."""


ClientMessage = Submit | Tried | Resync | Open | TurnBack | Pong


class ClockReading(Struct, frozen=True, omit_defaults=True):
    now_ms: int
    rate: float
    paused: bool
    slowed: bool = False  # the server cannot keep up with `rate`, and the clock waits for the trains


class JournalLine(Struct, frozen=True):
    number: int
    at_ms: int
    book: Book
    post: str | None
    kind: EntryKind
    text: Text
    person: str | None  # None: automatic


class Member(Struct, frozen=True):
    person: Person
    seat_kinds: tuple[SeatKind, ...]  # what their roles let them take


class Sync(Message, frozen=True, tag="sync"):
    """Everything, as of `sequence`."""

    sequence: int
    stamp: Stamp
    clock: ClockReading
    you: Member
    view: View
    journal: tuple[JournalLine, ...]  # the last JOURNAL_LINES that the seat may read, oldest first
    members: tuple[Member, ...] = ()  # for the instructor, who may give them seats


class Replace(Struct, frozen=True, tag_field="op", tag="replace"):
    """An operation of a JSON Patch."""

    path: str
    value: Any


class Push(Message, frozen=True, tag="push"):
    """Takes a console from `since` to `sequence`. A console that is not at `since` has missed something."""

    since: int
    sequence: int
    stamp: Stamp
    clock: ClockReading
    patch: tuple[Replace, ...]  # to the view
    journal: tuple[JournalLine, ...]


class Page(Message, frozen=True, tag="page"):
    before: int
    journal: tuple[JournalLine, ...]  # oldest first; fewer than JOURNAL_LINES where the journal begins


class Heartbeat(Message, frozen=True, tag="heartbeat"):
    sequence: int  # the head of the log
    stamp: Stamp
    clock: ClockReading


class Answer(Message, frozen=True, tag="answer"):
    """Sent only after commit. `id` is None when the message was too broken to have one."""

    id: str | None
    sequence: int | None
    refusal: Refusal | None


class Landmark(Struct, frozen=True):
    """Something out of the ordinary, on a replay's timeline."""

    sequence: int
    at_ms: int
    kind: EntryKind
    text: Text


class Deed(Struct, frozen=True):
    """An entry that a replayed record wrote or, if it wrote none, the last before it."""

    line: JournalLine
    seat: str
    rule: str


class ReplayFrame(Struct, frozen=True, kw_only=True):
    """A railway as it stood after one record. A replay fetches these over HTTP."""

    sequence: int
    at_ms: int
    holds_until_ms: int | None  # when the next record came; None after the last
    view: View
    lobby: View
    journal: tuple[JournalLine, ...]
    deeds: tuple[Deed, ...]
    # The nearest records that wrote in a journal which the seat reads.
    previous: int | None
    next: int | None
    first_ms: int  # of the whole railway
    last_ms: int
    marks: tuple[Landmark, ...]  # of this day


class Standpoint(Struct, frozen=True):
    """How far a learner has come. An exam does not say which goals are reached."""

    reached: int | None
    over: bool


ServerMessage = Sync | Push | Page | Heartbeat | Answer

CLOSE_SIGNED_OUT = 4401
CLOSE_NOT_ALLOWED = 4403  # no role for this view, or the seat is not, or no longer, this person's
CLOSE_NOT_FOUND = 4404
# After any of these, connect again.
CLOSE_LAGGING = 4408
CLOSE_FLOODING = 4429
CLOSE_UNAVAILABLE = 4503
