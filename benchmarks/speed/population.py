"""Puts staffed railways in a server's database, far quicker than its pages could. Prints them as JSON."""

# ruff: noqa: E402  (models can be imported only once Django is set up)
import os
import sys
from random import Random

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "blokpost.settings")
django.setup()

from django.conf import settings
from django.db import transaction
from django.test import Client

from benchmarks import workload
from benchmarks.speed.staffing import Kind, Staffed
from interlocking.commands import SetClock, SignOn
from interlocking.layout import Network, load_line
from interlocking.vocabulary.seats import CONTROLLER, INSTRUCTOR, LINEMAN, Actor, master_of
from interlocking.vocabulary.times import HOUR, MINUTE
from journals.log import as_json
from operations.commands import ledger
from operations.models import Membership, Railway, Role, User
from operations.railways.starting import create_railway

LINE = load_line("hellerup-holte")
MASTERS = tuple(map(master_of, ("hellerup", "gentofte", "lyngby", "holte")))
HEAD_START_MS = 15 * MINUTE  # so that trains are under way
MEETING_CONSOLES = 25
_random = Random(1)


@transaction.atomic
def found(kind: Kind) -> Staffed:
    seats: tuple[str, ...] = workload.HELD_SEATS
    if kind == "meeting":
        line = load_line("module-meeting")
        railway = create_railway(line, name=kind, created_by=None, at_ms=6 * HOUR)  # before the first train
        everyone = (*workload.MEETING_POSTS, CONTROLLER, LINEMAN, *Network(line).seats)
        seats = tuple(dict.fromkeys(everyone))[: MEETING_CONSOLES - 1]
    elif kind == "running":
        seats, at_ms = MASTERS, _random.randrange(7 * HOUR, 20 * HOUR)
        railway = create_railway(LINE, name=kind, created_by=None, at_ms=at_ms, head_start_ms=HEAD_START_MS)
    else:
        railway = create_railway(LINE, name=kind, created_by=None) if kind == "new" else Railway.objects.get()
    people = {seat: _member(railway, seat) for seat in (*seats, INSTRUCTOR)}
    with ledger.writing(railway.pk) as opened:
        refusals = [opened.carry_out(Actor(seat, people[seat].person), SignOn()) for seat in seats]
        instructor = Actor(INSTRUCTOR, people[INSTRUCTOR].person)
        refusals.append(opened.carry_out(instructor, SetClock(1, paused=True)))
    if any(refusals):
        raise SystemExit(f"The railway could not be staffed: {refusals}")
    return Staffed(railway.pk, {seat: _cookie(user) for seat, user in people.items()}, kind)


@transaction.atomic
def set_going(railways: list[Staffed]) -> None:
    """Last of all, or on SQLite their trains would compete with the founding of the rest."""
    for staffed in railways:
        with ledger.writing(staffed.railway_id) as opened:
            if refusal := opened.carry_out(Actor(INSTRUCTOR), SetClock(1, paused=False)):
                raise SystemExit(f"The clock could not be started: {refusal}")


def _member(railway: Railway, seat: str) -> User:
    user = User.objects.create(username=f"{railway.pk}-{seat}", name=seat.title())
    Membership.objects.create(user=user, railway=railway, role=Role.INSTRUCTOR)
    return user


def _cookie(user: User) -> str:
    browser = Client()
    browser.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return f"{settings.SESSION_COOKIE_NAME}={browser.cookies[settings.SESSION_COOKIE_NAME].value}"


if __name__ == "__main__":
    founded = [found(sys.argv[1]) for _ in range(int(sys.argv[2]))]  # type: ignore[arg-type]
    if sys.argv[1] == "running":
        set_going(founded)
    print(as_json(founded))
