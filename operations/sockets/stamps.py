"""How old a command is, counted from the news that its sender had."""

import time

COMMAND_LIFETIME_S = 5  # from its arrival
NEWS_LIFETIME_S = 7  # a console that is in step has news that is at most 4.5 s old

_ORIGIN = time.monotonic()


def now() -> int:
    return int((time.monotonic() - _ORIGIN) * 1000)


def expiry(arrived_at: float, seen: int | None = None) -> float:
    """Both times are monotonic."""
    latest = arrived_at + COMMAND_LIFETIME_S
    return latest if seen is None else min(latest, _ORIGIN + seen / 1000 + NEWS_LIFETIME_S)
