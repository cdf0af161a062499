"""Error pages that the settings name. Django finds 400.html, 403.html, 404.html and 500.html by itself."""

from datetime import timedelta

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return render(request, "frontend/errors/stale_form.html", status=403)


def locked_out(request: HttpRequest, response: HttpResponse | None, credentials: object) -> HttpResponse:
    minutes = settings.AXES_COOLOFF_TIME // timedelta(minutes=1)
    return render(request, "frontend/errors/locked_out.html", {"minutes": minutes}, status=429)


def dead_link(request: HttpRequest, explanation: str) -> HttpResponse:
    return render(request, "frontend/errors/dead_link.html", {"explanation": explanation}, status=410)
