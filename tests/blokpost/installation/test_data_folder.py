"""Mishaps of a laptop, each with a copy of a data folder that a real server has used."""

import os
import shutil
import signal

import pytest

from tests.blokpost.cli.test_command_line import assert_unusable, run
from tests.support.client import Visitor
from tests.support.server import BLOKPOST, Server

# Root may write anywhere, unless it gives that right up.
UNPRIVILEGED = ("setpriv", "--bounding-set=-dac_override", *BLOKPOST) if os.geteuid() == 0 else BLOKPOST


@pytest.fixture(scope="module")
def used(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("used"), BLOKPOST_BACKUPS=7) as server:
        Visitor(server.url).submit(server.link.removeprefix(server.url), name="Ann")
        assert f"kept by date in {server.data / 'backups'}" in server.output
        server.process.stop(signal.SIGINT)
    return server.data


@pytest.fixture
def data(used, tmp_path):
    return shutil.copytree(used, tmp_path / "data")


def test_an_emptied_database_is_refused_until_the_backup_that_it_names_is_restored(data):
    (data / "blokpost.sqlite3").write_bytes(b"")
    (data / "blokpost.sqlite3-wal").write_bytes(b"recent writes")
    (backup,) = (data / "backups").iterdir()

    assert_unusable(run(data, "backup", backup), "is empty, though it has been in use")
    assert_unusable(run(data, "serve", "--port", 0), f'blokpost restore "{backup}"')

    assert "Hellerup–Holte): intact" in run(data, "restore", backup).stdout
    assert [path.read_bytes() for path in data.glob("*.lost")] == [b"recent writes"]


def test_a_deleted_database_is_made_anew_with_a_warning(data):
    (data / "blokpost.sqlite3").unlink()

    result = run(data, "migrate")

    assert (result.returncode, "is gone" in result.stderr) == (0, True)


def test_a_lost_key_is_told_of_and_can_be_put_back(data):
    key = (data / "secret-key").read_bytes()
    (data / "secret-key").write_bytes(bytes(len(key)))

    assert "Everyone is signed out" in run(data, "migrate").stderr
    assert b"\0" not in (data / "secret-key").read_bytes()
    (data / "secret-key").write_bytes(key)
    assert run(data, "migrate").stderr == ""


def test_a_read_only_folder_is_named_and_can_still_be_backed_up(data, tmp_path):
    for path in (*data.iterdir(), data):
        path.chmod(0o500)

    assert_unusable(run(data, "serve", "--port", 0, program=UNPRIVILEGED), f"{data} is read-only")
    assert "intact" in run(data, "backup", tmp_path / "saved", program=UNPRIVILEGED).stdout
