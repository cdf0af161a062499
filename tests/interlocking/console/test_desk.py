"""Nobody is left guessing: the desk offers what is owed, and says who has what is awaited."""

from collections import Counter

import pytest

from interlocking import commands as cmd
from interlocking import engine
from interlocking.console.departures import departures
from interlocking.core.admission import is_relay_work
from interlocking.layout import Network, bundled_names, load_line
from interlocking.planning.agenda import agenda, station_agenda, traffic_agenda
from interlocking.state.train import Leave
from interlocking.verification.simulation import Simulation
from interlocking.vocabulary.seats import LINEMAN, SeatKind, guard_of, kind_of, post_of
from interlocking.vocabulary.terms import Act, Mode, Part
from tests.interlocking.helpers import controls_of, play

LEAN = frozenset()
MOMENTS = 80
ASKED = "a: request a>b unblock-by-hand exit\n"


def desk(player, seat, *opened):
    return engine.view(player.network, player.state, seat, frozenset(opened))


def worked_from(state, seat):
    """None where relays do the work."""
    centre = state.traffic.remote.get(post_of(seat))
    return seat if centre is None else centre if kind_of(seat) is SeatKind.MASTER else None


def acts_owed(network, state):
    """What automatic staff would do at once."""
    agendas = (
        traffic_agenda(network, state),
        *(agenda(network, state, track) for track in network.tracks.values()),
        *(station_agenda(network, state, station) for station in network.stations.values()),
    )
    for found in agendas:
        for seat, intents in found.items():
            yield from ((seat, intent.command) for intent in intents if not intent.not_before_ms)


def open_questions(network, state):
    """Who waits for whom, read from the state and not from the code that makes the cards."""
    for name, track_state in state.tracks.items():
        track = network.tracks[name]
        masters = {track.departure_master, track.arrival_master}
        yield from (("request", track.seats[r.post], {r.to}) for r in track_state.requests)
        yield from (("message", m.sender, {m.to}) for m in track_state.messages if m.carrier is None)
        if (offer := track_state.offer) and not offer.accepted:
            sender = track.arrival_master if offer.backwards else track.departure_master
            yield "offer", sender, masters - {sender}
        if any(not train.backwards for a in track_state.awaited if (train := track_state.train(a.train))):
            yield "arrival", track.departure_master, {track.arrival_master}
        if track_state.lineman_called_ms is not None:
            yield from (("repair", master, {LINEMAN}) for master in masters)
        asking = (train for train in track_state.trains if train.leave is Leave.ASKED)
        yield from (("orders", guard_of(train.number), masters) for train in asking)
    for name, station_state in state.stations.items():
        if station_state.lineman_called_ms is not None:
            yield "repair", f"{name}.master", {LINEMAN}


def same_act(offered, owed):
    return offered == owed or (isinstance(owed, cmd.Reject) and isinstance(offered, cmd.Reject))


@pytest.mark.parametrize("name", bundled_names())
def test_whoever_is_waited_for_is_offered_the_act_and_whoever_waits_is_told_for_whom(name):
    whole, states, met = Network(load_line(name)), [], Counter()
    Simulation(whole, lambda state, _: states.append(state)).run(1, 2, True, between_faults_ms=400_000)
    for state in states[:: max(len(states) // MOMENTS, 1)]:
        network, views = whole.with_closed(state.closed), {}

        def view_of(seat, state=state, views=views):
            return views.get(seat) or views.setdefault(seat, engine.view(whole, state, seat, LEAN))

        for seat, command in acts_owed(network, state):
            if (worker := worked_from(state, seat)) and not is_relay_work(state, seat, command):
                offered = (c for c in controls_of(view_of(worker)) if c.refusal is None)
                assert any(same_act(c.command, command) for c in offered), (state.sequence, seat, command)
                met["act"] += 1
        for kind, seat, owed_by in open_questions(network, state):
            worker = worked_from(state, seat)
            gone = kind_of(seat) is SeatKind.GUARD and not state.track_of(seat.removeprefix("guard."))
            if worker and not gone and not any(worked_from(state, other) == worker for other in owed_by):
                view = view_of(worker)
                named = {one for task in (*view.tasks, *view.waiting) if task.wait for one in task.wait.seats}
                assert named & owed_by, (state.sequence, kind, seat, owed_by)
                assert not view.hints[0].text.en.startswith("Nothing to do"), (state.sequence, kind, seat)
                met["wait"] += 1
    assert met["act"] > 10 and met["wait"] > 0


@pytest.mark.parametrize("name", bundled_names())
def test_on_a_railway_at_rest_no_seat_is_needed(name):
    network = Network(load_line(name))
    state = engine.start(network, Mode.STRICT, 0)
    for seat in engine.view(network, state, "lobby").roster:
        view = engine.view(network, state, seat.seat, LEAN)
        assert not (view.tasks or view.waiting or view.actions), seat.seat


def test_a_request_says_who_has_it_and_once_overdue_what_to_do():
    pending = desk(play(ASKED), "a")
    (card,) = pending.waiting
    assert card.wait.seats == ("a.master",) and card.wait.advice is None and not pending.tasks
    assert [control.command for control in card.controls] == [
        cmd.Request("a>b", Act.UNBLOCK_BY_HAND, Part.EXIT)
    ]

    late = desk(play(f"{ASKED}wait 4m"), "a")
    (task,) = late.tasks
    assert task.overdue and task.since_ms == card.since_ms and not late.waiting
    assert [control.label.en for control in task.controls] == ["Ask again", "Write to them"]
    assert late.hints[0].text.en.startswith(f"{card.wait.whom.en} has not answered in time. Remind them")


def test_a_decline_and_its_reason_stay_until_they_are_seen():
    declined = f'{ASKED}a.master: decline a a>b reason="Try {{the}} crank"\n'
    # The neighbour's answer to the query bell is a later answer on the same track.
    view = desk(play(f"{declined}a: ring p query\np: ring a understood"), "a")
    (task,) = view.tasks
    assert task.formula.da.endswith(". Try {the} crank") and task.formula.en in view.hints[0].text.en
    assert view.hints[0].command == task.controls[0].command == cmd.NoteRefusal("a>b")
    assert desk(play(f"{declined}a: note-refusal a>b\na: note-refusal a>b => locked"), "a").tasks == ()


def test_a_refusal_to_the_seats_last_holder_is_not_for_the_next():
    assert desk(play(f"{ASKED}a.master: decline a a>b\nwait 1m\na: sign-on as=Bo"), "a").tasks == ()


def test_the_instructor_is_told_who_let_a_receipt_fall_overdue_even_once_it_has_come():
    (notice,) = desk(play('a: say a>b p "Hello"\nwait 4m\np: acknowledge a>b'), "instructor").board
    assert "signaller" in notice.lines[0].en and "no receipt has come for “Hello”" in notice.lines[0].en


def test_a_late_train_keeps_its_row_at_every_station_until_it_has_gone():
    player = play("instructor: bring-on 1\nwait 30m", line="telegraph")
    rows = {seat: desk(player, seat).trains[0] for seat in ("a.master", "b.master", "c.master")}
    assert [(row.train, row.stage) for row in rows.values()] == [
        ("1", "here"),
        ("1", "coming"),
        ("1", "coming"),
    ]
    assert all(row.at_ms < player.state.at_ms for row in rows.values())
    assert engine.view(player.network, player.state, "c").bookings[0].train == "1"


def test_the_departure_board_shows_a_delay_that_nobody_has_reported():
    player = play("instructor: bring-on 1", line="telegraph")
    booked = departures(player.network, player.state, "a", player.state.at_ms)[0]
    later = departures(player.network, player.state, "a", booked.at_ms + 42 * 60_000)[0]
    assert (booked.train, booked.late_minutes, later.train, later.late_minutes) == ("1", 0, "1", 42)


@pytest.mark.parametrize("cause", ["instructor: delay 1 12", "wait 19m"])
def test_a_delay_is_reported_before_the_train_leaves(cause):
    view = desk(play(f"instructor: bring-on 1\n{cause}", line="telegraph"), "a.master")
    assert view.trains[0].action.command == view.hints[0].command == cmd.ReportDelay("1", "a>b")

    told = play(f"instructor: bring-on 1\n{cause}\na.master: report-delay 1 a>b", line="telegraph")
    assert {row.train: row.late_minutes for row in desk(told, "c.master").trains}["1"] >= 10


def test_a_train_that_should_have_started_before_the_railway_did_has_no_row():
    network = Network(load_line("hellerup-holte"))
    start_ms = network.tracks["hellerup>gentofte"].starts[3][0] + 1
    state = engine.start(network, Mode.STRICT, start_ms)
    rows = engine.view(network, state, "holte", LEAN).trains
    assert rows and all(network.services[row.train].legs[0].departure_ms >= start_ms for row in rows)


def test_a_centre_has_rows_for_the_trains_that_start_beyond_its_stations():
    network = Network(load_line("nyborg-fredericia"))
    state = engine.start(network, Mode.STRICT, (7 * 60 + 30) * 60_000)
    rows = engine.view(network, state, network.centres["odense"], LEAN).trains
    assert [(row.train, row.origin, row.station, row.onward) for row in rows[:3]] == [
        ("107", "Langeskov", "Odense", "Aarup"),
        ("108", "Middelfart", "Aarup", "Odense"),
        ("109", "Langeskov", "Odense", "Aarup"),
    ]


def test_a_search_finds_an_act_in_either_language_and_says_how_many_it_left_out():
    player = play("instructor: place 11 a>b")
    for words in ("CALL lineman", "tilkald"):
        (sheet,) = desk(player, "a.master", f"find:{words}").sheets
        found = [control.command for section in sheet.sections for control in section.controls]
        assert sorted(found, key=str) == [cmd.CallLineman("a>b"), cmd.CallLineman("b>a")]
    (sheet,) = desk(player, "a.master", "find:order").sheets
    assert sum(len(section.controls) for section in sheet.sections) == 12 and sheet.left_out > 0
    (sheet,) = desk(player, "a", "find:break exit").sheets
    assert sheet.sections[0].controls[0].command == cmd.BreakSeal("a>b", Part.EXIT)
