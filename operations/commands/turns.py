"""A railway's turn: trains, automatic staff and timeouts do what is due.

A turn is worked out with nothing locked, and is committed only if no command has come in the meantime.
Railways that cost more than their share queue for one thread, so they slow only each other.
"""

import logging
import time
from functools import partial
from threading import Lock

from django.db import InterfaceError, OperationalError, connection

from operations import threads
from operations.clock import alarms
from operations.commands import ledger, planning
from operations.commands.ledger import Ledger
from operations.models import Railway
from operations.state import situations

# A turn ends at either of these, so that its transaction is short and a command spoils little work.
MOST_STEPS = 10
LONGEST_TURN_S = 0.02  # of processor time
RETRY_BROKEN_MS = 30_000

logger = logging.getLogger(__name__)

_in_hand: dict[int, bool] = {}  # this process's railways that have a turn, and whether another is asked for
_in_hand_lock = Lock()


def advance(railway_id: int) -> None:
    """Give the railway a turn if something is due."""
    with _in_hand_lock:
        busy = _in_hand[railway_id] = railway_id in _in_hand
    if busy:
        return
    if planning.is_costly(railway_id):
        threads.slow_turns.start(partial(_slow_turn, railway_id))
        return
    try:
        _turn_if_due(railway_id)
    finally:
        _let_go(railway_id)


def catch_up(railway_id: int) -> None:
    """Take all the steps of a new railway's head start before returning."""
    until_ms = ledger.draft(railway_id).now_ms
    while True:
        railway = _work_out(railway_id)
        step = railway.next_step()
        if ledger.commit(railway) and (step is None or step.at_ms > until_ms):
            return


def _slow_turn(railway_id: int) -> None:
    began_s = planning.processor_s()
    try:
        _turn_if_due(railway_id)
    except Exception:
        logger.exception("Railway %s missed its turn.", railway_id)
        connection.close()
    finally:
        _let_go(railway_id)
    time.sleep(planning.processor_s() - began_s)  # half of the interpreter is left for everything else


def _let_go(railway_id: int) -> None:
    with _in_hand_lock:
        asked_again = _in_hand.pop(railway_id)
    if asked_again:
        alarms.ring(railway_id)


def _turn_if_due(railway_id: int) -> None:
    position = situations.positions([railway_id]).get(railway_id)
    if not position or position.due_uptime_ms is None or position.due_uptime_ms > position.uptime.now_ms():
        return  # a doubled alarm
    try:
        with planning.charged_to(railway_id):
            railway = _work_out(railway_id)
        ledger.commit(railway)  # whoever got in first has set the next alarm
    except (InterfaceError, OperationalError):
        raise  # the database is away, and the first sweep after it is back tries again
    except Exception:
        # It would fail again at every sweep.
        later_ms = position.uptime.now_ms() + RETRY_BROKEN_MS
        Railway.objects.filter(pk=railway_id, due_uptime_ms=position.due_uptime_ms).update(
            due_uptime_ms=later_ms
        )
        raise


def _work_out(railway_id: int) -> Ledger:
    """It ends with a plan, which gives the deadline and leaves the views little to work out."""
    railway, ends_s = ledger.draft(railway_id), planning.processor_s() + LONGEST_TURN_S
    for _ in range(MOST_STEPS):
        if not railway.take_step():
            break
        railway.next_step()
        if planning.processor_s() > ends_s:
            break
    return railway
