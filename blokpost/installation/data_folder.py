"""What can go wrong with the data folder: it is read-only or full, or has lost its database or its key."""

import errno
import os
import shutil
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal

import msgspec
from django.conf import settings
from django.core import signing
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone
from django.utils.crypto import salted_hmac

from blokpost.errors import Unusable

_LEAST_FREE_BYTES = 1_000_000  # SQLite needs some room for even the smallest commit
_MEMORY = "last-start.json"
_WRITTEN = ("blokpost.sqlite3", "blokpost.sqlite3-wal", "blokpost.sqlite3-shm", "migrate.lock", "server.lock")


class _LastStart(msgspec.Struct):
    """Kept beside the database, since one that has been emptied cannot say that it ever held anything."""

    had_sqlite: bool = False
    key_fingerprint: str = ""


def is_in_use() -> bool:
    """With PostgreSQL and Redis nothing is kept in it, and it may well be read-only."""
    return bool(settings.EMBEDDED or connection.vendor == "sqlite")


def sqlite_file() -> Path | None:
    name: Any = settings.DATABASES["default"]["NAME"]
    return Path(name) if connection.vendor == "sqlite" else None


def write_trouble() -> Literal["full", "read-only"] | None:
    """Tries a scratch file, which holds up no command and is gone before it reaches the disk."""
    try:
        with tempfile.TemporaryFile(dir=settings.DATA_FOLDER, buffering=0) as scratch:
            scratch.write(b"\0")
        return "full" if is_nearly_full() else None
    except OSError as error:
        return "full" if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG) else "read-only"


def is_nearly_full() -> bool:
    return shutil.disk_usage(settings.DATA_FOLDER).free < _LEAST_FREE_BYTES


def require_writable() -> None:
    folder = settings.DATA_FOLDER
    for path in (folder, *(folder / name for name in _WRITTEN)):
        if not os.access(path, os.R_OK | os.W_OK) and path.exists():
            raise Unusable(
                f"{path} is read-only, or belongs to another user, so nothing could be saved. "
                "Make it writable, or copy the data folder and set BLOKPOST_DATA to the copy."
            )


def was_used() -> bool:
    return _last_start().had_sqlite or (settings.DATA_FOLDER / "migrate.lock").exists()


def is_emptied(*, was_used: bool) -> bool:
    """Ask before connecting, which would make a new database of an empty file."""
    path = sqlite_file()
    if path is None or not path.exists():
        return False
    if path.stat().st_size == 0:
        return was_used
    return _last_start().had_sqlite and not MigrationRecorder(connection).has_table()


def refusal_of_emptied() -> Unusable:
    return Unusable(
        f"the database {sqlite_file()} is empty, though it has been in use. {way_back()}"
        "To start afresh instead, delete the empty file."
    )


def way_back(how: str = "") -> str:
    from operations.backup import dated

    if newest := dated.newest(of_any_database=True):
        return f'To go back to the newest backup, {how}run: blokpost restore "{newest}"\n'
    return f"If you have a backup, {how}run: blokpost restore FILE\n"


def set_aside_recent_writes() -> None:
    """Those of a lost database. They may be all that is left of it, and SQLite would delete them."""
    if (path := sqlite_file()) and (writes := path.with_name(f"{path.name}-wal")).exists():
        writes.replace(writes.with_name(f"{writes.name}.{timezone.now():%Y%m%d-%H%M%S}.lost"))


def is_missing() -> bool:
    path = sqlite_file()
    return path is not None and not path.exists() and _last_start().had_sqlite


def warn(words: str) -> None:
    print(f"blokpost: warning: {words.strip()}", file=sys.stderr, flush=True)


def warn_of_another_key() -> None:
    last = _last_start().key_fingerprint
    if last == _key_fingerprint():
        return
    fits = _key_fits_newest_session()
    if fits is False or (last and fits is None):  # the old key may just have been put back
        setting = "BLOKPOST_SECRET_KEY"
        place = setting if os.environ.get(setting) else settings.DATA_FOLDER / "secret-key"
        warn(
            f"the secret key in {place} is new, so the old one was lost or changed. "
            "Everyone is signed out, guests must join again, and password links must be made again. "
            "Railways and passwords are unharmed. To undo this, put the old key back and start again."
        )


def _key_fits_newest_session() -> bool | None:
    """None if nobody is signed in."""
    from django.contrib.sessions.backends.db import SessionStore
    from django.contrib.sessions.models import Session

    newest = Session.objects.filter(expire_date__gt=timezone.now()).order_by("-expire_date").first()
    if newest is None:
        return None
    try:
        signing.loads(newest.session_data, salt=SessionStore().key_salt)
    except signing.BadSignature:
        return False
    return True


def note_start() -> None:
    last = _last_start()
    now = _LastStart(last.had_sqlite or sqlite_file() is not None, _key_fingerprint())
    if now != last:
        with suppress(OSError):  # a full disk has its own complaint
            (settings.DATA_FOLDER / _MEMORY).write_bytes(msgspec.json.encode(now))


def _last_start() -> _LastStart:
    try:
        return msgspec.json.decode((settings.DATA_FOLDER / _MEMORY).read_bytes(), type=_LastStart)
    except (OSError, msgspec.DecodeError, UnicodeError):
        return _LastStart()


def _key_fingerprint() -> str:
    return salted_hmac("blokpost.last-start", "", algorithm="sha256").hexdigest()[:16]
