"""The real one-process server, started as a user starts it."""

import re
import subprocess
import sys
from pathlib import Path

from tests.support.processes import (
    LOOPBACK,
    ROOT,
    START_TIMEOUT_S,
    Process,
    clean_environment,
    free_port,
)

BLOKPOST = (sys.executable, "-m", "blokpost")


class Server:
    """`blokpost demo` or `blokpost serve`, with its data and output in `folder`. Use it in a `with`."""

    def __init__(self, folder, command="demo", *arguments, program=BLOKPOST, cwd=ROOT, **settings):
        self.folder = Path(folder)
        self.data = self.folder / "data"
        self.port = free_port()
        self.url = f"http://{LOOPBACK}:{self.port}"
        self.process = None
        self._program = program
        self._arguments = [command, "--port", self.port, *arguments]
        settings.setdefault("BLOKPOST_BACKUPS", 0)  # each would start another process
        self._options = {"cwd": cwd, "env": clean_environment(BLOKPOST_DATA=self.data, **settings)}
        self._ready = r"/join/\S+\s" if command == "demo" else rf"http://\S+:{self.port}"

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *exception):
        self.kill()
        print(self.output)  # pytest shows it if the test failed

    def start(self):
        self.folder.mkdir(parents=True, exist_ok=True)
        self.process = Process(
            [*self._program, *self._arguments], self.folder / "server.log", **self._options
        )
        self.process.wait_for_output(self._ready)

    def kill(self):
        """kill -9."""
        self.process.kill()

    def restart(self):
        """Kill the server if it runs, and start it again with the same port and data."""
        self.kill()
        self.start()

    def run(self, *arguments):
        """Run another subcommand on this server's data."""
        return subprocess.run(
            [*self._program, *arguments],
            capture_output=True,
            text=True,
            timeout=START_TIMEOUT_S,
            **self._options,
        )

    @property
    def output(self):
        return self.process.output

    @property
    def link(self):
        """The demo's join link."""
        return self._printed("join")

    @property
    def setup_link(self):
        """The one-time link that makes the first administrator."""
        return self._printed("setup")

    def _printed(self, route):
        return self.url + self.process.wait_for_output(rf"(/{re.escape(route)}/[^/\s]+/)")[1]
