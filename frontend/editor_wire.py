"""What the line editor sends and is answered. Its TypeScript types are generated from the answers."""

from typing import Any, Literal

from msgspec import Struct

from importing.choices import Vocabulary
from importing.report import Choices, Note, Question
from importing.review import Review
from importing.sketches import Drawn
from importing.summary import Summary
from interlocking.layout.plan_edits import PlanEdit
from interlocking.vocabulary.text import Text


class Draft(Struct, frozen=True, kw_only=True):
    """Every request has the document. The rest is for one action or another."""

    document: dict[str, Any]
    id: int | None = None
    revision: int = 0
    format: Literal["toml", "csv", "xlsx"] = "toml"
    post: str = ""
    tracks: int | None = None
    edit: PlanEdit | None = None


class Setback(Struct, frozen=True):
    text: Text
    question: Question | None = None
    choices: Choices | None = None


class Opened(Struct, frozen=True):
    document: dict[str, Any]
    notes: tuple[Note, ...] = ()
    summary: Summary | None = None  # none for a line file that is opened whole
    choices: Choices | None = None


class Saved(Struct, frozen=True):
    id: int
    revision: int


class Search(Struct, frozen=True):
    """How far `verify` has come. `safe` and `recoverable` are None where it could not tell."""

    state: Literal["none", "running", "failed", "done"]
    percent: int = 0
    safe: bool | None = None
    recoverable: bool | None = None
    cases: int = 0
    stations: int = 0
    scenario: str | None = None
    scenario_line: str | None = None  # a line file, where the scenario is not on the line itself


class Checked(Struct, frozen=True):
    review: Review
    search: Search


class Redrawn(Struct, frozen=True):
    plan: dict[str, Any]
    drawn: Drawn


ANSWERS = (Redrawn, Setback, Opened, Saved, Search, Checked, Vocabulary)
