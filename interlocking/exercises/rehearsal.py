"""Tries an exercise out with no server: it must be solvable, not solve itself, and catch its wrong move."""

from collections.abc import Iterator
from enum import Enum, auto

from msgspec.structs import replace

from interlocking import engine
from interlocking.audit.entries import AuditedEntry, audited_entries
from interlocking.commands import Command
from interlocking.exercises.director import Director, Ending, Progress
from interlocking.exercises.model import Cue, Exercise
from interlocking.layout import Network
from interlocking.state import State
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import Actor, Person
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import SECOND

LEARNER = Person("learner", "Learner")
REACTION_MS = 10 * SECOND
MOST_RECORDS = 20_000


class Conduct(Enum):
    GUIDED = auto()  # does what the console's guidance says
    IDLE = auto()
    MISTAKEN = auto()  # is guided, but makes the exercise's wrong move


def advised(network: Network, state: State, seats: tuple[str, ...]) -> tuple[str, Command] | None:
    """The step that strict mode's guidance points at, in the first of the seats that has one."""
    strict = replace(state, mode=Mode.STRICT)
    for seat in seats:
        hints = engine.view(network, strict, seat).hints if seat in state.duties else ()
        if hints and hints[0].command:
            return hints[0].seat or seat, hints[0].command
    return None


class Rehearsal:
    def __init__(
        self, exercise: Exercise, mode: Mode, conduct: Conduct, reaction_ms: int = REACTION_MS
    ) -> None:
        self.exercise, self.conduct, self.reaction_ms = exercise, conduct, reaction_ms
        self.network = Network(exercise.line)
        self.state = engine.start(self.network, mode, exercise.opens_ms, exercise.rate)
        self.director = Director(exercise, LEARNER, Progress())
        self.journal: list[AuditedEntry] = []
        self.refused: list[tuple[Cue, Refusal]] = []
        wrong = exercise.wrong_move if conduct is Conduct.MISTAKEN else None
        self._mistakes = list(wrong.cues) if wrong else []
        self._noticed_ms: int | None = None

    def play(self) -> Progress:
        progress = self.director.progress
        while not progress.ending and self.state.sequence < MOST_RECORDS:
            step = self.director.next_step(self.network, self.state)
            assert step is not None  # the time limit, if nothing else
            if step.at_ms > self.state.at_ms and self._learner_acts_before(step.at_ms):
                continue
            index = self.director.give(step)
            if refusal := self._take(step):
                if index is None:
                    raise RuntimeError(f"{step} was scheduled but refused by {refusal.rule}")
                self.refused.append((self.exercise.cues[index], refusal))
        return progress

    def _learner_acts_before(self, at_ms: int) -> bool:
        network, state = self.network, self.state
        if self.conduct is Conduct.IDLE or not state.duties or at_ms <= self.exercise.begins_ms:
            return False
        now_ms = max(state.at_ms, self.exercise.begins_ms)
        if self._mistakes and self.director.hold(network, state, self._mistakes[0].when):
            for cue in self._mistakes:
                if refusal := self._take(engine.Step(now_ms, Actor(cue.seat, LEARNER), cue.command)):
                    self.refused.append((cue, refusal))
            self._mistakes = []
            return True
        advice = advised(network, state, self.exercise.seats)
        self._noticed_ms = None if advice is None else self._noticed_ms or now_ms
        if advice is None or self._noticed_ms is None or self._noticed_ms + self.reaction_ms > at_ms:
            return False
        step = engine.Step(self._noticed_ms + self.reaction_ms, Actor(advice[0], LEARNER), advice[1])
        self._noticed_ms = None
        return self._take(step) is None

    def _take(self, step: engine.Step) -> Refusal | None:
        before = self.state
        record = engine.decide(self.network, before, step.actor, step.command, step.at_ms)
        if isinstance(record, Refusal):
            return record
        self.state = engine.evolve(before, record)
        entries = audited_entries(self.network, before, record, self.state)
        self.journal += entries
        self.director.follow(self.network, self.state, entries)
        return None


def flaws(exercise: Exercise) -> Iterator[tuple[int | None, str]]:
    """What is wrong with the exercise, each with its line in the file where it has one."""
    solved = Rehearsal(exercise, Mode.STRICT, Conduct.GUIDED)
    progress = solved.play()
    yield from _refusals(solved)
    if progress.ending is not Ending.REACHED:
        goal = exercise.goals[min(len(progress.reached_ms), len(exercise.goals) - 1)]
        yield None, f'a learner who follows the guidance does not reach the goal "{goal.text.en}"'
    elif progress.findings:
        yield None, f"a learner who follows the guidance gets the finding {progress.findings[0]}"
    if Rehearsal(exercise, Mode.EXAM, Conduct.IDLE).play().ending is Ending.REACHED:
        yield None, "the goals are reached by a learner who does nothing"
    if wrong := exercise.wrong_move:
        mistaken = Rehearsal(exercise, Mode.EXAM, Conduct.MISTAKEN)
        found = mistaken.play().findings
        yield from (
            (line, cause) for line, cause in _refusals(mistaken) if line in {c.line for c in wrong.cues}
        )
        if wrong.rule not in found:
            others = f"; it gives {', '.join(dict.fromkeys(found))}" if found else ""
            yield (
                wrong.cues[0].line if wrong.cues else None,
                f"the wrong move does not break {wrong.rule}{others}",
            )


def _refusals(rehearsal: Rehearsal) -> Iterator[tuple[int | None, str]]:
    for cue, refusal in rehearsal.refused:
        yield cue.line, f"the step is refused by {refusal.rule}: {refusal.text.en}"
