"""A lean view is the whole view, less the menus that are closed."""

from random import Random

import pytest
from msgspec.structs import replace

from interlocking import engine
from interlocking.layout import Network, bundled_names, load_line
from interlocking.verification.simulation import Simulation


def moments(network, count=4):
    states = []
    Simulation(network, lambda state, _: states.append(state)).run(1, 1, True, between_faults_ms=900_000)
    return Random(1).sample(states, count)


def filled(groups):
    return [group for group in groups if group.controls]


@pytest.mark.parametrize("name", bundled_names())
def test_each_menu_opens_to_what_the_whole_view_has_and_the_rest_is_the_same(name):
    network, chance = Network(load_line(name)), Random(0)
    for state in moments(network):
        seats = [info.seat for info in engine.view(network, state, "lobby").roster]
        for seat in ("instructor", *seats):
            whole, lean = (engine.view(network, state, seat, opened) for opened in (None, frozenset()))
            menus = [group.menu for group in (*lean.faults, *lean.actions) if group.menu]
            assert {g.menu for g in filled((*whole.faults, *whole.actions))} <= {None, *menus}
            assert not any(group.menu for group in filled((*lean.faults, *lean.actions)))

            opened = frozenset({"graph", "working-list", *chance.sample(menus, len(menus) // 2)})
            shown = engine.view(network, state, seat, opened)
            for part in ("faults", "actions"):
                wanted = [g for g in filled(getattr(whole, part)) if g.menu in (None, *opened)]
                assert filled(getattr(shown, part)) == wanted
            rest = {"faults": (), "actions": (), "roster": (), "opened": None}
            assert replace(shown, **rest) == replace(whole, **rest)
