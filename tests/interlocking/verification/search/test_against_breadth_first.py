"""With few verbs there are few enough states to visit one by one, and the two searches must agree."""

from collections import defaultdict

import pytest

from interlocking import commands as cmd
from interlocking.rules import ALL_RULES
from interlocking.state.way_of_working import in_normal_working
from interlocking.verification.search.cases import Examination
from interlocking.verification.search.moves import Case
from interlocking.verification.search.variables import without
from tests.interlocking.verification.search.helpers import (
    NO_POST,
    ONE_POST,
    TRACK,
    after,
    played,
    point,
    search_of,
)

BLOCK_WORKING = (cmd.Place, cmd.Move, cmd.Clear, cmd.Restore, cmd.Block)
STATION_DISTANCE = (
    *BLOCK_WORKING,
    *(cmd.IntroduceStationDistance, cmd.Acknowledge, cmd.Offer, cmd.Accept, cmd.ReportArrived),
    *(cmd.Repair, cmd.ReportInOrder, cmd.LiftStationDistance),
)


class BreadthFirst:
    def __init__(self, search):
        self.states, self.depth = {search.start: search.encoding.start}, {search.start: 0}
        self.sources, self.hazard_depths = defaultdict(set), []
        moves, queue = [t.move for t in search.transitions(Case.NO_FAULT)], [search.start]
        for key in queue:
            for state in filter(None, (after(search, self.states[key], move) for move in moves)):
                if state.hazard_count:
                    self.hazard_depths.append(self.depth[key] + 1)
                    continue
                following = point(search, state)
                self.sources[following].add(key)
                if following not in self.states:
                    self.states[following], self.depth[following] = state, self.depth[key] + 1
                    queue.append(following)

    def recoverable(self):
        queue = [key for key, state in self.states.items() if in_normal_working(state.tracks[TRACK])]
        good = set(queue)
        for key in queue:
            queue += self.sources[key] - good
            good |= self.sources[key]
        return good


@pytest.fixture(
    scope="module",
    params=[(ONE_POST, 3, BLOCK_WORKING), (NO_POST, 1, STATION_DISTANCE)],
    ids=["block", "distance"],
)
def both(request):
    line, trains, verbs = request.param
    search = search_of(line, trains=trains, only=verbs)
    return search, BreadthFirst(search)


def test_without_widening_they_find_the_same_states(both):
    search, plain = both
    states = search.closure(search.start, search.space.nothing, widened=False)
    assert states == search.space.any_of(plain.states)
    assert search.space.count(states) == len(plain.states) > 100


def test_widening_only_adds_states(both):
    search, plain = both
    states = search.closure(search.start, search.space.nothing)
    assert not without(search.space.any_of(plain.states), states).satisfiable()
    assert search.space.count(states) > len(plain.states)


def test_they_agree_on_which_states_have_a_way_back(both):
    search, plain = both
    good = search.recoverable(search.closure(search.start, search.space.nothing), search.space.nothing)
    assert good & search.space.any_of(plain.states) == search.space.any_of(plain.recoverable())


def test_a_counterexample_is_as_short_as_any():
    rules = ALL_RULES.without("lever-held-by-field")
    search = search_of(NO_POST, rules, only=BLOCK_WORKING)
    steps = Examination(search).result(Case.NO_FAULT).hazard
    assert len(steps) == min(BreadthFirst(search).hazard_depths)
    assert played(NO_POST, steps, rules).state.hazard_count == 1
