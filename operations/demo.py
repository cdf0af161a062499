"""The demo railways. Each line's is made once, and later runs find it as it was left."""

from datetime import timedelta

from django.utils import timezone
from msgspec.structs import replace

from interlocking.layout import Line
from interlocking.layout.timetable import first_running_day
from interlocking.vocabulary.times import MINUTE
from operations.models import JoinLink, Railway, Role
from operations.people.links import create_link
from operations.railways.starting import create_railway

_RATE = 5
_HEAD_START_MS = 30 * MINUTE  # so that trains are under way when the first person arrives
_LINK_LIFETIME = timedelta(days=7)
_LEAST_LIFE_LEFT = timedelta(days=1)


def demo_link(line: Line) -> JoinLink:
    """A link that gives every role on the line's demo railway."""
    railway = Railway.objects.filter(is_demo=True, line_name=line.name, ended_at=None).order_by("pk").first()
    if railway is None:
        line = replace(line, first_day=first_running_day(line))
        railway = create_railway(
            line, name=line.name, created_by=None, rate=_RATE, head_start_ms=_HEAD_START_MS, is_demo=True
        )
    links = railway.join_links.filter(
        label="Demo", created_by=None, revoked_at=None, expires_at__gt=timezone.now() + _LEAST_LIFE_LEFT
    )
    return links.order_by("pk").last() or create_link(
        railway, list(Role), lifetime=_LINK_LIFETIME, label="Demo"
    )
