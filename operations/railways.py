"""Starting a railway."""

from django.db import transaction

from interlocking.layout import Line
from interlocking.terms import Mode
from interlocking.times import DAY, HOUR, MINUTE
from journals import log
from operations import clock, ledger
from operations.models import Membership, Railway, Role, User

MORNING_MS = 7 * HOUR + 30 * MINUTE
_MAX_HEAD_START_STEPS = 100_000


@transaction.atomic
def create_railway(
    line: Line,
    *,
    name: str,
    created_by: User | None,
    mode: Mode = Mode.STRICT,
    at_ms: int = MORNING_MS,
    rate: int = 1,
    head_start_ms: int = 0,
    is_demo: bool = False,
) -> Railway:
    """Its creator becomes its instructor. Automatic staff have worked it for `head_start_ms` already."""
    railway = Railway.objects.create(
        name=name,
        line_name=line.name,
        is_demo=is_demo,
        created_by=created_by,
        clock_at_ms=at_ms + head_start_ms,
        clock_uptime_ms=clock.uptime().now_ms(),
        clock_rate=rate,
        next_report_day=at_ms // DAY,
    )
    if created_by:
        Membership.objects.create(user=created_by, railway=railway, role=Role.INSTRUCTOR)
    log.open_log(railway.pk, log.Opening(line, mode, at_ms, rate))
    with ledger.writing(railway.pk) as opened:
        opened.take_due_steps(_MAX_HEAD_START_STEPS)
    railway.refresh_from_db()
    return railway
