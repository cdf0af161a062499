from datetime import time
from functools import cache
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.safestring import SafeString
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from frontend.forms.base import Form, LineOfText, explained
from frontend.wording import MODE_EFFECTS, MODES
from interlocking.commands import MAX_CLOCK_RATE
from interlocking.files import MAX_FILE_BYTES, FileError
from interlocking.layout import Line, LineError, bundled_names, load_line, parse_line
from interlocking.terms import Mode


class TimeOfDayField(forms.TimeField):
    """Cleans to milliseconds since midnight."""

    widget = forms.TimeInput({"type": "time"}, format="%H:%M")
    input_formats = ("%H:%M", "%H.%M")

    def clean(self, value: object) -> int | None:
        moment = super().clean(value)
        return None if moment is None else (moment.hour * 60 + moment.minute) * 60_000


@cache
def _bundled_lines() -> dict[str, Line]:
    return {name: load_line(name) for name in bundled_names()}


def _describe(line: Line) -> SafeString:
    stations = sum(post.is_station for post in line.posts)
    facts = gettext("Stations: %(stations)d. Block posts: %(block_posts)d.") % {
        "stations": stations,
        "block_posts": len(line.posts) - stations,
    }
    caveat = gettext("Distances and times are illustrative.") if line.illustrative else ""
    return explained(line.name, f"{facts} {caveat}")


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
        choices=lambda: [(name, _describe(line)) for name, line in _bundled_lines().items()],
        initial=lambda: bundled_names()[0],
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
    rate = forms.IntegerField(
        label=_("Clock rate"),
        help_text=_("Railway minutes for each real minute. It can be changed later."),
        min_value=1,
        max_value=MAX_CLOCK_RATE,
        initial=4,
    )
    start = TimeOfDayField(label=_("The clock starts at"), initial=time(7, 30))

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

    @property
    def chosen_line(self) -> Line:
        uploaded: Line | None = self.cleaned_data["line_file"]
        return uploaded or _bundled_lines()[self.cleaned_data["line"]]
