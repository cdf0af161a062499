"""A railway's join links."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from frontend import guards
from frontend.forms.base import posted
from frontend.forms.people import LinkForm
from frontend.sharing import share
from frontend.views.people import back_to_people
from interlocking import engine
from interlocking.layout.duties import duties_of
from operations.models import JoinLink, Role, User
from operations.people import links
from operations.rights import access
from operations.state import situations


@guards.people_managers
def new_link(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    form = LinkForm(posted(request))
    if form.is_valid():
        link = links.create_link(visit.railway, created_by=visit.user, **form.cleaned_data)
        return redirect("link", visit.railway.pk, link.pk)
    return visit.render(request, "frontend/people/new_link.html", form=form)


@guards.people_managers
@require_safe
def show_link(request: HttpRequest, visit: guards.Visit, link_id: int) -> HttpResponse:
    link = get_object_or_404(visit.railway.join_links, pk=link_id)
    address = share(request, links.path_of(link))
    return visit.render(
        request, "frontend/people/link.html", link=link, address=address, admitted=_admitted_by(link)
    )


@guards.people_managers
@require_safe
def seat_codes(request: HttpRequest, visit: guards.Visit, link_id: int) -> HttpResponse:
    link = get_object_or_404(visit.railway.join_links, pk=link_id, revoked_at=None)
    network = situations.read(visit.railway.pk).live.network
    codes = [
        (engine.seat_title(network, seat), share(request, f"{links.path_of(link)}?seat={seat}"))
        for seat in (*network.seats, *duties_of(network))
        if not (seat in network.posts and network.posts[seat].tracks)  # a simple station has one seat
        if access.may_act_from([Role(role) for role in link.roles], seat)
    ]
    return visit.render(request, "frontend/people/seat_codes.html", link=link, codes=codes)


@guards.people_managers
def revoke_link(request: HttpRequest, visit: guards.Visit, link_id: int) -> HttpResponse:
    link = get_object_or_404(visit.railway.join_links, pk=link_id)
    if request.method == "POST":
        links.revoke(link)
        messages.success(request, _("The link is revoked."))
        return back_to_people(visit)
    return visit.render(request, "frontend/people/revoke_link.html", link=link, admitted=_admitted_by(link))


def _admitted_by(link: JoinLink) -> list[User]:
    return list(User.objects.filter(memberships__join_link=link).distinct().order_by("name"))
