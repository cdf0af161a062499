from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_safe

from frontend import guards, wording
from interlocking.seats import LOBBY
from operations import access


@guards.members
@require_safe
def console(request: HttpRequest, visit: guards.Visit, seat: str = LOBBY) -> HttpResponse:
    """Hosts the console. Whether the person holds the seat is the socket's question."""
    railway = visit.railway
    if seat != LOBBY and not access.may_act_from(visit.roles, seat):
        return redirect("railway", railway.pk)
    boot = {
        "railway": railway.pk,
        "name": railway.name,
        "seat": seat,
        "language": wording.language(),
        "links": {
            "home": reverse("home"),
            "people": reverse("people", args=[railway.pk]) if visit.manages_people else None,
            "journals": reverse("journals", args=[railway.pk]) if visit.reads_journals else None,
        },
    }
    return visit.render(request, "frontend/console.html", boot=boot)
