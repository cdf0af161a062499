"""The search is worth something only if it finds a hazard when a safeguard is taken away."""

import pytest

from interlocking.rules import ALL_RULES
from interlocking.verification.player import Player
from interlocking.verification.scenario import parse_scenario
from interlocking.verification.search.cases import Examination
from interlocking.verification.search.moves import Case
from interlocking.verification.verdict import scenario_text
from tests.interlocking.verification.search.helpers import NO_POST, ONE_POST, played, search_of

# Each lock or rule, with those that back it up, and where its loss shows.
SAFEGUARDS = [
    ("signal-at-stop", [], NO_POST, Case.NO_FAULT),
    ("lever-held-by-field", [], NO_POST, Case.NO_FAULT),
    ("repeat-lock", [], NO_POST, Case.NO_FAULT),
    ("passage-lock", ["block-behind-a-train"], NO_POST, Case.NO_FAULT),
    ("sealed", ["intervention-needs-order"], NO_POST, Case.NO_FAULT),
    ("order-needs-station-distance", ["unsealed-signal-at-stop"], NO_POST, Case.NO_FAULT),
    ("earlier-trains-reported-back", [], NO_POST, Case.NO_FAULT),
    ("exit-needs-acceptance", [], NO_POST, Case.NO_FAULT),
    ("departure-needs-acceptance", [], NO_POST, Case.NO_FAULT),
    ("report-needs-complete-train", [], NO_POST, Case.NO_FAULT),
    ("lift-needs-arrival-report", ["lift-needs-proving-train"], NO_POST, Case.NO_FAULT),
    ("one-train-to-a-signal", [], NO_POST, Case.APPARATUS),
    ("block-needs-tail-signal", ["no-train-towards-wagons"], NO_POST, Case.WAGONS),
    ("signals-at-stop-for-special-train", [], NO_POST, Case.SPECIAL_TRAIN),
    ("special-train-needs-empty-track", [], NO_POST, Case.SINGLE_LINE),
    ("advance-into-free-section", [], ONE_POST, Case.NO_FAULT),
]


@pytest.mark.parametrize(("rule", "backups", "line", "case"), SAFEGUARDS, ids=[row[0] for row in SAFEGUARDS])
def test_without_a_safeguard_the_search_finds_a_way_to_a_hazard(rule, backups, line, case):
    rules = ALL_RULES.without(rule, *backups)
    steps = Examination(search_of(line, rules, trains=2)).result(case).hazard
    assert steps is not None
    assert played(line, steps, rules).state.hazard_count == 1
    with_every_rule = Player(parse_scenario(scenario_text(line, steps)))
    assert with_every_rule.play() is not None
    assert with_every_rule.state.hazard_count == 0


def test_a_lock_that_a_rule_backs_up_is_not_missed_alone():
    result = Examination(search_of(NO_POST, ALL_RULES.without("passage-lock"))).result(Case.NO_FAULT)
    assert result.hazard is None and result.states > 0
