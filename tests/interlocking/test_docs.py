"""The examples in the manual work."""

import inspect
import re
from pathlib import Path

from interlocking.equipment import bridge
from interlocking.layout import Network, parse_line
from interlocking.verification.player import Player
from interlocking.verification.scenario import VERBS, parse_scenario
from interlocking.vocabulary.seats import SeatKind
from interlocking.vocabulary.terms import FaultKind

DOCS = Path(__file__).parent.parent.parent / "docs"


def page(name):
    return (DOCS / f"{name}.md").read_text("utf-8")


def first_example(name):
    return re.search(r"```\w*\n(.*?)```", page(name), re.S)[1]


def test_the_example_line_is_valid():
    assert len(Network(parse_line(first_example("line-files").encode(), "example")).services) == 49


def test_the_example_scenario_passes():
    assert Player(parse_scenario(first_example("scenarios"))).play() is None


def test_the_example_rule_is_a_real_one():
    assert first_example("extending") in inspect.getsource(bridge.rules)


def test_every_verb_and_fault_is_in_the_manual():
    verbs = [verb for verb, command in VERBS.items() if command.given_by != (SeatKind.CLOCK,)]
    assert [verb for verb in verbs if not re.search(f"`{verb}[ `]", page("scenarios"))] == []
    assert [kind for kind in FaultKind if not re.search(f"`{kind}[ `]", page("rulebook"))] == []
