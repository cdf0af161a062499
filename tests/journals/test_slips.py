"""A live meeting whose operators forget one report in ten, and make one in twenty wrongly."""

import pytest

from benchmarks.slips import Meeting, module_meeting
from interlocking import commands as cmd
from interlocking import engine
from interlocking.audit.entries import BY_HAND
from interlocking.equipment.live.commands import GoLive, ReportPassed
from interlocking.layout import load_line
from interlocking.vocabulary.seats import Actor
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import HOUR, MINUTE
from interlocking.working.corrections.commands import UndoReport
from journals import log
from journals.figures import Period
from journals.reports import draft_report
from journals.verification import verify
from operations.commands import ledger
from operations.railways.starting import create_railway
from tests.interlocking.helpers import FOLDER
from tests.operations.helpers import entries, live, take_due_steps


@pytest.mark.parametrize(("stations", "hours"), [("simple", 4), ("frames", 2)])
def test_corrections_bring_the_railway_back_to_where_the_trains_are(db, stations, hours):
    line = module_meeting(stations, hours)
    meeting = Meeting(line, seed=1).work()
    counts = meeting.counts
    assert meeting.is_at_rest and len(meeting.finished) == len(line.trains)
    assert (counts["not put right"], counts["wanting a person"]) == (0, 0)
    assert all(counts[what] for what in ("forgotten", "wrong", "implied", "undone", "located"))

    railway = create_railway(line, name="Slips", created_by=None, at_ms=meeting.steps[0].at_ms)
    with ledger.writing(railway.pk) as opened:
        for at_ms, actor, command in meeting.steps:
            assert opened.carry_out(actor, command, at_ms=at_ms) is None
    assert verify(railway.pk).problem is None and not entries(railway, kind__in=BY_HAND)
    (network, _, head), (opening, first) = live(railway), log.opening(railway.pk)
    state = engine.start(network, Mode.STRICT, opening.at_ms)
    for record, _ in log.records(railway.pk, first, head.sequence):
        state = engine.evolve(state, record)
    assert (state.tracks, state.stations) == (meeting.state.tracks, meeting.state.stations)


def test_punctuality_counts_trains_that_never_left_and_no_arrival_that_was_undone(db):
    line = load_line(str(FOLDER / "lines/simple-stations.toml"))
    railway = create_railway(line, name="Late", created_by=None, at_ms=8 * HOUR - 5 * MINUTE)
    instructor, arrival = Actor("instructor"), ReportPassed("11", "b")
    with ledger.writing(railway.pk) as opened:
        opened.carry_out(Actor("clock"), GoLive())
        for minutes, command in [
            (5, arrival),
            (0, UndoReport("11")),
            (5, arrival),
            (0, cmd.CancelTrain("12")),
        ]:
            opened.now_ms += minutes * MINUTE
            take_due_steps(opened)
            assert opened.carry_out(instructor, command) is None
    figures = draft_report(railway.pk, Period(0), 9 * HOUR).figures
    assert (figures.arrivals, figures.never_left, figures.missed_arrivals) == ((1, 0, 0, 0), 1, 2)
    assert figures.on_time_percent == 33
