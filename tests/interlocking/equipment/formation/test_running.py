"""Trains with vehicle lists on a railway, and in the line file."""

import json
import re

import pytest

from blokpost.cli import main
from interlocking import engine
from interlocking.events import TrainPassed
from interlocking.layout import LineError, Network, parse_line
from interlocking.verification.player import Player
from interlocking.verification.scenario import parse_scenario
from interlocking.vocabulary.terms import Defect
from interlocking.vocabulary.times import SECOND
from tests.interlocking.helpers import FOLDER, play
from tests.interlocking.test_docs import first_example

LINE = (FOLDER / "lines" / "formation.toml").read_text("utf-8")


def passing_ms(player, train):
    return [
        r.at_ms for r in player.records for e in r.events if isinstance(e, TrainPassed) and e.train == train
    ]


def test_the_speed_on_form_s8_governs_the_running_time():
    steps = (
        "instructor: bring-on 1\nguard.1: examine-train a>b\nguard.1: set-speed a>b 30\nguard.1: hand-s8 a>b"
    )
    left, passed = passing_ms(play(f"{steps}\nrun 8m", "formation"), "1")
    assert passed - left == 300 * SECOND  # 2.5 km at 30 km/h, where the timetable gives 150 s


def test_after_a_failure_only_the_rest_of_the_way_is_run_slowly():
    # It leaves at 12:01 and is 60 % of the way to the post, 1 km short of it, at 12:02:30.
    player = play(
        "instructor: bring-on 1\nrun 2m30s\ninstructor: train-defect 1 whistle\nrun 4m", "formation"
    )
    restarted_ms = max(r.at_ms for r in player.records if r.actor.seat == "guard.1")
    assert passing_ms(player, "1")[1] - restarted_ms == 144 * SECOND  # 1 km at 25 km/h


@pytest.mark.parametrize(
    ("train", "defect"), [*(("4", d) for d in Defect), ("1", "end-brake"), ("1", "brake-pipe")]
)
def test_automatic_staff_bring_the_train_to_its_last_station(train, defect):
    player = play(
        f"instructor: bring-on {train}\nrun 3m\ninstructor: train-defect {train} {defect}\nrun 2h\n"
        "expect findings 0\nexpect hazards 0",
        "formation",
    )
    assert len(passing_ms(player, train)) == 5
    assert (player.state.traffic.make_ups, player.state.traffic.incidents) == ({}, {})


def test_a_train_that_cannot_be_made_fit_is_cancelled(tmp_path):
    (tmp_path / "line.toml").write_text(
        LINE.replace('[{ type = "Mx" }', '[{ type = "Mx", working = false }'), "utf-8"
    )
    steps = 'line line.toml\ninstructor: bring-on 1\nrun 2h\nexpect journal a "1 is cancelled"'
    player = Player(parse_scenario(steps, folder=tmp_path))
    assert player.play() is None
    assert passing_ms(player, "1") == []


@pytest.mark.parametrize(("mode", "shown"), [("strict", 8), ("exam", 0)])
def test_guard_and_master_see_the_failures_except_in_an_exam(mode, shown):
    player = play("instructor: bring-on 2", "formation", mode)
    views = {
        seat: engine.view(player.network, player.state, seat) for seat in ("guard.2", "b.master", "a.master")
    }
    assert views.pop("a.master").formations == ()
    for seat, view in views.items():
        (formation,) = view.formations
        assert sum(remark.status == "fails" for remark in formation.remarks) == shown
        assert any(vehicle.controls for vehicle in formation.vehicles) == (seat == "guard.2")


def test_check_names_the_vehicle_and_the_rule(capsys):
    path = str(FOLDER / "lines" / "formation.toml")
    assert main(["check", path]) == 0
    assert "Fails. No. 6 (Fdk): at most 60 km/h for class Fdk (SR 18 B 1 c)." in capsys.readouterr().out
    main(["check", path, "--json"])
    assert [train["permitted_kmh"] for train in json.loads(capsys.readouterr().out)["formations"]] == [
        60,
        None,
        80,
    ]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('formation = "goods"', 'formation = "gods"', 'no [[formation]] with the id "gods"'),
        ('{ type = "Cp" }', '{ type = "Cq" }', 'no [[vehicle]] with the id "Cq"'),
        ('{ type = "Cp" }', '{ type = "Cp", lod = 1 }', 'did you mean "load"'),
        ('{ type = "Cp" }', '{ type = "Cp", banking = true }', "come behind the whole train"),
        ('{ type = "Cp" }', '{ type = "Cp", count = 2, number = 7 }', "cannot share one number"),
        ("\nspeed = 70", "\nspeed = 72", "divisible by 5"),
        ('brake = "G"', 'brake = "X"', 'one of "R", "P", "G"'),
        ('kind = "driving-trailer"', 'kind = "trailer"', '"driving-trailer"'),
        ("weight = 89", "weight = nan", "a number of tonnes"),
        ("gradient = 5", "gradient = 21", "from 0 to 20"),
        ("[20, 50, 80]", "[20, 50, 40]", "cannot need a lower percentage"),
        ('id = "Fdk"', 'id = "Cp" ', "already a vehicle"),
    ],
)
def test_a_mistake_is_explained_at_its_line(old, new, cause):
    with pytest.raises(LineError, match=re.escape(cause)) as error:
        parse_line(LINE.replace(old, new, 1).encode(), "line")
    assert error.value.line == LINE.count("\n", 0, LINE.index(old) + 1) + 1


def test_the_example_in_the_manual_is_valid():
    assert (
        Network(parse_line(first_example("formation").encode(), "example")).services["71"].formation
        == "goods"
    )
