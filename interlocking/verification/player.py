"""Plays a scenario against the engine."""

from typing import NamedTuple

from msgspec.structs import replace

from interlocking import engine
from interlocking.core.admission import acting_person
from interlocking.core.rules import RuleSet
from interlocking.decision import Record, verdicts
from interlocking.events import RuleBroken
from interlocking.layout import Network
from interlocking.planning import schedule
from interlocking.rules import ALL_RULES
from interlocking.state import State
from interlocking.verification.expectations import Senseless, unmet
from interlocking.verification.scenario import Do, Expect, Scenario, ScenarioError, Step, Wait, person_named
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.refusal import Outcome, Refusal
from interlocking.vocabulary.seats import Actor
from interlocking.vocabulary.times import HOUR

STARTS_AT_MS = 12 * HOUR


class Failure(NamedTuple):
    step: Step
    cause: str


class Player:
    """Trains take no time and move only when told, except while a `run` step lasts."""

    def __init__(self, scenario: Scenario, rules: RuleSet = ALL_RULES) -> None:
        self.scenario, self.rules = scenario, rules
        self.network = Network(scenario.line)
        self.state: State = replace(engine.start(self.network, scenario.mode, STARTS_AT_MS), timed=False)
        self.records: list[Record] = []
        self.journal: list[Entry] = []
        # Ids of the rules that the scenario's own steps have broken, and have satisfied.
        self.broken: set[str] = set()
        self.met: set[str] = set()

    def play(self) -> Failure | None:
        """Stops at the first step that fails. A step that makes no sense on the line is a ScenarioError."""
        for step in self.scenario.steps:
            try:
                cause = self._take(step.action)
            except Senseless as error:
                raise ScenarioError(self.scenario.source, step.line, str(error)) from None
            if cause:
                return Failure(step, cause)
        return None

    def _take(self, action: Do | Expect | Wait) -> str | None:
        if isinstance(action, Expect):
            return unmet(self.network.with_closed(self.state.closed), self.state, self.journal, action.words)
        if isinstance(action, Do):
            return self._do(action)
        self._wait(action)
        return None

    def _do(self, do: Do) -> str | None:
        actor = Actor(
            do.seat, person_named(do.person) if do.person else acting_person(self.state, do.seat, do.command)
        )
        result = engine.decide(self.network, self.state, actor, do.command, self.state.at_ms, self.rules)
        if isinstance(result, Refusal):
            return self._refused(do, result)
        if do.outcome:
            return f"expected {do.outcome}, but it went through"
        self.met.update(rule.id for rule, met in verdicts(self.network, self.state, actor, do.command) if met)
        self.broken.update(event.finding.rule for event in result.events if isinstance(event, RuleBroken))
        self._keep(result)
        return None

    def _refused(self, do: Do, refusal: Refusal) -> str | None:
        why = " ".join(
            filter(
                None, (f"{refusal.outcome} by {refusal.rule}", refusal.citation and f"({refusal.citation})")
            )
        )
        if refusal.outcome is do.outcome and do.rule in (None, refusal.rule):
            self.broken.add(refusal.rule)
            return None
        if refusal.outcome is Outcome.INVALID and refusal.rule != "no-such-train":
            raise Senseless(refusal.text.en)
        expected = f"expected {do.outcome}{f' by {do.rule}' if do.rule else ''}, but " if do.outcome else ""
        return f"{expected}{why}: {refusal.text.en}"

    def _wait(self, wait: Wait) -> None:
        until_ms = self.state.at_ms + wait.duration_ms
        next_step = schedule.next_step if wait.staff_work else schedule.next_reminder
        if wait.staff_work:
            tracks = {
                name: replace(track_state, started_ms=max(track_state.started_ms, self.state.at_ms))
                for name, track_state in self.state.tracks.items()
            }
            self.state = replace(self.state, timed=True, tracks=tracks)
        while (step := next_step(self.network, self.state)) and step.at_ms <= until_ms:
            self._keep(schedule.take(self.network, self.state, step)[0])
        self.state = replace(self.state, at_ms=until_ms, timed=False)

    def _keep(self, record: Record) -> None:
        self.records.append(record)
        self.journal += engine.entries(self.network, self.state, record)
        self.state = engine.evolve(self.state, record)
