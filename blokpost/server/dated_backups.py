"""Takes the one-process server's own backups, in another process so that no console waits for them."""

import logging
import os
import shutil
import subprocess
import sys
from contextlib import suppress
from threading import Lock

from django.conf import settings
from django.db import Error, connection
from django.utils import timezone

from operations.backup import dated, taking
from operations.models import Railway, User

FIRST_AFTER_S, EVERY_S = 60, 60 * 60
_SPARE_BYTES = 50_000_000
_COPIES_AT_ONCE = 3  # the draft and the file that it becomes, and room for both to have grown
_LOW_PRIORITY = 10

logger = logging.getLogger(__name__)


class DatedBackups:
    def __init__(self) -> None:
        self._saved = ""  # the fingerprint of what the last one holds
        self._one_at_a_time = Lock()

    def take(self, *, announcement: str = "") -> None:
        """Unless nothing has changed since the last. A failure is logged, and the next one tries again."""
        with self._one_at_a_time:
            try:
                self._take(announcement)
            except (OSError, Error) as error:
                logger.error("No backup could be made in %s: %s", settings.BACKUP_FOLDER, error)
            finally:
                connection.close()

    def _take(self, announcement: str) -> None:
        fingerprint = taking.fingerprint()
        if fingerprint == self._saved or not (Railway.objects.exists() or User.objects.exists()):
            return
        _require_room()
        if announcement:
            print(announcement, flush=True)
        path = dated.path_for(timezone.localdate())
        status, said = _run_backup(str(path))
        if status == 0:
            self._saved = fingerprint
        else:
            logger.error("The backup did not go well:\n%s", said.strip())
        dated.drop_old(path)


def _require_room() -> None:
    """A backup must not be what fills the disk."""
    settings.BACKUP_FOLDER.mkdir(mode=0o700, exist_ok=True)
    last = dated.newest()
    needed = _SPARE_BYTES + (_COPIES_AT_ONCE * last.stat().st_size if last else 0)
    if shutil.disk_usage(settings.BACKUP_FOLDER).free < needed:
        raise OSError(f"the disk has less than {needed // 1_000_000} MB free")


def _run_backup(path: str) -> tuple[int, str]:
    command = [sys.executable, "-m", "blokpost", "backup", path]
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    ) as child:
        if sys.platform != "win32":
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, child.pid, _LOW_PRIORITY)
        said, _ = child.communicate()
    return child.returncode, said.decode(errors="replace")
