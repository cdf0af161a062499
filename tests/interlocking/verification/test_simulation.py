from itertools import pairwise

import pytest

from interlocking import engine
from interlocking.events import TrainPassed
from interlocking.layout import Network, load_line
from interlocking.planning import schedule
from interlocking.verification.simulation import Simulation
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import DAY, HOUR, MINUTE
from tests.interlocking.helpers import FOLDER, play

ROSKILDE, HELLERUP = (Network(load_line(name)) for name in ("roskilde-korsoer", "hellerup-holte"))


def troubles(result):
    return result.hazards, result.findings, result.trains_stuck, result.tracks_not_normal


@pytest.mark.parametrize("seed", [1, 2])
def test_a_day_with_faults_ends_well(seed):
    result = Simulation(ROSKILDE).run(24, seed, faults=True)
    assert troubles(result) == (0, 0, 0, 0)
    assert result.faults > 10
    assert result.trains_completed >= 100


@pytest.mark.parametrize("line", ["no-post", "one-post", "two-posts"])
def test_faults_that_overlap_end_well(line):
    network = Network(load_line(f"lines/{line}.toml", FOLDER))
    for seed in range(8):
        assert troubles(Simulation(network).run(4, seed, True, between_faults_ms=15 * MINUTE)) == (0, 0, 0, 0)


@pytest.mark.parametrize(
    ("line", "seed"),
    [("vaerslev-kalundborg", 8), ("nyborg-fredericia", 1)],
    ids=[
        "a crossing is not moved to a station that is filling up",
        "a repaired exit signal gets a new route",
    ],
)
def test_a_rare_coincidence_leaves_no_train_stuck(line, seed):
    assert troubles(Simulation(Network(load_line(line))).run(13, seed, faults=True)) == (0, 0, 0, 0)


def test_the_seed_decides_everything():
    first, again, other = (Simulation(HELLERUP).run(2, seed, faults=True) for seed in (3, 3, 4))
    assert first == again != other


def test_a_train_that_nobody_lets_in_counts_as_stuck():
    player = play("b: sign-on as=Karen")
    simulation = Simulation(player.network)
    simulation.state.duties.update(player.state.duties)
    assert simulation.run(0.1, 0, faults=False).trains_stuck == 1


def test_an_unattended_console_does_not_pile_trains_up():
    player = play("b: sign-on as=Karen\nrun 8h")
    assert len(player.state.tracks["a>b"].trains) == 5
    assert any("aflyst" in entry.text.da for entry in player.journal)


def passages(network, start_ms, until_ms):
    state = engine.start(network, Mode.STRICT, start_ms)
    for record, _ in schedule.run_until(network, state, until_ms):
        for event in record.events:
            if isinstance(event, TrainPassed):
                yield record.at_ms, network.tracks[event.track].posts[event.post].id, event.train


def test_trains_keep_time_and_the_timetable_repeats_past_midnight():
    at_holte = {
        train: at_ms
        for at_ms, post, train in passages(HELLERUP, DAY - 10 * MINUTE, DAY + 25 * MINUTE)
        if post == "holte"
    }
    assert abs(at_holte["2359"] - (DAY + 12 * MINUTE)) < MINUTE / 2
    assert abs(at_holte["2001"] - (DAY + 20 * MINUTE)) < MINUTE / 2


def test_every_post_of_the_demo_sees_a_train_within_a_minute_at_five_times_the_speed():
    seen = list(passages(HELLERUP, 7 * HOUR, 9 * HOUR))
    for post in HELLERUP.posts:
        times = [at_ms for at_ms, where, _ in seen if where == post and at_ms > 7.5 * HOUR]
        assert max(later - earlier for earlier, later in pairwise(times)) < 5 * MINUTE
