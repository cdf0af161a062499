"""What an import says about its work, and what it asks."""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from typing import NamedTuple, NoReturn

from msgspec import Struct

from importing.wording import translated
from interlocking.vocabulary.text import Text, joined, verbatim

_ROW = translated("row {row}")
_TOO_MANY = translated("There are more than {limit} {what}, which is the limit.")
_LIKEWISE = translated("{first} Likewise: {others}.")
_ASSUMED = translated("{question} Assumed: {answer}.")
_AND_MORE = translated("and {count} more")
_NO_SUCH_ANSWER = translated("“{answer}” is no answer to “{option}”. Choose one of these: {answers}.")
_MOST_TRAINS_NAMED = 12
_REASONS_GIVEN = 3
# How a value is written where a note is told in short.
_IN_SHORT = {
    "train": translated("train {value}"),
    "track": translated("track {value}"),
    "text": translated("“{value}”"),
    "mark": translated("“{value}”"),
    **dict.fromkeys(("new", "number", "label"), verbatim("→ {value}")),
}
_SUBJECTS = ("name",)  # notes that differ in these are about different things
_COUNTABLE = {"train", "post", "posts", "number"}  # notes that differ only in these lose nothing of the file

Value = str | int | Text
Answers = Sequence[tuple[str, Text]]  # each with its name


class Place(NamedTuple):
    sheet: str = ""  # or a file of a feed
    row: int | None = None

    @property
    def text(self) -> Text:
        parts = [verbatim(self.sheet)] if self.sheet else []
        return joined([*parts, _ROW.fill(row=self.row)] if self.row else parts, ", ")

    def before(self, text: Text) -> Text:
        return joined((self.text, text), ": ") if self.sheet or self.row else text


NOWHERE = Place()


class Level(StrEnum):
    LEFT_OUT = "left-out"
    REPAIRED = "repaired"
    WARNING = "warning"


class Note(Struct, frozen=True):
    level: Level
    sheet: str
    row: int | None
    text: Text
    option: str = ""  # of the question that would settle it


class Question(Struct, frozen=True):
    """Something that the file leaves open, with the answers that would do."""

    option: str
    text: Text
    answers: tuple[tuple[str, Text], ...]
    chosen: str = ""  # by the user, or else as the likeliest


class Column(Struct, frozen=True):
    option: str
    letter: str
    role: str
    doubtful: bool


class Excerpt(Struct, frozen=True):
    """The top of a sheet, with what each column is taken for."""

    sheet: str
    columns: tuple[Column, ...]
    rows: tuple[tuple[str, int, tuple[str, ...]], ...]  # the option that leaves it out, its number, its cells
    roles: tuple[tuple[str, Text], ...]  # that a column may be given


class Choices(Struct, frozen=True):
    """What the user may say to have the file read otherwise."""

    questions: tuple[Question, ...] = ()
    excerpts: tuple[Excerpt, ...] = ()


class Refused(Exception):
    """The file cannot be imported."""

    def __init__(self, cause: Text, place: Place = NOWHERE, question: Question | None = None) -> None:
        self.text = place.before(cause)
        self.question = question
        self.choices = Choices()
        super().__init__(self.text.en)


def too_many(limit: int, what: Text, place: Place = NOWHERE) -> NoReturn:
    raise Refused(_TOO_MANY.fill(limit=limit, what=what), place)


class _Entry(NamedTuple):
    level: Level
    place: Place
    template: Text
    values: tuple[tuple[str, Value], ...]
    option: str = ""

    @property
    def text(self) -> Text:
        return self.template.fill(**dict(self.values)) if self.values else self.template


class Report:
    def __init__(self, answers: Mapping[str, str] | None = None) -> None:
        self._entries: dict[_Entry, None] = {}
        self._answers = {_plain(option): answer.strip() for option, answer in (answers or {}).items()}
        self._heeded: set[str] = set()
        self.questions: dict[str, Question] = {}
        self.excerpts: list[Excerpt] = []

    def left_out(self, place: Place, text: Text, /, **values: Value) -> None:
        self._entries[_Entry(Level.LEFT_OUT, place, text, tuple(values.items()))] = None

    def repaired(self, place: Place, text: Text, /, **values: Value) -> None:
        self._entries[_Entry(Level.REPAIRED, place, text, tuple(values.items()))] = None

    def warn(self, place: Place, text: Text, /, **values: Value) -> None:
        self._entries[_Entry(Level.WARNING, place, text, tuple(values.items()))] = None

    def doubt(self, place: Place, text: Text, option: str) -> None:
        self._entries[_Entry(Level.WARNING, place, text, (), option)] = None

    def answer(self, option: str, allowed: Answers = ()) -> str:
        """What the user has said, if anything."""
        answer = self._answers.get(_plain(option), "") if self._answers else ""
        if answer:
            self._heeded.add(_plain(option))
        if answer and allowed and answer not in dict(allowed):
            listed = ", ".join(dict(allowed))
            raise Refused(_NO_SUCH_ANSWER.fill(answer=answer, option=option, answers=listed))
        return answer

    def ask(self, place: Place, option: str, text: Text, answers: Answers, likeliest: str = "") -> str:
        """The user's answer. Without one, the likeliest is taken and reported, or the file is refused."""
        if option not in self.questions:
            said = self.answer(option, answers)
            self.questions[option] = question = Question(option, text, tuple(answers), said or likeliest)
            if not question.chosen:
                raise Refused(text, place, question)
            if not said:
                self.doubt(place, _ASSUMED.fill(question=text, answer=dict(answers)[likeliest]), option)
        return self.questions[option].chosen

    def refusal(self, cause: Text) -> Refused:
        """With the first of what was left out, which is often the reason."""
        notes = [note for note in self.notes if note.level is Level.LEFT_OUT][:_REASONS_GIVEN]
        return Refused(joined((cause, *(Place(note.sheet, note.row).before(note.text) for note in notes))))

    @property
    def unheeded(self) -> list[str]:
        return [option for option, answer in self._answers.items() if answer and option not in self._heeded]

    @property
    def choices(self) -> Choices:
        return Choices(tuple(self.questions.values()), tuple(self.excerpts))

    @property
    def notes(self) -> tuple[Note, ...]:
        """The gravest first, then in the order of the file. Those of one kind are gathered into one."""
        levels = list(Level)
        kinds: dict[object, list[_Entry]] = {}
        for entry in sorted(
            self._entries, key=lambda e: (levels.index(e.level), e.place.sheet, e.place.row or 0)
        ):
            subject = [value for key, value in entry.values if key in _SUBJECTS or isinstance(value, Text)]
            kinds.setdefault((entry.level, entry.place.sheet, entry.template, *subject), []).append(entry)
        return tuple(
            Note(its[0].level, *its[0].place, _gathered(its), its[0].option) for its in kinds.values()
        )


def _plain(option: str) -> str:
    return " ".join(option.casefold().split())


def _gathered(entries: list[_Entry]) -> Text:
    """The first in full, and of the others all that tells them from it."""
    first, *others = entries
    if not others:
        return first.text
    varying = {key for entry in others for key, value in entry.values if (key, value) not in first.values}
    named = others if first.level is Level.LEFT_OUT or varying - _COUNTABLE else others[:_MOST_TRAINS_NAMED]
    told = [_in_short(entry, varying, entry.place != first.place) for entry in named]
    told += [_AND_MORE.fill(count=len(others) - len(named))] * (len(named) < len(others))
    return _LIKEWISE.fill(first=first.text, others=joined(told, "; "))


def _in_short(entry: _Entry, keys: set[str], with_row: bool) -> Text:
    values = sorted(entry.values, key=lambda pair: entry.template.en.find(f"{{{pair[0]}}}"))
    parts = [
        _IN_SHORT.get(key, verbatim("{value}")).fill(value=value) for key, value in values if key in keys
    ]
    if with_row and entry.place.row:
        parts.append(verbatim("({row})" if parts else "{row}").fill(row=_ROW.fill(row=entry.place.row)))
    return joined(parts)
