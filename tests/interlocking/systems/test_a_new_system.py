"""A block system is added without a change to the engine. It is plugged into a process of its own."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

LINE = """
format = 1
name = "Askov–Bredsted"
post = [
    { id = "a", name = "Askov", kind = "station", km = 0.0 },
    { id = "b", name = "Bredsted", kind = "station", km = 5.0 },
]
section = [{ from = "a", to = "b", system = "token" }]
train = [
    { number = "1", calls = [{ at = "a", dep = "06:10" }, { at = "b", arr = "06:18" }] },
    { number = "2", calls = [{ at = "b", dep = "06:12" }, { at = "a", arr = "06:20" }] },
]
"""

SCENARIO = """
line token.toml
instructor: place 7 a>b
instructor: place 8 b>a
a: clear a>b => forbidden signal-needs-token
a.master: hand-token a>b
b.master: hand-token b>a => locked token-is-out
a: clear a>b
instructor: move 7
"""


def run(folder):
    from interlocking.core.feature import plug_in
    from tests.interlocking.systems import token_working

    plug_in(token_working.feature(token_working))

    import msgspec

    from interlocking import engine
    from interlocking.audit.rulebook import articles
    from interlocking.verification.player import Player
    from interlocking.verification.scenario import parse_scenario
    from interlocking.verification.simulation import Simulation
    from tests.interlocking.helpers import controls_of

    def stored(value, kind):
        return msgspec.json.decode(msgspec.json.encode(value), type=kind)

    player = Player(parse_scenario(SCENARIO, folder=folder))
    failure, network, day = player.play(), player.network, []
    result = Simulation(network, lambda *step: day.append(step)).run(hours=1, seed=0, faults=False)
    views = [engine.view(network, state, "a.master") for state, _ in day]
    found = {
        "failure": failure and failure.cause,
        "result": result,
        "stored": stored(day, list[tuple[engine.State, engine.Record]]) == day,
        "journal": [(e.post, e.text.en) for step in day for e in engine.entries(network, *step)],
        "board": [line.en for view in views for notice in view.board for line in notice.lines],
        "controls": [c.label.en for view in views for c in controls_of(view) if not c.refusal],
        "advice": [hint.text.en for view in views for hint in view.hints],
        "chapters": {article.id: article.chapter.en for article in articles()},
    }
    sys.stdout.buffer.write(msgspec.json.encode(found))


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    folder = tmp_path_factory.mktemp("token")
    (folder / "token.toml").write_text(LINE, "utf-8")
    command = [sys.executable, "-m", "tests.interlocking.systems.test_a_new_system", folder]
    return json.loads(subprocess.check_output(command, cwd=Path(__file__).parents[3]))


def test_its_commands_and_rules_work_in_a_scenario(found):
    assert found["failure"] is None


def test_automatic_staff_bring_two_opposing_trains_through(found):
    result = found["result"]
    assert result["trains_completed"] == 2
    assert (result["trains_stuck"], result["hazards"], result["findings"]) == (0, 0, 0)


def test_it_writes_the_journals(found):
    assert [entry for entry in found["journal"] if "token" in entry[1]] == [
        ["a", "The token is handed to train 1"],
        ["b", "The token is back in its instrument"],
        ["b", "The token is handed to train 2"],
        ["a", "The token is back in its instrument"],
    ]


def test_the_console_has_its_control_notice_and_advice(found):
    assert "Hand over the token" in found["controls"]
    assert "The token is handed to train 1" in found["board"]
    assert "Give train 1 the token." in found["advice"]


def test_its_records_and_states_can_be_stored(found):
    assert found["stored"]


def test_its_rules_have_a_chapter_in_the_rulebook(found):
    assert found["chapters"]["signal-needs-token"] == "Token working"


if __name__ == "__main__":
    run(Path(sys.argv[1]))
