"""A line as its file defines it."""

from typing import Annotated, Literal

from msgspec import Meta, Struct, field

from interlocking.commands import TrainNumber

PostId = Annotated[str, Meta(pattern=r"\A[a-z0-9][a-z0-9-]{0,39}\Z")]
Title = Annotated[str, Meta(max_length=80, pattern=r"\A(?=.*\S)[^\x00-\x1f\x7f-\x9f]+\Z")]
TimeOfDay = Annotated[str, Meta(pattern=r"\A[0-4]?[0-9][:.][0-5][0-9](:[0-5][0-9])?\Z")]


class _Table(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    pass


class Post(_Table, frozen=True):
    id: PostId
    name: Title
    kind: Literal["station", "block-post"]
    km: Annotated[float, Meta(ge=-10_000, le=10_000)]
    block_by_hand: bool = False  # a block post's special permission (LB IV B 2)

    @property
    def is_station(self) -> bool:
        return self.kind == "station"


class Section(_Table, frozen=True, kw_only=True):
    start: PostId = field(name="from")
    end: PostId = field(name="to")
    via: tuple[PostId, ...] = ()
    system: Literal["double-track-block"]


class Call(_Table, frozen=True):
    at: PostId
    arr: TimeOfDay | None = None
    dep: TimeOfDay | None = None


class TimetabledTrain(_Table, frozen=True):
    number: TrainNumber
    calls: tuple[Call, ...]
    every: TimeOfDay | None = None
    until: TimeOfDay | None = None


class Line(_Table, frozen=True, kw_only=True):
    format: Literal[1]
    name: Title
    rulebook: Literal["SR", "TR"] = "SR"
    illustrative: bool = False
    posts: tuple[Post, ...] = field(name="post")
    sections: tuple[Section, ...] = field(name="section")
    trains: tuple[TimetabledTrain, ...] = field(name="train", default=())
