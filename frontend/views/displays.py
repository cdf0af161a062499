"""Screens in the hall. Whoever has a display's link sees its one picture, and has no other rights."""

import msgspec
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from frontend import guards
from frontend.display_wire import DisplayFrame
from frontend.forms.base import posted
from frontend.forms.people import DisplayForm
from frontend.sharing import share
from frontend.views.console import boot_of
from frontend.views.errors import dead_link
from interlocking.console.departures import departures
from interlocking.console.line import line_view
from interlocking.vocabulary.seats import LOBBY
from interlocking.working.duty.clock_stops import stop_in_words
from operations.models import DisplayLink
from operations.state import situations


@guards.people_managers
def displays(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    form = DisplayForm(posted(request), situations.read(visit.railway.pk).live.network)
    if form.is_valid():
        visit.railway.display_links.get_or_create(shows=form.cleaned_data["shows"])
        return redirect("displays", visit.railway.pk)
    links = [
        (link, form.titles[link.shows], share(request, reverse("display", args=[link.token])))
        for link in visit.railway.display_links.order_by("-pk")
    ]
    return visit.render(request, "frontend/people/displays.html", form=form, links=links)


@guards.people_managers
def revoke_display(request: HttpRequest, visit: guards.Visit, display_id: int) -> HttpResponse:
    link = get_object_or_404(visit.railway.display_links, pk=display_id)
    if request.method == "POST":
        link.delete()
        messages.success(request, _("The link is revoked."))
    return redirect("displays", visit.railway.pk)


@require_safe
def display(request: HttpRequest, token: str) -> HttpResponse:
    link = DisplayLink.objects.select_related("railway").filter(token=token).first()
    if link is None:
        return dead_link(request, _("It has been revoked. Ask the instructor for a new one."))
    boot = boot_of(link.railway, LOBBY) | {"display": reverse("display-frame", args=[token])}
    return render(request, "frontend/console.html", {"boot": boot, "railway": link.railway})


@require_safe
def display_frame(request: HttpRequest, token: str) -> HttpResponse:
    link = DisplayLink.objects.filter(token=token).first()
    if link is None:
        raise Http404
    now = situations.read(link.railway_id)
    network, state, _ = now.live
    station = link.station
    frame = DisplayFrame(
        link.railway_id,
        now.reading,
        stop_in_words(network, state.clock_stop) if state.clock_stop else None,
        line_view(network.with_closed(state.closed), state, everything=False)
        if link.shows == "line"
        else None,
        network.posts[station].name if station else None,
        departures(network, state, station, now.reading.now_ms) if station else (),
    )
    return HttpResponse(msgspec.json.encode(frame), content_type="application/json")
