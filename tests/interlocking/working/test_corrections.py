"""Putting a live railway right."""

import pytest

from interlocking import commands as cmd
from interlocking import engine
from interlocking.equipment.live.commands import DismissAlarm, EnterTrain, GoLive, ReportPassed
from interlocking.layout import Network, load_line
from interlocking.state.reports import TrackWorking
from interlocking.state.way_of_working import in_normal_working
from interlocking.vocabulary.seats import Actor, Person
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import HOUR, MINUTE
from interlocking.working.corrections.commands import LocateTrain, UndoReport
from interlocking.working.shunting.holding import BeginShunting, EndShunting
from tests.interlocking.equipment.test_live import AT_THE_POST, ROUTE_SET, Railway
from tests.interlocking.helpers import FOLDER, controls_of, play


class Meeting(Railway):
    """Trains 11 and 12 stand ready, and are to cross at Brørup."""

    def __init__(self, *staffed):
        network = Network(load_line(str(FOLDER / "lines/simple-stations.toml")))
        super().__init__(network, engine.start(network, Mode.STRICT, 8 * HOUR - 3 * MINUTE))
        self.do(GoLive())
        for station in staffed:
            actor = Actor(f"{station}.master", Person(station, station.upper()))
            record = engine.decide(network, self.state, actor, cmd.SignOn(), self.state.at_ms)
            self.state = engine.evolve(self.state, record)
        self.run(3 * MINUTE)

    def row(self, station, train):
        view = engine.view(self.network, self.state, f"{station}.master", frozenset())
        return next(row for row in view.trains if row.train == train)

    def tap(self, station, train, label):
        row = self.row(station, train)
        (control,) = (c for c in filter(None, (row.action, *row.also)) if c.label.en.startswith(label))
        assert self.do(control.command, control.seat) is None

    def said(self, post):
        return [entry.text.en for entry in self.journal if entry.post == post]

    @property
    def is_normal(self):
        return all(map(in_normal_working, self.state.tracks.values()))


def working(railway):
    return {name: TrackWorking.of(track) for name, track in railway.state.tracks.items()}


@pytest.mark.parametrize(
    ("line", "steps", "seat", "report"),
    [
        ("one-post", AT_THE_POST, "p", ReportPassed("11", "p")),
        ("one-post", AT_THE_POST, "p", ReportPassed("11", "p", tail=False)),
        ("one-post", f"{AT_THE_POST}p: restore a>b", "guard.11", ReportPassed("11", "p")),
        ("one-post", AT_THE_POST, "b", ReportPassed("11", "b")),
        ("one-post", AT_THE_POST, "a", LocateTrain("11", "a")),
        ("electric", ROUTE_SET, "s", ReportPassed("11", "s")),
    ],
)
def test_after_an_undo_all_is_as_before_and_the_journals_keep_both(line, steps, seat, report):
    railway = Railway.after(steps, line)
    before, routes = working(railway), [(s.routes, s.platforms) for s in railway.state.stations.values()]
    assert railway.do(report, seat) is None
    assert working(railway) != before
    assert railway.do(UndoReport("11"), seat) is None
    assert working(railway) == before
    assert [(s.routes, s.platforms) for s in railway.state.stations.values()] == routes
    assert {"train", "correction"} & {entry.kind for entry in railway.journal}
    assert any("is undone" in entry.text.en for entry in railway.journal)
    assert railway.do(UndoReport("11"), seat).rule == "no-report-to-undo"


def test_only_its_reporter_or_the_instructor_undoes_a_report_and_only_until_it_is_acted_on():
    play(f"""{AT_THE_POST}
        p: report-passed 11 p
        b: undo-report 11 => locked another-seats-report
        p: ring b announce
        a: enter-train 13 a>b
        instructor: undo-report 11
        p: report-passed 11 p
        p: restore a>b
        p: block a>b
        p: undo-report 11 => locked report-acted-on
        b: locate-train 11 p => unauthorised
        instructor: locate-train 11 p
        expect p a>b lock=red aspect=stop
        a: clear a>b => locked
        p: clear a>b
        p: report-passed 11 p
        expect hazards 0
    """)


@pytest.mark.parametrize("correction", ["undo-report 11", "locate-train 11 b"])
def test_a_simulated_railway_takes_no_corrections(correction):
    play(f"instructor: place 11 a>b\ninstructor: {correction} => locked not-a-live-railway")


@pytest.mark.parametrize("post", ["a", "b"])
def test_the_disorder_that_a_wrong_report_brought_goes_when_the_train_is_located(post):
    railway = Railway.after(f"{AT_THE_POST}p: restore a>b\np: report-passed 11 p\nrun 5m")
    assert railway.state.tracks["a>b"].distance
    assert railway.do(LocateTrain("11", post), "instructor") is None
    assert in_normal_working(railway.state.tracks["a>b"])


def test_a_real_fault_outlasts_a_correction():
    steps = f"instructor: fault p a>b lock-stuck{AT_THE_POST}p: report-passed 11 p\nrun 5m"
    railway = Railway.after(f"{steps}\nb: locate-train 11 b")
    assert railway.state.tracks["a>b"].distance and railway.state.tracks["a>b"].faults


def test_a_train_is_located_only_on_its_way_and_on_a_free_track():
    railway = Meeting()
    assert railway.do(LocateTrain("12", "d"), "instructor").rule == "post-not-on-the-way"
    assert railway.do(LocateTrain("99", "a"), "instructor").rule == "post-not-on-the-way"
    assert railway.do(LocateTrain("12", "b", "7"), "instructor").rule == "no-such-platform"
    assert railway.do(LocateTrain("12", "b", "2a"), "b.master") is None
    assert railway.do(LocateTrain("11", "b", "2a"), "b.master").rule == "platform-has-another-train"
    assert railway.do(LocateTrain("11", "b"), "b.master") is None
    assert (railway.row("b", "11").platform, railway.row("b", "12").platform) == ("1", "2a")


def test_a_train_whose_run_was_ended_by_mistake_comes_back_with_its_timetable():
    railway = Meeting()
    railway.do(LocateTrain("11", "d"), "instructor")
    assert railway.state.track_of("11") is None
    railway.do(LocateTrain("11", "b"), "instructor")
    assert railway.row("b", "11").at_ms == 8 * HOUR + 6 * MINUTE


def test_a_train_costs_a_simple_station_four_taps_even_with_the_clock_stopped():
    railway = Meeting("a", "b", "c")
    railway.do(cmd.CancelTrain("12"), "c.master")
    for station, label in [("a", "Offer"), ("b", "Accept"), ("a", "Left")]:
        railway.tap(station, "11", label)
    for station, label in [("b", "Arrived on track 2a"), ("b", "Offer"), ("c", "Accept"), ("b", "Left")]:
        railway.tap(station, "11", label)
    railway.tap("c", "11", "Arrived")
    railway.tap("c", "11", "Left")
    railway.tap("c", "11", "Arrived at Dalby")
    assert railway.is_normal and railway.state.track_of("11") is None
    assert (railway.state.hazard_count, railway.state.finding_count) == (0, 0)
    assert not any(m.train == "11" for track in railway.state.tracks.values() for m in track.messages)
    assert "Train 11 arrived from Askov" in railway.said("b") and "Train 11 left for Colbæk" in railway.said(
        "b"
    )


def test_a_wrong_tap_is_undone_from_the_row_after_the_boxes_have_done_their_work():
    railway = Meeting("a", "b")
    railway.tap("a", "11", "Offer")
    railway.tap("b", "11", "Accept")
    railway.tap("a", "11", "Left")
    railway.run(MINUTE)
    assert railway.state.tracks["a>b"].apparatus[1].clear
    railway.tap("a", "11", "Undo: it has not left")
    railway.tap("a", "11", "Left")
    railway.tap("b", "11", "Arrived")
    railway.run(MINUTE)
    railway.tap("b", "11", "Undo: it has not arrived")
    assert [awaited.train for awaited in railway.state.tracks["a>b"].awaited] == ["11"]
    assert "Train 11 has not arrived from Askov" in railway.said("b")


def test_an_undo_takes_back_the_signal_that_the_next_box_has_cleared_for_the_train():
    railway = Meeting("b")
    railway.do(cmd.CancelTrain("12"), "controller")
    railway.do(LocateTrain("11", "c", outside=True), "instructor")
    railway.run(MINUTE)
    assert railway.state.tracks["c>d"].apparatus[0].clear
    assert railway.do(UndoReport("11"), "instructor") is None
    assert in_normal_working(railway.state.tracks["c>d"])


def test_an_arrival_implies_the_passages_before_it_and_the_crossing():
    railway = Meeting("d")
    assert railway.do(ReportPassed("12", "c"), "guard.12") is None
    railway.tap("d", "11", "Arrived")
    assert railway.state.track_of("12") == "b>a" and railway.state.hazard_count == 0
    assert "Train 11 left for Colbæk, not reported, but follows from a later report" in railway.said("b")
    assert all(in_normal_working(railway.state.tracks[name]) for name in ("a>b", "b>c", "c>b", "c>d"))
    railway.tap("d", "11", "Undo")
    assert (railway.state.track_of("11"), railway.state.track_of("12")) == ("a>b", "c>b")


def test_a_second_report_of_an_arrival_does_not_send_the_train_on():
    railway = Meeting()
    arrival = ReportPassed("11", "b", track="a>b")
    assert railway.do(arrival, "b.master") is None
    assert railway.do(arrival, "guard.11").rule == "train-not-in-sight"


@pytest.mark.parametrize("seat", ["controller", "instructor", "c.master", "b.master"])
def test_a_train_that_is_offered_and_signalled_is_cancelled_in_one_act(seat):
    railway = Meeting()
    assert railway.state.tracks["c>b"].apparatus[0].clear
    assert railway.do(cmd.CancelTrain("12"), "a.master").outcome == "unauthorised"
    assert railway.do(cmd.CancelTrain("12"), seat) is None
    assert all(in_normal_working(railway.state.tracks[name]) for name in ("b>c", "c>b"))


def test_cancelling_frees_the_route_at_a_frame():
    railway = Railway.after("clock: go-live\ns: enter-train 11 s>a\nrun 5m", "electric")
    assert any(route.held for route in railway.state.stations["s"].routes)
    assert railway.do(cmd.CancelTrain("11"), "s.master") is None
    railway.run(5 * MINUTE)
    assert railway.state.stations["s"].is_normal and in_normal_working(railway.state.tracks["s>a"])


def test_an_extra_train_is_entered_once_for_its_whole_way():
    railway = Meeting()
    for train in ("11", "12"):
        railway.do(cmd.CancelTrain(train), "controller")
    assert railway.do(EnterTrain("X1", "b>a", to="d"), "b.master").rule == "no-way-there"
    assert railway.do(EnterTrain("X1", "a>b", to="d"), "a.master") is None
    for _ in range(6):
        railway.run(12 * MINUTE)
        (task,) = railway.view("instructor").tasks
        assert railway.do(task.controls[0].command, "instructor") is None
    assert "Train X1 arrived from Colbæk" in railway.said("d") and railway.is_normal


def test_a_station_that_shunts_holds_trains_and_its_neighbours_see_why():
    railway = Meeting("b", "c")
    railway.do(LocateTrain("11", "b", outside=True), "instructor")
    railway.run(MINUTE)
    assert railway.state.tracks["a>b"].apparatus[1].clear
    railway.do(BeginShunting(), "b.master")
    railway.tap("c", "12", "Offer")
    railway.run(2 * MINUTE)
    assert not railway.state.tracks["a>b"].apparatus[1].clear
    assert railway.do(cmd.Accept("12", "c>b"), "b.master").rule == "station-is-shunting"
    assert "Brørup is shunting" in str(railway.view("c.master").board)
    railway.do(EndShunting(), "b.master")
    railway.tap("b", "12", "Accept")
    railway.run(MINUTE)
    assert railway.state.tracks["a>b"].apparatus[1].clear


def test_an_offer_is_withdrawn_though_the_box_has_cleared_the_signal():
    railway = Meeting("c")
    railway.tap("c", "12", "Offer")
    railway.run(MINUTE)
    assert railway.state.tracks["c>b"].apparatus[0].clear
    assert railway.do(cmd.Withdraw("c>b"), "c.master") is None
    assert all(in_normal_working(railway.state.tracks[name]) for name in ("b>c", "c>b"))


def test_a_sensor_set_off_at_stop_raises_an_alarm_until_someone_has_looked():
    railway = Railway.after(f"{AT_THE_POST}p: restore a>b")
    railway.hear("active inactive")
    assert [bool(railway.view(seat).alarms) for seat in ("p", "instructor", "a")] == [True, True, False]
    assert railway.do(DismissAlarm("p.to.b"), "a").rule == "no-alarm-here"
    assert railway.do(DismissAlarm("p.to.b"), "p") is None
    assert not railway.view("instructor").alarms


def test_on_single_track_a_train_the_other_way_raises_no_alarm():
    railway = Meeting("b")
    railway.hear("active inactive", "b.to.a")
    assert list(railway.state.outside.alarms) == ["b.to.a"]
    railway.do(LocateTrain("12", "b", outside=True), "instructor")
    railway.hear("active inactive", "b.to.c")
    assert list(railway.state.outside.alarms) == ["b.to.a"]


def test_every_correction_on_offer_is_taken():
    railway = Meeting("a", "b")
    railway.do(ReportPassed("11", "b"), "b.master")
    for seat in ("a.master", "b.master", "instructor"):
        offered = [c for c in controls_of(railway.view(seat)) if not (c.refusal or c.prompt)]
        assert any(isinstance(c.command, LocateTrain | UndoReport) for c in offered)
        for control in offered:
            assert Railway(railway.network, railway.state).do(control.command, control.seat) is None


def test_a_simple_station_offers_one_seat():
    seats = [info.seat for info in Meeting().view("lobby").roster if info.post == "b"]
    assert seats == ["b.master"]
