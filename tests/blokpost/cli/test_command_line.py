import re
import socket
import sqlite3
import subprocess
import sys
from contextlib import closing
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from tests.support.client import Visitor
from tests.support.processes import LOOPBACK, ROOT, clean_environment
from tests.support.server import BLOKPOST, Server


def run(data, *arguments, program=BLOKPOST, **settings):
    environment = clean_environment(BLOKPOST_DATA=data, **settings)
    return subprocess.run(
        [*program, *map(str, arguments)],
        cwd=ROOT,
        env=environment,
        capture_output=True,
        text=True,
        timeout=90,
    )


def assert_unusable(result, words):
    assert result.returncode == 2
    assert words in result.stderr
    assert "Traceback" not in result.stderr


def status_for_host(server, host):
    try:
        request = Request(f"{server.url}/sign-in/", headers={"Host": f"{host}:{server.port}"})
        with build_opener(ProxyHandler({})).open(request) as response:
            return response.status
    except HTTPError as error:
        return error.code


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("demo")) as server:
        yield server


def test_a_second_server_on_the_same_data_is_turned_away(demo):
    assert_unusable(demo.run("serve", "--port", "0"), "already serving")


def test_a_demo_of_an_unknown_line_names_the_bundled_ones(tmp_path):
    assert_unusable(run(tmp_path, "demo", "--line", "nowhere"), "station-types")


def test_a_busy_port_is_named(tmp_path):
    with socket.create_server((LOOPBACK, 0)) as other_program:
        port = other_program.getsockname()[1]

        assert_unusable(run(tmp_path, "serve", "--port", port), f"port {port}: another program is using it")


def test_without_lan_the_server_is_for_this_machine_only(demo):
    assert demo.link.startswith(f"http://{LOOPBACK}:")
    assert status_for_host(demo, "localhost") == 200
    assert status_for_host(demo, "signal-box.local") == 400


def test_verify_passes_a_running_railway_and_names_the_entry_altered_in_a_copy(demo, tmp_path):
    intact = demo.run("journal", "verify")
    assert (intact.returncode, "intact" in intact.stdout) == (0, True)

    with (
        closing(sqlite3.connect(demo.data / "blokpost.sqlite3")) as original,
        closing(sqlite3.connect(tmp_path / "blokpost.sqlite3")) as copy,
    ):
        original.backup(copy)
        copy.executescript(
            "DROP TRIGGER journals_journalentry_no_update;"
            "UPDATE journals_journalentry SET text_da = 'Intet' WHERE number = 17"
        )
    damaged = run(tmp_path, "journal", "verify")

    assert (damaged.returncode, "Entry 17 has been altered." in damaged.stdout) == (1, True)


def test_verify_checks_a_head_that_was_kept_elsewhere(demo):
    head = demo.run("journal", "verify").stdout.split()[-1]

    assert demo.run("journal", "verify", "--head", head).returncode == 0
    assert demo.run("journal", "verify", "--head", head[::-1]).returncode == 1


def test_an_export_is_verified_with_no_database_and_a_bad_request_writes_nothing(demo, tmp_path):
    file = tmp_path / "journal.jsonl"
    assert demo.run("journal", "export", "-o", file, "--day", "1").returncode == 0
    assert_unusable(demo.run("journal", "export", "-o", file, "--day", "9"), "nothing was recorded")

    verified = run(tmp_path / "no-data", "journal", "verify", file)

    assert (verified.returncode, "intact" in verified.stdout) == (0, True)
    assert list(tmp_path.iterdir()) == [file]


def test_verify_does_not_pass_what_it_has_not_checked(demo, tmp_path):
    assert_unusable(demo.run("journal", "verify", "--railway", "99"), "no railway 99")
    assert_unusable(run(tmp_path, "journal", "verify"), "holds no Blokpost data")


def test_an_administrator_is_made_and_recovered_by_a_link(demo):
    for password in ("first pass phrase", "second pass phrase"):
        path = re.search(r"http://[^/]+(/\S+)", demo.run("administrator", "Ann").stdout)[1]
        Visitor(demo.url).submit(path, password=password, password_again=password)

        ann = Visitor(demo.url)
        ann.submit("/sign-in/", username="ann", password=password)
        assert "ann" in ann.get("/accounts/")


def test_a_username_that_cannot_be_is_refused(demo):
    assert_unusable(demo.run("administrator", "two words"), "username")


@pytest.mark.parametrize(
    "setting",
    [
        {"DATABASE_URL": "mysql://blokpost:hush@localhost/blokpost"},
        {"DATABASE_URL": "postgres://blokpost:hush@localhost:port/blokpost"},
        {"REDIS_URL": "localhost"},
        {"BLOKPOST_SILENCE_S": "0"},
    ],
)
def test_a_bad_setting_is_named_without_its_password(tmp_path, setting):
    result = run(tmp_path, "migrate", **setting)

    assert_unusable(result, next(iter(setting)))
    assert "hush" not in result.stderr


def test_a_database_or_data_folder_that_cannot_be_used_is_named(tmp_path):
    (tmp_path / "blokpost.sqlite3").write_text("This is not a database. " * 100)
    with socket.socket() as not_listening:
        not_listening.bind((LOOPBACK, 0))
        url = f"postgres://blokpost@{LOOPBACK}:{not_listening.getsockname()[1]}/trains"

        assert_unusable(run(tmp_path, "migrate", DATABASE_URL=url), "trains cannot be used")
    assert_unusable(run(tmp_path, "migrate"), "blokpost.sqlite3 cannot be used")
    assert_unusable(run(tmp_path / "blokpost.sqlite3", "migrate"), "cannot be the data folder")


def test_the_engines_commands_and_the_help_need_no_data_folder(tmp_path):
    assert "demo" in run(tmp_path / "data", "--help").stdout
    assert run(tmp_path / "data", "check", "hellerup-holte").returncode == 0
    assert not (tmp_path / "data").exists()


def test_manage_py_offers_blokposts_commands_and_djangos(tmp_path):
    manage = (sys.executable, "manage.py")

    assert "Hellerup" in run(tmp_path, "check", "hellerup-holte", program=manage).stdout
    assert "no issues" in run(tmp_path, "check", program=manage).stdout
