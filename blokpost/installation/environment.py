"""What the settings read from outside: environment variables and the data folder."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured
from filelock import FileLock
from platformdirs import user_cache_path, user_data_path

DATABASE_WAIT_S = 5
# What `check --deploy` asks of a secret key.
_SECRET_KEY_LENGTH, _SECRET_KEY_VARIETY = 50, 5
_MAKE_A_KEY = "python3 -c 'import secrets; print(secrets.token_urlsafe(50))'"


def data_folder() -> Path:
    folder = Path(os.environ.get("BLOKPOST_DATA") or user_data_path("blokpost", appauthor=False))
    try:
        folder = folder.expanduser().resolve()
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(
            f"{folder} cannot be the data folder: {error.strerror}. Set BLOKPOST_DATA to another."
        ) from error
    return folder


def cache_folder() -> Path:
    """For what can be worked out again. It may not exist yet."""
    chosen = os.environ.get("BLOKPOST_DATA")
    return Path(chosen).expanduser() / "cache" if chosen else user_cache_path("blokpost", appauthor=False)


def secret_key(folder: Path) -> str:
    """The key given in the environment, or else one made at the first start and kept in the data folder."""
    given = os.environ.get("BLOKPOST_SECRET_KEY", "")
    if is_production() and (len(given) < _SECRET_KEY_LENGTH or len(set(given)) < _SECRET_KEY_VARIETY):
        raise ImproperlyConfigured(
            f"With an https BLOKPOST_URL, BLOKPOST_SECRET_KEY must be set to at least {_SECRET_KEY_LENGTH} "
            f"random characters. This makes one: {_MAKE_A_KEY}"
        )
    if given:
        return given
    if redis_url():
        raise ImproperlyConfigured(
            "With REDIS_URL, BLOKPOST_SECRET_KEY must be set, and be the same in every process. "
            f"This makes one: {_MAKE_A_KEY}"
        )
    path = folder / "secret-key"
    try:
        return _kept_secret_key(path) or _make_secret_key(path)
    except OSError as error:
        raise ImproperlyConfigured(
            f"{path} cannot be read or written: {error.strerror}. "
            "Make the data folder writable, or set BLOKPOST_DATA to another."
        ) from error


def _kept_secret_key(path: Path) -> str:
    """Empty if it is lost. A power cut can leave a file of zeros, which anyone could guess."""
    with suppress(FileNotFoundError, UnicodeError):
        kept = path.read_text(encoding="utf-8").strip()
        return "" if "\0" in kept else kept
    return ""


def _make_secret_key(path: Path) -> str:
    # Processes that start together must agree on one key, and none may see half of it.
    with FileLock(path.with_suffix(".lock")):
        if not _kept_secret_key(path):
            with tempfile.NamedTemporaryFile("w", dir=path.parent, delete=False) as draft:
                draft.write(secrets.token_urlsafe(50))
            Path(draft.name).replace(path)
        return _kept_secret_key(path)


def backup_folder(data: Path) -> Path:
    return Path(os.environ.get("BLOKPOST_BACKUP_FOLDER") or data / "backups").expanduser().absolute()


def database(folder: Path) -> dict[str, Any]:
    url = os.environ.get("DATABASE_URL")
    return postgresql(url) if url else _sqlite(folder / "blokpost.sqlite3")


def _sqlite(path: Path) -> dict[str, Any]:
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": path,
        "OPTIONS": {
            # FULL: a commit survives a power cut. IMMEDIATE: SQLite has no row locks, so writers queue.
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
            "transaction_mode": "IMMEDIATE",
            "timeout": DATABASE_WAIT_S,
        },
        # Threads cannot wait for each other's locks in an in-memory database.
        "TEST": {"NAME": str(path.with_stem("test"))},
    }


def postgresql(url: str) -> dict[str, Any]:
    complaint = "DATABASE_URL must look like postgres://user:password@host:5432/name."
    if not url.startswith(("postgres://", "postgresql://")):
        raise ImproperlyConfigured(complaint)
    try:
        config = dict(dj_database_url.parse(url, conn_health_checks=True))
    except ValueError:
        raise ImproperlyConfigured(complaint) from None  # the cause may quote the password
    given: Any = config.get("OPTIONS", {})
    # Left to itself the pool backs off for minutes, and would sleep through the database's return.
    pool = {"min_size": 1, "max_size": 20, "timeout": DATABASE_WAIT_S, "reconnect_timeout": 2}
    # Or a process that froze, or lost the network, in mid-command would keep its railway locked.
    session = "-c idle_in_transaction_session_timeout=30s"
    return config | {
        "OPTIONS": {"pool": pool, "connect_timeout": DATABASE_WAIT_S, "options": session, **given}
    }


def redis_url() -> str:
    url = os.environ.get("REDIS_URL", "")
    if url and not url.startswith(("redis://", "rediss://")):
        raise ImproperlyConfigured("REDIS_URL must look like redis://host:6379/0.")
    return url


def public_origin() -> str:
    """BLOKPOST_URL as a browser would write it in an Origin header, or "" when it is not set."""
    url = os.environ.get("BLOKPOST_URL", "").lower().rstrip("/")
    if not url:
        return ""
    with suppress(ValueError):
        parts = urlsplit(url)
        usual_port = {"http": 80, "https": 443}.get(parts.scheme)
        if usual_port and parts.hostname and url == f"{parts.scheme}://{parts.netloc}":
            return url.removesuffix(f":{usual_port}") if parts.port == usual_port else url
    raise ImproperlyConfigured("BLOKPOST_URL must look like https://blokpost.example.org, with no path.")


def is_production() -> bool:
    return public_origin().startswith("https:")


def debug() -> bool:
    wanted = os.environ.get("BLOKPOST_DEBUG") == "1"
    if wanted and is_production():
        raise ImproperlyConfigured("BLOKPOST_DEBUG cannot be used with an https BLOKPOST_URL.")
    return wanted


def positive_number(name: str, default: int) -> int:
    return whole_number(name, default, least=1)


def whole_number(name: str, default: int, *, least: int = 0) -> int:
    value = os.environ.get(name) or str(default)
    if not (value.isascii() and value.isdigit() and int(value) >= least):
        raise ImproperlyConfigured(f"{name} must be a whole number, {least} or more, not {value!r}.")
    return int(value)
