from datetime import timedelta

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme

from frontend.context import THEME_COOKIE, THEMES

_KEPT_FOR = timedelta(days=365)


def choose(request: HttpRequest) -> HttpResponse:
    """Set the language or the theme for this browser, in the cookies that the console shares."""
    response = go_back(request, otherwise=reverse("home"))
    language, theme = request.POST.get("language", ""), request.POST.get("theme")
    if language in dict(settings.LANGUAGES):
        response.set_cookie(settings.LANGUAGE_COOKIE_NAME, language, _KEPT_FOR, samesite="Lax")
    if theme in THEMES:
        response.set_cookie(THEME_COOKIE, theme, _KEPT_FOR, samesite="Lax")
    elif theme == "system":
        response.delete_cookie(THEME_COOKIE, samesite="Lax")
    return response


def go_back(request: HttpRequest, *, otherwise: str) -> HttpResponse:
    """To the page that the form was on, provided that it is one of ours."""
    page = request.POST.get("next", "")
    ours = page.startswith("/") and url_has_allowed_host_and_scheme(page, allowed_hosts=None)
    return HttpResponseRedirect(page if ours else otherwise)
