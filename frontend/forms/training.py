from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from frontend.forms.base import Form, LineOfText, posted
from frontend.forms.railways import as_refusal
from frontend.wording import FORCES
from interlocking.exercises import Exercise, ExerciseError, parse_exercise
from interlocking.exercises.rehearsal import flaws
from interlocking.files import MAX_FILE_BYTES, FileError
from interlocking.layout import Line, bundled_names, load_line
from interlocking.vocabulary.seats import SeatKind
from journals.wording import SEAT_KINDS


class ExerciseFileForm(Form):
    file = forms.FileField(
        label=_("An exercise file"),
        help_text=_("A .toml file. It is tried out first. One with the same file name is replaced."),
    )

    def __init__(self, request: HttpRequest, own_line: Line | None) -> None:
        super().__init__(posted(request), request.FILES or None)
        self.own_line = own_line

    def clean_file(self) -> tuple[str, Exercise]:
        upload: UploadedFile[bytes] = self.cleaned_data["file"]
        name = upload.name or ""
        try:
            exercise = parse_exercise(upload.read(MAX_FILE_BYTES + 1), name, self._line_named)
        except FileError as error:
            raise as_refusal(error) from None
        if found := [as_refusal(ExerciseError(name, line, cause)) for line, cause in flaws(exercise)]:
            raise forms.ValidationError(found)
        return name, exercise

    def _line_named(self, name: str) -> Line:
        """An upload must not name a file on the server, so any other name means the railway's own line."""
        if name in bundled_names():
            return load_line(name)
        if self.own_line is None:
            raise forms.ValidationError(gettext("The record is damaged."))
        return self.own_line


class RuleSearchForm(Form):
    words = LineOfText(
        label=_("Words or paragraph"), required=False, max_length=100, widget=forms.SearchInput
    )
    seat = forms.ChoiceField(
        label=_("For"),
        required=False,
        choices=lambda: [
            ("", _("All")),
            *((k, name) for k, name in SEAT_KINDS.items() if k != SeatKind.LOBBY),
        ],
    )
    force = forms.ChoiceField(
        label=_("Kind"), required=False, choices=lambda: [("", _("All")), *FORCES.items()]
    )
