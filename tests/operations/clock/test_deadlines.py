import pytest

from interlocking import engine
from interlocking.commands import Place
from interlocking.layout import load_line
from journals.models import LogRecord
from operations import tasks, threads
from operations.clock import alarms
from operations.clock.pace import MOST_LAG_S, NEAR_S
from operations.commands import turns
from operations.railways.starting import create_railway
from operations.state import situations
from tests.operations.helpers import Player, entries, everything_stored, live


def history(railway):
    return list(LogRecord.objects.filter(log_id=railway.pk).order_by("sequence").values_list("body"))


def seconds_to_deadline(railway):
    position = situations.read(railway.pk).position
    return (position.due_uptime_ms - position.uptime.now_ms()) / 1000


def test_trains_run_by_themselves_and_their_entries_are_marked_automatic(busy_railway, wall):
    start = live(busy_railway).head.sequence

    wall.run(10)

    written = entries(busy_railway, sequence__gt=start)
    assert "train" in {entry.book for entry in written}
    assert all(entry.automatic for entry in written)


def test_an_alarm_that_rings_early_or_twice_does_nothing(busy_railway, wall):
    before = everything_stored()
    tasks.advance(busy_railway.pk)
    assert everything_stored() == before

    wall.outage(seconds_to_deadline(busy_railway))
    tasks.advance(busy_railway.pk)
    once = everything_stored()
    tasks.advance(busy_railway.pk)

    assert before != once == everything_stored()


def test_a_late_worker_writes_the_history_that_a_punctual_one_would(busy_railway, wall):
    wall.run(MOST_LAG_S)
    while seconds_to_deadline(busy_railway) <= 0:
        tasks.advance(busy_railway.pk)
    late = create_railway(
        load_line("hellerup-holte"), name="Late", created_by=None, rate=30, head_start_ms=600_000
    )
    wall.outage(MOST_LAG_S)
    while seconds_to_deadline(late) <= 0:
        tasks.advance(late.pk)

    assert history(late) == history(busy_railway)


def test_only_a_near_deadline_gets_a_countdown(railway, wall):
    Player(railway).do("instructor", Place("101", "a>b"))
    tasks.advance(railway.pk)
    assert seconds_to_deadline(railway) > NEAR_S
    tasks.sweep()
    assert wall.alarms == []

    wall.outage(seconds_to_deadline(railway) - 0.5)
    tasks.sweep()

    assert wall.alarms == [(railway.pk, pytest.approx(0.5, abs=0.01))]


def test_a_commit_sets_the_next_alarm_without_waiting_for_a_sweep(
    committing, busy_railway, wall, monkeypatch
):
    monkeypatch.setattr(alarms, "NEAR_S", 3600)
    monkeypatch.setattr(threads.errands, "start", lambda errand: errand())
    wall.outage(seconds_to_deadline(busy_railway))

    tasks.advance(busy_railway.pk)

    assert wall.alarms[-1] == (busy_railway.pk, pytest.approx(seconds_to_deadline(busy_railway), abs=0.01))


def test_a_railway_that_cannot_advance_is_set_aside_for_a_while(busy_railway, wall, monkeypatch):
    wall.outage(seconds_to_deadline(busy_railway))
    head = live(busy_railway).head
    with monkeypatch.context() as broken, pytest.raises(ZeroDivisionError):
        broken.setattr(engine, "evolve", lambda *_: 1 / 0)
        tasks.advance(busy_railway.pk)

    assert live(busy_railway).head == head
    assert seconds_to_deadline(busy_railway) == turns.RETRY_BROKEN_MS / 1000
    wall.run_until(lambda: live(busy_railway).head != head)


def test_an_alarm_for_a_railway_that_is_gone_is_ignored(railway):
    before = everything_stored()

    tasks.advance(railway.pk + 1)

    assert everything_stored() == before
