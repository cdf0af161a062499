import io

import pytest
from pypdf import PdfReader

from interlocking import commands as cmd
from interlocking.layout import load_line
from interlocking.rules import all_rules
from interlocking.vocabulary.seats import Actor
from interlocking.vocabulary.terms import Mode, Part
from interlocking.vocabulary.times import DAY, HOUR, MINUTE
from journals.exports.report import report_pdf
from journals.figures import Period
from journals.models import LogRecord, Report
from journals.reports import draft_report, write_report
from journals.rows import Reader
from journals.verification import verify
from operations import tasks
from operations.commands import ledger
from operations.models import Railway, Uptime
from operations.railways.starting import create_railway
from tests.operations.helpers import QUIET_LINE, Player, entries, take_due_steps

LAST_SHIFT_AND_DAY = [(0, 0), (0, 3)]


@pytest.fixture
def railway(db):
    """Ten real seconds before midnight."""
    return create_railway(QUIET_LINE, name="Late", created_by=None, at_ms=DAY - 600_000, rate=60)


def reported():
    tasks.write_reports()
    return list(Report.objects.order_by("day", "shift").values_list("day", "shift"))


def test_a_day_is_reported_once_it_is_over_with_only_its_own_doings(railway, wall):
    ann = Player(railway)
    ann.do("instructor", cmd.Place("101", "a>b"))
    ann.do("lineman", cmd.SignOn())
    ann.ask("a", cmd.Block("a>b"))
    wall.run(9)
    assert reported() == []

    wall.run(2)
    Player(railway, "Bo").do("b", cmd.SignOn())
    assert reported() == reported() == LAST_SHIFT_AND_DAY

    report, written = Report.objects.get(shift=0), entries(railway, at_ms__lt=DAY)
    figures = report.figures
    assert (figures.trains, figures.refused, figures.people) == (1, 1, ("Ann",))
    assert figures.trains_by_hour == (0,) * 23 + (1,)
    assert figures.entries == report.last_entry == len(written) < len(entries(railway))
    assert figures.entries_by_kind["duty"] == 1
    assert report.hash == LogRecord.objects.filter(at_ms__lt=DAY).latest("sequence").hash
    assert verify(railway.pk).problem is None


def test_shifts_and_days_that_went_unreported_are_made_up_for_once(railway):
    Uptime.objects.update(total_ms=(DAY + 9 * HOUR) // 60)

    assert reported() == reported() == [*LAST_SHIFT_AND_DAY, (1, 0), (1, 1), (1, 2), (1, 3), (2, 1)]


def test_a_report_waits_for_the_days_overdue_steps(railway, wall):
    Player(railway).do("instructor", cmd.Place("101", "a>b"))
    Uptime.objects.update(total_ms=11_000)
    assert reported() == []

    wall.run(10)  # the clock has waited for the train

    assert reported() == LAST_SHIFT_AND_DAY
    assert Report.objects.get(shift=0).figures.entries == len(entries(railway, at_ms__lt=DAY))


def test_a_worker_that_died_just_after_writing_a_report_does_not_cause_a_second(railway, wall):
    wall.run(11)
    first = write_report(railway.pk, Period(0, 3))

    assert reported() == LAST_SHIFT_AND_DAY
    assert Report.objects.get(shift=3).written_at == first.written_at
    assert Railway.objects.get().next_report_shift == 3


def test_station_distance_is_shared_out_between_the_shifts_that_it_lasted_into(db):
    railway = create_railway(QUIET_LINE, name="Slow", created_by=None, mode=Mode.EXAM, at_ms=7 * HOUR)
    with ledger.writing(railway.pk) as opened:
        for minutes, seat, command in [
            (40, "a.master", cmd.IntroduceStationDistance("a>b")),
            (50, "a", cmd.BreakSeal("a>b", Part.EXIT)),
            (9 * 60 + 5, "a.master", cmd.LiftStationDistance("a>b")),
            (9 * 60 + 20, "b.master", cmd.IntroduceStationDistance("b>a")),
        ]:
            assert opened.carry_out(Actor(seat), command, at_ms=7 * HOUR + minutes * MINUTE) is None

    def minutes(shift):
        figures = draft_report(railway.pk, Period(0, shift), now_ms=17 * HOUR).figures
        return {track: ms / MINUTE for track, ms in figures.distance_ms_by_track.items()}, figures.open_chains

    assert minutes(1) == ({"a>b": 20}, 1)
    assert minutes(2) == ({"a>b": 480}, 1)
    assert minutes(3) == ({"a>b": 5, "b>a": 40}, 2)
    assert minutes(0) == ({"a>b": 505, "b>a": 40}, 2)


def test_a_train_that_is_held_up_is_counted_as_late_by_the_timetable(db):
    railway = create_railway(load_line("hellerup-holte"), name="Held", created_by=None, at_ms=HOUR)
    ann = Player(railway)
    ann.do("gentofte", cmd.SignOn())
    with ledger.writing(railway.pk) as opened:
        opened.now_ms += 15 * MINUTE
        take_due_steps(opened)
        opened.carry_out(Actor("gentofte", ann.user.person), cmd.Clear("hellerup>gentofte"))
        opened.now_ms += MINUTE
        take_due_steps(opened)

    (held,) = entries(railway, post="gentofte", late_ms__isnull=False)
    booked_ms = HOUR + 7 * MINUTE  # it leaves Hellerup at 01:04
    assert held.late_ms == held.at_ms - booked_ms > 8 * MINUTE
    on_time = len(entries(railway, late_ms__isnull=False)) - 1
    assert draft_report(railway.pk, Period(0), DAY).figures.arrivals == (on_time, 0, 1, 0) != (0, 0, 1, 0)


def test_the_printed_report_gives_a_broken_rule_in_words(db):
    railway = create_railway(QUIET_LINE, name="Exam", created_by=None, mode=Mode.EXAM, at_ms=7 * HOUR)
    ann = Player(railway)
    ann.do("a", cmd.SignOn())
    ann.do("a", cmd.BreakSeal("a>b", Part.EXIT))

    pdf = report_pdf("Exam", draft_report(railway.pk, Period(0), now_ms=8 * HOUR), Reader(railway.pk), [])

    printed = " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split())
    rule = next(rule for rule in all_rules() if rule.id == "seal-needs-order")
    assert f"{rule.text.en} ({rule.citation})" in printed
    assert rule.id not in printed
