"""Each timeout is journalled once, by Celery's tasks alone, and an outage does not bring it on."""

import pytest

from interlocking import commands as cmd
from interlocking.vocabulary.terms import Act, FaultKind, Part
from tests.operations.helpers import Player, entries

STATION_DISTANCE = [("a.master", cmd.IntroduceStationDistance("a>b"))]
# The words of the reminder, the seats whose holder does nothing more, and what starts the wait.
TIMEOUTS = {
    "the unblocking of": (
        ["a.master", "a"],
        [
            ("instructor", cmd.Fault("a", "a>b", FaultKind.NO_UNBLOCK, Part.EXIT)),
            ("instructor", cmd.Place("101", "a>b")),
            ("a", cmd.Clear("a>b")),
            ("instructor", cmd.Move("101")),
            ("a", cmd.Restore("a>b")),
            ("a", cmd.Block("a>b")),
        ],
    ),
    "no receipt has come": (["a.master", "b.master"], STATION_DISTANCE),
    "the request from": (["a.master", "a"], [("a", cmd.Request("a>b", Act.UNBLOCK_BY_HAND, Part.EXIT))]),
    "the arrival report": (
        ["a.master", "b.master", "p"],
        [
            *STATION_DISTANCE,
            ("b.master", cmd.Acknowledge("a>b")),
            ("p", cmd.Acknowledge("a>b")),
            ("instructor", cmd.Place("101", "a>b")),
            ("a.master", cmd.Offer("101", "a>b")),
            ("b.master", cmd.Accept("101", "a>b")),
        ],
    ),
}


@pytest.mark.parametrize("words", TIMEOUTS)
def test_a_reminder_comes_when_it_is_due_and_only_once(railway, wall, words):
    seats, steps = TIMEOUTS[words]
    ann = Player(railway)
    for seat in seats:
        ann.do(seat, cmd.SignOn())
    for seat, command in steps:
        ann.do(seat, command)

    def reminders():
        return {e.sequence for e in entries(railway, kind="overdue", text_en__contains=words, post="a")}

    wall.outage(86_400)
    wall.run(1)
    assert reminders() == set()

    ann.do("instructor", cmd.SetClock(60))
    wall.run_until(reminders)
    wall.run(15)
    assert len(reminders()) == 1
