"""The examples in the manual work."""

import re

from importing.importer import Options, import_file
from interlocking.layout import load_line
from interlocking.verification.player import Player
from interlocking.verification.scenario import parse_scenario
from tests.interlocking.test_docs import first_example, page


def test_the_example_timetables_import_as_they_stand():
    options = Options(load_line("hellerup-holte"), replace=True)
    rows, grid = (
        import_file(t.encode(), "t", options)
        for t in re.findall(r"```csv\n(.*?)```", page("importing"), re.S)
    )
    assert rows.line.trains[0].calls == grid.line.trains[0].calls
    assert (rows.notes, grid.notes, len(grid.line.trains)) == ((), (), 2)


def test_the_example_of_a_live_railway_plays():
    assert Player(parse_scenario(first_example("hardware"))).play() is None
