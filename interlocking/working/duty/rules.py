"""Taking and leaving seats. One person holds a seat at a time."""

from interlocking.core.rules import fact
from interlocking.core.situation import Situation
from interlocking.core.verdict import Verdict, met_if
from interlocking.working.duty.commands import (
    AskToRelieve,
    Assign,
    HandOver,
    KeepSeat,
    NoteSilence,
    SignOff,
    SignOn,
)


@fact(
    "seat-taken",
    on=SignOn,
    da="Pladsen er besat. Bed om at afløse.",
    en="The seat is taken. Ask to relieve its holder.",
)
def seat_is_free(s: Situation, command: SignOn) -> Verdict:
    duty = s.state.duties.get(s.actor.seat)
    return met_if(duty is None or duty.silent)


@fact("nobody-to-relieve", on=AskToRelieve, da="Ingen anden har pladsen.", en="Nobody else holds the seat.")
def another_person_holds_the_seat(s: Situation, command: AskToRelieve) -> Verdict:
    holder = s.state.holder(s.actor.seat)
    return met_if(holder is not None and s.actor.person is not None and holder.id != s.actor.person.id)


@fact(
    "nobody-on-duty",
    on=(HandOver, SignOff, NoteSilence),
    da="Ingen har pladsen.",
    en="Nobody holds the seat.",
)
def seat_is_held(s: Situation, command: object) -> Verdict:
    return met_if((command.seat if isinstance(command, NoteSilence) else s.actor.seat) in s.state.duties)


@fact("nobody-has-asked", on=KeepSeat, da="Ingen har bedt om pladsen.", en="Nobody has asked for the seat.")
def relief_is_asked_for(s: Situation, command: KeepSeat) -> Verdict:
    duty = s.state.duties.get(s.actor.seat)
    return met_if(duty is not None and duty.asked_by is not None)


@fact(
    "seat-unchanged",
    on=Assign,
    da="Pladsen er allerede besat sådan.",
    en="That is who works the seat already.",
)
def holder_would_change(s: Situation, command: Assign) -> Verdict:
    return met_if(s.state.holder(command.seat) != command.person)
