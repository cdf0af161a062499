import json
from datetime import time
from functools import cache
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.safestring import SafeString
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from frontend.forms.base import Form, LineOfText, explained
from frontend.wording import MODE_EFFECTS, MODES, SYSTEMS
from importing.review import Flaw, valid
from interlocking.commands import MAX_CLOCK_RATE
from interlocking.files import MAX_FILE_BYTES, FileError
from interlocking.layout import Line, LineError, bundled_names, load_line, parse_line
from interlocking.layout.timetable import to_ms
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
    start = TimeOfDayField(label=_("The clock starts at"), initial=time(7, 30))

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
            starts = (to_ms(t.calls[0].dep or t.calls[0].arr or "") % DAY for t in line.trains if t.calls[1:])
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
            self.chosen_line: Line = line
