"""The ways in and out: a password, the set-up link and a password link."""

from typing import Any

from django.contrib import auth, messages
from django.contrib.auth.views import LoginView
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from frontend import guards
from frontend.forms.accounts import KeepAccountForm, NewPasswordForm, SetupForm, SignInForm
from frontend.views.errors import dead_link, locked_out, wrong_link
from operations.models import User
from operations.people import passwords, revocation, setup, throttling


class SignIn(LoginView):
    form_class = SignInForm
    template_name = "frontend/entrance/sign_in.html"

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        return super().get_context_data(needs_setup=setup.is_needed(), **context)

    def post(self, request: HttpRequest, *arguments: Any, **options: Any) -> HttpResponse:
        # Counted before the password is tried, or any number of guesses could be under way at once.
        if not throttling.WRONG_PASSWORDS.admit(throttling.address_of(request)):
            return locked_out(request)
        return super().post(request, *arguments, **options)

    def form_valid(self, form: Any) -> HttpResponse:
        throttling.WRONG_PASSWORDS.forgive(throttling.address_of(self.request))
        enter(self.request, form.get_user())
        return redirect(self.get_success_url())


@guards.signed_in
def sign_out(request: guards.SignedInRequest) -> HttpResponse:
    if request.method == "POST":
        _leave(request)
        messages.success(request, _("You are signed out."))
        return redirect("sign-in")
    return render(request, "frontend/entrance/sign_out.html", {"on_duty": request.user.held_seats.exists()})


def set_up(request: HttpRequest, token: str) -> HttpResponse:
    if not setup.is_open(token):
        return wrong_link(request, _("A set-up link works only until the server has an administrator."))
    user = visitor(request)
    if user and not user.is_guest:
        if request.method != "POST":
            return render(request, "frontend/entrance/set_up.html")
        try:
            setup.promote(user)
        except ValidationError as refusal:
            return dead_link(request, refusal.messages[0])
        return _welcome_administrator(request)
    form = SetupForm(request, user)
    if form.is_valid():
        typed = form.cleaned_data
        with form.reporting():
            user = setup.first_administrator(
                user, username=typed["username"], name=typed["name"], password=typed["password"]
            )
            enter(request, user)
            return _welcome_administrator(request)
    return render(request, "frontend/entrance/set_up.html", {"form": form})


def _welcome_administrator(request: HttpRequest) -> HttpResponse:
    messages.success(request, _("You are now the administrator of this server."))
    return redirect("home")


def choose_password(request: HttpRequest, user_id: int, token: str) -> HttpResponse:
    owner = passwords.owner_of_link(user_id, token)
    if owner is None:
        return wrong_link(request, _("It has been used or is too old. Ask an administrator for a new one."))
    form = (KeepAccountForm if owner.is_guest else NewPasswordForm)(request, owner)
    if form.is_valid():
        with form.reporting():
            save_password(request, owner, form)
            return redirect("home")
    return render(request, "frontend/entrance/choose_password.html", {"form": form, "owner": owner})


def save_password(request: HttpRequest, owner: User, form: NewPasswordForm) -> None:
    """The owner ends up signed in here, and signed out everywhere else."""
    visitor(request)  # read now: once the password has changed, the session no longer tells who it was
    typed = form.cleaned_data
    if owner.is_guest:
        passwords.keep_account(owner, username=typed["username"], password=typed["password"])
    else:
        passwords.change(owner, typed["password"])
    enter(request, owner)
    messages.success(
        request, _("The password is saved. Your user name is %(username)s.") % {"username": owner.username}
    )


def visitor(request: HttpRequest) -> User | None:
    return request.user if isinstance(request.user, User) else None


def enter(request: HttpRequest, user: User) -> None:
    """Sign in. Whoever used this browser before is signed out, and so gives up their seats."""
    if visitor(request) not in (None, user):
        _leave(request)
    auth.login(request, user, backend="django.contrib.auth.backends.ModelBackend")


def _leave(request: HttpRequest) -> None:
    user_id = request.user.pk
    auth.logout(request)
    if user_id is not None:
        revocation.signed_out(user_id)
