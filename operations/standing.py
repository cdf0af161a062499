"""Where a railway stands now: the head of its log, the state there, and its clock."""

from collections.abc import Collection
from typing import Any, NamedTuple

from django.db import connection

from journals import statements
from journals.chain import Head
from operations import states
from operations.clock import UPTIME_ID, Gearing, UptimeCount
from operations.models import Railway
from operations.states import Live
from operations.wire import ClockReading

_SELECT = f"""
    SELECT railway.id, head.sequence, head.last_entry, head.hash,
        railway.clock_at_ms, railway.clock_uptime_ms, railway.clock_rate, railway.clock_paused,
        uptime.total_ms, uptime.counted_at_unix_ms, railway.due_uptime_ms, railway.is_exercise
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
    is_exercise: bool

    @property
    def now_ms(self) -> int:
        return self.gearing.time_at(self.uptime.now_ms())


class Standing(NamedTuple):
    position: Position
    live: Live

    def time_at(self, uptime_ms: int) -> int:
        """Railway time. It is never before the last record, whatever the machine's clock has done."""
        return max(self.position.gearing.time_at(uptime_ms), self.live.state.at_ms)

    @property
    def reading(self) -> ClockReading:
        gearing, uptime = self.position.gearing, self.position.uptime
        return ClockReading(self.time_at(uptime.now_ms()), gearing.rate, gearing.paused or uptime.stalled())


def read(railway_id: int, *, lock: bool = False) -> Standing:
    """With `lock`, others who lock this railway wait until the caller's transaction ends."""
    known = states.cached(railway_id)  # before the head is read, so that it cannot be ahead of it
    # SQLite has no row locks. Its transactions begin by locking the whole database for writing.
    locking = " FOR UPDATE OF railway, head" if lock and connection.features.has_select_for_update else ""
    position = _positions(statements.rows(f"{_SELECT} WHERE railway.id = %s{locking}", [railway_id])).get(
        railway_id
    )
    if position is None:
        raise Railway.DoesNotExist(f"There is no railway {railway_id}.")
    return Standing(position, states.at_head(railway_id, position.head, known))


def positions(railway_ids: Collection[int]) -> dict[int, Position]:
    if not railway_ids:
        return {}
    with connection.cursor() as cursor:
        cursor.execute(
            f"{_SELECT} WHERE railway.id IN ({', '.join(['%s'] * len(railway_ids))})", list(railway_ids)
        )
        return _positions(cursor.fetchall())


def _positions(rows: list[tuple[Any, ...]]) -> dict[int, Position]:
    return {
        row[0]: Position(Head(*row[1:4]), Gearing(*row[4:8]), UptimeCount(*row[8:10]), *row[10:])
        for row in rows
    }
