"""How trains are being worked apart from the timetable, which concerns more than one track."""

from collections.abc import Mapping
from enum import StrEnum
from typing import TypeVar

from msgspec import Struct, field
from msgspec.structs import replace

from interlocking.layout.timetable import Service
from interlocking.state.formation import Incident, MakeUp
from interlocking.state.messages import Paper
from interlocking.vocabulary.terms import Form, Matter, Purpose

KEPT_VOID_PAPERS = 20
T = TypeVar("T")


class Precedence(Struct, frozen=True):
    """A moved crossing or overtaking: on these of its tracks, `first` goes before `second`."""

    matter: Matter
    first: str
    second: str
    tracks: tuple[str, ...]
    station: str  # where they now meet
    since_ms: int


class Condition(StrEnum):
    """On which line clear is asked, while another train is in the way (SR 27.3 d 4–6)."""

    NONE = "none"
    CROSSING = "crossing"
    BLOCK_DISTANCE = "block-distance"
    FOLLOWING = "following"


class Stage(StrEnum):
    ASKED = "asked"
    AGREED = "agreed"
    CONFIRMED = "confirmed"  # the line telegram is out, and waits to be repeated


class Conversation(Struct, frozen=True, omit_defaults=True):
    """A conversation about one train."""

    matter: Matter
    train: str
    other: str | None
    tracks: tuple[str, ...]  # the train's, that it concerns
    asker: str  # a seat
    turn: tuple[str, ...]  # the seats that must answer
    since_ms: int
    stage: Stage = Stage.ASKED
    condition: Condition = Condition.NONE


class LineClear(Struct, frozen=True, omit_defaults=True):
    train: str
    tracks: tuple[str, ...]
    condition: Condition = Condition.NONE
    other: str | None = None  # the train that the condition names


class Extra(Struct, frozen=True, omit_defaults=True):
    """A train that the controller has ordered or, with the timetable suspended, announced."""

    service: Service
    day_ms: int
    purpose: Purpose | None  # None: it is in the timetable
    unacknowledged: frozenset[str]
    started: bool = False


class SpeedLimit(Struct, frozen=True):
    kmh: int
    since_ms: int


class Readiness(Struct, frozen=True):
    """The train that a driver last reported ready, and where."""

    train: str
    track: str
    day_ms: int | None


class Traffic(Struct, frozen=True, omit_defaults=True):
    """What is kept about a train goes when its run ends. Only forms stay a while, as void."""

    precedences: tuple[Precedence, ...] = ()  # the newest first
    conversations: dict[str, Conversation] = field(name="talks", default_factory=dict)  # by train
    line_clears: dict[str, LineClear] = {}
    extras: dict[str, Extra] = {}
    cancelled: dict[str, int] = {}  # trains yet to start, with their day
    called_off: tuple[tuple[str, int], ...] = ()  # the latest cancelled, each with the first departure lost
    delays: dict[str, int] = {}  # minutes, as last reported
    papers: tuple[Paper, ...] = ()
    suspended_ms: int | None = None
    limits: dict[str, SpeedLimit] = {}  # by track
    cut: dict[str, int] = {}  # since when a track's stations have had no connection
    make_ups: dict[str, MakeUp] = {}  # of the trains that have a vehicle list
    incidents: dict[str, Incident] = {}
    remote: dict[str, str] = {}  # the stations now under remote control, each with its centre's seat
    drivers_ready: dict[str, Readiness] = {}  # by seat
    out_of_reach: dict[str, int] = {}  # since when the remote control of a station has been down
    shunting: dict[str, int] = {}  # since when a station has held trains off

    @property
    def quiet(self) -> bool:
        """There is nothing that could hold a train."""
        owed = any(paper.owed_at for paper in self.papers)
        in_force = self.suspended_ms is not None or self.limits or self.cut
        return not (
            in_force or owed or self.conversations or self.line_clears or self.extras or self.precedences
        )

    def mentions(self, train: str) -> bool:
        named = (
            self.conversations,
            self.line_clears,
            self.extras,
            self.cancelled,
            self.delays,
            self.make_ups,
        )
        return (
            any(train in trains for trains in named)
            or any(train in (p.first, p.second) for p in self.precedences)
            or any(conversation.other == train for conversation in self.conversations.values())
            or any(paper.train == train and not paper.void for paper in self.papers)
        )


def with_entry(entries: Mapping[str, T], key: str, value: T | None) -> dict[str, T]:
    others = {name: entry for name, entry in entries.items() if name != key}
    return others if value is None else others | {key: value}


def with_papers_voided(papers: tuple[Paper, ...], train: str, form: Form | None = None) -> tuple[Paper, ...]:
    """One that was never handed over is torn up."""
    kept = [
        replace(paper, void=True) if paper.train == train and form in (None, paper.form) else paper
        for paper in papers
    ]
    kept = [paper for paper in kept if not (paper.void and paper.owed_at)]
    oldest = [place for place, paper in enumerate(kept) if paper.void][:-KEPT_VOID_PAPERS]
    return tuple(paper for place, paper in enumerate(kept) if place not in oldest)
