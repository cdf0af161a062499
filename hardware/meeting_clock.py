"""Asks the web clock of the Module Meeting App for its time. It never sets that clock."""

import json
import re
import time
from http.client import HTTPException
from urllib.error import HTTPError, URLError
from urllib.parse import quote, unquote, urlsplit, urlunsplit
from urllib.request import urlopen

from hardware.mrclock import Tick, tick_of

ASK_EVERY_S = 2
_PATIENCE_S = 3
_LARGEST_ANSWER = 65_536


def time_url(server: str, name: str) -> str:
    """`server` is the address of any of its pages, or of the time itself. Empty if no clock is named."""
    parts = urlsplit(server)
    if in_the_path := re.match("/api/clocks/([^/]+)", parts.path, re.IGNORECASE):
        name = name or unquote(in_the_path[1])
    path = f"/api/clocks/{quote(name, safe='')}/Time"
    return urlunsplit((parts.scheme, parts.netloc, path, "", "")) if name else ""


def parse(answer: bytes) -> Tick:
    """Raises ValueError, with what is wrong."""
    try:
        fields = {key.lower(): value for key, value in json.loads(answer).items()}
    except (ValueError, AttributeError, RecursionError):
        raise ValueError(answer[:60].decode(errors="replace")) from None
    running = fields.get("isrunning") is True and not fields.get("ispaused") and not fields.get("iscompleted")
    return tick_of(
        {
            "name": str(fields.get("name", "")),
            "clock": str(fields.get("time", "")),
            "speed": "1" if fields.get("isrealtime") else str(fields.get("speed", "")),
            "active": "yes" if running or fields.get("isrealtime") else "no",
        }
    )


class Asker:
    def __init__(self, server: str, name: str) -> None:
        self._url, self._next_at = time_url(server, name), 0.0

    def receive(self, timeout_s: float) -> Tick | None:
        if (wait_s := self._next_at - time.monotonic()) > 0:
            time.sleep(min(wait_s, timeout_s))
            return None
        self._next_at = time.monotonic() + ASK_EVERY_S
        try:
            with urlopen(self._url, timeout=_PATIENCE_S) as response:
                return parse(response.read(_LARGEST_ANSWER))
        except (HTTPError, HTTPException) as error:
            raise ValueError(str(error)) from None
        except URLError as error:
            raise error.reason if isinstance(error.reason, OSError) else error from None

    def close(self) -> None:
        """It keeps no connection."""
