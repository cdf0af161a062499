"""An exercise, ready to be run."""

from msgspec import Struct

from interlocking.commands import Command
from interlocking.layout import Line
from interlocking.vocabulary.text import Text

Condition = tuple[str, ...]  # the words of a scenario's `expect` step


class Cue(Struct, frozen=True):
    """A command that is given `delay_ms` after its conditions first hold, or after the learner begins.

    The steps that make the starting situation have a negative delay.
    """

    seat: str
    command: Command
    delay_ms: int = 0
    when: tuple[Condition, ...] = ()
    line: int | None = None  # in the file


class Goal(Struct, frozen=True):
    text: Text
    conditions: tuple[Condition, ...]


class WrongMove(Struct, frozen=True):
    """The mistake that the exercise is about. It is made only when the exercise is checked."""

    cues: tuple[Cue, ...]
    rule: str


class Exercise(Struct, frozen=True, kw_only=True):
    title: Text
    briefing: Text  # the situation, which gives nothing away
    lesson: Text | None  # how it is done: shown in practice, and in the debrief
    line: Line
    seats: tuple[str, ...]
    begins_ms: int
    limit_ms: int
    rate: int
    cues: tuple[Cue, ...]
    goals: tuple[Goal, ...]  # to be reached in this order
    wrong_move: WrongMove | None = None
    lead_ms: int = 0  # how long the starting situation takes to make

    @property
    def opens_ms(self) -> int:
        return self.begins_ms - self.lead_ms

    @property
    def ends_ms(self) -> int:
        return self.begins_ms + self.limit_ms

    @property
    def conditions(self) -> set[Condition]:
        cues = (*self.cues, *(self.wrong_move.cues if self.wrong_move else ()))
        return {c for cue in cues for c in cue.when} | {c for goal in self.goals for c in goal.conditions}
