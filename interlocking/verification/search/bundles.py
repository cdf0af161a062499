"""Moves of one sort, taken together: one pass over a set of states does for them all."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence

from interlocking import commands as cmd
from interlocking.verification.search.learning import Transition
from interlocking.verification.search.moves import Move
from interlocking.verification.search.renumbering import NewTrain
from interlocking.verification.search.variables import Diagram, Relation, Space
from interlocking.vocabulary.seats import SeatKind, kind_of
from interlocking.vocabulary.terms import Act

Sort = type[cmd.BaseCommand] | Act


def sort_of(move: Move) -> Sort:
    command = move.steps[0].command
    return Act.RESUME if isinstance(command, cmd.Order) and command.act is Act.RESUME else type(command)


class Bundle:
    def __init__(self, space: Space, members: Sequence[Transition]) -> None:
        self.space, self.members = space, members
        self.move = members[0].move
        self._unknown, self._relation = space.everything, Relation(space)

    def learn(self, states: Diagram) -> None:
        states &= self._unknown
        if states.satisfiable():
            self._relation = Relation(self.space)
            for member in self.members:
                member.learn(states)
                if member.relation.pairs.satisfiable():
                    self._relation.join(member.relation.pairs, member.relation.changed)
            self._unknown = self.space.any_of(member.unknown for member in self.members)

    def successors(self, states: Diagram) -> Diagram:
        return self._relation.successors(states)

    def predecessors(self, states: Diagram) -> Diagram:
        return self._relation.predecessors(states)


def bundled(space: Space, transitions: Iterable[Transition]) -> list[Bundle | NewTrain]:
    """By verb and post. Larger bundles take more rounds, and smaller ones more passes."""
    groups: dict[Hashable, list[Transition]] = defaultdict(list)
    for transition in transitions:
        seat, command, _ = transition.move.steps[0]
        post = getattr(command, "post", seat if kind_of(seat) is SeatKind.SIGNALLER else None)
        groups[sort_of(transition.move), post, transition.move.helps].append(transition)
    return [g[0] if isinstance(g[0], NewTrain) else Bundle(space, g) for g in groups.values()]
