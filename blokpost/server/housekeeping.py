"""What `serve` and `demo` see to beside their work: a new network address, a full disk, and backups."""

import logging
import time
from collections.abc import Callable
from threading import Thread

from django.conf import settings
from django.db import OperationalError

from blokpost.installation import data_folder
from blokpost.server import listening, qr_code

LOOK_EVERY_S = 2

logger = logging.getLogger(__name__)


def repeat(
    job: Callable[[], None], first_after_s: float = LOOK_EVERY_S, every_s: float = LOOK_EVERY_S
) -> None:
    """On a thread of its own, which ends with the process."""

    def rounds() -> None:
        time.sleep(first_after_s)
        while True:
            try:
                job()
            except Exception:
                logger.exception("A round of housekeeping failed.")
            time.sleep(every_s)

    Thread(target=rounds, name="blokpost-housekeeping", daemon=True).start()


class Addresses:
    """Keeps ALLOWED_HOSTS to this machine's present addresses. Join links take theirs from it too."""

    def __init__(self, *, lan: bool) -> None:
        self._lan, self._always = lan, list(settings.ALLOWED_HOSTS)
        self.reach = self._allow()

    def _allow(self) -> listening.Reach:
        reach = listening.reach(lan=self._lan)
        settings.ALLOWED_HOSTS = [*self._always, *reach.more_hosts]
        return reach

    def follow(self, port: int, path: str) -> None:
        before, self.reach = self.reach.link_host, self._allow()
        host = self.reach.link_host
        if host == before or settings.PUBLIC_ORIGIN:
            return
        if host == listening.LOOPBACK:
            news = "This machine has left the network, so no other device can connect. Here, open:"
        else:
            news = f"This machine's address is now {host}. Show people their join links again, or open:"
        link = f"http://{host}:{port}{path}"
        print(f"\n{news}\n\n    {link}\n", flush=True)
        if host != listening.LOOPBACK:
            qr_code.show(link)


class Disk:
    def __init__(self) -> None:
        self._trouble: str | None = None

    def filter(self, record: logging.LogRecord) -> bool:
        """Every task fails while the disk is full, and their tracebacks would bury the line that says why."""
        if not (record.exc_info and isinstance(record.exc_info[1], OperationalError)):
            return True
        self.look()
        return not self._trouble

    def watch(self) -> None:
        for handler in logging.getLogger().handlers:
            handler.addFilter(self)
        repeat(self._look_if_in_doubt)

    def _look_if_in_doubt(self) -> None:
        """Even a scratch file would keep the disk of a paused server from sleeping."""
        if self._trouble or data_folder.is_nearly_full():
            self.look()

    def look(self) -> None:
        before, self._trouble = self._trouble, data_folder.write_trouble()
        if self._trouble == before:
            return
        if self._trouble:
            logger.error(
                "The disk of %s is %s. While nothing can be saved, commands are refused and clocks stop.",
                settings.DATA_FOLDER,
                self._trouble,
            )
        else:
            logger.warning("The disk of %s can be written to again.", settings.DATA_FOLDER)
