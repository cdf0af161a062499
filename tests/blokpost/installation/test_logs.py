import io
import json
import logging
import sys

import pytest
from celery.app.log import Logging
from daphne.access import AccessLogGenerator
from django.core.exceptions import ImproperlyConfigured

from blokpost.celery import app
from blokpost.installation import logs
from blokpost.server import access_log

SECRET = "Zk3-_9secretSECRETsecretSECRETsecret0123"


def failure(text):
    try:
        raise ValueError(text)
    except ValueError:
        record = logging.LogRecord("any", logging.ERROR, "", 0, "It failed:\n%s", (text,), sys.exc_info())
    record.request = f"what a library attaches: {SECRET}"
    return record


@pytest.mark.parametrize("formatter", [logs.Text, logs.Json])
@pytest.mark.parametrize(
    "text",
    [
        "/join/{}/",
        "/setup/{}/",
        "/password/8123456/{}/",
        "/sign-in/?next=%2Fjoin%2F{}%2F",
        "token blokpost_{}",
        "Authorization: Bearer {}",
        "Cookie: theme=dark; sessionid={}",
        "host=db password={} user=me",
        "redis://:{}@redis:6379/0",
        "postgres://me:{}@db/blokpost",
    ],
)
def test_no_secret_is_logged_even_in_a_traceback(formatter, text):
    line = formatter().format(failure(text.format(SECRET)))

    assert ("secretSECRET" in line, line.count("[hidden]")) == (False, 2), line


def test_secret_settings_are_masked_wherever_they_stand(monkeypatch):
    monkeypatch.setenv("PGPASSWORD", SECRET)

    assert logs.masked(f"said {SECRET}.") == "said [hidden]."


def test_a_record_is_one_line_of_json():
    (line,) = logs.Json().format(failure("Søren")).splitlines()

    fields = json.loads(line)
    assert list(fields) == ["time", "level", "logger", "process", "message", "traceback"]
    assert (fields["level"], fields["message"]) == ("error", "It failed:\nSøren")
    assert fields["traceback"].endswith("ValueError: Søren")


@pytest.mark.parametrize("name", ["BLOKPOST_LOG_FORMAT", "BLOKPOST_LOG_LEVEL"])
def test_a_mistyped_setting_is_refused(monkeypatch, name):
    monkeypatch.setenv(name, "loud")

    with pytest.raises(ImproperlyConfigured, match=f"{name} must be one of"):
        logs.configuration()


def test_celery_leaves_the_format_alone(monkeypatch):
    ours = logging.NullHandler()
    monkeypatch.setattr(logging.root, "handlers", [ours])
    monkeypatch.setattr(Logging, "_setup", False)

    app.log.setup_logging_subsystem()

    assert logging.root.handlers == [ours]


def test_daphnes_access_log_has_no_link(monkeypatch):
    monkeypatch.setattr(AccessLogGenerator, "write_entry", AccessLogGenerator.write_entry)
    access_log.mask_access_log()
    written = io.StringIO()
    request = {"client": "a", "method": "GET", "path": f"/join/{SECRET}/", "status": 200, "size": 1}

    AccessLogGenerator(written)("http", "complete", request)

    assert '"GET /join/[hidden]/" 200' in written.getvalue()
