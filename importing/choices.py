"""The choices that the line editor offers: those that the engine has, and of them those that fit."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache, partial
from typing import Literal, TypeVar, get_args, get_type_hints

from msgspec import Struct, inspect
from msgspec.structs import replace

from interlocking.layout import Line, Post
from interlocking.layout.fitting_problems import centres_of, post_misfits, section_misfits, sections_with
from interlocking.layout.geometry import PlanError
from interlocking.layout.model import Section, Siding, TimetabledTrain
from interlocking.layout.problem import Problem
from interlocking.layout.ready_made import ready_made_plans
from interlocking.layout.station import Station
from interlocking.layout.validation import RESERVED_IDS
from interlocking.vocabulary.terms import System
from interlocking.vocabulary.traits import AUTOMATIC

T = TypeVar("T", Post, Section)
Value = str | int | bool
Choices = dict[str, tuple[Value, ...]]  # for each key, the values besides its default that fit


class Working(Struct, frozen=True):
    """A system, on as many tracks as it can have."""

    system: System
    tracks: int | None  # as the line file must say it
    double: bool


class Field(Struct, frozen=True):
    """A key of a table in a line file."""

    key: str
    kind: Literal["switch", "choice", "number", "post", "other"]
    required: bool
    default: str | int | float | bool | None
    choices: tuple[str | int, ...] = ()


class Vocabulary(Struct, frozen=True):
    line: tuple[Field, ...]
    post: tuple[Field, ...]
    section: tuple[Field, ...]
    train: tuple[Field, ...]
    plans: tuple[str, ...]  # the ready-made ones
    via_kinds: dict[str, str]  # the kind of post between the stations, under each system that has any
    with_locking_posts: tuple[System, ...]
    workings: tuple[Working, ...]
    usual: tuple[Working, Working]  # for a new line of single track, and of double
    reserved_ids: tuple[str, ...]


@cache
def vocabulary() -> Vocabulary:
    line, post, section, train = (tuple(_fields(table)) for table in (Line, Post, Section, TimetabledTrain))
    bare = [Section(start="a", end="b", system=system) for system in System]
    via_kinds = {
        each.system.value: "signal" if each.system in AUTOMATIC else "block-post"
        for each in bare
        if not any(section_misfits(replace(each, via=("p",))))
    }
    kept = tuple(s.system for s in bare if not any(section_misfits(replace(s, locking_post="p"))))
    doubled = [replace(each, tracks=2) for each in bare if each.single]
    workings = tuple(
        Working(s.system, s.tracks, not s.single) for s in bare + doubled if not any(section_misfits(s))
    )
    usual = Working(System.TELEGRAPH, None, False), Working(System.DOUBLE_BLOCK, None, True)
    plans, reserved = tuple(ready_made_plans()), tuple(sorted(RESERVED_IDS))
    return Vocabulary(line, post, section, train, plans, via_kinds, kept, workings, usual, reserved)


def _fields(table: type[Struct]) -> Iterator[Field]:
    info, post = inspect.type_info(table), inspect.type_info(Post)
    assert isinstance(info, inspect.StructType) and isinstance(post, inspect.StructType)
    for field in info.fields:
        kind = field.type.types[0] if isinstance(field.type, inspect.UnionType) else field.type
        default = field.default if isinstance(field.default, str | int | float) else None
        described = Field(field.encode_name, "other", field.required, default)
        match kind:
            case inspect.BoolType():
                yield replace(described, kind="switch")
            case inspect.IntType() | inspect.FloatType():
                yield replace(described, kind="number")
            case inspect.EnumType():
                yield replace(described, kind="choice", choices=tuple(member.value for member in kind.cls))
            case inspect.LiteralType():
                hint = get_type_hints(table)[field.name]  # msgspec has sorted them, which spoils a week
                written = get_args(get_args(hint)[0]) or get_args(hint)
                yield replace(described, kind="choice", choices=written)
            case _:
                yield replace(described, kind="post") if kind == post.fields[0].type else described


def _fitting(
    table: T, tried: dict[str, Iterable[Value]], misfits: Callable[[T], Iterable[Problem]]
) -> Choices:
    """A value fits if it brings no problem that was not there already."""
    known = set(misfits(table))
    return {
        key: tuple(value for value in values if known.issuperset(misfits(replace(table, **{key: value}))))
        for key, values in tried.items()
    }


def _candidates(fields: Iterable[Field], posts: Iterable[str]) -> dict[str, Iterable[Value]]:
    values: dict[str, Iterable[Value]] = {"switch": (True,), "post": tuple(posts)}
    return {
        field.key: values.get(field.kind) or [each for each in field.choices if each != field.default]
        for field in fields
        if not field.required and field.kind in ("switch", "post", "choice") and field.key != "plan"
    }


def post_choices(line: Line, post: Post) -> Choices:
    sections, centres = sections_with(line, post), centres_of(line)
    near = dict.fromkeys([*(end for section in sections for end in (section.start, section.end)), *centres])
    tried = _candidates(vocabulary().post, near)
    if not sections:
        return dict.fromkeys(tried, ())
    found = _fitting(post, tried, partial(post_misfits, sections=sections, centres=centres))
    # A line file may give it to any post, but it means something only to a block post.
    return found if post.kind == "block-post" else found | {"block_by_hand": ()}


def section_choices(line: Line, section: Section) -> Choices:
    """`siding` is true if it can have one."""
    keepers = (post.id for post in line.posts if post.kind == "locking-post")
    found = _fitting(section, _candidates(vocabulary().section, keepers), section_misfits)
    ends = [post for post in line.posts if post.plan and post.id in (section.start, section.end)]

    def suits(system: System) -> bool:
        other = replace(section, system=system, tracks=None, wrong_line=False)
        at_ends = (
            each for post in ends for each in post_misfits(post, [other], ()) if each.path == ("plan",)
        )
        return not any(section_misfits(other)) and not any(at_ends)

    return found | {
        "system": tuple(filter(suits, System)),
        "siding": () if any(section_misfits(replace(section, siding=Siding("?", 0)))) else (True,),
        "line_ringing": (True,) if section.system is System.TELEGRAPH else (),
    }


def fitting_plans(line: Line, post: Post) -> dict[str, Station]:
    """The ready-made ones and the station's own, each with the station as it would be."""
    found = {}
    own = {plan.id: plan for plan in line.plans if plan.id in (post.plan, post.id)}
    for name, plan in (ready_made_plans() | own).items():
        with suppress(PlanError):
            found[name] = Station(post, plan, line)
    return found
