"""A thread that serves one link of one railway."""

import logging
from threading import Event, Thread

from django.db import connection

from interlocking.commands import Command
from interlocking.equipment.live.commands import NoteLink
from interlocking.vocabulary.hardware import Link, LinkState
from interlocking.vocabulary.seats import CLOCK, Actor
from operations.commands import ledger

THE_CLOCK = Actor(CLOCK)
_PAUSE_AFTER_FAILURE_S = 1

logger = logging.getLogger(__name__)


def tell(railway_id: int, command: Command) -> None:
    """The engine refuses what is no news to it, which is as it should be."""
    with ledger.writing(railway_id) as railway:
        railway.carry_out(THE_CLOCK, command)


class Worker(Thread):
    def __init__(self, railway_id: int) -> None:
        super().__init__(name=f"blokpost-{type(self).__name__.lower()}-{railway_id}", daemon=True)
        self.railway_id = railway_id
        self.stopping = Event()

    def serve(self) -> None:
        """From a fresh start until `stopping` is set."""
        raise NotImplementedError

    def run(self) -> None:
        while not self.stopping.is_set():
            try:
                self.serve()
            except Exception as error:  # something may have been missed, so it begins again
                logger.warning("%s failed: %r", self.name, error)
                self.stopping.wait(_PAUSE_AFTER_FAILURE_S)
            finally:
                connection.close()

    def note(self, link: Link, state: LinkState) -> None:
        tell(self.railway_id, NoteLink(link, state))
