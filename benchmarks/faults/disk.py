"""A full disk for one process and its children. Nothing is filled: their writes to files fail instead."""

import asyncio
import os
import subprocess
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

import psutil

_IN_ENGLISH = os.environ | {"LC_ALL": "C"}


@asynccontextmanager
async def full_for(pid: int) -> AsyncIterator[None]:
    await asyncio.to_thread(_limit_files, pid, "0")
    try:
        yield
    finally:
        await asyncio.to_thread(_limit_files, pid, "unlimited")


def _limit_files(pid: int, size: str) -> None:
    # PostgreSQL stops when it cannot write its log, and its children come and go.
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(pid)
        owner = parent.uids().real
        # A process's limits are its owner's to set, and under root PostgreSQL is started as another user.
        user = None if owner == os.getuid() else owner
        _prlimit([parent], size, user)  # first, so that a new child inherits it
        _prlimit(parent.children(recursive=True), size, user)


def _prlimit(processes: list[psutil.Process], size: str, user: int | None) -> None:
    command = ["xargs", "-I", "PID", "prlimit", "--pid=PID", f"--fsize={size}:"]
    pids = "".join(f"{process.pid}\n" for process in processes)
    done = subprocess.run(command, input=pids, user=user, capture_output=True, text=True, env=_IN_ENGLISH)
    if failures := [line for line in done.stderr.splitlines() if "No such process" not in line]:
        raise OSError(failures[0])
