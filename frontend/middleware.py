from collections.abc import Callable

from django.core.exceptions import DisallowedHost
from django.http import HttpRequest, HttpResponseBase

Handler = Callable[[HttpRequest], HttpResponseBase]

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' data:; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'; connect-src 'self'"
)


def security_headers(get_response: Handler) -> Handler:
    """Only the server's own files may run or style a page, and no page is left behind on a shared tablet."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", _POLICY + _own_sockets(request))
        response.headers.setdefault("Cross-Origin-Resource-Policy", "same-origin")
        response.headers.setdefault("Cache-Control", "no-store")
        return response

    return middleware


def _own_sockets(request: HttpRequest) -> str:
    # Safari before 15.4, which old tablets are stuck with, does not count WebSockets as 'self'.
    try:
        host = request.get_host()
    except DisallowedHost:
        return ""
    if host.startswith("["):  # a policy has no way to write an IPv6 address
        return ""
    return f" {'wss' if request.is_secure() else 'ws'}://{host}"
