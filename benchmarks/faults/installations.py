"""The two ways to run Blokpost, as real processes on throwaway data, with a proxy on every connection."""

import asyncio
from abc import ABC, abstractmethod
from contextlib import AsyncExitStack, closing
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from benchmarks.faults.proxy import Proxy
from benchmarks.faults.witness import PostgresReader, SqliteReader, Witness
from tests.support.cluster import Cluster
from tests.support.server import Server
from tests.support.services import Postgres, Redis

_NO_RATE_LIMIT = {"BLOKPOST_COMMANDS_PER_S": 1000}


class Installation(ABC):
    title: str
    webs: tuple[str, ...]  # the names of the processes that take sockets
    urls: dict[str, str]  # of those, past the proxies
    processes: tuple[str, ...]
    setup_link: str
    witness: Witness

    def __init__(self, folder: Path, running: AsyncExitStack) -> None:
        self.folder = folder
        self.doors: dict[str, Proxy] = {}  # in front of each web process
        self._running = running

    @abstractmethod
    async def open(self) -> None: ...

    @abstractmethod
    def process(self, name: str) -> Any: ...

    @abstractmethod
    def run(self, *arguments: str) -> Any:
        """A subcommand of `blokpost`."""

    @abstractmethod
    def _start(self, name: str) -> None: ...

    async def start_again(self, name: str) -> None:
        with (self.folder / f"{name}.earlier.log").open("a") as earlier:
            earlier.write(self.process(name).output)
        await asyncio.to_thread(self._start, name)

    async def _enter(self, service: Any) -> Any:
        # On a thread, because the proxies that it connects through are served by this loop.
        await asyncio.to_thread(service.__enter__)
        self._running.push(service)
        return service

    async def _proxy_to(self, url: str) -> Proxy:
        return await self._running.enter_async_context(Proxy(urlsplit(url).port or 0).serving())


def through(proxy: Proxy, url: str) -> str:
    return url.replace(f":{urlsplit(url).port}", f":{proxy.port}", 1)


class OneProcess(Installation):
    title = "SQLite, one process"
    webs = processes = ("server",)

    async def open(self) -> None:
        self._server = Server(self.folder, "serve", **_NO_RATE_LIMIT)
        await asyncio.to_thread(self._server.start)
        self._running.callback(self._server.kill)
        self.database_file = self._server.data / "blokpost.sqlite3"
        self.setup_link, self.urls = self._server.setup_link, {"server": self._server.url}
        self.doors["server"] = await self._proxy_to(self._server.url)
        self.witness = Witness(SqliteReader(self.database_file))

    def process(self, name: str) -> Any:
        return self._server.process

    def run(self, *arguments: str) -> Any:
        return self._server.run(*arguments)

    def _start(self, name: str) -> None:
        self._server.start()


class ManyProcesses(Installation):
    title = "PostgreSQL, Redis, two Daphne processes, worker and beat"
    webs = ("web-1", "web-2")
    processes = (*webs, "worker", "beat")

    async def open(self) -> None:
        self.postgres, self.redis = await self._enter(Postgres()), await self._enter(Redis(self.folder))
        database, redis = self.postgres.new_database(), self.redis.url
        self.to_database = {name: await self._proxy_to(database) for name in self.processes}
        self.to_redis = {name: await self._proxy_to(redis) for name in self.processes}
        own = {
            name: {
                "DATABASE_URL": through(self.to_database[name], database),
                "REDIS_URL": through(self.to_redis[name], redis),
            }
            for name in self.processes
        }
        self._cluster = await self._enter(Cluster(self.folder, database, redis, own, **_NO_RATE_LIMIT))
        self.setup_link = self._cluster.setup_link
        self.urls = dict(zip(self.webs, self._cluster.urls, strict=True))
        self.doors = {name: await self._proxy_to(url) for name, url in self.urls.items()}
        self.witness = Witness(self._running.enter_context(closing(PostgresReader(database))))

    def process(self, name: str) -> Any:
        return self._cluster.processes[name]

    def run(self, *arguments: str) -> Any:
        return self._cluster.run(*arguments)

    def _start(self, name: str) -> None:
        self._cluster.start(name)
