"""A railway in the test's own process, with people on it and a wall clock that the test moves."""

import secrets
from contextlib import contextmanager
from unittest.mock import patch

import msgspec
from django.conf import settings
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from interlocking.layout import parse_line
from journals import statements
from journals.models import JournalEntry, Log, LogRecord
from operations import tasks
from operations.commands import submission
from operations.models import HeldSeat, Membership, Railway, Role, User
from operations.rights import credentials
from operations.state import situations
from operations.wire import Submit

QUIET_LINE = parse_line(
    b"""
    format = 1
    name = "Aby-Bby"
    post = [
        { id = "a", name = "Aby", kind = "station", km = 0.0 },
        { id = "p", name = "Plantagen", kind = "block-post", km = 2.0 },
        { id = "b", name = "Bby", kind = "station", km = 4.0 },
    ]
    section = [{ from = "a", to = "b", via = ["p"], system = "double-track-block" }]
    """,
    "quiet.toml",
)


class Wall:
    """Stands in for the machine's clocks and for Celery's broker."""

    def __init__(self):
        self.unix_ms = 1_800_000_000_000
        self.processor_s = 0
        self.alarms = []

    def send_task(self, name, args, countdown, ignore_result):
        assert name == tasks.advance.name
        self.alarms.append((args[0], countdown))

    def outage(self, seconds):
        self.unix_ms += round(seconds * 1000)

    def run(self, seconds):
        """Time passes with beat and a worker running."""
        for _ in range(seconds):
            self.unix_ms += 1000
            tasks.sweep()
            rung, self.alarms = self.alarms, []
            for railway_id, _ in rung:
                tasks.advance(railway_id)

    def run_until(self, condition, limit_s=120):
        for _ in range(limit_s):
            if condition():
                return
            self.run(1)
        raise AssertionError(f"It did not happen in {limit_s} s")


class Player:
    """Someone who is signed in, and sends commands down the path that a socket's take."""

    def __init__(self, railway, name="Ann", roles=(Role.INSTRUCTOR,)):
        self.railway = railway
        self.user = User.objects.create_guest(name)
        for role in roles:
            Membership.objects.create(user=self.user, railway=railway, role=role)
        self.browser = Client()
        self.browser.force_login(self.user, "django.contrib.auth.backends.ModelBackend")
        self.session_key = self.browser.cookies[settings.SESSION_COOKIE_NAME].value
        self.credential = credentials.from_session(self.session_key)

    def ask(self, seat, command, id=None, **options):
        message = Submit(id or secrets.token_hex(8), seat, command)
        return submission.submit(self.railway.pk, self.credential, message, **options)

    def do(self, seat, command, id=None):
        answer = self.ask(seat, command, id)
        assert answer.refusal is None, answer.refusal
        return answer.sequence


def take_due_steps(ledger):
    while ledger.take_step():
        pass


def live(railway):
    return situations.read(railway.pk).live


def now_ms(railway):
    return situations.read(railway.pk).reading.now_ms


def entries(railway, **filters):
    return list(JournalEntry.objects.filter(log_id=railway.pk, **filters).order_by("number"))


def everything_stored():
    """All that a command could change, apart from the list of refused attempts."""
    return [list(model.objects.order_by("pk").values()) for model in (Log, Railway, HeldSeat)] + [
        model.objects.count() for model in (LogRecord, JournalEntry)
    ]


@contextmanager
def statements_run():
    """Those of this thread, whether or not Django has a part in them."""
    run, real = [], statements._spelled
    with (
        patch.object(statements, "_spelled", lambda sql: run.append(sql) or real(sql)),
        CaptureQueriesContext(connection) as queries,
    ):
        yield run
    run += (query["sql"] for query in queries)


def plain(value):
    return msgspec.json.decode(msgspec.json.encode(value))
