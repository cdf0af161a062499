"""Runs in a server's environment. Starts a railway on any line, or says how one stands, as JSON."""

# ruff: noqa: E402  (models can be imported only once Django is set up)
import os
import sys

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "blokpost.settings")
django.setup()

from benchmarks.speed.onlookers import Outcome, Started
from interlocking.commands import SetClock
from interlocking.layout import load_line
from interlocking.vocabulary.seats import INSTRUCTOR, LOBBY, Actor
from journals.log import as_json
from operations.commands import ledger
from operations.people import tokens
from operations.railways.starting import create_railway
from operations.state import situations


def start(source: str, at_ms: int) -> Started:
    """Its clock is paused."""
    railway = create_railway(load_line(source), name="Measured", created_by=None, at_ms=at_ms)
    with ledger.writing(railway.pk) as opened:
        opened.carry_out(Actor(INSTRUCTOR), SetClock(1, paused=True))
    return Started(
        railway.pk,
        tokens.issue(railway, "Onlooker", "", None),
        tokens.issue(railway, "Instructor", INSTRUCTOR, None),
        [LOBBY, *opened.live.network.seats],
    )


def outcome(railway_id: int) -> Outcome:
    _, state, head = situations.read(railway_id).live
    trains = {train.number for track in state.tracks.values() for train in track.trains}
    return Outcome(head.sequence, len(trains), state.hazard_count, state.finding_count)


if __name__ == "__main__":
    print(
        as_json(start(sys.argv[2], int(sys.argv[3])) if sys.argv[1] == "start" else outcome(int(sys.argv[2])))
    )
