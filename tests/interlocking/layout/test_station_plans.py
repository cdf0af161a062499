from itertools import combinations

import msgspec
import pytest
from msgspec.structs import replace

from interlocking import engine
from interlocking.console.operating_plan import steps_to_signal
from interlocking.layout import Line, LineError, Network, load_line, parse_line
from interlocking.layout.closing import can_be_left_out
from interlocking.layout.drawing import Drawing
from interlocking.layout.plan import LevelCrossing, RouteChange
from interlocking.layout.validation import first_problem
from interlocking.verification.player import Player
from interlocking.verification.scenario import parse_scenario
from interlocking.verification.simulation import Simulation
from interlocking.verification.stations.conditions import search_station
from interlocking.vocabulary.seats import Actor
from interlocking.vocabulary.terms import Mode
from tests.interlocking.helpers import FOLDER

LINE = load_line("station-types")
NETWORK = Network(LINE)
each_station = pytest.mark.parametrize("station", NETWORK.stations.values(), ids=NETWORK.stations)

CUSTOM = (
    (FOLDER / "lines" / "key.toml").read_text("utf-8").replace("passing-loop", "mine")
    + """
[[plan]]
id = "mine"
tracks = ["1", "2", "3"]
links = [["left.out", "1"], ["right.in", "1"]]
points = [
  { id = "01", toe = "left.in", plus = "2", minus = "3" },
  { id = "02", toe = "right.out", plus = "2", minus = "3" },
]
"""
)


def test_the_bundled_line_has_every_frame_and_station_block():
    posts = [station.post for station in NETWORK.stations.values()]
    assert {post.frame for post in posts} == {"key", "mechanical", "electric"}
    assert len({post.station_block for post in posts}) == 4
    assert NETWORK.stations["lindeskov"].seats == ("lindeskov", "lindeskov.II", "lindeskov.III")


def test_a_stored_line_carries_its_ready_made_plans():
    assert msgspec.json.decode(msgspec.json.encode(LINE), type=Line) == LINE
    assert {plan.id for plan in LINE.plans} >= {"terminus", "passing-loop", "overtaking", "junction"}


def test_the_locking_table_follows_from_the_plan():
    station = NETWORK.stations["sandby"]
    # Over 01, 02 and 04; 03 and the derailer guard its flank.
    assert station.routes["A2"].locks == {"01": False, "02": True, "04": False, "03": False, "S1": False}
    assert station.conflicts["A2"] == {"B2"}
    assert not station.incompatible(station.routes["A3"], station.routes["B1"])
    assert NETWORK.stations["lindeskov"].routes["E2"].seats == ("lindeskov.II", "lindeskov.III")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (
            'minus = "3" },\n]',
            'minus = "3" },\n]\nroutes = [{ id = "A3", locks = { 01 = "+" } }]',
            "route A3 locks points 01 in +",
        ),
        (
            'minus = "3" },\n]',
            'minus = "3" },\n]\nroutes = [{ id = "A3", locks = { 09 = "+" } }]',
            'route A3 locks "09"',
        ),
        ('minus = "3" },\n]', 'minus = "3" },\n]\nroutes = [{ id = "A1" }]', "there is no route A1"),
        (
            '"left.in", plus = "2"',
            '"left.in", plus = "02"',
            "points 01 join points 02, which do not join them back",
        ),
        ('"left.in", plus = "2"', '"left.in", plus = "7"', 'points 01 join "7"'),
        ('"left.in", plus = "2"', '"left.in", plus = "1"', "track 1 is joined to both"),
        ('toe = "left.in"', 'toe = "left.out"', '"left.out" is joined to both'),
        ('id = "02"', 'id = "01"', 'two things are called "01"'),
        (', ["right.in", "1"]', "", "do not fit a station"),
        ('plan = "mine"', 'plan = "yours"', 'there is no plan "yours"'),
        ('plan = "mine"\n', "", "needs a plan"),
        ('at = "b", arr', 'at = "a", arr', "no station track has routes from a>s and to s>a"),
    ],
)
def test_an_inconsistent_plan_is_named(old, new, cause):
    with pytest.raises(LineError) as raised:
        parse_line(CUSTOM.replace(old, new).encode(), "line.toml")
    assert cause in raised.value.cause


@each_station
def test_nothing_is_drawn_on_top_of_anything_else(station):
    drawing, geometry = Drawing(station), station.geometry
    places = [drawing.place(name, geometry.side[name]) for name in geometry.points]
    places += [drawing.place(track, side) for track in geometry.tracks for side in ("left", "right")]
    assert all(abs(a[0] - b[0]) + abs(a[1] - b[1]) >= 1 for a, b in combinations(places, 2))
    assert all(
        0 <= x <= drawing.width and 0 <= y <= drawing.height for rail in drawing.rails for x, y in rail.points
    )


@each_station
def test_following_the_operating_plan_clears_the_signal(station):
    for route in station.routes.values():
        state = replace(engine.start(NETWORK, Mode.STRICT, 0), timed=False)
        for seat, command in steps_to_signal(station, route):
            state = engine.evolve(state, engine.decide(NETWORK, state, Actor(seat), command, 0))
        assert state.tracks[route.track].apparatus[-route.entry].clear


@each_station
def test_the_three_conditions_hold(station):
    verdict = search_station(NETWORK, station)
    assert verdict.breach is None
    assert verdict.states > 2 * len(station.routes)


def entries_of(station):
    for route in station.routes.values():
        yield from (RouteChange(route.id, locks={name: "free"}) for name in route.locks)
        yield from (RouteChange(route.id, allows=(other,)) for other in station.conflicts[route.id])


@each_station
def test_every_entry_of_the_locking_table_is_needed(station):
    for change in entries_of(station):
        plans = tuple(replace(p, routes=(change,)) if p.id == station.post.plan else p for p in LINE.plans)
        network = Network(replace(LINE, plans=plans))
        breach = search_station(network, network.stations[station.id]).breach
        assert breach, change
        # The scenario ends with what the weakened table lets through.
        scenario = parse_scenario(breach.scenario("station-types"))
        failure = Player(scenario._replace(line=network.line)).play()
        assert (failure.step, failure.cause) == (scenario.steps[-1], "expected locked, but it went through")


def test_trains_overtake_reverse_and_terminate():
    lines = []

    def keep(before, record):
        lines.extend((entry.post, entry.text.en) for entry in engine.entries(NETWORK, before, record))

    result = Simulation(NETWORK, keep).run(0.4, 0, faults=False)
    assert result.ended_well

    def trains_at(post):
        return [
            text
            for where, text in lines
            if where == post and ("left for" in text or "track " in text) and text.startswith("Train")
        ]

    assert [text for text in trains_at("lindeskov") if "Sandby" in text] == [
        "Train 301 left for Sandby",
        "Train 101 left for Sandby",
    ]
    assert "Train 101 in on track 3" in trains_at("lindeskov")
    assert trains_at("egeborg")[:2] == ["Train 301 in on track 1", "Train 301 left for Korsvang"]
    assert "Train 301 shunted away from track 2" in trains_at("havnsted")


def test_hours_with_faults_end_well():
    result = Simulation(NETWORK).run(4, 1, faults=True, between_faults_ms=600_000)
    assert result.ended_well
    assert result.faults > 15


def test_a_crossing_where_there_is_no_line_is_refused():
    terminus = next(plan for plan in LINE.plans if plan.id == "terminus")
    odd = replace(terminus, crossings=(LevelCrossing("V1", "right"),))
    problem = first_problem(replace(LINE, plans=(*LINE.plans, odd)))
    assert "V1 lies on a side of the station that has no line" in problem.cause


def test_a_train_led_to_a_track_with_no_way_on_is_shunted_to_another():
    steps = """
        line station-types
        korsvang: sign-on as=Karen
        run 8m
        korsvang: throw 03
        korsvang: lock 01
        korsvang: lock 02
        korsvang: lock 03
        korsvang: lock 04
        korsvang: set-route C2
        korsvang: clear strandhuse>korsvang
        run 1m
        korsvang: hand-over
        run 20m
        expect journal korsvang "Tog 150 ind på spor 2"
        expect journal korsvang "Tog 150 rangeret til spor 1"
        expect journal sandby "Tog 150 ankommet"
    """
    assert Player(parse_scenario(steps)).play() is None


def test_a_station_beside_a_junction_cannot_be_closed():
    assert [name for name in NETWORK.stations if can_be_left_out(LINE, name)] == ["moellerup", "lindeskov"]
