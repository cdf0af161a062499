"""The programs that some tests need and that pip cannot install."""

import os
import shutil
from pathlib import Path

import pytest


def chromium():
    # The headless shell opens no window of its own for each user, and so takes far less of the processor.
    chosen = os.environ.get("CHROMIUM", "chromium-headless-shell")
    names = (chosen, "chromium", "chromium-browser", "google-chrome")
    in_macos = Path("/Applications").glob("*Chrom*.app/Contents/MacOS/*Chrom*")
    found = _first(*names, *in_macos)
    return found or _missing("Chromium", "apt-get install chromium-headless-shell, or set CHROMIUM")


def postgres_folder():
    # Debian keeps the server's programs off PATH.
    found = _first("initdb", *sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), reverse=True))
    return Path(found or _missing("PostgreSQL", "apt-get install postgresql")).resolve().parent


def redis_server():
    return _first("redis-server", "valkey-server") or _missing("Redis", "apt-get install redis-server")


def mosquitto():
    return _first("mosquitto", "/usr/sbin/mosquitto") or _missing("Mosquitto", "apt-get install mosquitto")


def _first(*candidates):
    return next(filter(None, map(shutil.which, candidates)), None)


def _missing(program, remedy):
    pytest.skip(f"{program} is not installed: {remedy}")
