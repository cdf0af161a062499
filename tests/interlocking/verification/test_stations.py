"""The search of a station with trains finds nothing as the rules stand, and finds what is put in."""

import pytest

from interlocking import commands as cmd
from interlocking.core.rules import Layer, Rule, RuleSet
from interlocking.core.verdict import BROKEN
from interlocking.layout import load_line
from interlocking.rules import ALL_RULES
from interlocking.verification.player import Player
from interlocking.verification.scenario import parse_scenario
from interlocking.verification.search.moves import Case
from interlocking.verification.telegrams.search import run_trial
from interlocking.verification.telegrams.subjects import AT_A_STATION, trials
from interlocking.vocabulary.text import Text
from tests.interlocking.helpers import FOLDER


def trial(name, case):
    return next(t for t in trials(load_line(f"lines/{name}.toml", FOLDER)) if t.case is case)


@pytest.mark.parametrize("case", AT_A_STATION)
def test_it_is_safe_and_recoverable(case):
    result = run_trial(trial("key", case))
    assert (result.hazard, result.dead_end, result.bound_hit) == (None, None, None)
    assert result.states > 100


def test_without_a_rule_it_finds_a_hazard_that_can_be_replayed(tmp_path):
    chosen, weakened = trial("key", Case.STATION_TRAINS), ALL_RULES.without("no-shunting-into-a-route")
    (tmp_path / "line.toml").write_text(chosen.line_file, "utf-8")
    steps = "\n".join(("line line.toml", *run_trial(chosen, weakened).hazard, "expect hazards 1"))
    assert Player(parse_scenario(steps, folder=tmp_path), weakened).play() is None


def test_a_dead_end_is_found_when_the_lineman_may_not_mend_a_station():
    never = Rule(Layer.RULEBOOK, "never", "", Text("", ""), cmd.RepairStation, (), lambda *_: BROKEN)
    result = run_trial(trial("key", Case.STATION_FAULT), RuleSet([*ALL_RULES.rules, never]))
    assert "station-fault" in result.dead_end[-1]
