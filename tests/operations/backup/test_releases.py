"""What each released version has stored, this one opens, verifies, replays and works on."""

import json
import re
import subprocess
import sys

import pytest

from journals.export_file import verify_file
from operations.backup import file
from operations.backup.tables import TABLES
from tests.operations.backup.releases import RELEASES, THIS_RELEASE
from tests.operations.backup.survey import differences, survey, work_on
from tests.support.processes import ROOT, clean_environment

every_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.version)


@every_release
def test_its_database_is_migrated_replayed_and_worked_on(release, tmp_path):
    (tmp_path / "blokpost.sqlite3").write_bytes(release.unpacked("blokpost.sqlite3.gz"))
    expected = release.expected

    result = subprocess.run(
        [sys.executable, "-m", "tests.operations.backup.survey", json.dumps(expected["keys"])],
        cwd=ROOT,
        env=clean_environment(BLOKPOST_DATA=tmp_path, BLOKPOST_SECRET_KEY=expected["secret_key"]),
        capture_output=True,
        text=True,
    )

    assert result.returncode == 0, result.stderr
    assert list(differences(expected["survey"], json.loads(result.stdout))) == []


@every_release
def test_its_backup_is_restored_and_worked_on_under_another_secret_key(release, blokpost, settings):
    settings.PASSWORD_HASHERS += ["django.contrib.auth.hashers.PBKDF2PasswordHasher"]

    status, said = blokpost("restore", release.backup)

    assert status == 0, said
    assert list(differences(release.expected["survey"], json.loads(json.dumps(survey())))) == []
    work_on(release.expected["keys"])


@every_release
def test_its_export_verifies(release, tmp_path):
    (tmp_path / "export").write_bytes(release.unpacked("railway.jsonl.gz"))

    heading, verdict = verify_file(tmp_path / "export")

    assert verdict.problem is None
    assert list(verdict.head) == release.expected["survey"]["railways"][heading.name]["head"]


@every_release
def test_it_has_every_kind_of_railway_at_work_and_no_path(release):
    railways = release.expected["survey"]["railways"]
    stored = [release.unpacked(name) for name in ("blokpost.sqlite3.gz", "server.backup", "railway.jsonl.gz")]

    assert len(railways) >= 8
    assert [name for name, railway in railways.items() if not railway["last_entry"]] == []
    assert not re.search(rb"/(tmp|home|root|work|Users|var)/", b"".join(stored))


ADDED_SINCE_THIS_RELEASE = {
    "railway": {"is_resting", "rests_when_unused", "is_live", "ended_at", "series"},
    "wiring": {"aspects", "broker_authority", "clock_url"},
    "display-link": {"railway_id", "shows", "token"},
    "deletion": {
        "railway_id",
        "name",
        "person_id",
        "person_name",
        "deleted_at",
        "sequence",
        "last_entry",
        "hash",
    },
}


def test_a_backups_tables_and_columns_change_only_with_its_format():
    """If this fails, let `restoring` read the old columns, and list the new. A release empties the list."""
    with THIS_RELEASE.backup.open("rb") as backup:
        heading, *items = file.read(backup, "")
    kept = {item.table: set(item.columns) for item in items if isinstance(item, file.Row)}

    assert heading.format + 1 == file.FORMAT
    assert {name: set(table.fields) for name, table in TABLES.items()} == {
        name: kept.get(name, set()) | ADDED_SINCE_THIS_RELEASE.get(name, set()) for name in TABLES
    }


@pytest.mark.parametrize(
    ("found", "count"),
    [({"a": [1, {"b": 2, "new": 0}]}, 0), ({"a": [1, {"b": 3}]}, 1), ({"a": [1]}, 1), ({"a": [0, {}]}, 2)],
)
def test_only_added_keys_are_no_difference(found, count):
    assert len(list(differences({"a": [1, {"b": 2}]}, found))) == count
