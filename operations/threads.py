"""Threads for the sockets' database work, and for planning.

Channels' `database_sync_to_async` is one thread for the whole process and reconnects for every call. These
keep their connections, and a slow read never stands in front of a command.
"""

import asyncio
import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import ParamSpec, TypeVar

from django.db import Error, connection

_P = ParamSpec("_P")
_T = TypeVar("_T")
logger = logging.getLogger(__name__)

# A command begins within 5 s. If it then stands still for this long, because its process froze or lost the
# network, PostgreSQL rolls it back: it is not carried out late, and does not keep its railway locked.
_STALLED_COMMAND = "-c idle_in_transaction_session_timeout=3s"


class Lane:
    def __init__(self, name: str, threads: int, session: str = "") -> None:
        self._executor = ThreadPoolExecutor(threads, f"blokpost-{name}", _leave_the_pool, (session,))

    async def run(self, job: Callable[_P, _T], *args: _P.args, **kwargs: _P.kwargs) -> _T:
        """The job must bear being run twice."""
        loop = asyncio.get_running_loop()
        return await loop.run_in_executor(self._executor, reconnecting, lambda: job(*args, **kwargs))

    def start(self, job: Callable[[], object]) -> None:
        """Run a job that nobody waits for."""
        self._executor.submit(_logged, job)


def _leave_the_pool(session: str) -> None:
    """The pool would hold a job until the database came back. A connection of its own fails at once."""
    if connection.vendor == "postgresql":
        options = {
            name: value for name, value in connection.settings_dict["OPTIONS"].items() if name != "pool"
        }
        options["options"] = f"{options.get('options', '')} {session}".strip()
        connection.settings_dict = connection.settings_dict | {"OPTIONS": options}  # for this thread only


def reconnecting(job: Callable[[], _T]) -> _T:
    """A kept connection may have died while it lay idle, so a job that fails on one gets a second try."""
    kept = connection.connection
    try:
        return job()
    except Error:
        # A transaction that could not be rolled back has replaced the connection already.
        if kept is None or (connection.connection is kept and connection.is_usable()):
            raise
    connection.close()
    return job()


def _logged(job: Callable[[], object]) -> None:
    try:
        reconnecting(job)
    except Exception as error:
        logger.warning("A background job failed: %s", error)


# SQLite has one writer at a time, and threads that wait for it sleep instead of queueing.
commands = Lane("commands", 1 if connection.vendor == "sqlite" else 4, _STALLED_COMMAND)
groups = Lane("groups", 1, _STALLED_COMMAND)
reads = Lane("reads", 2)
errands = Lane("errands", 1)
plans = Lane("plans", 1)
slow_views = Lane("slow-views", 4)
slow_turns = Lane("slow-turns", 1)
