"""Random walks with whole states: what the search leaves out, or has learnt elsewhere, must not matter."""

import random
from collections import defaultdict
from pathlib import Path

import pytest

from interlocking import commands as cmd
from interlocking.state.reach import deliverable
from interlocking.verification.search.bundles import sort_of
from interlocking.verification.search.encoding import is_kept
from interlocking.verification.search.moves import Case, Move, Step
from interlocking.verification.search.variables import without
from interlocking.verification.verdict import CASES
from interlocking.vocabulary.seats import guard_of
from interlocking.vocabulary.terms import Act, Bell
from tests.interlocking.verification.search.helpers import ONE_POST, TRACK, TWO_POSTS, after, point, search_of

STEPS, OTHERS_COMPARED = 100, 6
A_TRAIN_LEAVES = Move(
    (
        Step("instructor", cmd.Place("T1", TRACK)),
        Step("a", cmd.Clear(TRACK)),
        Step("instructor", cmd.Move("T1")),
        Step("a", cmd.Restore(TRACK)),
    )
)
# Left to itself, a walk does little but give orders and ring bells.
WEIGHTS = {cmd.Move: 30, cmd.Clear: 10, cmd.Block: 10, cmd.Accept: 10, cmd.Permit: 10, Act.RESUME: 3}
WEIGHTS |= dict.fromkeys((cmd.Ring, cmd.Mend, cmd.CallLineman, cmd.AskStationDistance, cmd.Withdraw), 0.3)
WEIGHTS |= dict.fromkeys((cmd.Request, cmd.Reject, cmd.ReportComplete, cmd.IntroduceStationDistance), 0.3)
LEFT_OUT = [
    *(Step("a", cmd.Say(TRACK, "b", "Hello")), Step("a", cmd.RaiseFlap("p")), Step("p", cmd.RaiseFlap("a"))),
    *(Step(seat, cmd.Decline(post, TRACK)) for seat in ("a.master", "b.master") for post in "apb"),
    *(Step(a, cmd.Ring(b, bell)) for a, b in ("ap", "pa") for bell in (Bell.ANNOUNCE, Bell.QUERY)),
    *(Step("clock", cmd.Halt("T1")), Step("clock", cmd.Remind(TRACK, "any"))),
]


@pytest.fixture(scope="module")
def searches():
    return {line: search_of(line) for line in (ONE_POST, TWO_POSTS)}


def delivered(search, state):
    """The search takes messages that no rule waits for as delivered."""
    track_state = state.tracks[TRACK]
    for train in track_state.trains:
        messages = deliverable(track_state, search.scope.track, train)
        if messages and not any(map(is_kept, messages)):
            state = after(search, state, Move((Step(guard_of(train.number), cmd.Deliver(TRACK)),)))
    return state


def compared(search, state, transition):
    """The state that follows, once the search is seen to expect just that."""
    here, then = point(search, state), after(search, state, transition.move)
    transition.learn(here)
    assert not (transition.hazardous & here).satisfiable(), transition.move
    if then is None:
        assert not transition.successors(here).satisfiable(), transition.move
        return None
    then = delivered(search, then)
    assert not then.hazard_count
    assert without(transition.successors(here), here) == without(point(search, then), here), transition.move
    return then


def possible(search, state, case):
    by_sort = defaultdict(list)
    for transition in search.transitions(case):
        if after(search, state, transition.move):
            by_sort[sort_of(transition.move)].append(transition)
    return by_sort


@pytest.mark.parametrize(
    ("line", "case"),
    [*((ONE_POST, case) for case in CASES), (TWO_POSTS, Case.APPARATUS)],
    ids=lambda value: Path(value).stem,
)
def test_every_move_does_what_the_search_has_learnt(searches, line, case):
    search, chance = searches[line], random.Random(case.name)
    state, arisen = after(search, search.encoding.start, A_TRAIN_LEAVES), case is Case.NO_FAULT
    for _ in range(STEPS):
        faults = not arisen and possible(search, state, case)
        choices, arisen = faults or possible(search, state, Case.NO_FAULT), arisen or bool(faults)
        for other in chance.sample(search.transitions(Case.NO_FAULT), OTHERS_COMPARED):
            compared(search, state, other)
        (sort,) = chance.choices(list(choices), [WEIGHTS.get(sort, 2) for sort in choices])
        state = compared(search, state, chance.choice(choices[sort]))
        idle = after(search, state, Move((chance.choice(LEFT_OUT),))) or state
        assert point(search, idle) == point(search, state)
        state = idle
    assert arisen
