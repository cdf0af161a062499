"""Links that a command prints."""

from django.conf import settings

from blokpost.server.listening import DEFAULT_PORT, LOOPBACK


def link_to(path: str) -> str:
    """For commands that run beside the server, and cannot know its port."""
    if settings.PUBLIC_ORIGIN:
        return settings.PUBLIC_ORIGIN + path
    return f"http://{LOOPBACK}:{DEFAULT_PORT}{path}  (with your server's address and port)"
