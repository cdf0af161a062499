"""The administrator's pages."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Q
from django.db.models.functions import Lower
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from frontend import guards
from frontend.forms.accounts import AccountForm, NewAccountForm
from frontend.forms.base import posted
from frontend.sharing import share
from operations.models import Railway, User
from operations.people import accounts, passwords

ACCOUNTS_PER_PAGE = 50


@guards.administrators
@require_safe
def account_list(request: HttpRequest) -> HttpResponse:
    sought = request.GET.get("name", "").replace("\0", "").strip()[:150]
    people = User.objects.filter(api_token=None)
    found = people.filter(Q(name__icontains=sought) | Q(username__icontains=sought, is_guest=False))
    pages = Paginator(found.order_by("-is_active", "is_guest", Lower("name"), "pk"), ACCOUNTS_PER_PAGE)
    context = {"page": pages.get_page(request.GET.get("page")), "sought": sought}
    return render(request, "frontend/accounts/list.html", context)


@guards.administrators
def new_account(request: HttpRequest) -> HttpResponse:
    form = NewAccountForm(posted(request))
    if form.is_valid():
        with form.reporting():
            account = accounts.create(**form.cleaned_data)
            messages.success(request, _("The account is created."))
            return redirect("password-link", account.pk)
    return render(request, "frontend/accounts/new.html", {"form": form})


@guards.administrators
def edit_account(request: HttpRequest, user_id: int) -> HttpResponse:
    account = get_object_or_404(User, pk=user_id, api_token=None)
    form = AccountForm(request, account)
    if form.is_valid():
        with form.reporting():
            accounts.update(account, **form.cleaned_data)
            messages.success(request, _("The account is saved."))
            stepped_down = account == request.user and not (account.is_administrator and account.is_active)
            return redirect("home" if stepped_down else "accounts")
    railways = (
        Railway.objects.filter(memberships__user=account, is_exercise=False).distinct().order_by("name")
    )
    context = {"form": form, "account": account, "railways": railways}
    return render(request, "frontend/accounts/edit.html", context)


@guards.administrators
@require_safe
def password_link(request: HttpRequest, user_id: int) -> HttpResponse:
    account = get_object_or_404(User, pk=user_id, is_active=True, api_token=None)
    context = {
        "account": account,
        "address": share(request, passwords.link_path(account)),
        "days": passwords.link_lifetime().days,
    }
    return render(request, "frontend/accounts/password_link.html", context)
