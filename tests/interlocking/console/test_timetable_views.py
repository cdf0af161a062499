"""What follows from a timetable: running days, meetings, conflicts, working lists and the graph."""

from itertools import permutations

import pytest

from interlocking import commands as cmd
from interlocking import engine
from interlocking.layout import Network, bundled_names, load_line, parse_line
from interlocking.layout.meetings import conflicts
from interlocking.verification.player import Player
from interlocking.verification.scenario import parse_scenario
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import Actor
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import DAY, HOUR, MINUTE, clock_face
from tests.interlocking.helpers import FOLDER, played

TELEGRAPH = (FOLDER / "lines" / "telegraph.toml").read_text("utf-8")


def view_after(scenario, seat):
    player = played(FOLDER / f"{scenario}.scenario")[0]
    return engine.view(player.network, player.state, seat)


def listed(line, seat, at_ms):
    network = Network(load_line(line, FOLDER))
    return engine.view(network, engine.start(network, Mode.STRICT, at_ms), seat).working_list


def test_a_working_list_names_each_meeting_and_the_hours_of_watch():
    found = listed("lines/telegraph.toml", "b.master", 0)
    assert [(row.train, [remark.en for remark in row.remarks]) for row in found.trains] == [
        ("1", ["Crosses 2"]),
        ("2", ["Crosses 1"]),
        ("3", ["Runs through", "Overtakes 7"]),
        ("7", ["Goods", "Overtaken by 3"]),
    ]
    assert found.watch.en == "Telephone watch 11:53–13:10"


@pytest.mark.parametrize(("day", "runs"), [(0, True), (4, True), (5, False), (6, False), (7, True)])
def test_a_train_is_listed_only_on_its_running_days(day, runs):
    trains = [row.train for row in listed("vaerslev-kalundborg", "vaerslev", day * DAY).trains]
    assert ("7501" in trains) is runs


def test_a_train_past_midnight_is_first_on_the_next_days_list():
    first = listed("vaerslev-kalundborg", "vaerslev", DAY).trains[0]
    assert (first.train, first.arrival_ms) == ("1599", DAY + 3 * MINUTE)


@pytest.mark.parametrize("name", bundled_names())
def test_of_the_bundled_timetables_only_the_meeting_has_conflicts(name):
    assert any(conflicts(Network(load_line(name)))) == (name == "module-meeting")


def test_trains_that_would_meet_between_stations_are_reported():
    text = TELEGRAPH.replace(
        '"a", dep = "12:08" },\n  { at = "b", arr = "12:15", dep = "12:16"',
        '"a", dep = "12:08" },\n  { at = "b", arr = "12:11", dep = "12:12"',
    )
    (found,) = conflicts(Network(parse_line(text.encode(), "line")))
    assert all(word in str(found) for word in ("1", "2", "Bredsted", "Christiansro"))


def test_a_crossing_at_a_halt_is_reported():
    text = TELEGRAPH.replace("km = 5.0\n", 'km = 5.0\nplan = "halt"\n')
    assert any("Bredsted" in str(found) for found in conflicts(Network(parse_line(text.encode(), "line"))))


def test_the_graph_shows_the_plan_the_run_and_the_moved_crossing():
    view = view_after("private-crossing-moved", "controller")
    (moved,) = (mark for mark in view.graph.meetings if mark.moved)
    assert (moved.trains, moved.km) == (("1", "2"), 10)
    assert {run.train for run in view.graph.runs} == {"1", "2", "3", "7"}
    assert [(s.train, s.from_km, s.to_km) for s in view.actual] == [("1", 0, 5), ("1", 5, 10)]


def test_the_graph_shows_a_closure():
    (closure,) = view_after("line-clear-refused", "controller").graph.closures
    assert (closure.from_km, closure.to_km, clock_face(closure.to_ms)) == (0, 5, "12:30")


def test_a_guard_sees_an_order_only_once_it_is_handed_over():
    assert view_after("line-clear-after-a-crossing", "guard.1").forms == ()
    assert [form.status for form in view_after("line-clear-after-a-crossing", "b.master").forms] == ["owed"]
    (form,) = view_after("line-clear-order-handed-over", "guard.1").forms
    assert (form.code, form.status, form.issuer.en) == ("S 1", "applies", "Bredsted, station master")


def test_a_specials_forms_have_its_timings_in_rows():
    player = Player(
        parse_scenario("line lines/telegraph.toml\ncontroller: order-train 91 a c 12:02", folder=FOLDER)
    )
    player.play()
    notice, copy = sorted(
        engine.view(player.network, player.state, "a.master").forms, key=lambda form: form.code
    )
    (plan,) = notice.paragraphs
    assert (notice.code, notice.day.da) == ("S 5", "Mandag, dag 1")
    assert [call.station for call in plan.calls] == ["Askov", "Bredsted", "Christiansro"]
    assert (plan.calls[0].arrival_ms, plan.calls[-1].departure_ms) == (None, None)
    assert f"Askov {clock_face(plan.calls[0].departure_ms)}" in notice.text.en
    assert (copy.code, copy.paragraphs[0]) == ("S 7", plan)


def test_the_graph_says_which_track_each_point_is_on():
    network = Network(load_line("station-types"))
    graph = engine.view(network, engine.start(network, Mode.STRICT, 8 * HOUR), "controller").graph
    for run in graph.runs:
        for (_, km), name in zip(run.points, run.tracks, strict=True):
            assert km in (network.tracks[name].departure.km, network.tracks[name].arrival.km)
    assert {"korsvang>egeborg", "korsvang>strandhuse"} <= {name for run in graph.runs for name in run.tracks}


def test_both_masters_see_whose_turn_it_is():
    (asking,), (asked,) = (
        [talk for talk in view_after("crossing-too-late-to-move", seat).talks if talk.train == "2"]
        for seat in ("c.master", "b.master")
    )
    assert (asking.mine, asked.mine, asking.turn.en) == (False, True, "Bredsted, station master")


def test_two_stations_offering_at_once_are_never_both_accepted():
    player = Player(
        parse_scenario(
            "line lines/single.toml\ninstructor: place 11 a>b\ninstructor: place 12 b>a", folder=FOLDER
        )
    )
    player.play()
    acts = (
        ("a.master", cmd.Offer("11", "a>b")),
        ("b.master", cmd.Offer("12", "b>a")),
        ("b.master", cmd.Accept("11", "a>b")),
        ("a.master", cmd.Accept("12", "b>a")),
    )
    accepted = set()
    for order in permutations(acts):
        state = player.state
        for seat, command in order:
            record = engine.decide(player.network, state, Actor(seat), command, 12 * HOUR)
            state = state if isinstance(record, Refusal) else engine.evolve(state, record)
        accepted.add(
            sum(
                bool(track_state.offer and track_state.offer.accepted)
                for track_state in state.tracks.values()
            )
        )
    assert accepted == {0, 1}
