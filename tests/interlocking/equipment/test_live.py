"""A railway whose trains are real."""

from random import Random

import msgspec
import pytest

from interlocking import commands as cmd
from interlocking import engine
from interlocking.equipment.live.commands import FollowClock, GoLive, NoteLink
from interlocking.equipment.live.sensors import on_hearing
from interlocking.layout import Network, load_line
from interlocking.layout.signals import as_worked, signals
from interlocking.planning import schedule
from interlocking.state.way_of_working import in_normal_working
from interlocking.vocabulary.hardware import Link, LinkState, Reading, TimeSource
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import Actor
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import HOUR, MINUTE
from tests.interlocking.helpers import controls_of, play

AT_THE_POST = """
    clock: go-live
    a: enter-train 11 a>b
    a: clear a>b
    a: report-passed 11 a
    a: restore a>b
    a: block a>b
    p: clear a>b
"""


class Railway:
    def __init__(self, network, state):
        self.network, self.state, self.journal = network, state, []

    @classmethod
    def after(cls, steps, line="one-post"):
        player = play(steps, line)
        return cls(player.network, player.state)

    def do(self, command, seat="clock"):
        actor = Actor(seat, self.state.holder(seat))
        record = engine.decide(self.network, self.state, actor, command, self.state.at_ms)
        if isinstance(record, Refusal):
            return record
        self.journal += engine.entries(self.network, self.state, record)
        self.state = engine.evolve(
            self.state, msgspec.json.decode(msgspec.json.encode(record), type=engine.Record)
        )
        return None

    def hear(self, messages, sensor="p.to.b"):
        for word in messages.split():
            if word in ("up", "down"):
                self.do(NoteLink(Link.BROKER, LinkState(word)))
                continue
            name = sensor + ".tail" * word.startswith("tail-")
            reading = Reading(word.rpartition("-")[2])
            self.do(on_hearing(self.network, self.state, name, reading, word.startswith("old-")))

    def run(self, duration_ms):
        until_ms = self.state.at_ms + duration_ms
        for _, state in schedule.run_until(self.network, self.state, until_ms):
            self.state = state
        self.state = msgspec.structs.replace(self.state, at_ms=until_ms)

    def view(self, seat):
        return engine.view(self.network, self.state, seat)

    @property
    def released(self):
        return self.state.tracks["a>b"].apparatus[1].lock_released


def test_a_train_waits_for_a_report_however_long_it_takes():
    play(f"""{AT_THE_POST}
        run 20m
        expect p a>b lock=red aspect=clear
        b: report-passed 11 p => locked train-not-in-sight
        p: report-passed 11 p
        instructor: report-passed 11 p => locked train-not-in-sight
        expect p a>b lock=white
        expect journal p "Tog 11 passeret"
        expect hazards 0
    """)


def test_a_simulated_railway_takes_no_reports():
    play("instructor: place 11 a>b\na: clear a>b\na: report-passed 11 a => locked not-a-live-railway")


@pytest.mark.parametrize(
    "reports", ["p: report-passed 11 p tail=false", "guard.11: report-passed 11 p\np: report-no-tail 11"]
)
def test_a_missing_tail_signal_forbids_blocking(reports):
    play(f"{AT_THE_POST}{reports}\np: restore a>b\np: block a>b => forbidden")


def test_a_train_that_passes_stop_is_a_hazard_and_releases_nothing():
    play(f"{AT_THE_POST}p: restore a>b\np: report-passed 11 p\nexpect hazards 1\nexpect p a>b lock=red")


def test_only_a_person_orders_an_intervention():
    stuck = (
        f"instructor: fault p a>b lock-stuck{AT_THE_POST}p: report-passed 11 p\nrun 5m\nb: report-passed 11 "
        "b\nrun 30m\n"
    )
    railway = Railway.after(stuck)
    assert not railway.state.tracks["a>b"].apparatus[1].unsealed
    assert "Askov, station master" in railway.view("p").alarms[0].en
    play(f"""{stuck}
        a.master: order p a>b release-lock => unauthorised only-a-person
        a.master: sign-on as=Karen
        a.master: order p a>b release-lock
    """)


@pytest.mark.parametrize(
    ("messages", "released"),
    [
        ("active inactive", True),
        ("old-inactive active active inactive", True),
        ("unknown inactive active inactive", True),
        ("active", False),
        ("inactive", False),
        ("old-active inactive", False),
        ("old-active active inactive", False),
        ("active old-inactive", False),
        ("active unknown inactive", False),
        ("unknown active inactive", False),
        ("up active down up inactive", False),
        ("up active down up old-active active inactive", False),
    ],
)
def test_only_a_whole_passage_over_a_sensor_releases_the_lock(messages, released):
    railway = Railway.after(AT_THE_POST)
    railway.hear(messages)
    assert railway.released is released


def test_a_sensor_at_a_signal_at_stop_moves_nothing_and_is_noted():
    railway = Railway.after(f"{AT_THE_POST}p: restore a>b")
    railway.hear("active")
    railway.do(cmd.Clear("a>b"), "p")
    railway.hear("inactive")
    assert (railway.released, railway.state.tracks["a>b"].trains[0].position) == (False, 0)
    assert railway.journal[0].text.en == "Sensor p.to.b is occupied, but no train may pass"


@pytest.mark.parametrize(
    ("messages", "complete"),
    [
        ("tail-inactive active tail-active tail-inactive inactive", True),
        ("tail-inactive active inactive", False),
        ("tail-unknown active tail-active inactive", False),
    ],
)
def test_a_tail_sensor_that_has_been_heard_must_see_the_tail(messages, complete):
    railway = Railway.after(AT_THE_POST)
    railway.hear(messages)
    assert railway.state.tracks["a>b"].post_states[1].passed.complete is complete


ROUTE_SET = """
    clock: go-live
    a: enter-train 11 a>s
    a: clear a>s
    a: report-passed 11 a
    s: throw 02
    s: set-route A2
    s: clear a>s
"""


def test_a_route_is_held_until_the_train_is_off_its_sensor():
    railway = Railway.after(ROUTE_SET, "electric")
    railway.hear("active", "s.from.a")
    railway.run(10 * MINUTE)
    assert any(route.held for route in railway.state.stations["s"].routes)
    railway.hear("inactive", "s.from.a")
    railway.run(0)
    assert not any(route.held for route in railway.state.stations["s"].routes)


@pytest.mark.parametrize("lie", ["normal", "unknown"])
@pytest.mark.parametrize("remedy", ["clock: note-points s 02 reversed", "lineman: forget-points s 02"])
def test_points_that_report_a_wrong_position_put_the_signal_to_stop_and_hold_it(lie, remedy):
    steps = f"""{ROUTE_SET}
        clock: note-points s 02 reversed
        clock: note-points s 07 reversed
        expect s a>s aspect=clear
        clock: note-points s 02 {lie}
        expect s a>s aspect=stop
        expect journal s "signalet er gået på stop"
        s: restore a>s
        s: clear a>s => locked points-report-otherwise
        {remedy}
        s: clear a>s
    """
    play(steps, "electric")


def test_an_outage_shows_at_every_seat_until_it_is_over():
    railway = Railway.after("clock: go-live")
    railway.hear("down")
    assert all(
        "No link" in railway.view(seat).alarms[0].en for seat in ("p", "a.master", "lobby", "instructor")
    )
    railway.hear("up")
    assert railway.view("p").alarms == ()


def test_a_followed_clock_is_set_only_at_its_source_and_a_jump_skips_the_trains_between():
    network = Network(load_line("hellerup-holte"))
    railway = Railway(
        network, msgspec.structs.replace(engine.start(network, Mode.STRICT, 7 * HOUR), at_ms=15 * HOUR)
    )
    railway.do(FollowClock(TimeSource.MRCLOCK, 5.5, moved_ms=8 * HOUR))
    assert railway.do(cmd.SetClock(2), "instructor").rule == "clock-is-followed"
    assert schedule.next_step(network, railway.state).at_ms > 15 * HOUR - 3 * MINUTE
    assert railway.journal[-1].text.en == "Clock running at ×5.5"


@pytest.mark.parametrize(
    ("line", "by_sensor"),
    [
        ("hellerup-holte", False),
        ("vaerslev-kalundborg", False),
        ("nyborg-fredericia", True),
        ("lejre-kalundborg", True),
    ],
)
def test_automatic_staff_work_real_trains_that_come_when_they_please(line, by_sensor):
    network, random = Network(load_line(line)), Random(1)
    railway = Railway(network, engine.start(network, Mode.STRICT, 7 * HOUR))
    railway.do(GoLive())
    railway.run(45 * MINUTE)
    ended = {
        name: msgspec.structs.replace(track_state, started_ms=99 * HOUR)
        for name, track_state in railway.state.tracks.items()
    }
    railway.state = msgspec.structs.replace(railway.state, tracks=ended)
    assert any(track_state.trains for track_state in ended.values()) and not any(
        track_state.timings for track_state in ended.values()
    )
    while (
        any(track_state.trains for track_state in railway.state.tracks.values())
        and railway.state.at_ms < 23 * HOUR
    ):
        railway.run(random.randint(1, 6) * MINUTE)
        if not (tasks := railway.view("instructor").tasks):
            continue
        report = random.choice(tasks).controls[0].command
        if by_sensor:
            track = railway.state.track_of(report.train)
            (name,) = (
                n
                for n, s in signals(network).items()
                if (s.track.id, s.track.posts[s.post].id) == (track, report.signal)
            )
            railway.hear("active inactive", name)
        else:
            assert railway.do(report, "instructor") is None
    railway.run(10 * MINUTE)
    state = railway.state
    assert (state.hazard_count, state.finding_count) == (0, 0)
    assert all(
        not track_state.trains and in_normal_working(track_state) for track_state in state.tracks.values()
    )
    assert all(station_state.is_normal for station_state in state.stations.values())


def test_a_console_offers_only_reports_that_would_be_taken():
    railway = Railway.after(AT_THE_POST)
    assert [c.label.en for c in railway.view("p").tasks[0].controls] == [
        "Passed with its tail signal",
        "Passed without its tail signal",
    ]
    assert not railway.view("b").tasks
    for seat in ("a", "p", "b.master", "guard.11", "instructor"):
        for control in controls_of(railway.view(seat)):
            if control.refusal is None:
                assert Railway(railway.network, railway.state).do(control.command, control.seat) is None


def test_a_sensor_keeps_its_name_while_a_station_is_closed():
    network = Network(load_line("helsingoer-gilleleje")).with_closed(frozenset({"hellebaek"}))
    assert as_worked(network, "helsingoer.to.hellebaek").track.id == "helsingoer>aalsgaarde"
    assert as_worked(network, "aalsgaarde.from.hellebaek").post == 1
    assert as_worked(network, "hellebaek.to.aalsgaarde") is None
