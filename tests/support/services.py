"""Throwaway PostgreSQL, Redis and Mosquitto servers on loopback ports of their own. Use them in a `with`."""

import os
import secrets
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

import psycopg

from tests.support import programs
from tests.support.processes import LOOPBACK, Process, free_port


class Postgres:
    def __init__(self):
        self._programs = programs.postgres_folder()
        self.port = free_port()

    def __enter__(self):
        # PostgreSQL refuses to run as root, and pytest's folders are closed to other users.
        self._folder = Path(tempfile.mkdtemp(prefix="blokpost-postgres-"))
        self._options = {"cwd": self._folder}
        if os.geteuid() == 0:
            shutil.chown(self._folder, "nobody")
            self._options["user"] = "nobody"
        initdb = [self._programs / "initdb", "-D", "data", "-U", "blokpost", "-A", "trust", "-E", "UTF8"]
        subprocess.run(
            [*initdb, "--locale=C", "--no-sync"], check=True, stdout=subprocess.DEVNULL, **self._options
        )
        self.start()
        return self

    def __exit__(self, *exception):
        self.crash()
        shutil.rmtree(self._folder)

    def start(self):
        self.process = Process(
            [self._programs / "postgres", "-D", "data", "-h", LOOPBACK, "-p", self.port, "-k", ""],
            self._folder / "postgres.log",
            **self._options,
        )
        self.process.wait_for_output("ready to accept connections")

    def crash(self):
        """An immediate shutdown, from which the next start must recover."""
        self.process.stop(signal.SIGQUIT)

    def stop(self):
        """An orderly shutdown that does not wait for clients."""
        self.process.stop(signal.SIGINT)

    def new_database(self):
        """Returns the URL of an empty database."""
        name = f"blokpost_{secrets.token_hex(4)}"
        with psycopg.connect(self._url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self._url(name)

    def _url(self, database):
        return f"postgresql://blokpost@{LOOPBACK}:{self.port}/{database}"


class Redis:
    """Keeps nothing on disk, so a restart forgets every queue and subscription."""

    def __init__(self, folder):
        self._program = programs.redis_server()
        self._folder = Path(folder)
        self.port = free_port()
        self.url = f"redis://{LOOPBACK}:{self.port}/0"

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *exception):
        self.kill()

    def start(self):
        self._process = Process(
            [self._program, "--bind", LOOPBACK, "--port", self.port, "--save", ""],
            self._folder / "redis.log",
            cwd=self._folder,
        )
        self._process.wait_for_output("Ready to accept connections")

    def kill(self):
        self._process.kill()


class Mosquitto:
    """Keeps nothing on disk, so a restart forgets every retained message."""

    def __init__(self, folder, anonymous=True):
        self._program = programs.mosquitto()
        self._folder = Path(folder)
        self.port = free_port()
        settings = f"listener {self.port} {LOOPBACK}\nallow_anonymous {str(anonymous).lower()}\n"
        (self._folder / "mosquitto.conf").write_text(settings)

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *exception):
        self.kill()

    def start(self):
        command = [self._program, "-c", self._folder / "mosquitto.conf"]
        self._process = Process(command, self._folder / "mosquitto.log", cwd=self._folder)
        self._process.wait_for_output("running")

    def kill(self):
        self._process.kill()
