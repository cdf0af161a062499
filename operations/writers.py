"""Write transactions, in which people's commands go first.

SQLite has one writer at a time, and those who wait for it sleep and try again in no order. So this process's
writers queue here instead. It is only a courtesy: the database's own lock is what keeps them apart.
"""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from threading import Lock

from django.db import connection
from django.db.transaction import atomic

_LONGEST_WAIT_S = 1

_door = Lock()
_next_at_the_door = Lock()  # so that a person's command never has more than one other writer in front


@contextmanager
def transaction(*, for_a_person: bool = False) -> Iterator[None]:
    with ExitStack() as held:
        if connection.vendor == "sqlite" and not connection.in_atomic_block:
            for lock in (_door,) if for_a_person else (_next_at_the_door, _door):
                if lock.acquire(timeout=_LONGEST_WAIT_S):
                    held.callback(lock.release)
        with atomic():
            yield
