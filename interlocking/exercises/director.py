"""Runs an exercise on a railway: seats the learner, brings about its faults, and judges how it ends."""

from collections.abc import Iterator, Sequence
from enum import StrEnum

from msgspec import Struct

from interlocking import engine
from interlocking.audit.entries import AuditedEntry
from interlocking.commands import Assign, SetClock, SignOn
from interlocking.exercises.model import Condition, Exercise
from interlocking.layout import Network
from interlocking.state import State
from interlocking.verification.expectations import Senseless, unmet
from interlocking.vocabulary.seats import INSTRUCTOR, Actor, Person
from interlocking.vocabulary.terms import EntryKind
from interlocking.vocabulary.text import Text

THE_EXERCISE = Actor(INSTRUCTOR)


class Ending(StrEnum):
    REACHED = "reached"
    HAZARD = "hazard"
    OUT_OF_TIME = "out-of-time"
    GIVEN_UP = "given-up"


_PASSED = Text("Alle mål er nået, uden anmærkninger.", "Every goal was reached, with no finding.")
_FAILED = {
    Ending.REACHED: Text(
        "Alle mål er nået, men med anmærkninger.", "Every goal was reached, but with findings."
    ),
    Ending.HAZARD: Text("Der opstod fare for tog.", "Trains were put in danger."),
    Ending.OUT_OF_TIME: Text(
        "Tiden løb ud, før målene var nået.", "Time ran out before the goals were reached."
    ),
    Ending.GIVEN_UP: Text("Afbrudt, før målene var nået.", "It was ended before the goals were reached."),
}


class Progress(Struct, omit_defaults=True):
    """All that has to be remembered between two records."""

    seen: set[Condition] = set()
    due_ms: dict[int, int] = {}  # of the cues whose conditions have held, by index
    given: set[int] = set()
    reached_ms: list[int] = []  # when each goal was
    findings: list[str] = []  # the rules that the learner has broken
    ending: Ending | None = None
    ended_ms: int = 0

    @property
    def passed(self) -> bool:
        return self.ending is Ending.REACHED and not self.findings

    @property
    def verdict(self) -> Text | None:
        return None if self.ending is None else _PASSED if self.passed else _FAILED[self.ending]


class Director:
    """Stands in for `engine.next_step`. It must be shown every record, with `follow`."""

    def __init__(self, exercise: Exercise, learner: Person, progress: Progress) -> None:
        self.exercise, self.learner, self.progress = exercise, learner, progress
        self._offered: tuple[engine.Step, int] | None = None

    def next_step(self, network: Network, state: State) -> engine.Step | None:
        if self.progress.ending:
            return next(self._clearing_up(state), None)
        # On a tie the first wins, so automatic staff never get in ahead of the learner.
        steps = [
            *self._next_cue(),
            *self._seating(network, state),
            *filter(None, [engine.next_step(network, state)]),
        ]
        steps.append(engine.Step(self.exercise.ends_ms, THE_EXERCISE, SetClock(state.rate, paused=True)))
        return min(steps, key=lambda step: max(step.at_ms, state.at_ms))

    def give(self, step: engine.Step) -> int | None:
        """Call it before taking a step. A cue, whose index it returns, is spent even if it is refused."""
        if self._offered is None or self._offered[0] is not step:
            return None
        self.progress.given.add(self._offered[1])
        return self._offered[1]

    def follow(self, network: Network, state: State, entries: Sequence[AuditedEntry]) -> None:
        """`state` is the one after the record that wrote the entries."""
        exercise, progress = self.exercise, self.progress
        if progress.ending:
            return
        network = network.with_closed(state.closed)
        # What a journal has once said stays true, so it need only be looked for in the new entries.
        awaited = (each for each in exercise.conditions - progress.seen if each[0] == "journal")
        progress.seen |= {each for each in awaited if unmet(network, state, entries, each) is None}
        progress.findings += (
            entry.rule or ""
            for entry in entries
            if entry.kind is EntryKind.FINDING and entry.by and self._is_learner(entry.by.person)
        )
        for index, cue in enumerate(exercise.cues):
            if cue.when and index not in progress.due_ms and self.hold(network, state, cue.when):
                progress.due_ms[index] = state.at_ms + cue.delay_ms
        for goal in exercise.goals[len(progress.reached_ms) :]:
            if state.at_ms < exercise.begins_ms or not self.hold(network, state, goal.conditions):
                break
            progress.reached_ms.append(state.at_ms)
        if state.hazard_count:
            self.end(Ending.HAZARD, state.at_ms)
        elif len(progress.reached_ms) == len(exercise.goals):
            self.end(Ending.REACHED, state.at_ms)
        elif state.at_ms >= exercise.ends_ms:
            self.end(Ending.OUT_OF_TIME, state.at_ms)

    def end(self, ending: Ending, at_ms: int) -> None:
        if self.progress.ending is None:
            self.progress.ending, self.progress.ended_ms = ending, at_ms

    def hold(self, network: Network, state: State, conditions: Sequence[Condition]) -> bool:
        try:
            return all(
                each in self.progress.seen if each[0] == "journal" else not unmet(network, state, (), each)
                for each in conditions
            )
        except Senseless:  # it names a track of a station that has since been closed
            return False

    def _next_cue(self) -> Iterator[engine.Step]:
        cues, progress = self.exercise.cues, self.progress
        timed = {i: self.exercise.begins_ms + cue.delay_ms for i, cue in enumerate(cues) if not cue.when}
        waiting = [(at_ms, i) for i, at_ms in (timed | progress.due_ms).items() if i not in progress.given]
        if waiting:
            at_ms, index = min(waiting)
            seat, command = cues[index].seat, cues[index].command
            # By signing on early, the learner keeps automatic staff from doing the work during the start.
            actor = Actor(seat, self.learner if isinstance(command, SignOn) else None)
            self._offered = engine.Step(at_ms, actor, command), index
            yield self._offered[0]

    def _seating(self, network: Network, state: State) -> Iterator[engine.Step]:
        """Again and again: a guard's seat comes with its train, and signing out gives a seat up."""
        for seat in self.exercise.seats:
            if engine.has_seat(network, state, seat) and not self._is_learner(state.holder(seat)):
                yield engine.Step(self.exercise.begins_ms, THE_EXERCISE, Assign(seat, self.learner))

    def _clearing_up(self, state: State) -> Iterator[engine.Step]:
        if not state.paused:
            yield engine.Step(state.at_ms, THE_EXERCISE, SetClock(state.rate, paused=True))
        yield from (engine.Step(state.at_ms, THE_EXERCISE, Assign(seat)) for seat in state.duties)

    def _is_learner(self, person: Person | None) -> bool:
        return person is not None and person.id == self.learner.id
