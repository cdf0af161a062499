"""What all forms share, and the fields that several have."""

import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, cast

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpRequest, QueryDict
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from frontend.wording import ROLE_DUTIES
from operations.models import Role


class Form(forms.Form):
    template_name = "frontend/parts/form.html"

    def offer(self, name: str, choices: Iterable[tuple[str, StrOrPromise]]) -> None:
        cast(forms.ChoiceField, self.fields[name]).choices = list(choices)

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Show an action's refusal on the form, with what was typed. The rest of the block is skipped."""
        try:
            yield
        except ValidationError as refusal:
            self.add_error(None, refusal)


def posted(request: HttpRequest) -> QueryDict | None:
    """Unlike `request.POST or None`, this tells a form with nothing ticked from one not yet sent."""
    return request.POST if request.method == "POST" else None


def explained(label: StrOrPromise, explanation: StrOrPromise) -> SafeString:
    """The label of a tick box or radio button, with a second line."""
    return format_html("<span><strong>{}</strong> <small>{}</small></span>", label, explanation)


class LineOfText(forms.CharField):
    """A name or a label. What cannot be seen is refused: it could make one name pass for another."""

    def to_python(self, value: Any) -> str:
        text = " ".join(unicodedata.normalize("NFC", super().to_python(value) or "").split())
        if any(unicodedata.category(character) in ("Cc", "Cf", "Cs") for character in text):
            raise ValidationError(gettext("This holds a character that cannot be shown. Type it afresh."))
        if text and not any(character.isalnum() for character in text):
            raise ValidationError(gettext("Use at least one letter or digit."))
        return text


class RolesField(forms.TypedMultipleChoiceField):
    widget = forms.CheckboxSelectMultiple

    def __init__(self, **options: Any) -> None:
        super().__init__(
            label=_("Roles"),
            coerce=Role,
            choices=lambda: [(role.value, explained(role.label, ROLE_DUTIES[role])) for role in Role],
            error_messages={"required": _("Tick at least one role.")},
            **options,
        )
