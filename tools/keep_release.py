"""Writes tests/releases/VERSION: what this version stores, which every later version must still read.

Run `python -m tools.keep_release` just before a release. It replaces this version's folder and no other.
"""

import gzip
import json
import os
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from blokpost import cli
from blokpost.installation import startup
from tests.support.processes import ROOT, is_product_setting

SECRET_KEY = "the key of the kept releases, which guards nothing at all"


def keep(folder: Path, scratch: Path) -> None:
    for name in list(filter(is_product_setting, os.environ)):
        del os.environ[name]
    os.environ.update(BLOKPOST_DATA=str(scratch), BLOKPOST_SECRET_KEY=SECRET_KEY)
    with startup.django_ready():
        from tests.operations.backup import sample, survey

        startup.migrate()
        keys = sample.fill()
        expected = {"secret_key": SECRET_KEY, "keys": keys, "survey": survey.survey()}
    made = {
        "blokpost.sqlite3.gz": gzip.compress(_compacted(scratch), mtime=0),
        "server.backup": _output_of(scratch, "backup"),
        "railway.jsonl.gz": gzip.compress(
            _output_of(scratch, "journal", "export", "--railway", "1"), mtime=0
        ),
        "expected.json.gz": gzip.compress(json.dumps(expected, indent=1).encode(), mtime=0),
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in made.items():
        (folder / name).write_bytes(data)
        print(f"{(folder / name).relative_to(ROOT)}: {len(data) // 1000} kB")


def _compacted(scratch: Path) -> bytes:
    with closing(sqlite3.connect(scratch / "blokpost.sqlite3")) as database:
        database.execute("VACUUM INTO ?", [str(scratch / "compact")])
    return (scratch / "compact").read_bytes()


def _output_of(scratch: Path, *command: str) -> bytes:
    if status := cli.main([*command, "-o", str(scratch / "output")]):
        raise SystemExit(status)
    return (scratch / "output").read_bytes()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        keep(ROOT / "tests" / "releases" / cli.installed_version(), Path(temporary))
