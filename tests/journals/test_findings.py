import pytest

from interlocking import commands as cmd
from interlocking.vocabulary.terms import Mode
from journals.models import RefusedCommand
from operations import refusals
from operations.commands import submission
from operations.railways.starting import create_railway
from operations.wire import Tried
from tests.operations.helpers import QUIET_LINE, Player, entries, everything_stored

TRACK = "a>b"


@pytest.fixture(params=Mode)
def railway(db, request):
    return create_railway(QUIET_LINE, name="Quick", created_by=None, mode=request.param, rate=60)


@pytest.fixture
def ann(railway):
    return Player(railway)


def findings(railway):
    return [(each.rule, each.seat, each.person_name) for each in entries(railway, kind="finding")]


def test_an_omitted_bell_is_laid_to_the_signaller_and_not_to_the_train(railway, ann, wall):
    ann.do("a", cmd.SignOn())
    ann.do("instructor", cmd.Place("1", TRACK))
    ann.do("a", cmd.Clear(TRACK))
    wall.run(1)

    assert findings(railway) == [("announce-bell", "a", "Ann")]


def test_a_missing_receipt_is_laid_once_to_whoever_owed_it(railway, ann, wall):
    ann.do("p", cmd.SignOn())
    ann.do("a.master", cmd.SignOn())
    Player(railway, "Bo").do("b.master", cmd.SignOn())
    ann.do("a.master", cmd.IntroduceStationDistance(TRACK))
    ann.do("p", cmd.Acknowledge(TRACK))
    wall.run(2)
    assert findings(railway) == []

    wall.run(6)

    assert findings(railway) == [("receipt-missing", "b.master", "Bo")]


@pytest.mark.parametrize("seat", ["b.master", "b"])
def test_an_overdue_arrival_report_is_a_finding_only_once_the_train_is_in(railway, ann, wall, seat):
    ann.do("a.master", cmd.SignOn())
    ann.do("a.master", cmd.IntroduceStationDistance(TRACK))
    ann.do("a.master", cmd.HandOver())
    ann.do("instructor", cmd.Place("1", TRACK))
    wall.run_until(lambda: entries(railway, text_da__contains="Tog 1 afgået"))
    ann.do(seat, cmd.SignOn())  # and neither reports the train nor lets it in

    wall.run_until(lambda: entries(railway, kind="overdue", text_en__contains="arrival report"))

    assert findings(railway) == ([("report-overdue", seat, "Ann")] if seat == "b.master" else [])


def test_a_control_that_was_only_tried_is_noted_if_refused_and_never_carried_out(railway, ann):
    ann.do("a", cmd.SignOn())
    before = everything_stored()

    locked, free = (
        submission.submit(
            railway.pk, ann.credential, Tried(f"attempt-{command.__struct_config__.tag}", "a", command)
        )
        for command in (cmd.Block(TRACK), cmd.Clear(TRACK))
    )

    assert (locked.refusal.outcome, free.refusal) == ("locked", refusals.ONLY_TRIED)
    assert ["block" in attempt.command for attempt in RefusedCommand.objects.all()] == [True]
    assert everything_stored() == before and findings(railway) == []
