from itertools import islice
from random import Random

import pytest

from interlocking import engine
from interlocking.commands import Ring
from interlocking.layout import Network, load_line
from interlocking.layout.reading import bundled_names
from interlocking.planning.schedule import run_until
from interlocking.state.derived import derived, has_come
from interlocking.vocabulary.seats import CONTROLLER, LINEMAN, Actor
from interlocking.vocabulary.terms import Bell, Mode
from interlocking.vocabulary.times import DAY, HOUR, MINUTE

LEAN = frozenset()


def morning(name):
    network = Network(load_line(name))
    return network, engine.start(network, Mode.STRICT, 8 * HOUR + 1)


@pytest.mark.parametrize("name", bundled_names())
def test_a_view_that_is_kept_up_to_date_equals_one_made_afresh(name):
    (network, start), chance = morning(name), Random(name)
    seats = (*network.seats, CONTROLLER, LINEMAN)
    for record, state in islice(run_until(network, start, DAY), 30):
        kept = {seat: engine.view(network, state, seat, LEAN) for seat in seats}
        seat = chance.choice([each for each in (record.actor.seat, chance.choice(seats)) if each in kept])
        assert kept[seat] == engine.view(network.twin(), state, seat, LEAN)


def test_a_post_far_from_a_command_is_not_drawn_again():
    network, state = morning("hellerup-holte")
    before = {seat: engine.view(network, state, seat, LEAN) for seat in ("lyngby", "hellerup")}

    record = engine.decide(network, state, Actor("virumvej"), Ring("lyngby", Bell.QUERY), state.at_ms + 1000)
    state = engine.evolve(state, record)

    assert engine.view(network, state, "hellerup", LEAN) is before["hellerup"]
    assert engine.view(network, state, "lyngby", LEAN) != before["lyngby"]


@pytest.mark.parametrize("after_ms", [1, MINUTE - 2, MINUTE - 1, MINUTE])
def test_what_waits_for_a_time_is_worked_out_again_at_that_very_time(after_ms):
    network, state = morning("hellerup-holte")
    is_due = derived(lambda network, now: has_come(network, now, state.at_ms + after_ms))

    times_ms = (state.at_ms + offset for offset in (0, after_ms - 1, after_ms, after_ms + 1))
    found = [
        is_due(network, engine.evolve(state, engine.Record(1, at, Actor("clock"), ()))) for at in times_ms
    ]

    assert found == [False, False, True, True]
