"""What the line editor is told of a draft, and the choices that it offers. Both come from the engine."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Literal, get_args, get_type_hints

import msgspec
from msgspec import Struct, inspect
from msgspec.structs import replace

from importing.limits import MOST_CONFLICTS_TOLD
from importing.line_files import Document, document_of
from importing.report import Place, Refused
from importing.wording import as_sentence, translated
from interlocking.files import decode
from interlocking.files.toml import Misfit, read_toml
from interlocking.layout import Line, LineError, Network, Post, parse_line
from interlocking.layout.drawing import Drawing, Point
from interlocking.layout.geometry import PlanError
from interlocking.layout.meetings import conflicts
from interlocking.layout.model import Section, TimetabledTrain
from interlocking.layout.ready_made import ready_made_plans, with_ready_made_plans
from interlocking.layout.station import Station
from interlocking.layout.stays import train_count
from interlocking.layout.validation import MAX_POSTS, MAX_SECTIONS, first_problem
from interlocking.vocabulary.terms import AUTOMATIC, System
from interlocking.vocabulary.text import Text

_TIME = translated("Write the time as 08:05.")
_SHAPES = {
    "name": translated("A name must have from 1 to 80 characters."),
    "km": translated("The kilometre must be a number from −10000 to 10000."),
    "id": translated("An id is made of the letters a–z, digits and hyphens."),
    "number": translated("A train number has up to 12 letters, digits and hyphens."),
    "track": translated("A track's name has up to 4 letters and digits."),
    **dict.fromkeys(("arr", "dep", "every", "until"), _TIME),
    **dict.fromkeys(("from", "to", "at"), translated("Choose a station.")),
}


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
    via_kinds: dict[str, str]  # the kind of post that stands between the stations, under each system


class Flaw(Struct, frozen=True):
    path: tuple[str | int, ...]  # table, its index, key
    text: Text


class Sketch(Struct, frozen=True):
    """A station's plan, in units of the spacing of two tracks."""

    width: float
    height: float
    rails: tuple[tuple[Point, ...], ...]
    tracks: tuple[tuple[str, Point, Point], ...]
    platforms: tuple[str, ...]


class Review(Struct, frozen=True, kw_only=True):
    flaw: Flaw | None
    trains: int = 0
    warnings: tuple[Text, ...] = ()
    warning_count: int = 0
    fitting: dict[str, tuple[str, ...]] = {}  # the plans that would fit each station
    sketches: dict[str, Sketch] = {}
    double: tuple[bool, ...] = ()  # whether each section has two tracks


def vocabulary() -> Vocabulary:
    line, post, section, train = (tuple(_fields(table)) for table in (Line, Post, Section, TimetabledTrain))
    via_kinds = {system.value: "signal" if system in AUTOMATIC else "block-post" for system in System}
    return Vocabulary(line, post, section, train, tuple(ready_made_plans()), via_kinds)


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


def shaped(document: Document) -> Line | Flaw:
    """The line, if each value is of the right kind. It may still not hang together."""
    try:
        return with_ready_made_plans(msgspec.convert(document, Line))
    except msgspec.ValidationError as error:
        misfit = Misfit.of(error)
        path = (*misfit.path, misfit.missing_key) if misfit.missing_key else misfit.path
        return Flaw(path, _SHAPES.get(str(path[-1]) if path else "") or as_sentence(str(error)))


def valid(document: Document) -> Line | Flaw:
    line = shaped(document)
    problem = first_problem(line) if isinstance(line, Line) else None
    return Flaw(problem.path, as_sentence(problem.cause)) if problem else line


def review(document: Document, line: Line | Flaw) -> Review:
    """`line` is what `valid` made of the document."""
    layout = shaped(document | {"train": []})
    fitting, sketches = _plans(layout) if isinstance(layout, Line) else ({}, {})
    double = tuple(not section.single for section in layout.sections) if isinstance(layout, Line) else ()
    if isinstance(line, Flaw):
        return Review(flaw=line, fitting=fitting, sketches=sketches, double=double)
    network = Network(line)
    found = conflicts(network)
    return Review(
        flaw=None,
        trains=train_count(network),
        warnings=tuple(map(as_sentence, found[:MOST_CONFLICTS_TOLD])),
        warning_count=len(found),
        fitting=fitting,
        sketches=sketches,
        double=double,
    )


def _plans(line: Line) -> tuple[dict[str, tuple[str, ...]], dict[str, Sketch]]:
    fitting: dict[str, tuple[str, ...]] = {}
    sketches = {}
    known = {post.id for post in line.posts}
    too_large = len(line.posts) > MAX_POSTS or len(line.sections) > MAX_SECTIONS
    if too_large or any(not known.issuperset((s.start, *s.via, s.end)) for s in line.sections):
        return {}, {}
    for post in (post for post in line.posts if post.is_station):
        fitting[post.id] = ()
        own = {plan.id: plan for plan in line.plans if plan.id in (post.plan, post.id)}
        for name, plan in (ready_made_plans() | own).items():
            with suppress(PlanError):
                station = Station(post, plan, line)
                fitting[post.id] += (name,)
                if name == post.plan:
                    sketches[post.id] = _sketch(station)
    return fitting, sketches


def _sketch(station: Station) -> Sketch:
    drawing = Drawing(station)
    tracks = (
        (name, drawing.place(name, "left"), drawing.place(name, "right")) for name in station.geometry.tracks
    )
    return Sketch(
        drawing.width,
        drawing.height,
        tuple(rail.points for rail in drawing.rails),
        tuple(tracks),
        station.platforms,
    )


def read_line_file(data: bytes) -> Document:
    """One that does not hang together is opened all the same, so that it can be put right."""
    try:
        return document_of(parse_line(data, ""))
    except LineError as error:
        if error.is_a_wrong_line:
            with suppress(msgspec.ValidationError):
                written = read_toml(decode(data, "", LineError), "", LineError)
                return document_of(msgspec.convert(written, Line))
        raise Refused(as_sentence(error.cause), Place("", error.line)) from None
