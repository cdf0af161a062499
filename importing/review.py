"""What the line editor is told of a draft. It all comes from the engine."""

from contextlib import suppress

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from importing.choices import Choices, fitting_plans, post_choices, section_choices
from importing.limits import MOST_CONFLICTS_TOLD
from importing.line_files import Document, document_of
from importing.report import Place, Refused
from importing.wording import as_sentence, translated
from interlocking.files import decode
from interlocking.files.toml import Misfit, read_toml
from interlocking.layout import Line, LineError, Network, parse_line
from interlocking.layout.meetings import conflicts
from interlocking.layout.ready_made import with_ready_made_plans
from interlocking.layout.shunting_duties import train_count
from interlocking.layout.validation import MAX_POSTS, MAX_SECTIONS, first_problem
from interlocking.vocabulary.phrase import Phrase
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
    "speed": translated("The speed must be from 20 to 200, and divisible by 5."),
    "gradient": translated("The gradient figure must be a whole number from 0 to 20."),
}
_UNFIT = translated("“{key}” is missing, unknown, or has a value that it cannot have.")
_NAMES_OF_POSTS = frozenset(
    ("id", "name", "at", "before", "after", "start", "end", "track", "inwards", "onwards")
)
# The engine's messages that speak of the file, and what the editor says instead.
REWORDED = {
    **dict.fromkeys(
        (
            "a section worked by {system} has no block posts",
            "a section worked by {system} can have no bridge or siding",
            "{system} cannot have {tracks} track(s)",
        ),
        Phrase("the block system does not fit this section, so choose another"),
    ),
    "until needs every": Phrase("say how often it is to be repeated"),
    "every must be at least 00:01": Phrase("it can be repeated once a minute at most"),
    "a line needs at least one [[section]]": Phrase("a line needs two stations with a section between them"),
    'the plan "{plan}" at {name}: {cause}': Phrase("the track plan of {name}: {cause}"),
    **dict.fromkeys(
        (
            "its line ends ({fitted}) do not fit a station with {below} section(s) "
            "towards lower kilometres and {above} towards higher",
            "{misfit}, of which {count} single track",
        ),
        Phrase("it does not fit the station's sections, so choose or draw another"),
    ),
    "the posts' km must rise or fall along the section, but are {kms}": Phrase(
        "the stations of a section need different km, with its block posts between them"
    ),
    'the call at "{at}" needs arr or dep': Phrase('it has no time at "{at}"'),
    "it needs at least two calls": Phrase("it needs times at two stations at least"),
    'no station names the control centre "{id}" with remote': Phrase(
        'no station is under remote control from "{id}"'
    ),
    "{key} is for {what}": Phrase("the choice that is marked does not fit this post"),
    "signal_fields and platform_consent need alternating-current station block": Phrase(
        "only alternating-current station block has signal fields and a platform key"
    ),
}


class Flaw(Struct, frozen=True):
    path: tuple[str | int, ...]  # table, its index, key
    text: Text


class Review(Struct, frozen=True, kw_only=True):
    flaw: Flaw | None
    trains: int = 0
    warnings: tuple[Text, ...] = ()
    warning_count: int = 0
    fitting: dict[str, tuple[str, ...]] = {}  # the plans that would fit each station
    platforms: dict[str, tuple[str, ...]] = {}  # the tracks that a train can be booked to
    double: tuple[bool, ...] = ()  # whether each section has two tracks
    post_choices: dict[str, Choices] = {}
    section_choices: tuple[Choices, ...] = ()


def shaped(document: Document) -> Line | Flaw:
    """The line, if each value is of the right kind. It may still not hang together."""
    try:
        return with_ready_made_plans(msgspec.convert(document, Line))
    except msgspec.ValidationError as error:
        misfit = Misfit.of(error)
        path = (*misfit.path, misfit.missing_key) if misfit.missing_key else misfit.path
        key = misfit.unknown_key or next((step for step in path[::-1] if isinstance(step, str)), "")
        return Flaw(path, _SHAPES.get(key) or _UNFIT.fill(key=key))


def valid(document: Document) -> Line | Flaw:
    line = shaped(document)
    if isinstance(line, Flaw) or (problem := first_problem(line)) is None:
        return line
    names = {} if _has_twins(line) else {post.id: post.name for post in line.posts}
    return Flaw(problem.path, as_sentence(_in_plain_words(problem.cause, names)))


def _has_twins(line: Line) -> bool:
    return len({post.id for post in line.posts}) < len(line.posts)


def _in_plain_words(cause: Phrase, names: dict[str, str]) -> Phrase:
    """The editor's users know their posts by name, and have never seen the file."""

    def plain(key: str, value: object) -> object:
        if isinstance(value, Phrase):
            return _in_plain_words(value, names)
        ids = str(value).split(">")
        named = key in _NAMES_OF_POSTS and all(each in names for each in ids)
        return "–".join(names[each] for each in ids) if named else value

    values = {key: plain(key, value) for key, value in cause.values.items()}
    return Phrase(REWORDED.get(cause.template, cause).template, **values)


def layout_of(document: Document) -> Line | None:
    """The line without its trains, if its sections are between posts that it has."""
    line = shaped(document | {"train": []})
    if isinstance(line, Flaw) or len(line.posts) > MAX_POSTS or len(line.sections) > MAX_SECTIONS:
        return None
    known = {post.id for post in line.posts}
    return line if all(known.issuperset((s.start, *s.via, s.end)) for s in line.sections) else None


def review(document: Document, line: Line | Flaw) -> Review:
    """`line` is what `valid` made of the document."""
    layout = layout_of(document)
    offered = _offered(layout) if layout else Review(flaw=None)
    if isinstance(line, Flaw):
        return replace(offered, flaw=line)
    network = Network(line)
    found = conflicts(network)
    warnings = tuple(map(as_sentence, found[:MOST_CONFLICTS_TOLD]))
    return replace(offered, trains=train_count(network), warnings=warnings, warning_count=len(found))


def _offered(line: Line) -> Review:
    plans = {plan.id: plan for plan in line.plans}
    return Review(
        flaw=None,
        fitting={post.id: tuple(fitting_plans(line, post)) for post in line.posts if post.is_station},
        platforms={post.id: plans[post.plan].tracks for post in line.posts if post.plan in plans}
        | {post.id: post.tracks for post in line.posts if post.tracks},
        double=tuple(not section.single for section in line.sections),
        post_choices={post.id: post_choices(line, post) for post in line.posts},
        section_choices=tuple(section_choices(line, section) for section in line.sections),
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
