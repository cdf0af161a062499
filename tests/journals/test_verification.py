from datetime import UTC, datetime, timedelta

import pytest
from django.db import connection

from interlocking.commands import Clear, Ring, SignOn
from interlocking.vocabulary.terms import Bell
from journals import triggers, verification
from journals.chain import EMPTY, EntryLink, Head, RecordLink, link_hash
from journals.damage import Damage, Problem
from journals.figures import Period
from journals.models import JournalEntry, Log, LogRecord
from journals.reports import write_report
from journals.verification import verify
from tests.operations.helpers import Player, live

# Only SQLite lets a column hold what is not of its type.
GARBAGE = ["'soon'", "'2026-13-45 00:00:00'", "CAST(x'ff' AS TEXT)", "x'ff'", "1.5"]

entries, records = JournalEntry.objects, LogRecord.objects


@pytest.fixture
def ann(railway, monkeypatch):
    """Has worked a little, and then someone has taken the triggers away."""
    monkeypatch.setattr(verification, "_PAGE_ROWS", 3)
    ann = Player(railway)
    for seat, command in [
        ("a", SignOn()),
        ("a", Ring("p", Bell.QUERY)),
        ("a", Clear("a>b")),
        ("b", SignOn()),
        ("b", Ring("p", Bell.QUERY)),
    ]:
        ann.do(seat, command)
    connection.check_constraints()
    triggers.remove(connection)
    return ann


@pytest.fixture
def problem(railway, ann):
    return lambda: verify(railway.pk).problem


def other_than(value):
    if isinstance(value, datetime):
        return value + timedelta(microseconds=1)
    if isinstance(value, str):
        return value[:-1] + "~"
    return (value or 0) + 1


def each_alteration(row, *, apart_from):
    stored = type(row).objects.filter(pk=row.pk)
    for field in row._meta.fields:
        if field.name not in ("id", "log", apart_from):
            stored.update(**{field.name: other_than(getattr(row, field.name))})
            yield field.name
            stored.update(**{field.name: getattr(row, field.name)})


def test_an_untouched_chain_verifies_to_its_head(railway, ann):
    verdict = verify(railway.pk)

    assert (verdict.problem, verdict.head) == (None, live(railway).head)
    assert verdict.head.last_entry == entries.count() > 4


def test_the_hash_of_a_link_never_changes():
    link = RecordLink(1, 0, 5, datetime(2026, 1, 2, tzinfo=UTC), 1, '"æ"', "a", "", "", 0)

    assert link_hash(EMPTY.hash, link) == "ad7d8f3863a849575a600094f97bd975830fbae5a20b036135cd7687909e8c03"


def test_a_change_to_any_column_of_any_entry_names_that_entry(problem):
    for entry in entries.all():
        for column in each_alteration(entry, apart_from="number"):
            assert problem() == Problem(Damage.ENTRY_ALTERED, entry.number), column
    assert problem() is None


def test_a_change_to_any_column_of_any_record_names_that_record(problem):
    for record in records.all():
        for column in each_alteration(record, apart_from="sequence"):
            assert problem() == Problem(Damage.RECORD_ALTERED, record.sequence), column
    assert problem() is None


@pytest.mark.parametrize("garbage", GARBAGE if connection.vendor == "sqlite" else ["'2026-01-01'"])
@pytest.mark.parametrize("column", ["written_at", "text_da"])
def test_an_entry_that_cannot_even_be_read_is_named(problem, column, garbage):
    with connection.cursor() as cursor:
        cursor.execute(f"UPDATE journals_journalentry SET {column} = {garbage} WHERE number = 2")

    assert problem() == Problem(Damage.ENTRY_ALTERED, 2)


def test_any_missing_entry_is_named(problem):
    for entry in entries.all():
        entries.filter(pk=entry.pk).delete()
        assert problem() == Problem(Damage.ENTRY_MISSING, entry.number)
        entry.save(force_insert=True)


def test_any_missing_record_is_named(problem):
    for record in records.all():
        records.filter(pk=record.pk).delete()
        assert problem() == Problem(Damage.RECORD_MISSING, record.sequence)
        record.save(force_insert=True)


def test_of_two_altered_entries_the_first_is_named(problem):
    entries.filter(number__in=[2, 4]).update(person_name="Bo")

    assert problem().text.en == "Entry 2 has been altered."


def test_entries_that_have_changed_places_are_found(problem):
    for old, new in [(2, 99), (3, 2), (99, 3)]:
        entries.filter(number=old).update(number=new)

    assert problem() == Problem(Damage.ENTRY_ALTERED, 2)


def test_an_altered_entry_with_a_fresh_hash_breaks_the_next_link(problem):
    first, second = entries.filter(sequence=2).order_by("number")[:2]
    first.text_da = "Intet"
    link = EntryLink(*(getattr(first, name) for name in EntryLink._fields))
    first.hash = link_hash(records.get(sequence=1).hash, link)
    first.save()

    assert problem() == Problem(Damage.ENTRY_ALTERED, second.number)


def cut_off_after(sequence):
    entries.filter(sequence__gt=sequence).delete()
    records.filter(sequence__gt=sequence).delete()
    return Head(*records.values_list(*Head._fields).get(sequence=sequence))


def test_a_cut_off_end_names_the_first_entry_lost(problem):
    end = cut_off_after(3)

    assert problem() == Problem(Damage.ENTRY_MISSING, end.last_entry + 1)


def test_a_daily_report_shows_up_a_cut_even_when_the_head_is_moved_back(railway, problem):
    write_report(railway.pk, Period(0))
    end = cut_off_after(3)
    Log.objects.update(**end._asdict())

    assert problem() == Problem(Damage.ENTRY_MISSING, end.last_entry + 1)


def test_a_daily_report_shows_up_a_chain_that_was_written_anew(railway, ann, problem):
    write_report(railway.pk, Period(0))
    Log.objects.update(**cut_off_after(4)._asdict())
    ann.do("b", Ring("p", Bell.UNDERSTOOD))

    assert problem() == Problem(Damage.REWRITTEN, 5)


@pytest.mark.parametrize("number", [-1, 0, 99])
def test_an_entry_slipped_in_outside_the_chain_is_found(problem, number):
    forged = entries.get(number=1)
    forged.pk, forged.number = None, number
    forged.save()

    assert problem() == Problem(Damage.ENTRY_ADDED, number)


def test_a_head_that_is_gone_or_wrong_is_found(railway, problem):
    Log.objects.update(hash="0")
    assert problem() == Problem(Damage.REWRITTEN, 5)
    assert verify(railway.pk + 1).problem.damage == Damage.HEAD_MISSING


def test_commands_given_during_verification_are_no_damage(railway, ann):
    verdict = verify(railway.pk, on_record=lambda _: ann.do("a", Ring("p", Bell.QUERY)))

    assert (verdict.problem, verdict.head.sequence) == (None, 5)


def test_a_head_on_paper_shows_up_a_cut_that_leaves_no_trace_in_the_database(railway, ann):
    printed = live(railway).head
    assert verify(railway.pk, through=printed.hash[:16]).sought == printed

    Log.objects.update(**cut_off_after(3)._asdict())

    assert verify(railway.pk).problem is None
    assert verify(railway.pk, through=printed.hash[:16]).problem.damage == Damage.HEAD_NOT_FOUND
