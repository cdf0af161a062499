"""What a railway says fits its rulebook and its block system."""

import re

import pytest

from interlocking import engine
from interlocking.layout import Network, load_line
from interlocking.verification.simulation import Simulation
from interlocking.vocabulary.times import MINUTE
from tests.interlocking.helpers import FOLDER, controls_of

OF_A_BLOCK = r"blok|plomb"
OF_THE_STATE_RAILWAYS = r"togkontor|formular S \d\b|fribaneordre"
NOT_THE_BOOKS_WORDS = r"linjeblok|er svigtet|\bmøde|enkeltsporet kørsel|fejlretningen|fejlretter"


def danish_of_a_troubled_day(line, seed):
    """The journals, and the guidance and the controls of each seat that acts."""
    network, said = Network(load_line(f"lines/{line}.toml", FOLDER)), set()

    def listen(state, record):
        said.update(entry.text.da for entry in engine.entries(network, state, record))
        if record.actor.seat not in ("clock", "instructor"):
            view = engine.view(network, state, record.actor.seat)
            said.update(hint.text.da for hint in view.hints)
            said.update(control.label.da for control in controls_of(view) if control.refusal is None)
            said.update(form.title.da for form in view.forms)

    Simulation(network, listen).run(1.5, seed, True, between_faults_ms=5 * MINUTE)
    return said


@pytest.mark.parametrize(
    ("line", "unwanted"),
    [("private", f"{OF_A_BLOCK}|{OF_THE_STATE_RAILWAYS}"), ("telegraph-double", OF_A_BLOCK)],
)
def test_a_line_hears_no_word_that_is_not_its_own(line, unwanted):
    said = danish_of_a_troubled_day(line, 1) | danish_of_a_troubled_day(line, 2)
    assert len(said) > 100
    assert [words for words in said if re.search(f"{unwanted}|{NOT_THE_BOOKS_WORDS}", words, re.I)] == []
