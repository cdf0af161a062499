import io
import json

import pytest
from django.db import connection

from interlocking.commands import SignOn
from journals import log, word_index
from journals.models import Deletion, JournalEntry, Report
from operations import tasks
from operations.models import HeldSeat, Railway
from operations.railways.starting import create_railway
from tests.frontend.pages import account, browser_of
from tests.frontend.world import World
from tests.operations.helpers import QUIET_LINE, Player, entries, live, now_ms


def test_an_ended_railway_stands_for_good_with_its_last_reports(blokpost, busy_railway, wall):
    railway = busy_railway
    ann = Player(railway)
    ann.do(live(railway).network.seats[0], SignOn())

    assert blokpost("railways", "end", railway.pk)[0] == 0
    head, time_ms = log.stored_head(railway.pk), now_ms(railway)
    wall.run(3)
    tasks.advance(railway.pk)

    assert (log.stored_head(railway.pk), now_ms(railway), HeldSeat.objects.count()) == (head, time_ms, 0)
    assert ann.ask(live(railway).network.seats[0], SignOn()).refusal.rule == "railway-has-ended"
    assert [report.hash for report in Report.objects.all()] == [head.hash] * 2  # the shift's and the day's
    assert "was ended by" in entries(railway)[-1].text_en
    assert "has ended" in ann.browser.get(f"/railways/{railway.pk}/").text
    assert ann.browser.get(f"/railways/{railway.pk}/reports/1/").status_code == 200
    assert json.loads(blokpost("railways", "list", "--json")[1])[0]["ended"] is True
    assert blokpost("railways", "end", railway.pk)[0] == 2


@pytest.mark.parametrize("answer", ["", "no\n"])
def test_nothing_is_deleted_before_it_has_ended_or_without_a_yes(blokpost, railway, monkeypatch, answer):
    monkeypatch.setattr("sys.stdin", io.StringIO(answer))
    assert blokpost("railways", "delete", railway.pk, "--yes")[0] == 2
    blokpost("railways", "end", railway.pk)
    status, printed = blokpost("railways", "delete", railway.pk)
    assert (status, "blokpost backup" in printed, Railway.objects.count()) == (1, True, 1)


def test_a_deleted_railway_leaves_a_note_and_other_chains_whole_and_its_backup_restores(
    blokpost, committing, tmp_path
):
    world, other = World(), create_railway(QUIET_LINE, name="Other", created_by=None)
    Player(other).do("a", SignOn())
    gone = {world.railway.pk, world.attempt.pk}
    ada = browser_of(account("ada", is_administrator=True))
    ada.post(world.path("end-railway"))
    head = log.stored_head(world.railway.pk)
    (tmp_path / "backup").write_bytes(b"".join(ada.get(world.path("railway-backup")).streaming_content))

    ada.post(world.path("delete-railway"))

    assert list(Railway.objects.all()) == [other]
    assert set(JournalEntry.objects.values_list("log_id", flat=True)) == {other.pk}
    assert set(Deletion.objects.values_list("pk", flat=True)) == gone
    assert Deletion.objects.values_list("person_name", "hash").get(pk=world.railway.pk) == ("ada", head.hash)
    assert head.hash in ada.get("/").text
    if connection.vendor == "sqlite":
        assert word_index.matching(world.railway.pk, "Ann", {}, range(1, 99), 9) == []
    assert word_index.matching(other.pk, "Ann", {}, range(1, 99), 9)

    assert blokpost("restore", tmp_path / "backup")[0] == 0
    restored = Railway.objects.exclude(ended_at=None).get()
    assert (restored.pk not in gone, log.stored_head(restored.pk)) == (True, head)
    assert blokpost("journal", "verify")[0] == 0
