"""One railway cannot hold up another, however slow its planning is."""

import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import pytest
from django.db import connection

from interlocking import engine
from interlocking.commands import Place, SetClock, SignOn
from interlocking.exercises import bundled
from interlocking.layout import load_line
from interlocking.vocabulary.terms import Mode
from operations import tasks, threads
from operations.clock import alarms
from operations.clock.pace import MOST_LAG_S
from operations.commands import ledger, planning, turns
from operations.railways.starting import create_railway
from operations.state import situations
from operations.training import attempts
from tests.operations.helpers import QUIET_LINE, Player, live, now_ms
from tests.operations.web_process import TIMEOUT_S


@pytest.fixture
def on_planning(monkeypatch):
    """Has a function called whenever the engine is asked for a step."""
    plan = engine.next_step

    def install(before):
        monkeypatch.setattr(engine, "next_step", lambda *arguments: (before(), plan(*arguments))[1])

    return install


def reading(railway):
    return situations.read(railway.pk).reading


def test_nothing_is_planned_within_a_transaction(committing, wall, on_planning):
    in_a_transaction = []
    on_planning(lambda: in_a_transaction.append(connection.in_atomic_block))

    line = load_line("hellerup-holte")
    railway = create_railway(line, name="Busy", created_by=None, rate=60, head_start_ms=300_000)
    ann = Player(railway)
    ann.do("gentofte", SignOn())
    wall.run(3)
    attempts.start(railway, ann.user, "first-train", bundled()["first-train"], Mode.STRICT)

    assert len(in_a_transaction) > 10 and not any(in_a_transaction)


def test_commands_go_through_while_a_step_is_being_planned_and_the_plan_is_thrown_away(
    committing, busy_railway, railway, wall, on_planning
):
    ann, bo = Player(busy_railway), Player(railway, "Bo")
    planning_began, go_on = threading.Event(), threading.Event()
    on_planning(lambda: (planning_began.set(), go_on.wait(TIMEOUT_S)))
    before = live(busy_railway).head.sequence
    wall.outage(4)

    with ThreadPoolExecutor(1) as worker:
        turn = worker.submit(tasks.advance, busy_railway.pk)
        assert planning_began.wait(TIMEOUT_S)
        bo.do("a", SignOn())
        paused_at = ann.do("instructor", SetClock(30, paused=True))
        assert not turn.done()
        go_on.set()
        turn.result()
        worker.submit(lambda: connection.close())

    assert before + 1 == paused_at == live(busy_railway).head.sequence


def test_a_turn_ends_when_it_has_had_its_time(busy_railway, wall, on_planning):
    def slow_step():
        wall.processor_s += 1.5 * turns.LONGEST_TURN_S

    on_planning(slow_step)
    before = live(busy_railway).head.sequence
    wall.outage(5)

    tasks.advance(busy_railway.pk)

    assert live(busy_railway).head.sequence == before + 1


def test_a_railway_that_cannot_keep_up_slows_alone_says_so_and_recovers(
    busy_railway, railway, wall, monkeypatch
):
    Player(busy_railway).do("instructor", SetClock(60))
    times, quiet_before = [now_ms(busy_railway)], now_ms(railway)
    with monkeypatch.context() as slow:
        slow.setattr(turns, "MOST_STEPS", 1)
        for _ in range(20):
            wall.run(1)
            times.append(now_ms(busy_railway))
            assert times[-1] - live(busy_railway).state.at_ms <= (MOST_LAG_S + 2) * 60_000

    assert all(earlier <= later for earlier, later in pairwise(times))
    assert times[0] < times[-1] < times[0] + 10 * 60_000
    assert reading(busy_railway).slowed
    assert (now_ms(railway), reading(railway).slowed) == (quiet_before + 20_000, False)

    Player(busy_railway, "Bo").do("instructor", SetClock(1))
    wall.run(15)
    before = now_ms(busy_railway)
    wall.run(2)
    assert (now_ms(busy_railway), reading(busy_railway).slowed) == (before + 2000, False)


def test_the_clock_of_a_live_railway_waits_for_nothing(db, wall):
    railway = create_railway(QUIET_LINE, name="Live", created_by=None, live=True, rate=2)
    Player(railway).do("a", SignOn())
    before = now_ms(railway)

    wall.outage(MOST_LAG_S + 1)

    assert (now_ms(railway), reading(railway).slowed) == (before + 2000 * (MOST_LAG_S + 1), False)


def test_commands_that_spoil_every_turn_do_not_slow_a_railway_with_nothing_due(railway, wall):
    ann, before = Player(railway), now_ms(railway)
    ann.do("instructor", SetClock(1, paused=False))
    for second in range(2 * MOST_LAG_S):
        wall.outage(1)
        tasks.sweep()
        draft = ledger.draft(railway.pk)
        assert not draft.take_step()
        ann.do("instructor", SetClock(1, paused=False), id=f"command-{second}")
        assert not ledger.commit(draft)

    assert (now_ms(railway), reading(railway).slowed) == (before + 2000 * MOST_LAG_S, False)


def test_a_costly_railway_queues_once_for_the_slow_thread_and_leaves_the_worker_free(
    busy_railway, railway, wall, monkeypatch
):
    queued = []
    monkeypatch.setattr(threads.slow_turns, "start", queued.append)
    with planning.charged_to(busy_railway.pk):
        wall.processor_s += 3 * planning.BURST_S
    Player(railway).do("instructor", SetClock(60))
    Player(railway, "Bo").do("instructor", Place("101", "a>b"))
    slow_before, other_before = live(busy_railway).head, live(railway).head

    wall.run(4)
    assert live(busy_railway).head == slow_before and live(railway).head != other_before

    (turn,) = queued
    turn()
    assert live(busy_railway).head != slow_before
    assert wall.alarms == [(busy_railway.pk, None)]


def test_a_command_sets_an_alarm_for_the_step_that_follows_from_it(committing, railway, wall, monkeypatch):
    monkeypatch.setattr(alarms, "NEAR_S", 3600)
    monkeypatch.setattr(threads.plans, "start", lambda job: job())

    Player(railway).do("instructor", Place("101", "a>b"))

    network, state, _ = live(railway)
    wait_s = (engine.next_step(network, state).at_ms - state.at_ms) / 1000
    assert wall.alarms[-1] == (railway.pk, pytest.approx(wait_s, abs=0.01))
