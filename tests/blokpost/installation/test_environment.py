import os
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import connection

from blokpost.installation import environment


def test_processes_that_start_together_agree_on_one_private_key(tmp_path):
    with ThreadPoolExecutor(8) as threads:
        (key,) = set(threads.map(environment.secret_key, [tmp_path] * 8))

    assert len(key) >= 50
    assert os.name == "nt" or (tmp_path / "secret-key").stat().st_mode & 0o077 == 0


def test_an_empty_key_file_is_replaced_and_a_given_key_wins(tmp_path, monkeypatch):
    (tmp_path / "secret-key").write_text("\n")
    assert len(environment.secret_key(tmp_path)) >= 50

    monkeypatch.setenv("BLOKPOST_SECRET_KEY", "given")
    assert environment.secret_key(tmp_path) == "given"


@pytest.mark.parametrize(
    ("url", "origin"),
    [
        ("https://Blok.example/", "https://blok.example"),
        ("https://blok.example:443", "https://blok.example"),
        ("http://blok.example:8000", "http://blok.example:8000"),
    ],
)
def test_the_public_address_is_written_as_browsers_write_an_origin(monkeypatch, url, origin):
    monkeypatch.setenv("BLOKPOST_URL", url)

    assert environment.public_origin() == origin


@pytest.mark.parametrize(
    "url", ["blok.example", "ftp://blok.example", "http://blok.example/a", "http://b:x", "http://["]
)
def test_a_public_address_that_is_no_origin_is_refused(monkeypatch, url):
    monkeypatch.setenv("BLOKPOST_URL", url)

    with pytest.raises(ImproperlyConfigured, match="BLOKPOST_URL"):
        environment.public_origin()


def test_sqlite_commits_survive_a_power_cut(db):
    with connection.cursor() as cursor:
        pragmas = [cursor.execute(f"PRAGMA {name}").fetchone()[0] for name in ("journal_mode", "synchronous")]

    assert pragmas == ["wal", 2]  # 2 is FULL


def test_the_migrations_match_the_models(db, capsys):
    call_command("makemigrations", check=True, dry_run=True)

    assert "No changes" in capsys.readouterr().out
