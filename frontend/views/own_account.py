from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from frontend import guards
from frontend.forms.accounts import ChangePasswordForm, KeepAccountForm, OwnNameForm
from frontend.forms.base import posted
from frontend.views.entrance import save_password
from operations.people import accounts


@guards.signed_in
def own_account(request: guards.SignedInRequest) -> HttpResponse:
    form = OwnNameForm(posted(request), initial={"name": request.user.name})
    if form.is_valid():
        accounts.update(request.user, name=form.cleaned_data["name"])
        messages.success(request, _("The name is saved. Earlier journal entries keep the old one."))
        return redirect("own-account")
    return render(request, "frontend/accounts/own.html", {"form": form})


@guards.signed_in
def own_password(request: guards.SignedInRequest) -> HttpResponse:
    form = (KeepAccountForm if request.user.is_guest else ChangePasswordForm)(request, request.user)
    if form.is_valid():
        with form.reporting():
            save_password(request, request.user, form)
            return redirect("own-account")
    return render(request, "frontend/accounts/own_password.html", {"form": form})
