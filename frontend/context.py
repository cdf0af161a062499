from django.http import HttpRequest

THEME_COOKIE = "theme"  # the console reads and writes it too
THEMES = ("day", "night")


def appearance(request: HttpRequest) -> dict[str, str]:
    """`theme` is empty when the device decides."""
    chosen = request.COOKIES.get(THEME_COOKIE, "")
    return {"theme": chosen if chosen in THEMES else ""}
