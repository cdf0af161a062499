"""Child processes that a test starts, watches and ends."""

import os
import re
import secrets
import signal
import socket
import subprocess
import time
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LOOPBACK = "127.0.0.1"
START_TIMEOUT_S = 90
STOP_TIMEOUT_S = 15
NO_SKIPS = "BLOKPOST_NO_SKIPS"
_SHARED_SECRET_KEY = secrets.token_urlsafe(50)  # processes that share a Redis must be given one


def is_product_setting(name):
    ours = name.startswith(("BLOKPOST_", "CELERY_")) and name != NO_SKIPS
    return ours or name in ("DATABASE_URL", "REDIS_URL", "DJANGO_SETTINGS_MODULE")


def clean_environment(**settings):
    """This process's environment, with only the given settings of the product."""
    inherited = {name: value for name, value in os.environ.items() if not is_product_setting(name)}
    if "REDIS_URL" in settings:
        settings.setdefault("BLOKPOST_SECRET_KEY", _SHARED_SECRET_KEY)
    return inherited | {name: str(value) for name, value in settings.items()}


def free_port():
    with socket.socket() as probe:
        probe.bind((LOOPBACK, 0))
        return probe.getsockname()[1]


def accepts_connections(port):
    with socket.socket() as probe:
        return probe.connect_ex((LOOPBACK, port)) == 0


def wait_until(condition, what, timeout_s=30):
    """Poll until `condition()` is true, and return its value."""
    deadline = time.monotonic() + timeout_s
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {timeout_s} s for {what}")
        time.sleep(0.05)
    return value


class Process:
    """A command in a process group of its own, with its output in a file."""

    def __init__(self, command, log, **popen_options):
        self.log = Path(log)
        with self.log.open("wb") as output:
            self._child = subprocess.Popen(
                [str(word) for word in command],
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
                start_new_session=True,
                **popen_options,
            )

    @property
    def pid(self):
        return self._child.pid

    @property
    def output(self):
        return self.log.read_text(errors="replace")

    @property
    def exit_status(self):
        return self._child.poll()

    def wait_until(self, condition, what):
        """Wait for the process to be ready. If it never is, end it and show what it said."""

        def ready():
            if self.exit_status is not None:
                raise ChildProcessError(f"Exit status {self.exit_status} before {what}")
            return condition()

        try:
            return wait_until(ready, what, START_TIMEOUT_S)
        except BaseException as error:
            self.kill()
            error.add_note(self.output)
            raise

    def wait_for_output(self, pattern):
        return self.wait_until(lambda: re.search(pattern, self.output), f"output like {pattern}")

    def stop(self, request=signal.SIGTERM):
        self._child.send_signal(request)
        with suppress(subprocess.TimeoutExpired):
            self._child.wait(STOP_TIMEOUT_S)
        self.kill()

    def kill(self):
        """kill -9, children included."""
        if self.exit_status is None:
            os.killpg(self.pid, signal.SIGKILL)
            self._child.wait()
