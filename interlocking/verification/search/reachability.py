"""The search of one track: forwards to every state, and backwards from normal working."""

from collections.abc import Callable, Iterable, Sequence

from interlocking import commands as cmd
from interlocking.core.rules import RuleSet
from interlocking.state.way_of_working import in_normal_working
from interlocking.verification.search.bundles import Bundle, Sort, bundled, sort_of
from interlocking.verification.search.encoding import Encoding
from interlocking.verification.search.learning import Condition, Transition
from interlocking.verification.search.moves import Case, Move
from interlocking.verification.search.renumbering import NewTrain
from interlocking.verification.search.scope import Scope
from interlocking.verification.search.variables import BoundHit, Diagram, without
from interlocking.verification.search.widening import Widening
from interlocking.vocabulary.terms import Act

# Every move is tried in the end. Trying these first keeps the diagrams small, and changes no result.
_RUNNING_TRAINS = (
    cmd.Place,
    cmd.Offer,
    cmd.Accept,
    cmd.Clear,
    cmd.Move,
    cmd.Restore,
    cmd.Block,
    cmd.ReportArrived,
)
_PROVING_THE_BLOCK = (
    cmd.ReportInOrder,
    Act.RESUME,
    cmd.Acknowledge,
    cmd.HandPliers,
    cmd.Mend,
    *_RUNNING_TRAINS,
    cmd.LiftStationDistance,
)
_EMPTYING_THE_TRACK = (
    *(cmd.Repair, cmd.HandPliers, cmd.Move, cmd.ShuntPast, cmd.Depart, cmd.Permit, cmd.Clear, cmd.Restore),
    *(
        Act.RESUME,
        cmd.Acknowledge,
        cmd.IntroduceStationDistance,
        cmd.ReportOneTrain,
        cmd.Mend,
        cmd.CheckTrain,
    ),
    *(cmd.Deliver, cmd.CallGuard, cmd.Accept, cmd.Offer, cmd.ReportArrived, cmd.SetBack, cmd.SendRelief),
    *(cmd.Withdraw, cmd.Warn, cmd.EndSingleLine),
)

Work = Sequence[Bundle | NewTrain]
Adjustment = Callable[[Diagram, Diagram], Diagram]  # of the states just found, given those known before


class TrackSearch:
    def __init__(self, scope: Scope, rules: RuleSet, moves: Iterable[Move]) -> None:
        self.scope, self.rules, self.encoding = scope, rules, Encoding(scope)
        self.space = self.encoding.space
        self.start = self.space.point({})
        self._transitions = [
            (NewTrain if move.new_train else Transition)(self.encoding, move, rules) for move in moves
        ]
        self.bundles = bundled(self.space, self.transitions(Case.NO_FAULT))
        self._widening = Widening(self.encoding)
        self._normal = Condition(self.encoding, lambda s: in_normal_working(s.tracks[scope.track.id]))

    def transitions(self, case: Case) -> list[Transition]:
        return [transition for transition in self._transitions if transition.move.case is case]

    def after_fault(self, states: Diagram, case: Case) -> Diagram:
        for transition in self.transitions(case):
            transition.learn(states)
            if (transition.hazardous & states).satisfiable():
                raise BoundHit(f"{case} is a hazard in itself, which the search cannot follow")
        return self.space.any_of(transition.successors(states) for transition in self.transitions(case))

    def closure(self, states: Diagram, closed: Diagram, widened: bool = True) -> Diagram:
        """These states and all that follow with no further fault, together with an earlier closure."""
        adjust: Adjustment = self._widening if widened else lambda found, _: found
        return self._forwards(states | closed, closed, self.bundles, adjust)

    def hazardous(self, states: Diagram) -> Diagram:
        """Those of a closure from which one move brings a hazard about."""
        return states & self.space.any_of(t.hazardous for t in self.transitions(Case.NO_FAULT))

    def recoverable(self, states: Diagram, known: Diagram) -> Diagram:
        """Those of a closure from which normal working can be reached, given some for which it can."""
        good = states & (known if known.satisfiable() else self._recoverable_after_repair(states))
        helpful = [bundle for bundle in reversed(self.bundles) if bundle.move.helps]
        first = self._of_sorts(_EMPTYING_THE_TRACK)
        good = self._backwards(good, states & self.encoding.under_distance, first, helpful)
        return self._backwards(good | self._normal.among(states), states, first, helpful)

    def _recoverable_after_repair(self, states: Diagram) -> Diagram:
        """Few states follow a repair, and most ways back pass through them."""
        work, under_distance = self._of_sorts(_PROVING_THE_BLOCK), self.encoding.under_distance
        repaired = self.space.any_of(repair.successors(states) for repair in self._of_sorts([cmd.Repair]))
        few = self._forwards(
            repaired,
            self.space.nothing,
            work,
            lambda found, _: (found & under_distance) | self._normal.among(found),
        )
        return self._backwards(self._normal.among(few), few, work[::-1], ())

    def _forwards(self, states: Diagram, closed: Diagram, work: Work, adjust: Adjustment) -> Diagram:
        tried = dict.fromkeys(work, closed)

        def step(bundle: Bundle | NewTrain, states: Diagram) -> Diagram:
            untried, tried[bundle] = without(states, tried[bundle]), states
            bundle.learn(untried)
            found = without(bundle.successors(untried), states)
            return states | adjust(found, states) if found.satisfiable() else states

        return self._repeat(step, states, self.space.everything, self._of_sorts(_RUNNING_TRAINS), work)

    def _backwards(self, good: Diagram, within: Diagram, first: Work, then: Work) -> Diagram:
        tried = dict.fromkeys((*first, *then), self.space.nothing)

        def step(bundle: Bundle | NewTrain, good: Diagram) -> Diagram:
            untried, tried[bundle] = without(good, tried[bundle]), good
            return good | (within & bundle.predecessors(untried))

        return self._repeat(step, good, within, first, then)

    def _repeat(
        self,
        step: Callable[[Bundle | NewTrain, Diagram], Diagram],
        states: Diagram,
        enough: Diagram,
        first: Work,
        then: Work,
    ) -> Diagram:
        """Until no move adds a state, or there are enough. `then` gets a round whenever `first` adds none."""
        work = first
        while without(enough, states).satisfiable():
            before = states
            for bundle in work:
                states = step(bundle, states)
            self.space.sweep()
            if states == before and work is then:
                break
            work = then if states == before else first
        return states

    def _of_sorts(self, sorts: Sequence[Sort]) -> Work:
        return [b for sort in sorts for b in self.bundles if sort_of(b.move) is sort and b.move.helps]
