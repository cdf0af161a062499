"""Commits the sockets' commands in groups, since a commit's cost is mostly the same for one or for many.

One thread takes whatever is waiting. There is no timer, so a lone command is never kept waiting for company.
"""

import asyncio
from collections import deque
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from operations import broadcast, threads
from operations.commands import submission
from operations.commands.submission import Request
from operations.wire import Answer

MOST_IN_A_GROUP = 16


class _Waiting(NamedTuple):
    request: Request
    outcome: asyncio.Future[Answer | None]  # None: it must be tried alone


_waiting: deque[_Waiting] = deque()


async def submit(request: Request) -> Answer:
    """As `submission.submit`."""
    outcome: asyncio.Future[Answer | None] = asyncio.get_running_loop().create_future()
    _waiting.append(_Waiting(request, outcome))
    threads.groups.start(_commit_what_waits)
    return await outcome or await threads.commands.run(submission.submit, *request)


def _commit_what_waits() -> None:
    taken = [_waiting.popleft() for _ in range(min(len(_waiting), MOST_IN_A_GROUP))]
    if group := [each for each in taken if not each.outcome.cancelled()]:
        with broadcast.together():
            for each, outcome in zip(group, _outcomes([each.request for each in group]), strict=True):
                broadcast.hand_over(each.outcome.get_loop(), partial(_settle, each.outcome, outcome))


def _outcomes(requests: Sequence[Request]) -> Sequence[Answer | Exception | None]:
    try:
        return threads.reconnecting(lambda: submission.submit_together(requests))
    except Exception as error:
        # Alone, the one at fault fails again and the others go through. Their ids keep them from doubling.
        return [error] if len(requests) == 1 else [None] * len(requests)


def _settle(future: asyncio.Future[Answer | None], outcome: Answer | Exception | None) -> None:
    if future.cancelled():
        return
    if isinstance(outcome, Exception):
        future.set_exception(outcome)
    else:
        future.set_result(outcome)
