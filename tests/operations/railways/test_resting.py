import pytest
from django.test import Client

from interlocking.commands import SetClock, SignOn
from interlocking.layout import load_line
from operations import tasks
from operations.clock import timekeeping
from operations.clock.pace import IDLE_COUNT_EVERY_S, OUTAGE_S
from operations.demo import demo_link
from operations.links.supervisor import Supervisor
from operations.models import HeldSeat, Railway
from operations.people import tokens
from operations.railways import presence, resting
from operations.railways.starting import create_railway
from operations.state import situations
from tests.operations.helpers import QUIET_LINE, Player, live, now_ms, statements_run

HOUR_S = 20  # stands for the hour


@pytest.fixture(autouse=True)
def short_hour(monkeypatch):
    monkeypatch.setattr(resting, "REST_AFTER_MS", HOUR_S * 1000)
    monkeypatch.setattr(resting, "_NOTE_USE_EVERY_MS", 2000)


@pytest.fixture
def forgotten(db, wall):
    railway = demo_link(load_line("hellerup-holte")).railway
    leave_alone(wall)
    return railway


def leave_alone(wall, seconds=HOUR_S + 1):
    wall.run(seconds)
    tasks.rest_unused()


def rests(railway):
    return Railway.objects.get(pk=railway.pk).is_resting


def writes_during(wall, seconds):
    with statements_run() as run:
        for _ in range(seconds):
            wall.run(1)
            for task in (tasks.watch_seats, tasks.write_reports, tasks.tend_jobs, tasks.rest_unused):
                task()
            Supervisor("alone").make_round()
    return sum(sql.startswith(("UPDATE", "INSERT", "DELETE")) for sql in run)


def test_a_forgotten_demo_rests_and_goes_on_from_there_when_a_console_comes(web, forgotten, wall):
    stood = now_ms(forgotten), live(forgotten).head
    wall.run(30)
    assert rests(forgotten) and (now_ms(forgotten), live(forgotten).head) == stood

    sync = web.watch(Player(forgotten), "lobby").received[0]
    assert sync["clock"] == {"now_ms": stood[0], "rate": 5, "paused": False}

    leave_alone(wall, HOUR_S - 1)
    assert now_ms(forgotten) == stood[0] + 5000 * (HOUR_S - 1) and live(forgotten).head != stood[1]
    assert not rests(forgotten)


def test_a_programs_request_wakes_it(forgotten):
    program = Client(headers={"Authorization": f"Bearer {tokens.issue(forgotten, 'Display', '', None)}"})
    assert rests(forgotten)

    assert program.get("/api/v1/railway/").json()["clock"]["paused"] is False


def test_only_railways_that_may_rest_and_are_unused_do(db, wall):
    def start(**options):
        return create_railway(QUIET_LINE, name="Quiet", created_by=None, rate=2, **options)

    ordinary, willing, watched = start(), start(rests_when_unused=True), start(is_demo=True)
    real, set_later = start(live=True), start()
    for railway in (real, set_later):
        resting.allow(railway.pk, True)

    wall.run(HOUR_S - 5)
    presence.note_heard({(watched.pk, 1)})
    leave_alone(wall, 10)

    assert [*map(rests, (ordinary, watched, real, willing, set_later))] == [False] * 3 + [True] * 2


def test_waking_does_not_undo_a_pause_and_the_hour_begins_when_the_clock_starts(db, wall):
    railway = create_railway(QUIET_LINE, name="Demo", created_by=None, is_demo=True)
    ann = Player(railway)
    ann.do("instructor", SetClock(1, paused=True))
    leave_alone(wall)
    resting.note_use([railway.pk])
    assert situations.read(railway.pk).reading.paused
    leave_alone(wall)

    ann.do("instructor", SetClock(1))
    tasks.rest_unused()

    assert not situations.read(railway.pk).reading.paused


def test_with_every_clock_standing_the_server_writes_once_a_minute(forgotten, wall):
    writes_during(wall, 1)  # with the report of the shift that has just ended

    assert writes_during(wall, IDLE_COUNT_EVERY_S + 5) == 1
    assert not timekeeping.uptime().stalled()


def test_a_clock_that_starts_after_a_quiet_time_loses_nothing_and_again_stops_with_the_worker(railway, wall):
    ann = Player(railway)
    ann.do("instructor", SetClock(1, paused=True))
    wall.run(40)
    before = now_ms(railway)

    ann.do("instructor", SetClock(1))
    wall.run(2)
    wall.outage(3600)

    assert now_ms(railway) == before + (2 + OUTAGE_S) * 1000


def test_a_dead_worker_is_noticed_even_when_all_is_paused(db, wall):
    wall.run(1)
    wall.outage(IDLE_COUNT_EVERY_S + OUTAGE_S + 1)

    assert timekeeping.uptime().stalled()


def test_an_outage_during_a_pause_does_not_pass_for_a_silent_console(railway, wall):
    ann = Player(railway)
    ann.do("instructor", SetClock(1, paused=True))
    wall.run(1)
    ann.do("a", SignOn())
    wall.run(1)

    wall.outage(3600)
    wall.run(1)
    tasks.watch_seats()

    assert not HeldSeat.objects.get().silent
