"""The scenario files are the tests of the rules. These tests play them, and get more out of them."""

from functools import cache

import msgspec
import pytest
from msgspec.structs import replace

from interlocking import engine
from interlocking.commands import (
    Acknowledge,
    Block,
    OrderTrain,
    Reject,
    StationCommand,
    TrackCommand,
    TrafficCommand,
)
from interlocking.planning import schedule
from interlocking.rules import all_rules
from interlocking.state.way_of_working import in_normal_working
from interlocking.verification.player import STARTS_AT_MS, Player
from interlocking.verification.scenario import Do, load_scenario, parse_scenario, step_text
from interlocking.vocabulary.seats import INSTRUCTOR, SeatKind, kind_of, post_of
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import HOUR
from tests.interlocking.helpers import FOLDER, SCENARIOS, controls_of, played

each_scenario = pytest.mark.parametrize("path", SCENARIOS, ids=lambda path: path.stem)


@each_scenario
def test_it_plays_to_the_end(path):
    assert played(path)[1] is None


@pytest.mark.parametrize("rule", [rule.id for rule in all_rules()])
def test_the_rule_is_broken_in_one_scenario_and_satisfied_in_another(rule):
    broken = {path for path in SCENARIOS if rule in played(path)[0].broken}
    met = {path for path in SCENARIOS if rule in played(path)[0].met}
    assert broken, "no scenario breaks it"
    assert any(met - {path} for path in broken), "no other scenario satisfies it"


@each_scenario
def test_its_log_survives_json_and_folds_to_the_same_tracks(path):
    player = played(path)[0]
    state = engine.start(player.network, player.scenario.mode, STARTS_AT_MS)
    for record in msgspec.json.decode(msgspec.json.encode(player.records), type=list[engine.Record]):
        state = engine.evolve(state, record)
    for name, track_state in player.state.tracks.items():  # `run` itself winds the timetable on
        assert replace(state.tracks[name], started_ms=track_state.started_ms) == track_state
    assert state.stations == player.state.stations
    assert msgspec.json.decode(msgspec.json.encode(state), type=engine.State) == state


@each_scenario
def test_its_commands_can_be_written_back(path):
    for step in load_scenario(path).steps:
        if isinstance(step.action, Do):
            text = f"line lines/no-post.toml\n{step_text(step.action.seat, step.action.command)}"
            assert parse_scenario(text, folder=FOLDER).steps[0].action.command == step.action.command


@cache
def first_to_take():
    """Many scenarios begin alike. Each beginning is tried with the first that has it."""
    scenarios = ((path, load_scenario(path)) for path in reversed(SCENARIOS))
    return {beginning(s, count): path for path, s in scenarios for count in range(len(s.steps))}


def beginning(scenario, count):
    return (
        msgspec.json.encode(scenario.line),
        scenario.mode,
        *(step.text for step in scenario.steps[: count + 1]),
    )


def steps_with_states(path):
    """Each of the scenario's own successful commands, with the state before it."""
    scenario = load_scenario(path)
    player = Player(scenario)
    for count, step in enumerate(scenario.steps):
        new = first_to_take()[beginning(scenario, count)] == path
        if new and isinstance(step.action, Do) and step.action.outcome is None:
            yield player.network, player.state, step
        player.scenario = scenario._replace(steps=(step,))
        player.play()


@each_scenario
def test_a_person_finds_a_control_for_every_step(path):
    for network, state, step in steps_with_states(path):
        seat, command = step.action.seat, step.action.command
        if (
            seat == INSTRUCTOR
            or not isinstance(command, TrackCommand | StationCommand | TrafficCommand)
            or isinstance(command, Acknowledge | OrderTrain)  # the latter is typed into a form
        ):
            continue
        centre = state.traffic.remote.get(post_of(seat))
        if centre and kind_of(seat) is SeatKind.SIGNALLER:  # the station's relays
            continue
        controls = controls_of(engine.view(network, state, centre or seat))
        offered = [c.command for c in controls if c.refusal is None and (c.seat == seat or not centre)]
        if isinstance(command, Block | Reject):  # the user supplies the turns, or the reason
            assert any(type(c) is type(command) and c.track == command.track for c in offered), step.text
        else:
            assert command in offered, f"line {step.line}: {step.text}"


@pytest.mark.parametrize(
    "path",
    [path for path in SCENARIOS if load_scenario(path).mode is Mode.STRICT],
    ids=lambda path: path.stem,
)
def test_automatic_staff_can_take_over_at_any_step(path):
    for network, state, step in steps_with_states(path):
        state = replace(state, timed=True, duties={})
        earlier, until_ms = len(state.findings), state.at_ms + 4 * HOUR
        while not _settled(state) and (due := schedule.next_step(network, state)) and due.at_ms < until_ms:
            state = schedule.take(network, state, due)[1]
        assert _settled(state), f"before line {step.line}: {step.text}"
        # A train that is already on the move may have needed the bell from whoever left the seat.
        findings = {finding.rule for finding in state.findings[earlier:]} - {"announce-bell"}
        assert (state.hazard_count, findings) == (0, set()), f"line {step.line}: {step.text}"


def _settled(state):
    tracks_at_rest = all(
        in_normal_working(track_state) and not track_state.trains for track_state in state.tracks.values()
    )
    staffed = (station for name, station in state.stations.items() if name not in state.closed)
    return tracks_at_rest and all(station.is_normal for station in staffed)
