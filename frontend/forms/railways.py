import json
from datetime import time
from functools import cache
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils import dates, timezone
from django.utils.safestring import SafeString
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from msgspec.structs import replace

from frontend.forms.base import Form, LineOfText, explained
from frontend.wording import MODE_EFFECTS, MODES, SYSTEMS
from importing.review import Flaw, valid
from interlocking.commands import MAX_CLOCK_RATE
from interlocking.files import MAX_FILE_BYTES, FileError
from interlocking.layout import Line, LineError, bundled_names, load_line, parse_line
from interlocking.layout.model import WEEKDAYS
from interlocking.layout.timetable import first_running_day, to_ms
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import DAY, MINUTE, clock_face
from journals.wording import say
from operations.models import User

_BEFORE_THE_FIRST_TRAIN_MS = 5 * MINUTE
_LINE_TO_BEGIN_WITH = "hellerup-holte"  # the demo and the first exercises are on it


class TimeOfDayField(forms.TimeField):
    """Cleans to milliseconds since midnight."""

    widget = forms.TimeInput({"type": "time"}, format="%H:%M")
    input_formats = ("%H:%M", "%H.%M")

    def clean(self, value: object) -> int | None:
        moment = super().clean(value)
        return None if moment is None else (moment.hour * 60 + moment.minute) * 60_000


def weekday_choices() -> list[tuple[str, str]]:
    return [(day, capfirst(str(dates.WEEKDAYS[number]))) for number, day in enumerate(WEEKDAYS)]


@cache
def bundled_lines() -> dict[str, Line]:
    lines = {name: load_line(name) for name in bundled_names()}
    return dict(sorted(lines.items(), key=lambda each: (each[0] != _LINE_TO_BEGIN_WITH, each[1].name)))


def _describe(line: Line) -> SafeString:
    stations = sum(post.is_station for post in line.posts)
    facts = gettext("Stations: %(stations)d. Block posts: %(block_posts)d.") % {
        "stations": stations,
        "block_posts": sum(post.kind == "block-post" for post in line.posts),
    }
    caveat = gettext("Distances and times are illustrative.") if line.illustrative else ""
    systems = dict.fromkeys(str(SYSTEMS[section.system]) for section in line.sections)
    return explained(line.name, " ".join([*systems, facts, caveat]))


class RailwayNameField(LineOfText):
    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=100, **options)


class ModeField(forms.TypedChoiceField):
    widget = forms.RadioSelect

    def __init__(self) -> None:
        super().__init__(
            label=_("Mode"),
            choices=lambda: [(mode.value, explained(MODES[mode], MODE_EFFECTS[mode])) for mode in Mode],
            coerce=Mode,
            initial=Mode.STRICT.value,
        )


def as_refusal(error: FileError) -> forms.ValidationError:
    place = gettext("%(file)s, line %(line)s") if error.line else "%(file)s"
    return forms.ValidationError(
        f"{place}: %(cause)s", params={"file": error.source, "line": error.line, "cause": error.cause}
    )


class RestField(forms.BooleanField):
    def __init__(self) -> None:
        super().__init__(
            label=_("Rest when nobody uses it"),
            help_text=_(
                "After an hour with no console or program, the clock stands until one comes, and the "
                "journals stop growing. A railway that is live or connected to hardware never rests."
            ),
            required=False,
        )


class RestForm(Form):
    rests = RestField()


class TryAgainForm(Form):
    name = RailwayNameField(label=_("Name"))
    mode = ModeField()
    same_people = forms.BooleanField(
        label=_("With the same people"),
        help_text=_(
            "Those who were on duty then, and still have a role here, get that role and their seats."
        ),
        required=False,
        initial=True,
    )


class RailwayForm(Form):
    line = forms.ChoiceField(
        label=_("Line"),
        initial=_LINE_TO_BEGIN_WITH,
        widget=forms.RadioSelect,
        required=False,
    )
    line_file = forms.FileField(
        label=_("Or a line file of your own"),
        help_text=_("A .toml file. If you choose one, it is used instead of the line above."),
        required=False,
    )
    name = RailwayNameField(
        label=_("Name (optional)"),
        help_text=_("Left empty, the railway is named after its line."),
        required=False,
    )
    mode = ModeField()
    live = forms.BooleanField(
        label=_("Live: the trains are real"),
        help_text=_(
            "No train moves until a person or a sensor reports it. At rate 1 the clock keeps the time of "
            "day. "
            "This cannot be changed later."
        ),
        required=False,
    )
    rate = forms.IntegerField(
        label=_("Clock rate"),
        help_text=_("Railway minutes for each real minute. It can be changed later."),
        min_value=1,
        max_value=MAX_CLOCK_RATE,
        initial=4,
    )
    day = forms.ChoiceField(
        label=_("The first day"),
        choices=lambda: [("", gettext("The first on which its trains run")), *weekday_choices()],
        required=False,
    )
    start = TimeOfDayField(label=_("The clock starts at"), initial=time(7, 30))
    rests = RestField()

    def __init__(self, data: Any, files: Any, user: User, from_the_editor: str = "") -> None:
        """A saved line goes by its number."""
        super().__init__(data, files)
        self._own = {str(line.pk): line for line in user.saved_lines.defer("document").order_by("-saved_at")}
        own = [
            (pk, explained(line.name, gettext("One of your own lines."))) for pk, line in self._own.items()
        ]
        if from_the_editor in self._own and isinstance(line := self._line(from_the_editor), Line):
            self.offer("line", [(from_the_editor, _describe(line))])
            self.fields["line_file"].widget = forms.HiddenInput()
            self.initial["line"] = from_the_editor
            day = first_running_day(line)
            firsts = (train.calls[0] for train in line.trains if train.calls[1:] and day in train.days)
            starts = (to_ms(call.dep or call.arr or "") % DAY for call in firsts)
            if (first_ms := min(starts, default=None)) is not None:
                self.initial["start"] = clock_face(max(first_ms - _BEFORE_THE_FIRST_TRAIN_MS, 0))
        else:
            self.offer("line", own + [(name, _describe(line)) for name, line in bundled_lines().items()])

    def _line(self, name: str) -> Line | Flaw:
        return valid(json.loads(self._own[name].document)) if name in self._own else bundled_lines()[name]

    def clean_line_file(self) -> Line | None:
        upload: UploadedFile[bytes] | None = self.cleaned_data["line_file"]
        if upload is None:
            return None
        try:
            return parse_line(upload.read(MAX_FILE_BYTES + 1), upload.name or "")
        except LineError as error:
            raise as_refusal(error) from None

    def clean(self) -> None:
        if self.has_error("line") or self.has_error("line_file"):
            return
        if not (self.cleaned_data["line"] or self.cleaned_data["line_file"]):
            self.add_error("line", gettext("Choose a line or a line file."))
        elif isinstance(
            line := self.cleaned_data["line_file"] or self._line(self.cleaned_data["line"]), Flaw
        ):
            self.add_error("line", [gettext("Put this line right in the editor first."), say(line.text)])
        else:
            chosen = self.cleaned_data
            keeps_the_time = chosen.get("live") and chosen.get("rate") == 1
            today = WEEKDAYS[timezone.localdate().weekday()] if keeps_the_time else None
            self.chosen_line: Line = replace(
                line, first_day=chosen.get("day") or first_running_day(line, today)
            )
