"""A lean view is the whole view, with the rare acts put away on sheets."""

from random import Random

import pytest
from msgspec.structs import replace

from interlocking import engine
from interlocking.commands import Say
from interlocking.layout import Network, bundled_names, load_line
from interlocking.verification.simulation import Simulation

LEAN = frozenset()
MOST_SEATS = 12


def moments(network, count=3):
    states = []
    Simulation(network, lambda state, _: states.append(state)).run(0.5, 1, True, between_faults_ms=450_000)
    return Random(1).sample(states, count)


def acts(parts):
    """A message may go by any track to its receiver."""
    commands = ((control.seat, control.command) for part in parts for control in part.controls)
    return {(seat, command.to if isinstance(command, Say) else command) for seat, command in commands}


@pytest.mark.parametrize("name", bundled_names())
def test_every_act_of_the_whole_view_is_on_a_sheet_and_the_rest_is_the_same(name):
    network, chance = Network(load_line(name)), Random(0)
    for state in moments(network):
        seats = [info.seat for info in engine.view(network, state, "lobby").roster]
        for seat in ("instructor", *chance.sample(seats, min(len(seats), MOST_SEATS))):
            whole = engine.view(network, state, seat)
            lean = engine.view(network, state, seat, frozenset({"graph", "working-list", "find:"}))
            assert not any(group.folded for group in (*lean.faults, *lean.actions))
            assert set(lean.subjects) <= set(lean.sheets[0].subjects)

            keys = [subject.key for subject in lean.sheets[0].subjects]
            keys += (f"train:{row.train}" for row in lean.trains)
            sheets = (engine.view(network, state, seat, frozenset({key})).sheets[0] for key in keys)
            found = acts(section for sheet in sheets for section in sheet.sections)
            assert acts((*whole.faults, *whole.actions)) <= found | acts(lean.actions), seat

            left_out = dict.fromkeys(("faults", "actions", "roster", "bookings", "talks"), ())
            assert replace(lean, **left_out, subjects=(), sheets=(), opened=None) == replace(
                whole, **left_out
            )
