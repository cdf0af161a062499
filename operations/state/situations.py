"""Where a railway stands now: the head of its log, the state there, and its clock."""

from collections.abc import Collection
from typing import Any, NamedTuple

from django.db import connection

from journals import statements
from journals.chain import Head
from operations.clock.pace import MOST_LAG_S
from operations.clock.timekeeping import UPTIME_ID, Gearing, UptimeCount
from operations.models import Railway
from operations.state import states
from operations.state.states import Live
from operations.wire import ClockReading

_SHOWN_AS_SLOWED_MS = 5000  # after the clock last waited, so that the notice does not flicker
_SELECT = f"""
    SELECT railway.id, head.sequence, head.last_entry, head.hash,
        railway.clock_at_ms, railway.clock_uptime_ms, railway.clock_rate, railway.clock_paused,
        uptime.total_ms, uptime.counted_at_unix_ms, uptime.idle_ms,
        railway.due_uptime_ms, railway.slowed_uptime_ms, railway.is_resting, railway.is_exercise
    FROM operations_railway railway
    JOIN journals_log head ON head.railway_id = railway.id
    JOIN operations_uptime uptime ON uptime.id = {UPTIME_ID}
"""


class Position(NamedTuple):
    """What one row says of a railway."""

    head: Head
    gearing: Gearing
    uptime: UptimeCount
    due_uptime_ms: int | None
    slowed_uptime_ms: int | None
    is_resting: bool
    is_exercise: bool

    @property
    def now_ms(self) -> int:
        return self.gearing.time_at(self.uptime.now_ms())


class Situation(NamedTuple):
    position: Position
    live: Live

    @property
    def keeps_its_own_time(self) -> bool:
        """Real trains, and another program's clock, wait for nobody."""
        return not self.live.state.live and self.live.state.outside.follows is None

    def waited_ms(self, uptime_ms: int) -> int:
        """For how long the clock has stood, because the step that is due has not been taken."""
        gearing, due_uptime_ms = self.position.gearing, self.position.due_uptime_ms
        if due_uptime_ms is None or gearing.paused or not self.keeps_its_own_time:
            return 0
        return max(uptime_ms - max(due_uptime_ms, gearing.uptime_ms) - MOST_LAG_S * 1000, 0)

    def time_at(self, uptime_ms: int) -> int:
        """Railway time. It is never before the last record, whatever the machine's clock has done."""
        return max(
            self.position.gearing.time_at(uptime_ms - self.waited_ms(uptime_ms)), self.live.state.at_ms
        )

    @property
    def reading(self) -> ClockReading:
        gearing, uptime, slowed_ms = (
            self.position.gearing,
            self.position.uptime,
            self.position.slowed_uptime_ms,
        )
        uptime_ms, paused = uptime.now_ms(), gearing.paused or uptime.stalled()
        lately = slowed_ms is not None and uptime_ms - slowed_ms < _SHOWN_AS_SLOWED_MS
        slowed = not paused and (lately or self.waited_ms(uptime_ms) > 0)
        return ClockReading(self.time_at(uptime_ms), gearing.rate, paused, slowed)


def read(railway_id: int, *, lock: bool = False) -> Situation:
    """With `lock`, others who lock this railway wait until the caller's transaction ends."""
    known = states.cached(railway_id)  # before the head is read, so that it cannot be ahead of it
    position = position_of(railway_id, lock=lock)
    return Situation(position, states.at_head(railway_id, position.head, known))


def lock_those_free(railway_ids: Collection[int]) -> dict[int, Situation]:
    """Leaves out the railways that another transaction has locked, instead of waiting for them."""
    known = {railway_id: states.cached(railway_id) for railway_id in railway_ids}
    query = f"{_among(railway_ids)}{_locking(' SKIP LOCKED')}"
    return {
        railway_id: Situation(position, states.at_head(railway_id, position.head, known[railway_id]))
        for railway_id, position in _positions(statements.rows(query, list(railway_ids))).items()
    }


def position_of(railway_id: int, *, lock: bool = False) -> Position:
    locking = _locking() if lock else ""
    found = _positions(statements.rows(f"{_SELECT} WHERE railway.id = %s{locking}", [railway_id]))
    if not found:
        raise Railway.DoesNotExist(f"There is no railway {railway_id}.")
    return found[railway_id]


def positions(railway_ids: Collection[int]) -> dict[int, Position]:
    if not railway_ids:
        return {}
    with connection.cursor() as cursor:
        cursor.execute(_among(railway_ids), list(railway_ids))
        return _positions(cursor.fetchall())


def _among(railway_ids: Collection[int]) -> str:
    return f"{_SELECT} WHERE railway.id IN ({', '.join(['%s'] * len(railway_ids))})"


def _locking(how: str = "") -> str:
    """SQLite has no row locks. Its transactions begin by locking the whole database for writing."""
    return f" FOR UPDATE OF railway, head{how}" if connection.features.has_select_for_update else ""


def _positions(rows: list[tuple[Any, ...]]) -> dict[int, Position]:
    return {
        row[0]: Position(Head(*row[1:4]), Gearing(*row[4:8]), UptimeCount(*row[8:11]), *row[11:])
        for row in rows
    }
