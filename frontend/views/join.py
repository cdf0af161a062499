import re

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from frontend.forms.accounts import OwnNameForm
from frontend.forms.base import Form, posted
from frontend.views.entrance import enter, visitor
from frontend.views.errors import crowded_link, dead_link, wrong_link
from operations.models import JoinLink, User
from operations.people import links, throttling
from operations.rights import access


def join(request: HttpRequest, token: str) -> HttpResponse:
    link = JoinLink.objects.select_related("railway").filter(token=token).first()
    if link is None:
        return wrong_link(request, _("Check that the whole address was copied, or ask for a new link."))
    user = visitor(request)
    if user and _has_nothing_to_gain(user, link):
        return _go_in(
            request, user, link
        )  # people keep the link as their way back, also after it has expired
    if link.revoked_at:
        return dead_link(request, _("It has been revoked. Ask the instructor for a new one."))
    if not link.is_open:
        return dead_link(request, _("It has expired. Ask the instructor for a new one."))

    form = (Form if user else OwnNameForm)(posted(request))
    if form.is_valid():
        if not (user or throttling.NEWCOMERS.admit(f"{link.pk} {throttling.address_of(request)}")):
            return crowded_link(request)  # or a link that got out could make accounts without end
        with form.reporting():
            if user:
                links.join(link, user)
            else:
                user = links.join_as_guest(link, form.cleaned_data["name"])
                enter(request, user)
            return _go_in(request, user, link)
    return render(request, "frontend/entrance/join.html", {"form": form, "link": link})


def _has_nothing_to_gain(user: User, link: JoinLink) -> bool:
    held = access.roles_of(user, link.railway_id)
    return held.issuperset(link.roles) if link.is_open else bool(held)


def _go_in(request: HttpRequest, user: User, link: JoinLink) -> HttpResponse:
    if re.fullmatch(r"[\w.-]{1,100}", seat := request.GET.get("seat", "")):  # from a seat's own code
        return redirect(reverse("seat", args=[link.railway_id, seat]) + "?take")
    works_seats = access.seat_kinds(access.roles_of(user, link.railway_id))
    return redirect("railway" if works_seats else "journals", link.railway_id)
