import time
from datetime import UTC, datetime, timedelta

from celery.beat import Scheduler
from hypothesis import given
from hypothesis import strategies as st

from blokpost.celery import app
from interlocking.commands import SetClock, SignOn
from operations import tasks
from operations.clock import timekeeping
from operations.clock.pace import OUTAGE_S
from operations.railways.starting import MORNING_MS
from operations.state import situations
from tests.operations.helpers import Player, entries, live, now_ms


def test_the_clock_runs_at_its_rate_and_does_not_jump_when_that_changes(railway, wall):
    wall.run(3)
    Player(railway).do("instructor", SetClock(10))
    assert now_ms(railway) == MORNING_MS + 3000

    wall.run(2)
    assert now_ms(railway) == MORNING_MS + 23_000


def test_nothing_moves_during_a_pause(busy_railway, wall):
    ann = Player(busy_railway)
    ann.do("instructor", SetClock(30, paused=True))
    wall.run(1)
    before = now_ms(busy_railway), live(busy_railway).head

    wall.run(20)
    assert (now_ms(busy_railway), live(busy_railway).head) == before

    sequence = ann.do("instructor", SetClock(30))
    wall.run(5)
    assert now_ms(busy_railway) == before[0] + 150_000
    assert live(busy_railway).head.sequence > sequence


def test_the_clock_stands_still_while_the_only_server_is_down(railway, wall):
    wall.run(2)
    wall.outage(86_400)

    timekeeping.skip_outage()
    wall.run(1)

    assert now_ms(railway) == MORNING_MS + 3000


def test_without_a_worker_the_clock_soon_stops_and_says_so(railway, wall):
    wall.outage(3600)
    stalled = situations.read(railway.pk).reading
    assert (stalled.now_ms, stalled.paused) == (MORNING_MS + OUTAGE_S * 1000, True)

    tasks.sweep()
    running = situations.read(railway.pk).reading
    assert (running.now_ms, running.paused) == (stalled.now_ms, False)


def test_two_beats_do_not_make_time_go_faster(railway, wall):
    wall.run(1)
    tasks.sweep()

    assert now_ms(railway) == MORNING_MS + 1000


def test_setting_the_machines_clock_back_does_not_turn_railway_time_back(railway, wall):
    ann = Player(railway)
    wall.outage(0.9)
    ann.do("a", SignOn())

    wall.outage(-3600)
    ann.do("b", SignOn())
    wall.run(3)

    assert {entry.at_ms for entry in entries(railway)} == {MORNING_MS + 900}
    assert now_ms(railway) == MORNING_MS + 2000


def test_a_count_from_the_future_is_a_stopped_clock_until_the_next_sweep(railway, wall):
    wall.outage(-3600)
    assert situations.read(railway.pk).reading.paused

    tasks.sweep()
    assert not situations.read(railway.pk).reading.paused


def test_beat_goes_on_sweeping_when_the_machines_clock_is_set_back(monkeypatch):
    sent, ticks = [], [time.monotonic()]
    monkeypatch.setattr(time, "monotonic", lambda: ticks[0])
    beat = Scheduler(app)
    monkeypatch.setattr(beat, "apply_entry", lambda entry, producer: sent.append(entry.name))
    monkeypatch.setattr(app, "now", lambda: datetime.now(UTC) - timedelta(hours=1))

    for _ in range(1000):
        ticks[0] += max(beat.tick(), 0.001)
        if "write_reports" in sent:
            break

    assert sent.count("sweep") >= 9 and "watch_seats" in sent


@given(ahead_ms=st.integers(1, 10**9), rate=st.integers(1, 60))
def test_a_deadline_is_the_first_millisecond_at_which_the_time_has_come(ahead_ms, rate):
    gearing = timekeeping.Gearing(at_ms=500, uptime_ms=70, rate=rate, paused=False)

    due = gearing.uptime_at(500 + ahead_ms)

    assert gearing.time_at(due - 1) < 500 + ahead_ms <= gearing.time_at(due)
