import os
from datetime import date, timedelta
from types import SimpleNamespace

import pytest
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from blokpost import cli
from blokpost.server import dated_backups
from interlocking.commands import SignOn
from operations.backup import dated
from operations.models import User
from tests.operations.helpers import Player


@pytest.fixture
def days(committing, settings, tmp_path, monkeypatch):
    """Runs the hourly round on a day of March, and gives the days that are then kept."""
    settings.BACKUP_FOLDER, settings.BACKUPS_KEPT = tmp_path, 3
    monkeypatch.setattr("django.setup", lambda: None)
    monkeypatch.setattr(dated_backups, "_run_backup", lambda path: (cli.main(["backup", path]), ""))
    backups = dated_backups.DatedBackups()

    def on(day):
        monkeypatch.setattr(timezone, "localdate", lambda: date(2026, 3, day))
        backups.take()
        return sorted(int(path.name.split("-")[3]) for path in tmp_path.glob("*.backup"))

    return on


def test_the_last_days_on_which_anything_happened_are_kept(days, tmp_path):
    assert days(1) == []
    for day in (2, 3, 4, 5):
        User.objects.create_guest("Ann")
        kept = days(day)

    assert kept == days(6) == [3, 4, 5]
    assert cli.main(["restore", "--check", str(dated.newest())]) == 0


def test_a_command_is_a_change_and_a_clock_set_back_loses_no_new_backup(days, railway, tmp_path):
    ann = Player(railway)
    for day, seat in ((7, "a"), (8, "b"), (9, "p")):
        ann.do(seat, SignOn())
        days(day)
        os.utime(dated.newest(), (2**32 + day, 2**32 + day))
    User.objects.create_guest("Bo")

    assert len(kept := days(1)) == 3
    assert 1 in kept


def test_a_new_database_leaves_the_backups_of_the_old_one_alone(days, railway):
    days(1)
    first = MigrationRecorder.Migration.objects.order_by("pk").first()
    first.applied -= timedelta(seconds=1)
    first.save()
    for day in (1, 2, 3, 4):
        User.objects.create_guest("Ann")
        kept = days(day)

    assert kept == [1, 2, 3, 4]


def test_a_nearly_full_disk_is_left_to_the_railways(days, railway, monkeypatch, caplog):
    monkeypatch.setattr("shutil.disk_usage", lambda _: SimpleNamespace(free=20_000_000))

    assert days(1) == []
    assert "less than 50 MB free" in caplog.text


def test_only_an_administrator_is_told_where_they_are(days, railway, client, tmp_path):
    days(1)
    for is_administrator in (False, True):
        client.force_login(
            User.objects.create_user(f"u{is_administrator}", is_administrator=is_administrator)
        )
        assert (f"{tmp_path}." in client.get("/").text) == is_administrator
    assert "The newest is from" in client.get("/").text
