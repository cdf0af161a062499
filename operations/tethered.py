"""Runs a command for as long as its own standard input is open: `python -m operations.tethered COMMAND...`.

So a long search ends with the server that started it, even one that is killed.
"""

import os
import signal
import subprocess
import sys
from threading import Thread


def main(command: list[str]) -> int:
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
    sys.exit(main(sys.argv[1:]))
