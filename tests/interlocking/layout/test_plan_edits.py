"""Drawing a station step by step."""

import random

import pytest
from msgspec.structs import replace

from importing.plans import plainest_plan
from importing.sketches import drawn
from interlocking.layout import load_line
from interlocking.layout import plan_edits as edits
from interlocking.layout.geometry import PlanError
from interlocking.layout.plan import Plan, Points
from interlocking.layout.station import Station
from interlocking.layout.validation import first_problem


def after(line, station, edit):
    return Station(station.post, edits.edited(line, station, edit), line)


@pytest.fixture
def line():
    return load_line("vaerslev-kalundborg")


@pytest.fixture
def one_track(line):
    post = next(post for post in line.posts if len(line.single_track_to(post.id)) == 2)
    return Station(post, plainest_plan(line, post), line)


def test_a_second_track_gets_points_and_routes_and_they_go_with_it(line, one_track):
    loop = after(line, one_track, edits.AddTrack("1", above=False))
    table = {row.route: row.locks for row in drawn(loop).locking}
    assert (table["A1"], table["A2"]) == ({"01": False, "02": False}, {"01": True, "02": True})
    assert len(table) == 8
    assert drawn(after(line, loop, edits.RemovePart("2"))).locking == drawn(one_track).locking


def test_a_route_past_a_siding_locks_its_points_and_its_derailer(line, one_track):
    station = after(line, one_track, edits.AddSiding(edits.Joint("left", "1", "left")))
    assert station.routes["A1"].locks == {"01": False, "S1": False}


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (edits.RemovePart("1"), "each line must still lead to a track"),
        (edits.RenamePart("1", "<b>"), "up to 4 letters"),
        (edits.SwapLegs("09"), "no longer in the plan"),
    ],
)
def test_a_step_that_would_spoil_the_plan_is_refused(line, one_track, edit, cause):
    with pytest.raises(PlanError, match=cause):
        after(line, one_track, edit)


def test_a_circle_that_no_route_runs_over_is_refused_too(line, one_track):
    points = (
        Points("01", "left", "1", "02"),
        Points("02", "03", "01", "04"),
        Points("03", "02", "2", "04"),
        Points("04", "03", "3", "02"),
    )
    plan = Plan("circle", ("1",), ("2", "3"), points, (("right", "1"),))
    with pytest.raises(PlanError, match="lie on a circle"):
        Station(one_track.post, plan, line)


def any_edit(chance, station):
    joints = list(edits.joints(station.geometry))
    joint, track = chance.choice(joints), chance.choice(list(station.geometry.tracks))
    part = chance.choice([track, *station.elements])
    return chance.choice(
        [
            edits.AddTrack(track, chance.random() < 0.5),
            edits.AddSiding(joint),
            edits.AddDerailer(track),
            edits.AddCrossing(joint.side),
            edits.Connect(joint, chance.choice(joints)),
            edits.Disconnect(joint),
            edits.RemovePart(part),
            edits.RenamePart(part, chance.choice(["1", "02", "N", "left"])),
            edits.SwapLegs(part),
            edits.ChangeUse(track),
        ]
    )


@pytest.mark.parametrize("name", ["station-types", "vaerslev-kalundborg"])
def test_any_steps_give_a_valid_line_that_can_be_drawn(name):
    line, chance, made = replace(load_line(name), trains=()), random.Random(name), 0
    for post in (post for post in line.posts if post.plan):
        station = Station(post, replace(plainest_plan(line, post), id="drawn"), line)
        for _ in range(60):
            try:
                station = after(line, station, any_edit(chance, station))
            except PlanError:
                continue
            made += 1
            plan = station.geometry.plan
            assert {track.name for track in drawn(station).sketch.tracks} == {*plan.tracks, *plan.sidings}
        posts = tuple(replace(post, plan="drawn") if each is post else each for each in line.posts)
        assert first_problem(replace(line, posts=posts, plans=(*line.plans, station.geometry.plan))) is None
    assert made > 30
