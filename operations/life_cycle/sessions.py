"""The next session: the timetable starts again, with the same people, seats, links, tokens and hardware.

It is a new railway with a record of its own. The one before it ends, and its record stays whole.
"""

import secrets

from django.db import transaction
from msgspec.structs import replace

from interlocking.commands import AllowClockStops, Assign, SetClock
from interlocking.layout.model import Weekday
from interlocking.vocabulary.hardware import TimeSource
from interlocking.vocabulary.seats import CLOCK, INSTRUCTOR, Actor
from journals import log
from operations.commands import ledger
from operations.life_cycle import ending
from operations.links.sharing import move_hardware
from operations.models import Railway, User, Wiring
from operations.people import members, revocation
from operations.railways.starting import create_railway
from operations.state import situations


@transaction.atomic
def begin_next(old: Railway, by: User, *, name: str, day: Weekday, at_ms: int, paused: bool) -> Railway:
    state, opening = situations.read(old.pk, lock=True).live.state, log.opening(old.pk)[0]
    new = create_railway(
        replace(opening.line, first_day=day),
        name=name,
        created_by=None,
        mode=state.mode,
        at_ms=at_ms,
        is_demo=old.is_demo,
        live=state.live,
        keeps_time_of_day=state.outside.follows is TimeSource.WALL,
        rests_when_unused=old.rests_when_unused,
    )
    if wiring := Wiring.objects.filter(pk=old.pk).first():
        move_hardware(wiring, new.pk, with_the_clock=True)
    ending.end(old, by, goes_on=True)
    series = old.series or secrets.token_hex(16)
    Railway.objects.filter(pk__in=[old.pk, new.pk]).update(series=series)
    Railway.objects.filter(pk=new.pk).update(created_by=by)
    members.move_all(old, new)
    with ledger.writing(new.pk) as opened:
        if state.outside.follows is not TimeSource.WALL:
            opened.carry_out(Actor(INSTRUCTOR, by.person), SetClock(state.rate, paused))
        if state.staff_may_stop_clock:
            opened.carry_out(Actor(INSTRUCTOR, by.person), AllowClockStops())
        for seat, duty in state.duties.items():
            if not duty.silent:  # a guard's seat is refused, since its train has not started
                opened.carry_out(Actor(CLOCK), Assign(seat, duty.holder))
    revocation.rights_changed([])  # closes the old consoles, which then find their way to the new
    new.refresh_from_db()
    return new
