"""What an import says about its work."""

from enum import StrEnum
from typing import NamedTuple, NoReturn

from msgspec import Struct

from importing.wording import translated
from interlocking.vocabulary.text import Text, joined, verbatim

_ROW = translated("row {row}")
_TOO_MANY = translated("There are more than {limit} {what}, which is the limit.")


class Place(NamedTuple):
    sheet: str = ""  # or a file of a feed
    row: int | None = None

    @property
    def text(self) -> Text:
        parts = [verbatim(self.sheet)] if self.sheet else []
        return joined([*parts, _ROW.fill(row=self.row)] if self.row else parts, ", ")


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


class Question(Struct, frozen=True):
    """An option that the import needs, with the answers that would do."""

    option: str
    answers: tuple[tuple[str, str], ...]  # each with its name


class Refused(Exception):
    """The file cannot be imported."""

    def __init__(self, cause: Text, place: Place = NOWHERE, question: Question | None = None) -> None:
        self.text = cause if place == NOWHERE else joined((place.text, cause), ": ")
        self.question = question
        super().__init__(self.text.en)


def too_many(limit: int, what: Text, place: Place = NOWHERE) -> NoReturn:
    raise Refused(_TOO_MANY.fill(limit=limit, what=what), place)


class Report:
    def __init__(self) -> None:
        self._notes: dict[Note, None] = {}

    def left_out(self, place: Place, text: Text, /, **values: str | int | Text) -> None:
        self._notes[Note(Level.LEFT_OUT, *place, text.fill(**values))] = None

    def repaired(self, place: Place, text: Text, /, **values: str | int | Text) -> None:
        self._notes[Note(Level.REPAIRED, *place, text.fill(**values))] = None

    def warn(self, place: Place, text: Text, /, **values: str | int | Text) -> None:
        self._notes[Note(Level.WARNING, *place, text.fill(**values) if values else text)] = None

    @property
    def notes(self) -> tuple[Note, ...]:
        """The gravest first, then in the order of the file."""
        levels = list(Level)
        return tuple(sorted(self._notes, key=lambda n: (levels.index(n.level), n.sheet, n.row or 0)))
