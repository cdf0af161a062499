"""Error pages that the settings name. Django finds 400.html, 403.html, 404.html and 500.html by itself."""

from datetime import timedelta

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from interlocking.vocabulary.text import Text
from journals.wording import say
from operations.people import throttling

_MINUTES = throttling.PERIOD // timedelta(minutes=1)
_TOO_MANY_WRONG_LINKS = Text(
    f"Der er prøvet for mange forkerte links fra dette netværk inden for {_MINUTES} minutter. "
    "Et gyldigt link virker stadig. Bed om et nyt.",
    f"Too many wrong links have been tried from this network within {_MINUTES} minutes. "
    "A good link still works. Ask for a new one.",
)
_TOO_MANY_NEWCOMERS = Text(
    f"For mange er lige kommet ind med det fra dette netværk. Vent {_MINUTES} minutter, eller bed om et nyt.",
    f"Too many have just joined by it from this network. Wait {_MINUTES} minutes, or ask for a new one.",
)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return render(request, "frontend/errors/stale_form.html", status=403)


def locked_out(
    request: HttpRequest, response: HttpResponse | None = None, credentials: object = None
) -> HttpResponse:
    return _throttled(render(request, "frontend/errors/locked_out.html", {"minutes": _MINUTES}))


def dead_link(request: HttpRequest, explanation: str) -> HttpResponse:
    return render(request, "frontend/errors/dead_link.html", {"explanation": explanation}, status=410)


def wrong_link(request: HttpRequest, explanation: str) -> HttpResponse:
    """For a link that may be a guess."""
    if throttling.WRONG_LINKS.admit(throttling.address_of(request)):
        return dead_link(request, explanation)
    return _throttled(dead_link(request, say(_TOO_MANY_WRONG_LINKS)))


def crowded_link(request: HttpRequest) -> HttpResponse:
    return _throttled(dead_link(request, say(_TOO_MANY_NEWCOMERS)))


def _throttled(response: HttpResponse) -> HttpResponse:
    response.status_code = 429
    response["Retry-After"] = throttling.PERIOD.seconds
    return response
