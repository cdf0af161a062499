"""/health, /ready and /metrics.

They are answered in front of Django. A load balancer asks over plain HTTP and under a name of its own, and
must get its answer even while every page is waiting for the database.
"""

import asyncio
import hmac
import logging
import os
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, Generic, NamedTuple, TypeVar

import msgspec
from prometheus_client import Metric, generate_latest
from prometheus_client.core import GaugeMetricFamily

from blokpost.errors import Unusable
from blokpost.installation import data_folder, startup
from blokpost.server.backpressure import Application, Send
from operations import metrics
from operations.clock import timekeeping
from operations.threads import Lane

ANSWER_WITHIN_S = 2
_SHORTEST_TOKEN = 16
_T = TypeVar("_T")

logger = logging.getLogger(__name__)


class _Reply(NamedTuple):
    status: int
    body: bytes
    content_type: str = "application/json"
    headers: tuple[tuple[bytes, bytes], ...] = ()


def _json(status: int, **values: object) -> _Reply:
    return _Reply(status, msgspec.json.encode(values) + b"\n")


class _Question(Generic[_T]):
    """To the database. Those who ask at the same time share one answer, so no queue can build up."""

    def __init__(self, lane: Lane, job: Callable[[], _T]) -> None:
        self._lane, self._job = lane, job
        self._asked: asyncio.Task[_T | None] | None = None

    async def answer(self) -> _T | None:
        """None if the database fails or is slow."""
        if self._asked is None or self._asked.done():
            self._asked = asyncio.create_task(self._ask())
        done, _ = await asyncio.wait([self._asked], timeout=ANSWER_WITHIN_S)
        return done.pop().result() if done else None

    async def _ask(self) -> _T | None:
        try:
            return await self._lane.run(self._job)
        except Exception as error:
            logger.warning("The database did not answer a probe: %r", error)
            return None


_require_migrated_once = cache(startup.require_migrated)  # only a success is remembered


def _readiness() -> _Reply:
    if data_folder.sqlite_file() and (trouble := data_folder.write_trouble()):
        return _json(503, ready=False, database=trouble)
    try:
        _require_migrated_once()
    except Unusable:
        return _json(503, ready=False, database="not-migrated")
    # Commands work without the worker, so stopped clocks are no reason to send consoles elsewhere.
    return _json(
        200, ready=True, database="up", clocks="stopped" if timekeeping.uptime().stalled() else "running"
    )


class _Collected(NamedTuple):
    found: list[Metric]

    def collect(self) -> list[Metric]:
        return self.found


class Probes:
    def __init__(self, application: Application) -> None:
        self._application = application
        self._token = os.environ.get("BLOKPOST_METRICS_TOKEN", "").strip().encode()
        if 0 < len(self._token) < _SHORTEST_TOKEN:
            raise Unusable(f"BLOKPOST_METRICS_TOKEN must have at least {_SHORTEST_TOKEN} characters.")
        lane = Lane("probes", 1)
        self._readiness, self._figures = _Question(lane, _readiness), _Question(lane, metrics.of_the_server)
        self._routes = {"/health": self._health, "/ready": self._ready}
        if self._token:
            self._routes["/metrics"] = self._metrics

    async def __call__(self, scope: Mapping[str, Any], receive: Any, send: Send) -> None:
        route = self._routes.get(scope["path"].removesuffix("/"))
        if route is None:
            return await self._application(scope, receive, send)
        if scope["method"] in ("GET", "HEAD"):
            reply = await route(scope)
        else:
            reply = _json(405, error="Use GET.")._replace(headers=((b"allow", b"GET, HEAD"),))
        headers = [
            (b"content-type", reply.content_type.encode()),
            (b"content-length", b"%d" % len(reply.body)),
            (b"cache-control", b"no-store"),
            (b"x-content-type-options", b"nosniff"),
            *reply.headers,
        ]
        await send({"type": "http.response.start", "status": reply.status, "headers": headers})
        return await send({"type": "http.response.body", "body": reply.body})

    async def _health(self, scope: Mapping[str, Any]) -> _Reply:
        return _json(200, alive=True)

    async def _ready(self, scope: Mapping[str, Any]) -> _Reply:
        return await self._readiness.answer() or _json(503, ready=False, database="down")

    async def _metrics(self, scope: Mapping[str, Any]) -> _Reply:
        scheme, _, shown = dict(scope["headers"]).get(b"authorization", b"").partition(b" ")
        if not (scheme.lower() == b"bearer" and hmac.compare_digest(shown.strip(), self._token)):
            refusal = _json(401, error="Send the metrics token as `Authorization: Bearer TOKEN`.")
            return refusal._replace(headers=((b"www-authenticate", b"Bearer"),))
        figures = await self._figures.answer()
        up = GaugeMetricFamily("blokpost_database_up", "Whether the database answered.", figures is not None)
        found = [*metrics.PROCESS.collect(), up, *(figures or ())]
        return _Reply(200, generate_latest(_Collected(found)), "text/plain; version=0.0.4; charset=utf-8")
