"""Runs long work in a process of its own, at low priority, for as long as whoever started it wants it.

This module stands between the two, and ends the work when its own standard input closes. So the work ends
with the server, even one that is killed.
"""

import os
import signal
import subprocess
import sys
from threading import Thread
from typing import IO

_PYTHON_MODULE = (sys.executable, "-P", "-m")


def start(
    module: str, *arguments: str, stdout: IO[bytes] | int | None = None, stderr: IO[bytes] | None = None
) -> subprocess.Popen[bytes]:
    """To end it, and all that it has started, close its `stdin` or leave its `with` block."""
    command = [*_PYTHON_MODULE, __name__, *_PYTHON_MODULE, module, *arguments]
    return subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=stdout, stderr=stderr, start_new_session=True
    )


def _watch_over(command: list[str]) -> int:
    if hasattr(os, "nice"):
        os.nice(10)  # the consoles come first
    child = subprocess.Popen(command, stdin=subprocess.DEVNULL, start_new_session=True)

    def end_when_let_go() -> None:
        os.read(sys.stdin.fileno(), 1)
        if hasattr(os, "killpg"):
            os.killpg(child.pid, signal.SIGKILL)  # with the processes that it has started
        child.kill()

    Thread(target=end_when_let_go, daemon=True).start()
    return child.wait()


if __name__ == "__main__":
    sys.exit(_watch_over(sys.argv[1:]))
