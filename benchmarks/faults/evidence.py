"""What a run has seen, for the checks to judge. Moments are Unix seconds, as the log's own are."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from msgspec import Struct

from interlocking.commands import Command
from interlocking.engine import Record
from interlocking.layout import Line
from interlocking.vocabulary.terms import Mode

Json = dict[str, Any]


class Span(NamedTuple):
    began: float
    ended: float


class Reply(NamedTuple):
    sequence: int | None
    rule: str | None

    @property
    def is_final(self) -> bool:
        """The server keeps such an outcome, and must give it again for the same id."""
        return self.rule not in ("server.not-saved", "server.too-fast")


@dataclass
class Sent:
    """One command id, with each time that it was sent and each reply to it."""

    id: str
    seat: str
    command: Command
    sent_at: list[float] = field(default_factory=list)
    replies: list[Reply] = field(default_factory=list)
    during_outage: bool = False  # the database was kept away until this was answered

    @property
    def outcome(self) -> Reply | None:
        return next((reply for reply in self.replies if reply.is_final), None)


class Showing(NamedTuple):
    """From `at` on, a console showed this sequence as current. None: it was marked stale."""

    at: float
    sequence: int | None


@dataclass
class Screen:
    """All that one console has shown."""

    name: str
    seat: str
    showings: list[Showing] = field(default_factory=list)
    views: dict[int, Json] = field(default_factory=dict)  # a sample, by sequence
    lines: set[tuple[int, str]] = field(default_factory=set)  # journal entries: number and Danish text


class Opening(Struct):
    """Record 0. The product's own type for it cannot be imported without Django's settings."""

    line: Line
    mode: Mode
    at_ms: int
    rate: int


class Stored(NamedTuple):
    record: Record
    command: Command | None  # None: the record only writes entries
    command_id: str  # empty if no person sent it
    committed_after: float  # the last moment at which it is known not to have been committed


@dataclass
class History:
    """One railway, as its consoles saw it and as the database has it afterwards."""

    name: str
    opening: Opening
    log: list[Stored]
    journal: dict[int, str]
    sent: list[Sent]
    screens: list[Screen]
    delays: list[Span]  # when a command could be on its way without the server knowing
    outages: list[Span]  # when the database was not running
