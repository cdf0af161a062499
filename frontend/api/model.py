"""What the HTTP API answers with, beyond the socket's messages."""

from msgspec import Struct

from interlocking.commands import Command
from interlocking.console.model import View
from operations.wire import ClockReading, CommandId, JournalLine

MOST_LINES = 500


class About(Struct, frozen=True):
    railway: int
    name: str
    live: bool
    seat: str | None  # None: the token only reads
    sequence: int
    clock: ClockReading


class SeatView(Struct, frozen=True):
    sequence: int
    clock: ClockReading
    view: View


class JournalPage(Struct, frozen=True):
    lines: tuple[JournalLine, ...]
    next_after: int  # give it as `after` to go on


class Act(Struct, frozen=True, forbid_unknown_fields=True):
    """A command from the token's seat."""

    id: CommandId
    command: Command


class Failure(Struct, frozen=True):
    error: str
