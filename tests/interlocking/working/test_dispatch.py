from itertools import islice
from random import Random

import pytest

from benchmarks.made_up import meeting, without_frames
from interlocking import engine
from interlocking.layout import Network, load_line
from interlocking.planning import schedule
from interlocking.verification.simulation import Simulation
from interlocking.vocabulary.times import HOUR, MINUTE
from interlocking.working.dispatch import room
from interlocking.working.dispatch.deadlock import blocking_each_other

RING_THAT_FILLS = 48


def crowded(seed):
    chance = Random(seed)
    stations, trains, hours = chance.randint(3, 9), chance.randint(8, 24), chance.choice((0.3, 0.7, 1.5))
    return meeting(stations, trains, seed, hours, chance.choice((0, 1, 2)), chance.choice((0.5, 1)))


def locked_in(network, state):
    trains = (train.number for track_state in state.tracks.values() for train in track_state.trains)
    return next(filter(None, (blocking_each_other(network, state, number) for number in trains)), ())


def states_of(network, hours=4, **faults):
    states = []
    result = Simulation(network, lambda state, _: states.append(state)).run(hours, 1, bool(faults), **faults)
    return result, states


@pytest.mark.parametrize(
    ("seed", "simple"), [*((seed, False) for seed in (*range(1, 5), RING_THAT_FILLS)), (2, True), (3, True)]
)
def test_staff_never_let_trains_lock_each_other_in(seed, simple):
    line = without_frames(crowded(seed)) if simple else crowded(seed)
    network = Network(line)
    result, states = states_of(network)
    assert result.ended_well
    assert result.trains_completed + result.trains_cancelled == len(line.trains)
    assert not any(locked_in(network, state) for state in states[::10])


def test_the_made_up_networks_have_junctions_rings_and_one_track_stations():
    lines = [crowded(seed) for seed in (*range(1, 5), RING_THAT_FILLS)]
    assert any(len(line.sections) >= len(line.posts) for line in lines)
    assert any(len(line.neighbours(post.id)) == 3 for line in lines for post in line.posts)
    assert any(len(plan.tracks) == 1 for line in lines for plan in line.plans)


@pytest.mark.parametrize(
    "line", [crowded(2), load_line("vejle-holstebro"), load_line("helsingoer-gilleleje")]
)
def test_a_remembered_step_is_the_one_that_a_fresh_look_finds(line):
    network = Network(line)
    _, states = states_of(network, 1.5, between_faults_ms=15 * MINUTE)
    for place, state in enumerate(states):
        remembered = schedule.next_step(network, state)
        if place % 25 == 0:
            assert remembered == schedule.next_step(Network(line), state)


def test_a_held_train_is_explained_to_the_station_that_holds_it():
    network = Network(crowded(RING_THAT_FILLS))
    states = (state for _, state in schedule.run_until(network, Simulation(network).state, 32 * HOUR))
    masters = [station.master for station in network.stations.values()]
    views = (
        engine.view(network, state, seat, frozenset())
        for state in islice(states, 100, None, 20)
        for seat in masters
    )
    assert any("should wait" in hint.text.en for view in views for hint in view.hints)


def test_a_jam_that_people_cause_is_named_with_its_remedy_and_staff_get_out_of_it(monkeypatch):
    line = crowded(1)
    with monkeypatch.context() as careless:
        careless.setattr(room, "_hold", lambda *_: None)
        network = Network(line)
        steps = schedule.run_until(network, Simulation(network).state, 32 * HOUR)
        state = next(state for _, state in steps if locked_in(network, state))

    network = Network(line)
    trains = locked_in(network, state)
    master = network.tracks[state.track_of(trains[0])].departure_master
    for seat in ("instructor", "controller", master):
        notices = {notice.title.en: notice.lines for notice in engine.view(network, state, seat).board}
        *places, remedy = notices[f"Trains {', '.join(trains)} block each other"]
        assert len(places) == len(trains)
        assert "can shunt one of the trains aside" in remedy.en

    simulation = Simulation(network)
    simulation.state = state
    assert simulation.run(4, 0, faults=False).ended_well
