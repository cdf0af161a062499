"""Finds out what each move does, by giving it to `decide` and `evolve` with probes in the state."""

from collections.abc import Callable, Iterator
from typing import Generic, TypeVar

from msgspec.structs import replace

from interlocking import commands as cmd
from interlocking import events as ev
from interlocking.core.rules import Layer, Rule, RuleSet
from interlocking.core.verdict import BROKEN
from interlocking.decision import Record, decide, evolve
from interlocking.state import State, TrackState
from interlocking.verification.hazard_watch import hazard_arose
from interlocking.verification.search.encoding import Encoding, is_kept
from interlocking.verification.search.moves import Move
from interlocking.verification.search.probes import Changes, OutOfSight
from interlocking.verification.search.variables import Diagram, Relation, Variable, without
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import Actor
from interlocking.vocabulary.text import Text

T = TypeVar("T")

_NO_RULES = RuleSet(())


class Question(Generic[T]):
    """Something to be asked of every state. One answer does for all states that agree on what was read."""

    def __init__(self, encoding: Encoding, ask: Callable[[State], T]) -> None:
        self.encoding, self.ask = encoding, ask
        self.answered = encoding.space.nothing
        self._in_sight: set[Variable] = set()
        self._out_of_sight = encoding.space.all_bits

    def new_answers(self, states: Diagram) -> Iterator[tuple[Diagram, T]]:
        space, reader = self.encoding.space, self.encoding.reader
        left = self._unanswered(states)
        while (sample := left.pick_cube()) is not None:
            reader.start(sample, self._in_sight)
            try:
                answer = self.ask(self.encoding.state)
            except OutOfSight as wanted:
                self._in_sight.add(wanted.variable)
                self._out_of_sight = self._out_of_sight.exists(space.bits_of([wanted.variable]))
                left = self._unanswered(states)
                continue
            alike = space.having(reader.values)
            for variable, value in reader.ruled_out:
                if variable not in reader.values:
                    alike = without(alike, space.has(variable, value))
            self.answered |= alike
            left = without(left, alike)
            yield alike, answer

    def _unanswered(self, states: Diagram) -> Diagram:
        return without(states, self.answered).exists(self._out_of_sight)


class Condition(Question[bool]):
    def __init__(self, encoding: Encoding, ask: Callable[[State], bool]) -> None:
        super().__init__(encoding, ask)
        self.met = encoding.space.nothing

    def among(self, states: Diagram) -> Diagram:
        for alike, met in self.new_answers(states):
            if met:
                self.met |= alike
        return states & self.met


class Transition:
    """A move, as far as it has been learnt.

    A command goes through if it is admitted and no rule refuses it. Asking `decide` about one rule at a time
    takes the sum of their cases, where asking about all at once would take the product.
    """

    def __init__(self, encoding: Encoding, move: Move, rules: RuleSet) -> None:
        self.encoding, self.move, space = encoding, move, encoding.space
        self.relation = Relation(space)
        self.hazardous = space.nothing  # the states in which it brings a hazard about
        self.unknown = space.everything
        self._rules = rules if len(move.steps) > 1 else _NO_RULES
        self.conditions = [Condition(encoding, ask) for ask in self._conditions(rules)]
        self.effect = Question(encoding, self._changes)
        self._effects, self._hazards = Relation(space), space.nothing

    def learn(self, states: Diagram) -> None:
        states &= self.unknown
        if not states.satisfiable():
            return
        space = self.encoding.space
        allowed, refused = space.everything, space.nothing
        for condition in self.conditions:
            states = condition.among(states)
            allowed &= condition.met
            refused |= without(condition.answered, condition.met)
        for alike, changes in self.effect.new_answers(states):
            if changes is None:
                self._hazards |= alike
            elif changes:
                self._effects.add(alike, changes)
        self.relation = self._effects.only_from(allowed)
        self.hazardous = self._hazards & allowed
        self.unknown = ~(refused | (allowed & self.effect.answered))

    def successors(self, states: Diagram) -> Diagram:
        return self.relation.successors(states)

    def predecessors(self, states: Diagram) -> Diagram:
        return self.relation.predecessors(states)

    def on_track(self, question: Callable[[TrackState], bool]) -> Callable[[State], bool]:
        return lambda state: question(state.tracks[self.encoding.scope.track.id])

    def _conditions(self, rules: RuleSet) -> Iterator[Callable[[State], bool]]:
        if self.move.when:
            yield self.on_track(self.move.when)
        if len(self.move.steps) == 1:
            verb = type(self.move.steps[0].command)
            yield self._allowed_by()
            for rule in rules.rules:
                if verb in rule.commands and rule.layer is not Layer.ADVICE:
                    yield self._allowed_by(rule)

    def _allowed_by(self, *rules: Rule) -> Callable[[State], bool]:
        """A last rule that always refuses keeps `decide` from working out the effect."""
        seat, command, _ = self.move.steps[0]
        enough = Rule(Layer.RULEBOOK, "", "", Text("", ""), type(command), (), lambda *_: BROKEN)
        network, actor, asked = self.encoding.scope.network, Actor(seat), RuleSet((*rules, enough))
        return lambda state: decide(network, state, actor, command, 0, asked) is enough.refusal

    def _changes(self, state: State) -> Changes | None:
        """None if a hazard arises."""
        for seat, command, optional in self.move.steps:
            record = decide(self.encoding.scope.network, state, Actor(seat), command, 0, self._rules)
            if not isinstance(record, Refusal):
                before, state = state, evolve(state, _without_idle_messages(record))
                # Only a move shifts a train, and watching any other command would read more of the state.
                if isinstance(command, cmd.Move) and hazard_arose(self.encoding.scope.network, before, state):
                    return None
            elif not optional:
                return {}
        return None if state.hazard_count else self.encoding.changes(state)


def _without_idle_messages(record: Record) -> Record:
    """Filing a message reads all the others, which is waste if it is then left out."""
    events = (e for e in record.events if not isinstance(e, ev.MessageSent) or is_kept(e.message))
    return replace(record, events=tuple(events))
