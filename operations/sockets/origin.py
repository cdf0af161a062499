"""Browsers send cookies with any site's WebSocket, so the page that opens one must be ours."""

from django.conf import settings
from django.http.request import split_domain_port, validate_host


def is_ours(origin: str, host: str) -> bool:
    """Compares scheme, name and port: another program on this machine is another site."""
    origin, host = origin.lower(), host.lower()
    if settings.PUBLIC_ORIGIN and origin == settings.PUBLIC_ORIGIN:
        return True
    if settings.PUBLIC_ORIGIN.startswith("https:"):
        return False
    name, _ = split_domain_port(host)
    return origin == f"http://{host}" and validate_host(name, settings.ALLOWED_HOSTS)
