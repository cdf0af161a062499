"""The search of single track finds nothing as the rules stand, and a hazard when one is taken away."""

import pytest
from msgspec.structs import replace

from interlocking.layout import load_line
from interlocking.rules import ALL_RULES
from interlocking.verification.player import Player
from interlocking.verification.scenario import parse_scenario
from interlocking.verification.search.moves import Case
from interlocking.verification.search.scope import Limits
from interlocking.verification.telegrams.search import run_trial
from interlocking.verification.telegrams.subjects import trials
from interlocking.verification.verdict import carry_out, jobs_for, verdict_on
from tests.interlocking.helpers import FOLDER


def trial(name, case):
    return next(t for t in trials(load_line(f"lines/{name}.toml", FOLDER)) if t.case is case)


@pytest.mark.parametrize(
    ("name", "case"),
    [
        ("single", Case.NO_FAULT),
        ("bridge", Case.NO_FAULT),
        ("automatic-single", Case.NO_FAULT),
        ("automatic-double", Case.SINGLE_LINE),
        ("private", Case.NO_CONNECTION),
        ("private", Case.WAGONS),
    ],
)
def test_it_is_safe_and_recoverable(name, case):
    result = run_trial(trial(name, case))
    assert (result.hazard, result.dead_end, result.bound_hit) == (None, None, None)
    assert result.states > 100


def test_a_line_is_complete_only_with_every_trial():
    line = load_line("helsingoer-havn")
    results = [carry_out(job) for job in jobs_for(line, Limits())]
    whole, part = (verdict_on(line, "line", Limits(), some) for some in (results, results[1:]))
    assert (whole.safe, whole.recoverable, whole.complete) == (True, True, True)
    assert (part.safe, part.complete) == (None, False)


@pytest.mark.parametrize(
    ("post", "section", "searched"),
    [
        ({}, {}, {"a>b"}),
        ({"block_by_hand": True}, {}, {"a>b", "b>c"}),
    ],
)
def test_a_section_is_passed_over_only_if_all_its_options_are_like_anothers(post, section, searched):
    line = load_line("lines/single.toml", FOLDER)
    _, p, b = line.posts
    line = replace(
        line,
        posts=(*line.posts, replace(p, id="q", name="Q", km=7, **post), replace(b, id="c", name="C", km=12)),
        sections=(*line.sections, replace(line.sections[0], start="b", end="c", via=("q",), **section)),
    )
    assert {one.track for one in trials(line) if one.case is Case.NO_FAULT} == searched


def test_a_bound_is_reported():
    assert "more than 10 states" in run_trial(trial("single", Case.NO_FAULT), most_states=10).bound_hit


@pytest.mark.parametrize(
    ("name", "case", "rules"),
    [
        ("private", Case.NO_FAULT, ["no-opposing-train"]),
        ("private", Case.NO_FAULT, ["earlier-trains-reported-back"]),
        ("telegraph", Case.NO_FAULT, ["sharp-crossing-waits"]),
        ("single", Case.NO_FAULT, ["no-opposing-train", "opposite-fields-not-normal"]),
        ("automatic-single", Case.NO_FAULT, ["one-direction-at-a-time"]),
        ("automatic-double", Case.SINGLE_LINE, ["wrong-line-signal-needs-track-free"]),
        ("automatic-double", Case.APPARATUS, ["no-leave-into-occupied-section"]),
        ("shunting", Case.NO_FAULT, ["shunting-block-taken"]),
        ("bridge", Case.NO_FAULT, ["signal-needs-bridge-locked", "no-train-while-bridge-is-free"]),
        ("telegraph", Case.CROSSING, ["meeting-holds-the-train"]),
    ],
)
def test_without_a_rule_it_finds_a_hazard_that_can_be_replayed(tmp_path, name, case, rules):
    chosen, weakened = trial(name, case), ALL_RULES.without(*rules)
    (tmp_path / "line.toml").write_text(
        chosen.line_file or (FOLDER / "lines" / f"{name}.toml").read_text("utf-8"), "utf-8"
    )
    steps = "\n".join(("line line.toml", *run_trial(chosen, weakened).hazard, "expect hazards 1"))
    assert Player(parse_scenario(steps, folder=tmp_path), weakened).play() is None
    assert Player(parse_scenario(steps, folder=tmp_path)).play() is not None
