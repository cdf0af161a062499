"""A shortest way to a violation, written as the steps of a scenario."""

from collections.abc import Iterator, Sequence
from itertools import count, pairwise
from typing import NamedTuple

from msgspec.structs import replace

from interlocking import commands as cmd
from interlocking.decision import decide, evolve
from interlocking.verification.scenario import step_text
from interlocking.verification.search.moves import Case, Move, Step
from interlocking.verification.search.reachability import TrackSearch
from interlocking.verification.search.variables import Diagram
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import Actor, SeatKind, guard_of, kind_of, train_of

_FIRST_NUMBER = 101


class Phases(NamedTuple):
    """States before the fault has arisen, and after."""

    before: Diagram
    after: Diagram


def shortest_way(search: TrackSearch, case: Case, within: Phases, goal: Diagram) -> list[Move] | None:
    """It goes on into a hazard that is one move away. None if only widening has added the goal's states."""
    space, work = search.space, search.transitions(Case.NO_FAULT)
    faults = [] if case is Case.NO_FAULT else search.transitions(case)
    layers = [Phases(within.before & goal, within.after & goal)]  # at most 0, 1, 2... moves from the goal
    while not (layers[-1].before & search.start).satisfiable():
        near = layers[-1]
        before, after = (
            space.any_of(whole & bundle.predecessors(part) for bundle in search.bundles) | part
            for whole, part in zip(within, near, strict=True)
        )
        before |= space.any_of(within.before & fault.predecessors(near.after) for fault in faults)
        if (before, after) == near:
            return None
        layers.append(Phases(before, after))
        space.sweep()
    way, state, arisen = [], search.start, False
    for layer in reversed(layers[:-1]):
        for transition in work if arisen else (*work, *faults):
            then = arisen or transition.move.case is not Case.NO_FAULT
            following = transition.successors(state) & (layer.after if then else layer.before)
            if following.satisfiable():
                way.append(transition.move)
                state, arisen = following, then
                break
    return way + [t.move for t in work if (t.hazardous & state).satisfiable()][:1]


def steps_of(search: TrackSearch, way: Sequence[Move]) -> Iterator[str]:
    """The way as lines of a scenario. Each is tried on the engine, with no probes."""
    state = search.encoding.start
    for seat, command, optional in _with_own_numbers(search, way):
        record = decide(search.scope.network, state, Actor(seat), command, 0, search.rules)
        if not isinstance(record, Refusal):
            state = evolve(state, record)
            yield step_text(seat, command)
        elif not optional:
            raise RuntimeError(f'the search took "{step_text(seat, command)}", which {record.rule} refuses')


def _with_own_numbers(search: TrackSearch, way: Sequence[Move]) -> Iterator[Step]:
    numbers: dict[str, str] = {}
    fresh = map(str, count(_FIRST_NUMBER))
    for move in way:
        if move.new_train:
            numbers |= {old: numbers[new] for new, old in pairwise(search.scope.numbers) if new in numbers}
        for seat, command, optional in move.steps:
            if isinstance(command, cmd.Place | cmd.SendRelief):
                numbers[command.train] = next(fresh)
            if train := getattr(command, "train", None):
                command = replace(command, train=numbers[train])
            if kind_of(seat) is SeatKind.GUARD:
                seat = guard_of(numbers[train_of(seat)])
            if isinstance(command, cmd.Move):  # its guard may carry a message that the search leaves out
                yield Step(guard_of(command.train), cmd.Deliver(search.scope.track.id), optional=True)
            yield Step(seat, command, optional)
