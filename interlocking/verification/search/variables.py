"""Sets of states as binary decision diagrams over variables with a few values each."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from copy import copy

from oxidd.bcdd import BCDDFunction, BCDDManager
from oxidd.util import BooleanOperator

Diagram = BCDDFunction

_CACHE_ENTRIES = 1 << 20


class BoundHit(Exception):
    """The search cannot go on, and so proves nothing about the states that it has not seen."""


class Variable:
    """Its values are numbered as they turn up. The first is the one that it has at rest."""

    def __init__(self, name: str, rest: Hashable, capacity: int, names_trains: bool = False) -> None:
        self.names_trains = names_trains
        self.name, self.rest, self.width = name, rest, (capacity - 1).bit_length()
        self.values = [rest]
        self._codes = {rest: 0}
        if rest is False and self.width:
            self.code(True)
        self.bits: Sequence[int] = ()  # each is followed by its twin, which holds the value after a step

    def code(self, value: Hashable) -> int:
        if value not in self._codes:
            if len(self.values) == 1 << self.width:
                raise BoundHit(f"the search has no room for {self.name} = {value!r}")
            self._codes[value] = len(self.values)
            self.values.append(value)
        return self._codes[value]

    def value_in(self, bits: Sequence[bool | None]) -> Hashable:
        code = 0
        for bit in self.bits:
            code = 2 * code + (bits[bit] or 0)
        return self.values[code]


class Space:
    """Every combination of values. The order of the variables decides how large the diagrams grow."""

    def __init__(self, variables: Iterable[Variable], most_nodes: int) -> None:
        self.variables = [variable for variable in variables if variable.width]
        self.manager = BCDDManager(most_nodes, min(most_nodes, _CACHE_ENTRIES), 1)
        for variable in self.variables:
            variable.bits = self.manager.add_vars(2 * variable.width)[::2]
        self.everything, self.nothing = self.manager.true(), self.manager.false()
        self.all_bits = self.bits_of(self.variables)
        self._in_use, self._most_waste = 0, most_nodes // 8
        self._literals: dict[tuple[Variable, int, bool], Diagram] = {}
        self._unchanged: dict[frozenset[Variable], Diagram] = {}

    def has(self, variable: Variable, value: Hashable, after: bool = False) -> Diagram:
        code = variable.code(value)
        found = self._literals.get((variable, code, after))
        if found is None:
            found = self._literals[variable, code, after] = self.all_of(
                (self.manager.var if code >> place & 1 else self.manager.not_var)(bit + after)
                for place, bit in enumerate(reversed(variable.bits))
            )
        return found

    def having(self, values: Mapping[Variable, Hashable], after: bool = False) -> Diagram:
        return self.all_of(self.has(variable, values[variable], after) for variable in _from_below(values))

    def point(self, values: Mapping[Variable, Hashable]) -> Diagram:
        """The one state with these values, and all else at rest."""
        return self.having({variable: variable.rest for variable in self.variables} | dict(values))

    def unchanged(self, variables: frozenset[Variable]) -> Diagram:
        if variables not in self._unchanged:
            var = self.manager.var
            self._unchanged[variables] = self.all_of(var(b).equiv(var(b + 1)) for b in _bits(variables))
        return self._unchanged[variables]

    def bits_of(self, variables: Iterable[Variable]) -> Diagram:
        return self.all_of(map(self.manager.var, _bits(variables)))

    def all_of(self, diagrams: Iterable[Diagram]) -> Diagram:
        result = self.everything
        for diagram in diagrams:
            result &= diagram
        return result

    def any_of(self, diagrams: Iterable[Diagram]) -> Diagram:
        return ~self.all_of(~diagram for diagram in diagrams)

    def sweep(self) -> None:
        """Frees the nodes no longer in use, once they are many."""
        if self.manager.approx_num_inner_nodes() > self._in_use + self._most_waste:
            self.manager.gc()
            self._in_use = self.manager.num_inner_nodes()

    def count(self, states: Diagram) -> int:
        bits = self.manager.num_vars()
        return states.sat_count(bits) >> bits // 2


class Relation:
    """Pairs of a state and its successor. Variables that no pair changes are left out."""

    def __init__(self, space: Space) -> None:
        self.space, self.pairs = space, space.nothing
        self.changed = frozenset[Variable]()
        self._widen(self.changed)

    def add(self, before: Diagram, changes: Mapping[Variable, Hashable]) -> None:
        self.join(before & self.space.having(changes, after=True), frozenset(changes))

    def successors(self, states: Diagram) -> Diagram:
        return states.apply_exists(BooleanOperator.AND, self.pairs, self._bits).substitute(self._from_twins)

    def only_from(self, states: Diagram) -> "Relation":
        result = copy(self)
        result.pairs &= states
        return result

    def predecessors(self, states: Diagram) -> Diagram:
        return states.substitute(self._to_twins).apply_exists(BooleanOperator.AND, self.pairs, self._twins)

    def join(self, pairs: Diagram, changed: frozenset[Variable]) -> None:
        if not changed <= self.changed:
            self._widen(changed - self.changed)
        self.pairs |= pairs & self.space.unchanged(self.changed - changed)

    def _widen(self, more: frozenset[Variable]) -> None:
        self.pairs &= self.space.unchanged(more)
        self.changed |= more
        var, bits = self.space.manager.var, _bits(self.changed)
        self._bits = self.space.all_of(var(bit) for bit in bits)
        self._twins = self.space.all_of(var(bit + 1) for bit in bits)
        self._from_twins = Diagram.make_substitution([(bit + 1, var(bit)) for bit in bits])
        self._to_twins = Diagram.make_substitution([(bit, var(bit + 1)) for bit in bits])


def without(states: Diagram, others: Diagram) -> Diagram:
    return states & ~others


def _from_below(variables: Iterable[Variable]) -> list[Variable]:
    """A diagram is cheapest to build from its last variable up."""
    return sorted(variables, key=lambda variable: variable.bits[0], reverse=True)


def _bits(variables: Iterable[Variable]) -> list[int]:
    return sorted((bit for variable in variables for bit in variable.bits), reverse=True)
