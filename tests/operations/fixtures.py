"""Fixtures for the tests of `operations` and `journals`."""

import pytest
from django.core.management.color import no_style
from django.db import connection

from interlocking.layout import load_line
from journals import triggers
from operations.clock import alarms, timekeeping
from operations.commands import planning
from operations.railways.starting import create_railway
from tests.operations.helpers import QUIET_LINE, Wall


@pytest.fixture(autouse=True)
def wall(monkeypatch):
    wall = Wall()
    monkeypatch.setattr(timekeeping, "unix_ms", lambda: wall.unix_ms)
    monkeypatch.setattr(alarms, "current_app", wall)
    monkeypatch.setattr(planning, "processor_s", lambda: wall.processor_s)
    monkeypatch.setattr(planning, "_paid_off_at", {})
    return wall


@pytest.fixture
def committing(transactional_db):
    """Real commits, which other threads can see. Emptying the database afterwards puts the triggers back."""
    yield
    triggers.remove(connection)
    # Emptying it does not restart the ids, and later tests' railways must not depend on which ran first.
    tables = connection.introspection.sequence_list()
    connection.ops.execute_sql_flush(connection.ops.sequence_reset_by_name_sql(no_style(), tables))


@pytest.fixture
def railway(db):
    """Three posts and no timetable, so nothing happens unless the test makes it."""
    return create_railway(QUIET_LINE, name="Quiet", created_by=None)


@pytest.fixture
def busy_railway(db):
    line = load_line("hellerup-holte")
    return create_railway(line, name="Busy", created_by=None, rate=30, head_start_ms=10 * 60_000)
