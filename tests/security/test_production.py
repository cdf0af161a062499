"""The settings that an https address turns on."""

import http.client
import re
import secrets
import subprocess
import sys
from contextlib import closing

import pytest
from django.core.exceptions import ImproperlyConfigured

from blokpost.installation import environment
from blokpost.server.uploads import MAX_API_BODY_BYTES
from tests.support.processes import LOOPBACK, ROOT, Process, clean_environment, free_port

HOST = "blokpost.example"
PRODUCTION = {"BLOKPOST_URL": f"https://{HOST}", "BLOKPOST_SECRET_KEY": secrets.token_urlsafe(50)}
BY_THE_PROXY = {"Host": HOST, "X-Forwarded-Proto": "https"}


def run(folder, *arguments, **settings):
    env = clean_environment(BLOKPOST_DATA=folder, **settings)
    return subprocess.run([sys.executable, *arguments], cwd=ROOT, env=env, capture_output=True, text=True)


@pytest.fixture(scope="module")
def port(tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("production"), free_port()
    command = [sys.executable, "-m", "blokpost", "serve", "--port", port]
    server = Process(
        command, folder / "log", cwd=ROOT, env=clean_environment(BLOKPOST_DATA=folder, **PRODUCTION)
    )
    server.wait_for_output("Blokpost is running")
    yield port
    server.kill()


def get(port, path, headers):
    with closing(http.client.HTTPConnection(LOOPBACK, port, timeout=30)) as connection:
        connection.request("GET", path, headers=headers)
        return connection.getresponse()


def test_djangos_deployment_check_finds_nothing_and_nothing_is_silenced(tmp_path):
    result = run(tmp_path, "manage.py", "check", "--deploy", "--fail-level=DEBUG", **PRODUCTION)

    assert (result.returncode, result.stdout) == (0, "System check identified no issues (0 silenced).\n")


def test_it_does_not_start_without_a_secret(tmp_path):
    result = run(tmp_path, "-m", "blokpost", "migrate", BLOKPOST_URL=PRODUCTION["BLOKPOST_URL"])

    assert (result.returncode, "BLOKPOST_SECRET_KEY must be set" in result.stderr) == (2, True)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("variables", "named"),
    [
        (PRODUCTION | {"BLOKPOST_SECRET_KEY": "hush-too-short"}, "BLOKPOST_SECRET_KEY"),
        (PRODUCTION | {"BLOKPOST_SECRET_KEY": "hush" * 20}, "BLOKPOST_SECRET_KEY"),
        (PRODUCTION | {"BLOKPOST_DEBUG": "1"}, "BLOKPOST_DEBUG"),
        ({"REDIS_URL": "redis://redis.invalid"}, "BLOKPOST_SECRET_KEY"),
    ],
)
def test_an_unsafe_setting_is_refused_even_with_a_key_in_the_data_folder(
    tmp_path, monkeypatch, variables, named
):
    assert environment.secret_key(tmp_path)
    for name, value in variables.items():
        monkeypatch.setenv(name, value)

    with pytest.raises(ImproperlyConfigured, match=named) as refusal:
        environment.secret_key(tmp_path), environment.debug()
    assert "hush" not in str(refusal.value)


def test_everything_goes_by_https(port):
    plain, secure = get(port, "/sign-in/", {"Host": HOST}), get(port, "/sign-in/", BY_THE_PROXY)

    assert (plain.status, plain.headers["Location"]) == (301, f"https://{HOST}/sign-in/")
    assert secure.headers["Strict-Transport-Security"].startswith("max-age=31536000")
    assert {"Secure", "HttpOnly", "SameSite=Lax"} <= set(secure.headers["Set-Cookie"].split("; "))
    assert secure.headers["Referrer-Policy"] == "same-origin"  # a link's path is its secret
    assert re.search(f"connect-src 'self' wss://{HOST}$", secure.headers["Content-Security-Policy"])


def test_guesses_are_counted_by_the_address_that_the_proxy_heard_from(port):
    def guess(forwarded_for):
        return get(port, "/join/guess/", BY_THE_PROXY | {"X-Forwarded-For": forwarded_for}).status

    assert [guess(f"203.0.113.{n}, 192.0.2.1") for n in range(21)] == [410] * 20 + [429]
    assert guess("192.0.2.2") == 410


@pytest.mark.parametrize(
    "header",
    [{"Content-Type": "text/plain; charset=utf-7"}, {"Cookie": r'sessionid="abcdefgh\000"'}],
    ids=str,
)
def test_a_header_that_can_hold_what_is_not_text_is_refused(port, header):
    assert get(port, "/sign-in/", BY_THE_PROXY | header).status == 400


def test_a_huge_body_for_the_api_is_refused_before_it_has_been_sent(port):
    with closing(http.client.HTTPConnection(LOOPBACK, port, timeout=30)) as connection:
        headers = BY_THE_PROXY | {"Content-Length": MAX_API_BODY_BYTES + 1}
        connection.request("POST", "/api/v1/commands/", b"{", headers)

        assert connection.getresponse().status == 413
