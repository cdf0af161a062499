"""A full disk for one process and its children. Nothing is filled: their writes to files fail instead."""

import os
import pwd
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import psutil


@contextmanager
def full_for(pid: int) -> Iterator[None]:
    _limit_files(pid, "0")
    try:
        yield
    finally:
        _limit_files(pid, "unlimited")


def _limit_files(pid: int, size: str) -> None:
    # PostgreSQL stops when it cannot write its log, and its children come and go.
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(pid)
        owner = parent.uids().real
        # A process's limits are its owner's to set, and under root PostgreSQL is started as another user.
        user = None if owner == os.getuid() else pwd.getpwuid(owner).pw_name
        _prlimit(parent, size, user)  # first, so that a new child inherits it
        for child in parent.children(recursive=True):
            with suppress(psutil.NoSuchProcess):
                _prlimit(child, size, user)


def _prlimit(process: psutil.Process, size: str, user: str | None) -> None:
    command = ["prlimit", f"--pid={process.pid}", f"--fsize={size}:"]
    done = subprocess.run(command, user=user, capture_output=True, text=True)
    if done.returncode and process.status() != psutil.STATUS_ZOMBIE:
        raise OSError(done.stderr)
