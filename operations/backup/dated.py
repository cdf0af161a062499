"""The backups that the one-process server keeps by itself: one file for each day on which it was used."""

import hashlib
from contextlib import suppress
from datetime import UTC, date, datetime
from pathlib import Path

from django.conf import settings
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

_NAME = "blokpost-{day}-{database}.backup"
_ANY_DAY = "????-??-??"


def _database_mark() -> str:
    """A new or restored database must not replace the backups of the one that was lost."""
    first = MigrationRecorder(connection).migration_qs.order_by("pk").values_list("applied", flat=True)[0]
    return hashlib.sha256(first.isoformat().encode()).hexdigest()[:6]


def path_for(day: date) -> Path:
    return Path(settings.BACKUP_FOLDER, _NAME.format(day=day, database=_database_mark()))


def newest(*, of_any_database: bool = False) -> Path | None:
    return next(iter(_newest_first("*" if of_any_database else _database_mark())), None)


def last_made_at() -> datetime | None:
    path = newest()
    return datetime.fromtimestamp(path.stat().st_mtime, UTC) if path else None


def drop_old(just_written: Path) -> None:
    """Whole and damaged ones are counted apart, so that damage never pushes a whole one out."""
    for ending in ("", ".damaged"):
        # The one just written may look the oldest, if the computer's clock has been set back.
        found = sorted(_newest_first(_database_mark(), ending), key=lambda path: path != just_written)
        for path in found[settings.BACKUPS_KEPT :]:
            path.unlink(missing_ok=True)


def _newest_first(database: str, ending: str = "") -> list[Path]:
    with suppress(OSError):  # the folder may be on a stick that has been pulled out
        found = Path(settings.BACKUP_FOLDER).glob(_NAME.format(day=_ANY_DAY, database=database) + ending)
        return sorted(found, key=lambda path: (path.stat().st_mtime, path.name), reverse=True)
    return []
