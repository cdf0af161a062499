"""The searches and the simulation see a hazard that the engine keeps quiet about."""

import re

import pytest

from interlocking import engine
from interlocking.events import HazardArose
from interlocking.layout import load_line
from interlocking.rules import ALL_RULES
from interlocking.verification.hazard_watch import hazard_arose
from interlocking.verification.player import STARTS_AT_MS
from interlocking.verification.search.cases import Examination
from interlocking.verification.search.moves import Case
from interlocking.verification.simulation import Simulation
from interlocking.verification.telegrams.search import run_trial
from interlocking.verification.telegrams.subjects import trials
from tests.interlocking.helpers import FOLDER, SCENARIOS, play, played
from tests.interlocking.verification.search.helpers import NO_POST, search_of

RUNS_INTO_THE_FIRST = """
instructor: place 11 a>b
a: clear a>b
instructor: move 11
instructor: place 13 a>b
a.master: permit 13 a>b
instructor: move 13
"""


@pytest.fixture
def silent_engine(monkeypatch):
    monkeypatch.setattr(HazardArose, "apply", lambda event, state, moment: state)


def test_it_agrees_with_the_engine_where_a_scenario_counts_hazards():
    seen = 0
    for path in (path for path in SCENARIOS if re.search("hazards 1|send-relief", path.read_text("utf-8"))):
        player, _ = played(path)
        state = engine.start(player.network, player.state.mode, STARTS_AT_MS)
        for record in player.records:
            before, state = state, engine.evolve(state, record)
            by_watch, by_engine = (
                hazard_arose(player.network, before, state),
                state.hazard_count > before.hazard_count,
            )
            assert by_watch == by_engine, path.stem
            seen += by_watch
    assert seen


def test_the_search_of_single_track_finds_it(silent_engine):
    trial = next(t for t in trials(load_line("lines/private.toml", FOLDER)) if t.case is Case.NO_FAULT)
    assert run_trial(trial, ALL_RULES.without("no-opposing-train")).hazard


def test_the_search_of_the_double_track_block_finds_it(silent_engine):
    assert Examination(search_of(NO_POST)).result(Case.BLOCKED_EARLY).hazard


def test_a_simulation_counts_it(silent_engine):
    player = play(RUNS_INTO_THE_FIRST, line="no-post", mode="exam")
    simulation = Simulation(player.network)
    for record in player.records:
        simulation._keep(record, engine.evolve(simulation.state, record))
    assert (simulation.state.hazard_count, simulation.result.hazards) == (0, 1)
