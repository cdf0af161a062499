"""One socket, as its room sees it."""

import asyncio
import time
from collections.abc import Awaitable, Callable

from interlocking.console.model import Opened
from journals.log import as_json
from operations.rights.credentials import Credential
from operations.wire import CLOSE_LAGGING, Member, ServerMessage

_MAX_WAITING = 500  # messages

# A message, a message that is still being put together, or the code to close with.
Outgoing = str | Callable[[], Awaitable[str]] | int
Wanted = tuple[str, Opened]  # sockets that want the same share one view


class Watcher:
    def __init__(self, credential: Credential, seat: str, opened: Opened = None) -> None:
        self.credential = credential
        self.seat = seat
        self.opened = opened
        self.outbox: asyncio.Queue[Outgoing] = asyncio.Queue()
        self.heard_at = time.monotonic()
        self.people: tuple[Member, tuple[Member, ...]] | None = None  # `you` and `members` in the last sync
        self.dismissed = False
        self._answers_owed = 0
        self._close_code: int | None = None

    @property
    def wants(self) -> Wanted:
        return self.seat, self.opened

    @property
    def awaits_answer(self) -> bool:
        return self._answers_owed > 0

    def post(self, message: str | Callable[[], Awaitable[str]]) -> None:
        if self.outbox.qsize() >= _MAX_WAITING:
            self.dismiss(CLOSE_LAGGING)
        if not self.dismissed:
            self.outbox.put_nowait(message)

    def tell(self, message: ServerMessage) -> None:
        self.post(as_json(message))

    def owe_answer(self) -> None:
        self._answers_owed += 1

    def answer(self, message: ServerMessage) -> None:
        self.outbox.put_nowait(as_json(message))
        self._answers_owed -= 1
        self._close_if_settled()

    def dismiss(self, code: int) -> None:
        """Tell it nothing more. It closes once its commands are answered, as one may be the cause."""
        if not self.dismissed:
            self.dismissed = True
            self._close_code = code
            self._close_if_settled()

    def _close_if_settled(self) -> None:
        if self._close_code is not None and not self._answers_owed:
            self.outbox.put_nowait(self._close_code)
