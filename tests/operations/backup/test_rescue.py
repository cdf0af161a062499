import re
import sqlite3
from contextlib import closing

import pytest

from interlocking.commands import SignOn
from journals.models import LogRecord
from journals.verification import verify
from operations.backup.file import Record, Section
from operations.models import Railway
from operations.state import situations
from tests.blokpost.cli.test_command_line import run
from tests.operations.backup.forging import forged, items_of
from tests.operations.backup.releases import THIS_RELEASE
from tests.operations.helpers import Player

PAGE = 4096


def backed_up_without(page_of, tmp_path):
    database = tmp_path / "blokpost.sqlite3"
    data = THIS_RELEASE.unpacked("blokpost.sqlite3.gz")
    database.write_bytes(data)
    start = page_of(database, data) * PAGE
    database.write_bytes(damaged := data[:start] + b"\xa5" * PAGE + data[start + PAGE :])
    result = run(tmp_path, "backup", tmp_path / "saved")
    assert (result.returncode, result.stderr) == (1, "")
    assert database.read_bytes() == damaged
    return result.stdout


def first_page_of(name):
    def page(database, data):
        with closing(sqlite3.connect(database)) as opened:
            (root,) = opened.execute("SELECT rootpage FROM sqlite_master WHERE name = ?", [name]).fetchone()
        return root - 1

    return page


def heads(path):
    return {item.id: item.head for item in items_of(path) if isinstance(item, Section)}


@pytest.mark.parametrize(
    ("page", "words", "name"),
    [
        (first_page_of("journals_logrecord"), "Nothing is lost.", "saved"),
        (first_page_of("operations_railway"), "railways' names and clocks", "saved.damaged"),
        (lambda *_: 0, "Its list of tables is lost", "saved.damaged"),
    ],
)
def test_every_chain_outlives_a_page_that_holds_none_of_it(page, words, name, tmp_path, blokpost):
    assert words in backed_up_without(page, tmp_path)

    assert heads(tmp_path / name) == heads(THIS_RELEASE.backup)
    assert blokpost("restore", tmp_path / name)[0] == 0


def test_lost_entries_are_named_and_all_the_others_are_in_the_file(tmp_path, blokpost):
    said = backed_up_without(
        lambda _, data: data.rindex(b"Bell from Virumvej: announcelyngby>holte") // PAGE, tmp_path
    )

    lost = re.findall(r"Lost from railway \d+: journal entries (\d+)(?: to (\d+))?\.", said)
    links = [
        sum(hasattr(item, "link") for item in items_of(path))
        for path in (THIS_RELEASE.backup, tmp_path / "saved.damaged")
    ]
    assert 0 < links[0] - links[1] == sum(int(last or first) - int(first) + 1 for first, last in lost)
    assert "--salvage" in blokpost("restore", tmp_path / "saved.damaged")[1]
    assert blokpost("restore", tmp_path / "saved.damaged", "--salvage")[0] == 0
    assert [verify(pk).problem for pk in Railway.objects.values_list("pk", flat=True)] == [None] * 8


def test_a_salvaged_railway_goes_on_from_its_last_whole_record(
    committing, busy_railway, wall, blokpost, tmp_path
):
    Player(busy_railway).do("gentofte", SignOn())
    wall.run(30)
    Player(busy_railway, "Bo").do("holte", SignOn())
    blokpost("backup", tmp_path / "whole")
    last_whole = LogRecord.objects.get(command__contains="sign-on", seat="gentofte")
    items = items_of(tmp_path / "whole")
    lost = next(i for i in items if isinstance(i, Record) and i.link.sequence == last_whole.sequence + 1)
    (tmp_path / "holed").write_bytes(forged([item for item in items if item is not lost]))

    status, said = blokpost("restore", tmp_path / "holed", "--salvage", "--copy")

    assert (status, f"whole up to record {last_whole.sequence} of" in said) == (0, True)
    salvaged = Railway.objects.exclude(pk=busy_railway.pk).get()
    assert salvaged.clock_at_ms == last_whole.at_ms
    assert [held.seat for held in salvaged.held_seats.all()] == ["gentofte"]
    wall.run(10)
    assert situations.read(salvaged.pk).live.head.sequence > last_whole.sequence
    assert verify(salvaged.pk).problem is None
