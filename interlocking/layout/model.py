"""A line as its file defines it."""

from typing import Annotated, Literal

from msgspec import Meta, field

from interlocking.commands import TrainNumber
from interlocking.layout.plan import Label, Plan, Table

PostId = Annotated[str, Meta(pattern=r"\A[a-z0-9][a-z0-9-]{0,39}\Z")]
Title = Annotated[str, Meta(max_length=80, pattern=r"\A(?=.*\S)[^\x00-\x1f\x7f-\x9f]+\Z")]
TimeOfDay = Annotated[str, Meta(pattern=r"\A[0-4]?[0-9][:.][0-5][0-9](:[0-5][0-9])?\Z")]


class Post(Table, frozen=True):
    id: PostId
    name: Title
    kind: Literal["station", "block-post"]
    km: Annotated[float, Meta(ge=-10_000, le=10_000)]
    block_by_hand: bool = False  # a block post's special permission (LB IV B 2)
    plan: PostId | None = None  # a station without one is simple
    frame: Literal["key", "mechanical", "electric"] = "mechanical"
    station_block: Literal["none", "alternating-current", "command-contacts", "direct-current"] = "none"
    occupation_lock: bool = False  # SA 32
    signal_coupling: bool = False  # SA 27; an electric frame always has it
    through_signals: bool = False  # SA 28
    distant_signals: bool = False
    # Of alternating-current station block.
    signal_fields: Literal["each", "common", "group"] = "each"  # SA 78, 79
    platform_consent: bool = False  # SA 76

    @property
    def is_station(self) -> bool:
        return self.kind == "station"


class Siding(Table, frozen=True):
    """On the open line, off the track that runs from the section's first station, which keeps its key."""

    name: Title
    km: Annotated[float, Meta(ge=-10_000, le=10_000)]


class Section(Table, frozen=True, kw_only=True):
    start: PostId = field(name="from")
    end: PostId = field(name="to")
    via: tuple[PostId, ...] = ()
    system: Literal["double-track-block"]
    siding: Siding | None = None


class Call(Table, frozen=True):
    """With only a departure time, the train runs through (SR 33.2)."""

    at: PostId
    arr: TimeOfDay | None = None
    dep: TimeOfDay | None = None
    track: Label | None = None  # the station track that it is booked to use (SR 31)


class TimetabledTrain(Table, frozen=True):
    number: TrainNumber
    calls: tuple[Call, ...]
    every: TimeOfDay | None = None
    until: TimeOfDay | None = None


class Line(Table, frozen=True, kw_only=True):
    format: Literal[1]
    name: Title
    rulebook: Literal["SR", "TR"] = "SR"
    illustrative: bool = False
    posts: tuple[Post, ...] = field(name="post")
    sections: tuple[Section, ...] = field(name="section")
    trains: tuple[TimetabledTrain, ...] = field(name="train", default=())
    plans: tuple[Plan, ...] = field(name="plan", default=())  # with a copy of each ready-made one in use

    def neighbours(self, station: str) -> dict[str, float]:
        """The next stations, each with the kilometre of the first post on the way to it."""
        km = {post.id: post.km for post in self.posts}
        chains = ((s.start, *s.via, s.end)[::way] for s in self.sections for way in (1, -1))
        return {chain[-1]: km[chain[1]] for chain in chains if chain[0] == station}
