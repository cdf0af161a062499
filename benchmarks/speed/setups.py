"""Starts Blokpost and the relay side by side, on throwaway data and loopback ports."""

import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import psutil

from benchmarks.speed.audience import Address
from tests.support.cluster import Cluster
from tests.support.processes import LOOPBACK, ROOT, Process, accepts_connections, clean_environment, free_port
from tests.support.server import Server
from tests.support.services import Postgres, Redis

SETUPS = ("embedded", "cluster")
NO_RATE_LIMIT = {"BLOKPOST_COMMANDS_PER_S": 100_000}


class Setup(NamedTuple):
    product: Address
    relay: Address
    web_pids: list[int]
    product_pids: list[int]  # with the worker and beat
    relay_pids: list[int]

    @property
    def environment(self) -> dict[str, str]:
        return dict(psutil.Process(self.web_pids[0]).environ())


class Services:
    """What a set-up stands on: a folder, and for a cluster PostgreSQL and Redis."""

    def __init__(self, running: ExitStack, *, cluster: bool) -> None:
        self.name = "PostgreSQL and Redis" if cluster else "SQLite, one process"
        self._running = running
        self._folder = running.enter_context(tempfile.TemporaryDirectory(prefix="blokpost-bench-"))
        self._postgres = running.enter_context(Postgres()) if cluster else None

    def new_folder(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self._folder))

    def new_settings(self) -> dict[str, str]:
        """Each installation has a Redis of its own, since its databases share their channels."""
        if self._postgres is None:
            return {}
        redis = self._running.enter_context(Redis(self.new_folder()))
        return {"DATABASE_URL": self._postgres.new_database(), "REDIS_URL": redis.url}

    @contextmanager
    def setup(self, *, relay: bool = True, slow_step_ms: int = 0) -> Iterator[Setup]:
        slow = {"DJANGO_SETTINGS_MODULE": "benchmarks.speed.slow_settings", "SLOW_STEP_MS": slow_step_ms}
        own = NO_RATE_LIMIT | (slow if slow_step_ms else {})
        with ExitStack() as running:
            if settings := self.new_settings():
                cluster = running.enter_context(Cluster(self.new_folder(), *settings.values(), **own))
                urls, pids = cluster.urls, {name: each.pid for name, each in cluster.processes.items()}
            else:
                server = Server(self.new_folder(), "serve", **own)
                server.start()
                running.callback(server.kill)
                urls, pids = [server.url], {"web": server.process.pid}
            shared = self.new_settings() if relay else {}
            relays = dict(running.enter_context(_relay(self.new_folder(), shared)) for _ in urls if relay)
            yield Setup(
                Address(urls),
                Address(list(relays), is_relay=True),
                [pid for name, pid in pids.items() if name.startswith("web")],
                list(pids.values()),
                [process.pid for process in relays.values()],
            )


@contextmanager
def _relay(folder: Path, settings: dict[str, str]) -> Iterator[tuple[str, Any]]:
    port = free_port()
    daphne = [sys.executable, "-m", "daphne", "--verbosity", "0", "--bind", LOOPBACK, "--port", port]
    environment = clean_environment(BLOKPOST_DATA=folder, **settings)
    process = Process(
        [*daphne, "benchmarks.speed.relay:application"], folder / "log", cwd=ROOT, env=environment
    )
    try:
        process.wait_until(partial(accepts_connections, port), "the relay listened")
        yield f"http://{LOOPBACK}:{port}", process
    finally:
        process.kill()
