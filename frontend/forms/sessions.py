"""A railway's name, and its next session."""

import re
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from frontend.forms.base import Form
from frontend.forms.railways import RailwayNameField, TimeOfDayField, weekday_choices
from interlocking.vocabulary.times import clock_face
from journals import log
from operations.models import Railway
from operations.state import situations


class NameForm(Form):
    name = RailwayNameField(label=_("Name"))


class SessionForm(Form):
    name = RailwayNameField(label=_("Name"))
    day = forms.ChoiceField(label=_("The timetable's day"), choices=weekday_choices)
    at_ms = TimeOfDayField(label=_("The clock starts at"))
    paused = forms.BooleanField(
        label=_("Keep the clock paused until the trains are in place"), required=False, initial=True
    )

    def __init__(self, data: Any, railway: Railway) -> None:
        """It suggests the time at which this session began, or that to which the clock was set back."""
        opening, outside = log.opening(railway.pk)[0], situations.read(railway.pk).live.state.outside
        name = gettext("%(name)s, session %(number)d") % {
            "name": re.sub(r", session \d+$", "", railway.name)[:80],
            "number": max(railway.sessions().count(), 1) + 1,
        }
        at_ms = opening.at_ms if outside.set_back_ms is None else outside.set_back_ms
        super().__init__(
            data, initial={"name": name, "day": opening.line.first_day, "at_ms": clock_face(at_ms)}
        )
