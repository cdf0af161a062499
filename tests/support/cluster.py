"""The services of docker-compose.yml as plain processes, started with that file's own commands."""

import re
import secrets
import shlex
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import yaml

from tests.support.processes import (
    LOOPBACK,
    ROOT,
    START_TIMEOUT_S,
    Process,
    accepts_connections,
    clean_environment,
    free_port,
)

COMPOSE_FILE = ROOT / "docker-compose.yml"


def compose_services():
    return yaml.safe_load(COMPOSE_FILE.read_text())["services"]


def _command_of(service):
    return shlex.split(compose_services()[service]["command"])


class Cluster:
    """Two Daphne processes, a Celery worker and beat. Use it in a `with`.

    `own_settings` gives a process, by its name, settings that the others do not have.
    """

    def __init__(self, folder, database_url, redis_url, own_settings=None, **settings):
        self.folder = Path(folder)
        self.database_url = database_url
        self.urls = []
        self.processes = {}
        self._ports = {}
        self._own_settings = own_settings or {}
        self._settings = settings | {
            "DATABASE_URL": database_url,
            "REDIS_URL": redis_url,
            "BLOKPOST_SECRET_KEY": secrets.token_urlsafe(50),
        }

    def __enter__(self):
        with ExitStack() as undo:
            undo.callback(self.__exit__)
            migration = self.run(*_command_of("migrate")[1:])
            assert migration.returncode == 0, migration.stderr
            self._ports = {name: free_port() for name in ("web-1", "web-2")}
            for name in (*self._ports, "worker", "beat"):
                self._launch(name)
            for name, port in self._ports.items():
                self._wait_for(name)
                self.urls.append(f"http://{LOOPBACK}:{port}")
            self.setup_link = self.urls[0] + re.search(r"/setup/[^/\s]+/", migration.stdout)[0]
            undo.pop_all()
        return self

    def __exit__(self, *exception):
        for process in self.processes.values():
            process.kill()

    @property
    def output(self):
        return "\n".join(f"--- {name}\n{process.output}" for name, process in self.processes.items())

    def start(self, name):
        """Start "web-1", "web-2", "worker" or "beat" again."""
        self._launch(name)
        self._wait_for(name)

    def run(self, *arguments):
        """Run a subcommand of `blokpost`."""
        return subprocess.run(
            [sys.executable, "-m", "blokpost", *arguments],
            capture_output=True,
            text=True,
            timeout=START_TIMEOUT_S,
            **self._options("command"),
        )

    def _launch(self, name):
        if port := self._ports.get(name):
            command = [*_command_of("web"), "--bind", LOOPBACK, "--port", port]  # the last wins
        else:
            command = _command_of(name)
        log = self.folder / f"{name}.log"
        self.processes[name] = Process([sys.executable, "-m", *command], log, **self._options(name))

    def _wait_for(self, name):
        if port := self._ports.get(name):
            self.processes[name].wait_until(lambda: accepts_connections(port), "it listened")

    def _options(self, name):
        settings = self._settings | self._own_settings.get(name, {})
        # Containers share no disk, so neither do these.
        return {"cwd": ROOT, "env": clean_environment(BLOKPOST_DATA=self.folder / name, **settings)}
