"""Counts and logs requests and sockets. A request is logged by its route, since a path may be a secret."""

import logging
import time
from collections.abc import Mapping
from typing import Any

from daphne.access import AccessLogGenerator
from django.urls import Resolver404, resolve

from blokpost.installation import logs
from blokpost.server.backpressure import Application, Send
from operations import metrics

logger = logging.getLogger("blokpost.traffic")  # the name by which people filter their logs


def requests_noted(application: Application) -> Application:
    async def noted(scope: Mapping[str, Any], receive: Any, send: Send) -> None:
        began = time.monotonic()

        async def noting(message: Any) -> None:
            if message["type"] == "http.response.start":
                _note(scope, message["status"], time.monotonic() - began)
            await send(message)

        await application(scope, receive, noting)

    return noted


def _note(scope: Mapping[str, Any], status: int, seconds: float) -> None:
    metrics.request_answered(status, seconds)
    if not logger.isEnabledFor(logging.INFO):
        return
    facts = {"method": scope["method"], "route": None, "status": status, "ms": round(seconds * 1000, 1)}
    try:
        found = resolve(scope["path"])
        facts |= {"route": f"/{found.route}", "railway": found.kwargs.get("railway_id")}
    except Resolver404:  # a static file, or nothing
        pass
    logger.info("%s %s %s", facts["method"], facts["route"] or "-", status, extra=facts)


def sockets_counted(application: Application) -> Application:
    async def counted(scope: Mapping[str, Any], receive: Any, send: Send) -> None:
        with metrics.open_sockets.track_inprogress():
            await application(scope, receive, send)

    return counted


def mask_access_log() -> None:
    """Daphne's own goes past `logging`, and is on unless it is started with `--verbosity 0`."""
    write_entry = AccessLogGenerator.write_entry

    def masked(self: Any, *, request: str, **details: Any) -> None:
        write_entry(self, request=logs.masked(request), **details)

    AccessLogGenerator.write_entry = masked
