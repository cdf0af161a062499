import pytest

from interlocking.commands import Block, Place, SignOn
from interlocking.times import DAY
from journals.models import DailyReport, LogRecord
from journals.reports import write_report
from journals.verification import verify
from operations import tasks
from operations.models import Railway, Uptime
from operations.railways import create_railway
from tests.operations.helpers import QUIET_LINE, Player, entries


@pytest.fixture
def railway(db):
    """Ten real seconds before midnight."""
    return create_railway(QUIET_LINE, name="Late", created_by=None, at_ms=DAY - 600_000, rate=60)


def days_reported():
    tasks.write_reports()
    return list(DailyReport.objects.order_by("day").values_list("day", flat=True))


def test_a_day_is_reported_once_it_is_over_with_only_its_own_doings(railway, wall):
    ann = Player(railway)
    ann.do("instructor", Place("101", "a>b"))
    ann.do("lineman", SignOn())
    ann.ask("a", Block("a>b"))
    wall.run(9)
    assert days_reported() == []

    wall.run(2)
    Player(railway, "Bo").do("b", SignOn())
    assert days_reported() == days_reported() == [0]

    report, written = DailyReport.objects.get(), entries(railway, at_ms__lt=DAY)
    assert (report.trains, report.refused, report.people) == (1, 1, ["Ann"])
    assert report.entries == report.last_entry == len(written) < len(entries(railway))
    assert report.entries_by_kind["duty"] == 1
    assert report.hash == LogRecord.objects.filter(at_ms__lt=DAY).latest("sequence").hash
    assert verify(railway.pk).problem is None


def test_days_that_went_unreported_are_made_up_for(railway):
    Uptime.objects.update(total_ms=3 * DAY // 60)

    assert days_reported() == [0, 1, 2]


def test_a_report_waits_for_the_days_overdue_steps(railway, wall):
    Player(railway).do("instructor", Place("101", "a>b"))
    Uptime.objects.update(total_ms=11_000)
    assert days_reported() == []

    wall.run(3)

    assert days_reported() == [0]
    assert DailyReport.objects.get().entries == len(entries(railway, at_ms__lt=DAY))


def test_a_worker_that_died_just_after_writing_a_report_does_not_cause_a_second(railway, wall):
    wall.run(11)
    first = write_report(railway.pk, 0)

    assert days_reported() == [0]
    assert DailyReport.objects.get().written_at == first.written_at
    assert Railway.objects.get().next_report_day == 1
