from typing import Any

from django import forms
from django.contrib.auth import authenticate, password_validation
from django.contrib.auth.forms import AuthenticationForm
from django.core.validators import RegexValidator
from django.http import HttpRequest
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from frontend.forms.base import Form, LineOfText, posted
from operations.models import User


class UsernameField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        typing = {"autocapitalize": "none", "autocomplete": "username", "spellcheck": "false"}
        super().__init__(label=_("User name"), max_length=150, widget=forms.TextInput(typing), **options)

    def to_python(self, value: Any) -> str:
        return User.normalize_username(super().to_python(value) or "")


def _new_username() -> UsernameField:
    advice = _("One word, for signing in. Letters, digits and . - _ @ + can be used.")
    return UsernameField(help_text=advice, validators=[RegexValidator(r"\A[\w.@+-]+\Z", advice)])


def _name(label: StrOrPromise, autocomplete: str) -> LineOfText:
    return LineOfText(
        label=label,
        max_length=60,
        help_text=_("As it is to be written in the journals."),
        widget=forms.TextInput({"autocomplete": autocomplete}),
    )


def _password(label: StrOrPromise, autocomplete: str, help_text: StrOrPromise = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete, "autocapitalize": "none"})
    return forms.CharField(label=label, help_text=help_text, strip=False, max_length=1000, widget=widget)


class SignInForm(AuthenticationForm):
    template_name = Form.template_name
    error_messages = {  # noqa: RUF012 (Django declares it as an instance variable)
        **AuthenticationForm.error_messages,
        "invalid_login": _("The user name or the password is wrong."),
    }

    username = UsernameField()
    password = _password(_("Password"), "current-password")


class OwnNameForm(Form):
    name = _name(_("Your name"), "name")


class NewPasswordForm(Form):
    password = _password(
        _("New password"),
        "new-password",
        _("At least 8 characters. A few words in a row are easy to recall."),
    )
    password_again = _password(_("The new password again"), "new-password")

    def __init__(self, request: HttpRequest, owner: User | None) -> None:
        initial = {"name": owner.name} if owner else {}
        super().__init__(posted(request), initial=initial)
        self.request, self.owner = request, owner or User()

    def clean(self) -> None:
        typed = self.cleaned_data
        if "password" not in typed:
            return
        if typed.get("password_again", typed["password"]) != typed["password"]:
            self.add_error("password_again", gettext("The two passwords are not the same."))
        owner = User(
            username=typed.get("username", self.owner.username), name=typed.get("name", self.owner.name)
        )
        try:
            password_validation.validate_password(typed["password"], owner)
        except forms.ValidationError as weakness:
            self.add_error("password", weakness)


class ChangePasswordForm(NewPasswordForm):
    field_order = ("current_password",)

    current_password = _password(_("Your present password"), "current-password")

    def clean_current_password(self) -> None:
        # By way of `authenticate`, so that guessing is throttled here as on the sign-in page.
        guess = self.cleaned_data["current_password"]
        if authenticate(self.request, username=self.owner.username, password=guess) is None:
            raise forms.ValidationError(gettext("That is not your present password."))


class KeepAccountForm(NewPasswordForm):
    field_order: tuple[str, ...] = ("username",)

    username = _new_username()


class SetupForm(KeepAccountForm):
    field_order = ("name", "username")

    name = _name(_("Your name"), "name")


class NewAccountForm(Form):
    name = _name(_("Name"), "off")
    username = _new_username()
    is_administrator = forms.BooleanField(
        label=_("Administrator"),
        help_text=_("Manages every account, and the people of every railway."),
        required=False,
    )

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.fields["username"].widget.attrs["autocomplete"] = "off"  # it is someone else's


class AccountForm(NewAccountForm):
    is_active = forms.BooleanField(
        label=_("Enabled"),
        help_text=_("A disabled account is signed out and loses its seats. Its journal entries stay."),
        required=False,
    )

    def __init__(self, request: HttpRequest, account: User) -> None:
        super().__init__(posted(request), initial=forms.model_to_dict(account, list(self.base_fields)))
        if account.is_guest:
            del self.fields["username"], self.fields["is_administrator"]
