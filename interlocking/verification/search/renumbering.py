"""Train numbers are interchangeable, so the search always calls the newest train by the first.

When a train comes up to the exit signal, each earlier one takes the next number, wherever it is mentioned.
"""

from collections.abc import Hashable, Iterator
from itertools import pairwise
from typing import Any

from msgspec import Struct
from msgspec.structs import astuple

from interlocking.core.rules import RuleSet
from interlocking.verification.search.encoding import Encoding
from interlocking.verification.search.learning import Condition, Question, Transition
from interlocking.verification.search.moves import Move
from interlocking.verification.search.scope import GONE
from interlocking.verification.search.variables import Diagram, Relation, Variable
from interlocking.vocabulary.seats import guard_of


class Renumbering:
    def __init__(self, encoding: Encoding) -> None:
        self.encoding, numbers = encoding, encoding.scope.numbers
        self.relation = Relation(encoding.space)
        self._next = dict(zip(numbers, (*numbers[1:], GONE), strict=True))
        self._next |= {guard_of(old): guard_of(new) for old, new in self._next.items()}
        self._sources = {target: self._values_of(source) for source, target in self._flows()}
        self._pieces = dict.fromkeys(self._sources, encoding.space.nothing)
        self._freed = {v: v.rest for v in encoding.trains.places[numbers[0]].variables if v.width}

    def learn(self, states: Diagram) -> None:
        space, before = self.encoding.space, dict(self._pieces)
        for target, question in self._sources.items():
            for alike, value in question.new_answers(states):
                self._pieces[target] |= alike & space.has(target, self._renumbered(value), after=True)
        if self._pieces == before:
            return
        pairs = space.all_of(self._pieces.values()) & space.having(self._freed, after=True)
        self.relation = Relation(space)
        self.relation.join(pairs, frozenset((*self._pieces, *self._freed)))

    def _flows(self) -> Iterator[tuple[Variable, Variable]]:
        """Where each variable gets its value from."""
        places = [self.encoding.trains.places[number] for number in self.encoding.scope.numbers]
        for newer, older in pairwise(places):
            yield from (pair for pair in zip(newer.variables, older.variables, strict=True) if pair[0].width)
        yield from ((v, v) for v in self.encoding.space.variables if v.names_trains)

    def _values_of(self, variable: Variable) -> Question[Hashable]:
        return Question(self.encoding, lambda _: self.encoding.reader.value(variable))

    def _renumbered(self, value: Any) -> Any:
        if isinstance(value, tuple):
            return tuple(map(self._renumbered, value))
        if isinstance(value, Struct):
            return type(value)(*self._renumbered(astuple(value)))
        return self._next.get(value, value)


class NewTrain(Transition):
    """Renumbers the trains, and then makes the move."""

    def __init__(self, encoding: Encoding, move: Move, rules: RuleSet) -> None:
        super().__init__(encoding, move._replace(when=None), rules)
        assert move.when is not None
        self.move = move
        self._has_room = Condition(encoding, self.on_track(move.when))
        self._renumbering = Renumbering(encoding)

    def learn(self, states: Diagram) -> None:
        states = self._has_room.among(states)
        self._renumbering.learn(states)
        super().learn(self._renumbering.relation.successors(states))

    def successors(self, states: Diagram) -> Diagram:
        return super().successors(self._renumbering.relation.successors(states & self._has_room.met))

    def predecessors(self, states: Diagram) -> Diagram:
        return self._has_room.met & self._renumbering.relation.predecessors(super().predecessors(states))
