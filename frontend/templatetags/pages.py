from collections.abc import Iterable
from datetime import datetime

from django import template
from django.utils.formats import date_format
from django.utils.translation import get_language

from interlocking.vocabulary.times import clock_face
from journals import wording
from journals.charts import period_name
from operations.models import Role

register = template.Library()
for shared in (wording.say, wording.railway_time, wording.railway_day, wording.in_utc):
    register.filter(shared)
register.filter(period_name)
register.filter(wording.rule_in_words)


@register.filter(expects_localtime=True)
def local_moment(moment: datetime) -> str:
    """In the server's time zone, which is named because the reader's may differ."""
    day = date_format(moment, "j F Y" if get_language() == "en" else None)  # Django's English is American
    return f"{day} {moment:%H:%M %Z}"


@register.filter
def booked_time(at_ms: int | None) -> str:
    return "" if at_ms is None else clock_face(at_ms)


@register.filter
def role_names(roles: Iterable[str]) -> list[str]:
    held = set(roles)
    return [str(role.label) for role in Role if role in held]
