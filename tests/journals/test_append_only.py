import pytest
from django.apps import apps
from django.core.management import call_command
from django.db import IntegrityError, connection, transaction

from interlocking import engine
from interlocking.commands import Block, SignOn
from interlocking.vocabulary.seats import Actor
from journals import log, triggers
from journals.figures import Period
from journals.models import Log
from journals.reports import write_report
from operations.life_cycle import ending
from operations.railways.starting import create_railway
from tests.operations.helpers import QUIET_LINE, Player, live

TABLES = [model._meta.db_table for model in apps.get_app_config("journals").get_models()]


@pytest.fixture(autouse=True)
def a_row_in_every_table(railway):
    ann = Player(railway)
    ann.do("a", SignOn())
    ann.ask("a", Block("a>b"))
    write_report(railway.pk, Period(0))
    gone = create_railway(QUIET_LINE, name="Gone", created_by=None)
    ending.end(gone, None)
    ending.delete(gone, None)
    connection.check_constraints()  # PostgreSQL will not alter a table that has checks pending


def refused(sql):
    with (
        pytest.raises(IntegrityError, match="append-only"),
        transaction.atomic(),
        connection.cursor() as cursor,
    ):
        cursor.execute(sql)


@pytest.mark.parametrize("table", TABLES)
def test_the_database_itself_refuses_to_change_a_row(table):
    refused(f"UPDATE {table} SET sequence = sequence - 1")
    refused(f"DELETE FROM {table}")
    if connection.vendor == "postgresql":
        refused(f"TRUNCATE {table} CASCADE")
    else:
        refused(f"INSERT OR REPLACE INTO {table} SELECT * FROM {table}")


def test_the_head_cannot_be_changed_without_advancing():
    refused(f"UPDATE {Log._meta.db_table} SET hash = 'other'")


def test_migrating_puts_missing_triggers_back(committing):
    triggers.remove(connection)

    call_command("migrate", verbosity=0)

    refused("DELETE FROM journals_journalentry")


def test_a_writer_that_has_not_seen_the_head_cannot_append(railway):
    network, state, head = live(railway)
    record = engine.decide(network, state, Actor("b", state.holder("a")), SignOn(), state.at_ms)
    log.append([log.linked(railway.pk, head, record, [], SignOn())])

    with pytest.raises(log.UnreadableLog, match="does not follow"):
        log.append([log.linked(railway.pk, head, record, [], SignOn())])
