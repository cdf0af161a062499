from collections.abc import Iterable
from datetime import UTC, datetime

from django import template
from django.utils.formats import date_format

from frontend import wording
from interlocking.times import DAY
from operations.models import Role

register = template.Library()
register.filter("say", wording.say)


@register.filter
def railway_time(at_ms: int) -> str:
    return datetime.fromtimestamp(at_ms % DAY // 1000, UTC).strftime("%H:%M:%S")


@register.filter
def railway_day(at_ms: int) -> int:
    return at_ms // DAY + 1


@register.filter
def in_utc(moment: datetime) -> str:
    return moment.astimezone(UTC).strftime("%Y-%m-%d %H:%M:%S UTC")


@register.filter(expects_localtime=True)
def local_moment(moment: datetime) -> str:
    """In the server's time zone, which is named because the reader's may differ."""
    return f"{date_format(moment)} {moment:%H:%M %Z}"


@register.filter
def role_names(roles: Iterable[str]) -> list[str]:
    held = set(roles)
    return [str(role.label) for role in Role if role in held]
