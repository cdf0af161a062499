"""Starts Blokpost and the relay side by side, on throwaway data and loopback ports."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple

from tests.support.cluster import Cluster
from tests.support.processes import LOOPBACK, ROOT, Process, accepts_connections, clean_environment, free_port
from tests.support.server import Server
from tests.support.services import Postgres, Redis

NO_RATE_LIMIT = {"BLOKPOST_COMMANDS_PER_S": 100_000}


class Setup(NamedTuple):
    name: str
    setup_link: str
    product_urls: list[str]
    relay_addresses: list[str]


@contextmanager
def embedded(folder: Path) -> Iterator[Setup]:
    with ExitStack() as running:
        server = Server(folder / "product", "serve", **NO_RATE_LIMIT)
        server.start()
        running.callback(server.kill)
        relay = running.enter_context(_relay(folder / "relay"))
        yield Setup("SQLite, one process", server.setup_link, [server.url], [relay])


@contextmanager
def cluster(folder: Path) -> Iterator[Setup]:
    with ExitStack() as running:
        postgres, redis = running.enter_context(Postgres()), running.enter_context(Redis(folder))
        product = running.enter_context(Cluster(folder, postgres.new_database(), redis.url, **NO_RATE_LIMIT))
        services = {"DATABASE_URL": postgres.new_database(), "REDIS_URL": redis.url}
        relays = [running.enter_context(_relay(folder / f"relay-{n}", **services)) for n in (1, 2)]
        yield Setup("PostgreSQL, Redis, two processes", product.setup_link, product.urls, relays)


@contextmanager
def _relay(folder: Path, **settings: str) -> Iterator[str]:
    folder.mkdir()
    port = free_port()
    daphne = [sys.executable, "-m", "daphne", "--verbosity", "0", "--bind", LOOPBACK, "--port", port]
    environment = clean_environment(BLOKPOST_DATA=folder, **settings)
    process = Process([*daphne, "benchmarks.relay:application"], folder / "log", cwd=ROOT, env=environment)
    try:
        process.wait_until(partial(accepts_connections, port), "the relay listened")
        yield f"ws://{LOOPBACK}:{port}/"
    finally:
        process.kill()
