"""Asks the engine what happens next on a railway, and keeps account of what that costs this process.

Planning may take any time, so it is never done with a railway locked.
"""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from interlocking import engine
from operations import threads
from operations.clock import alarms
from operations.state.situations import Situation
from operations.state.states import Live

# A railway is costly once it has spent this much more than its share of a processor.
SHARE = 0.1
BURST_S = 0.3
_LONGEST_MEMORY_S = 10
_AFTER_THE_PUSHES_S = 0.02

_plans: dict[int, tuple[str, engine.Step | None]] = {}  # each with the hash of the head that it follows
_paid_off_at: dict[int, float] = {}  # when the railway's share will have covered what it has spent
_unplanned: dict[int, Situation] = {}


def processor_s() -> float:
    return time.thread_time()


def next_step(railway_id: int, live: Live) -> engine.Step | None:
    plan = _plans.get(railway_id)
    if plan is None or plan[0] != live.head.hash:
        network = live.network
        if is_costly(railway_id):  # what a network remembers is locked during a plan, and commands ask it too
            network = network.remembered("planner's own", (), network.twin)
        plan = _plans[railway_id] = live.head.hash, engine.next_step(network, live.state)
    return plan[1]


@contextmanager
def charged_to(railway_id: int) -> Iterator[None]:
    began_s = processor_s()
    try:
        yield
    finally:
        now = time.monotonic()
        owed_s = max(_paid_off_at.get(railway_id, now) - now, 0) + (processor_s() - began_s) / SHARE
        _paid_off_at[railway_id] = now + min(owed_s, _LONGEST_MEMORY_S)


def is_costly(railway_id: int) -> bool:
    return (_paid_off_at.get(railway_id, 0) - time.monotonic()) * SHARE > BURST_S


def look_ahead(railway_id: int, after: Situation) -> None:
    """After a command, set an alarm if the next step cannot wait for the sweep. Nothing is written."""
    _unplanned[railway_id] = after
    threads.plans.start(partial(_look_ahead, railway_id, time.monotonic() + _AFTER_THE_PUSHES_S))


def _look_ahead(railway_id: int, not_before: float) -> None:
    if railway_id not in _unplanned:
        return  # one plan has served for several commands
    time.sleep(max(not_before - time.monotonic(), 0))
    position, live = _unplanned.pop(railway_id)
    if position.is_exercise or is_costly(railway_id):
        alarms.ring(railway_id)
        return
    with charged_to(railway_id):
        step = next_step(railway_id, live)
    if step and (due_uptime_ms := position.gearing.uptime_at(step.at_ms)) is not None:
        alarms.set_if_near(railway_id, due_uptime_ms, position.uptime)
