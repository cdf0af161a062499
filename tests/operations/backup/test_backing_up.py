import io
import stat
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from interlocking.commands import SignOn
from journals import log, triggers
from journals.models import JournalEntry
from operations.backup import taking
from operations.backup.contents import check
from operations.backup.file import Row
from operations.railways.starting import create_railway
from tests.operations.backup.forging import items_of
from tests.operations.helpers import QUIET_LINE, Player


@pytest.fixture
def ann(committing, railway):
    ann = Player(railway)
    ann.do("a", SignOn())
    return ann


def test_commands_go_on_during_a_backup_and_none_of_them_is_in_it(ann, monkeypatch):
    def sign_on():
        Player(ann.railway, "Bo").do("b", SignOn())
        connection.close()

    def rows_after_a_command(name, *arguments, rows=taking._rows):
        if name == "railway":
            with ThreadPoolExecutor() as elsewhere:
                elsewhere.submit(sign_on).result()
        return rows(name, *arguments)

    monkeypatch.setattr(taking, "_rows", rows_after_a_command)
    before, backup = log.stored_head(ann.railway.pk), io.BytesIO()

    taking.take(backup, version="")

    (chain,) = check(backup, "").chains.values()
    assert (chain.problem, chain.head) == (None, before)
    assert log.stored_head(ann.railway.pk) > before


def test_a_railways_backup_is_private_and_holds_nothing_of_the_others(ann, blokpost, tmp_path):
    Player(create_railway(QUIET_LINE, name="Other", created_by=None), "Bo")

    status, said = blokpost("backup", tmp_path / "one", "--railway", ann.railway.pk)

    assert (status, "It holds secrets" in said) == (0, True)
    rows = [item for item in items_of(tmp_path / "one") if isinstance(item, Row)]
    assert [row.columns["name"] for row in rows if "name" in row.columns] == ["Ann", "Quiet"]
    assert "session" not in {row.table for row in rows}
    assert stat.S_IMODE((tmp_path / "one").stat().st_mode) == 0o600


def test_only_an_earlier_backup_is_replaced_and_only_by_a_sound_one(ann, blokpost, tmp_path):
    notes, nightly = tmp_path / "notes", tmp_path / "nightly"
    notes.write_text("mine")
    for unusable in (notes, tmp_path, tmp_path / "missing" / "nightly"):
        assert blokpost("backup", unusable)[0] == 2
    assert blokpost("backup", nightly, "--railway", 0)[0] == 2
    assert [blokpost("backup", "-o", nightly)[0] for _ in range(2)] == [0, 0]
    sound = nightly.read_bytes()
    triggers.remove(connection)
    JournalEntry.objects.update(person_name="Eve")

    status, said = blokpost("backup", nightly)

    assert (status, "DAMAGED. Entry 1 has been altered." in said) == (1, True)
    assert (notes.read_text(), nightly.read_bytes()) == ("mine", sound)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["nightly", "nightly.damaged", "notes"]
