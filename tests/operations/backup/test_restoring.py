"""Restoring into a database that has things of its own."""

import pytest
from django.apps import apps
from django.contrib.sessions.models import Session
from django.db import OperationalError
from msgspec.structs import replace

from interlocking.commands import SignOn
from journals import log
from journals.export_file import verify_file
from journals.verification import verify
from operations.backup.file import Row
from operations.backup.tables import IN_ANOTHER_FORM, LEFT_OUT, TABLES
from operations.clock import timekeeping
from operations.models import ApiToken, Attempt, JoinLink, Railway, SavedLine, Uptime, User, Wiring
from operations.railways.starting import create_railway
from operations.training import attempts
from tests.operations.backup.forging import forged, items_of, of_one_railway
from tests.operations.backup.releases import THIS_RELEASE
from tests.operations.backup.survey import of_railway
from tests.operations.helpers import QUIET_LINE, Player, live, now_ms

BACKUP = THIS_RELEASE.backup
EXPECTED = THIS_RELEASE.expected["survey"]["railways"]
SCHOOL = "Dobbeltspor på Nordbanen"
SMALL = of_one_railway(items_of(BACKUP), "Modelbanen")


def everything():
    return {model: list(model.objects.order_by("pk").values()) for model in apps.get_models()}


@pytest.fixture
def small(tmp_path):
    """Writes the sample's live railway with other values in one table, and returns the file's path."""

    def write(table=None, **columns):
        items = [
            replace(item, columns=item.columns | columns)
            if isinstance(item, Row) and item.table == table
            else item
            for item in SMALL
        ]
        (tmp_path / "small").write_bytes(forged(items))
        return tmp_path / "small"

    return write


def test_every_model_is_backed_up_or_declared_as_left_out():
    declared = (
        {table.model._meta.label for table in TABLES.values()} | IN_ANOTHER_FORM.keys() | LEFT_OUT.keys()
    )
    every = (model._meta for model in apps.get_models(include_auto_created=True))

    assert [meta.label for meta in every if not {meta.label, meta.app_label} & declared] == []


def test_a_railway_whose_id_is_taken_keeps_its_chain_and_its_people(blokpost, railway, tmp_path):
    Player(railway, "Bo").do("a", SignOn())
    attempts.keep_exercise(railway, "first.toml", attempts.bundled()["first-train"])
    before = of_railway(railway)

    status, said = blokpost("restore", BACKUP, "--railway", 1)

    moved = Railway.objects.get(name=SCHOOL)
    assert (status, f"Railway 1 ({SCHOOL}), now railway {moved.pk}: intact" in said) == (0, True), said
    assert of_railway(railway) == before
    found = of_railway(moved)
    assert [found[key] for key in ("head", "roles", "attempts", "found_by_word")] == [
        EXPECTED[SCHOOL][key] for key in ("head", "roles", "attempts", "found_by_word")
    ]
    assert User.objects.get(pk=live(moved).state.holder("lyngby").id).name == "Søren 田中"
    assert Attempt.objects.get(is_over=False).name == moved.own_exercises.get().name
    assert (Railway.objects.count(), User.objects.filter(name="Åse").count()) == (4, 0)

    Player(moved).do("holte", SignOn())

    assert verify(moved.pk, through=found["head"][2]).problem is None
    assert blokpost("journal", "export", "--railway", moved.pk, "-o", tmp_path / "moved.jsonl")[0] == 0
    assert verify_file(tmp_path / "moved.jsonl")[1].head == log.stored_head(moved.pk)
    assert create_railway(QUIET_LINE, name="Next", created_by=None).pk > moved.pk


def test_a_backup_gives_nobody_an_account_or_the_running_of_a_server_that_has_its_own(blokpost, small):
    ours = User.objects.create_user("ida", name="Another Ida", is_administrator=True)

    status, said = blokpost("restore", small())

    assert (status, "that account is now ida-2" in said, "ida-2 is not an administrator" in said) == (
        0,
        True,
        True,
    )
    assert list(User.objects.filter(is_administrator=True)) == [ours]
    assert (ours.memberships.count(), Session.objects.count()) == (0, 0)
    assert Railway.objects.get().created_by.username == "ida-2"


def test_an_account_that_is_here_already_stays_as_it_is(blokpost):
    blokpost("restore", BACKUP, "--railway", 7)
    User.objects.update(name="Ida Married", is_active=False)

    assert blokpost("restore", BACKUP, "--railway", 8)[0] == 0
    assert list(User.objects.filter(username__startswith="ida").values_list("name", "is_active")) == [
        ("Ida Married", False)
    ]


def test_a_railway_is_never_overwritten_but_may_be_copied(blokpost, small):
    path = small("wiring", broker_host="broker.invalid")
    assert "Railway 8 connects to its hardware" in blokpost("restore", path)[1]
    before = everything()

    status, said = blokpost("restore", path)

    assert (status, "already on this server, as railway 8" in said, everything()) == (2, True, before)
    assert blokpost("restore", path, "--copy")[0] == 0
    assert verify(9).head == verify(8).head
    assert list(Wiring.objects.order_by("pk").values_list("broker_host", flat=True)) == ["broker.invalid", ""]
    assert (ApiToken.objects.get().railway_id, SavedLine.objects.count()) == (8, 1)
    assert ApiToken.objects.get().user.memberships.get().railway_id == 8


def test_a_copy_has_join_links_of_its_own(blokpost):
    assert blokpost("restore", BACKUP, "--railway", 1, "--copy")[0] == 0

    link = JoinLink.objects.get()
    assert (link.token != THIS_RELEASE.expected["keys"]["link"], link.memberships.count()) == (True, 1)


@pytest.mark.parametrize("uptime_ms", [0, 10**10])
def test_the_clock_goes_on_from_where_it_stood(blokpost, small, wall, uptime_ms):
    timekeeping.uptime()
    Uptime.objects.update(total_ms=uptime_ms)
    blokpost("restore", small())
    railway = Railway.objects.get()
    restored_ms, last_record_ms = now_ms(railway), live(railway).state.at_ms

    wall.run(2)

    assert 0 <= restored_ms - last_record_ms < 30_000
    assert now_ms(railway) == restored_ms + 2 * 4000
    assert abs(railway.held_seats.get().heard_uptime_ms - uptime_ms) < 10_000


@pytest.mark.parametrize(
    ("table", "columns", "cause"),
    [
        ("wiring", {"added_later": 1}, "wiring rows that need a newer Blokpost"),
        ("wiring", {"broker_port": "many"}, "this database refuses"),
        ("wiring", {"broker_host": None}, "this database refuses"),
        ("membership", {"railway_id": 1}, "makes no sense"),  # of this server, not of the backup
        ("account", {"id": 1}, "account 1 is "),
    ],
)
def test_a_row_that_does_not_fit_leaves_nothing_behind(blokpost, small, railway, table, columns, cause):
    before = everything()

    status, said = blokpost("restore", small(table, **columns))

    assert (status, cause in said, everything()) == (2, True, before), said


def test_a_long_restore_warns_only_while_a_server_runs(blokpost, small, railway, wall, monkeypatch):
    monkeypatch.setattr("operations.backup.restoring._UNNOTICED_RECORDS", 1)

    assert "refuses commands" in blokpost("restore", small())[1]
    wall.outage(60)
    assert "refuses commands" not in blokpost("restore", small(), "--copy")[1]


def test_a_database_that_fails_at_the_last_moment_is_left_as_it_was(blokpost, small, monkeypatch):
    def full(*arguments):
        raise OperationalError("database or disk is full")

    before = everything()
    monkeypatch.setattr("operations.state.states.at_sequence", full)

    status, said = blokpost("restore", small())

    assert (status, "disk is full" in said, everything()) == (2, True, before)


@pytest.mark.parametrize(
    ("railway_id", "cause"), [(99, "The railways are: 1, 4, 5, 6, 7, 8."), (2, "goes with railway 1")]
)
def test_a_wrong_choice_is_told_what_there_is(blokpost, railway_id, cause):
    status, said = blokpost("restore", BACKUP, "--railway", railway_id)

    assert (status, cause in said) == (2, True), said
