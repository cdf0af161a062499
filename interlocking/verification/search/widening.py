"""Adds states to those found, where allowing every combination costs far less than following each.

Work by hand can put the apparatus in almost any state under station distance, so there the variables are
split into groups, and each group's values are combined freely with every other's. This only ever adds
states: what is shown for all of them holds for the reachable ones. A violation counts only once a way to it
has been found.
"""

from collections import defaultdict
from collections.abc import Hashable

from interlocking.verification.search.encoding import Encoding
from interlocking.verification.search.variables import Diagram, Variable, without

_LEVER = ("lever_reversed", "clear", "spent", "cleared_for")
_ALONE = ("inward", "outward", "lock_released", "cycled", "jammed", "blocking", "set_back", "tripped")


def _group_of(variable: Variable) -> Hashable:
    """None for what is followed exactly: trains, telegrams, pliers and the exit signal."""
    match variable.name.split("."):
        case ["post 0", "order", "dummy-signal", *_]:
            return None
        case [post, field] if field in _LEVER:
            return None if post == "post 0" else (post, "lever")
        case [post, "passed", *_]:
            return post, "passed"
        case [post, "held" | "passed_on_sight"]:
            return post, "held"
        case [post, "order", act, part, *_]:
            return post, act, part
        case [_, "unsealed", _] | ["distance", "repaired" | "in_order"]:
            return "seals"
        case ["faults"] | [_, "troubles" | "reported" | "missed", _]:
            return "troubles"
        case ["distance", _, *_]:
            return variable
        case [_, field] if field in _ALONE:
            return variable
    return None


class Widening:
    def __init__(self, encoding: Encoding) -> None:
        space = self.space = encoding.space
        self._under_distance = encoding.under_distance
        groups: dict[Hashable, set[Variable]] = defaultdict(set)
        for variable in space.variables:
            groups[_group_of(variable)].add(variable)
        exact = groups.pop(None)
        loose = set(space.variables) - exact
        self._exact, self._loose = space.bits_of(exact), space.bits_of(loose)
        self._all_but_each = [space.bits_of(loose - group) for group in groups.values()]

        named, track = {variable.name: variable for variable in space.variables}, encoding.scope.track
        alerted = [variable for name, variable in named.items() if name.startswith("alerted.")]
        self._spare = space.bits_of(alerted + [named[f"post {n + 1}.spent"] for n in range(track.last)])
        self._passings = []
        for post in range(track.last + 1):
            complete, train = named[f"post {post}.passed.complete"], named[f"post {post}.passed.train"]
            any_train = space.any_of(space.has(train, n) for n in (train.rest, *encoding.scope.numbers))
            self._passings.append((space.has(complete, True), space.bits_of([train]), any_train))

    def __call__(self, found: Diagram, known: Diagram) -> Diagram:
        found = self._with_any_details(found)
        inside = found & self._under_distance
        if not inside.satisfiable():
            return found
        inside |= known & self._under_distance
        loose = inside.exists(self._exact)
        combined = self.space.all_of(loose.exists(others) for others in reversed(self._all_but_each))
        return found | (inside.exists(self._loose) & combined)

    def _with_any_details(self, states: Diagram) -> Diagram:
        """Any master may be alerted, any signal but the exit spent, and a whole train be any train."""
        states |= without(states, self._under_distance).exists(self._spare)
        for complete, train, any_train in self._passings:
            states |= (states & complete).exists(train) & any_train
        return states
