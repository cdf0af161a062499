"""Taking and leaving seats. One person holds a seat at a time."""

from interlocking.core.rules import fact
from interlocking.core.situation import Situation
from interlocking.core.verdict import NOT_CONCERNED, Verdict, met_if
from interlocking.vocabulary.seats import Person
from interlocking.working.duty.commands import (
    AskToRelieve,
    Assign,
    HandOver,
    KeepSeat,
    NoteAskerGone,
    NoteSilence,
    SignOff,
    SignOn,
    WithdrawAsk,
)


def is_acting(s: Situation, person: Person | None) -> bool:
    return bool(person and s.actor.person and person.id == s.actor.person.id)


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
    "another-has-asked",
    on=AskToRelieve,
    da="En anden har allerede bedt om pladsen og venter på svar.",
    en="Somebody else has already asked for the seat, and is waiting for the answer.",
)
def nobody_else_has_asked(s: Situation, command: AskToRelieve) -> Verdict:
    asker = s.state.duties[s.actor.seat].asked_by
    return met_if(asker is None or is_acting(s, asker))


@fact(
    "no-ask-to-withdraw",
    on=WithdrawAsk,
    da="Du har ikke bedt om pladsen.",
    en="You have not asked for the seat.",
)
def ask_is_ones_own(s: Situation, command: WithdrawAsk) -> Verdict:
    duty = s.state.duties.get(s.actor.seat)
    return met_if(duty and (is_acting(s, duty.asked_by) or is_acting(s, duty.turned_down)))


@fact(
    "nobody-on-duty",
    on=(HandOver, SignOff, NoteSilence),
    da="Ingen har pladsen.",
    en="Nobody holds the seat.",
)
def seat_is_held(s: Situation, command: object) -> Verdict:
    return met_if((command.seat if isinstance(command, NoteSilence) else s.actor.seat) in s.state.duties)


@fact(
    "nobody-has-asked",
    on=(KeepSeat, NoteAskerGone),
    da="Ingen har bedt om pladsen.",
    en="Nobody has asked for the seat.",
)
def relief_is_asked_for(s: Situation, command: KeepSeat | NoteAskerGone) -> Verdict:
    duty = s.state.duties.get(command.seat if isinstance(command, NoteAskerGone) else s.actor.seat)
    return met_if(duty is not None and duty.asked_by is not None)


@fact(
    "ask-has-ended",
    on=HandOver,
    da="Vedkommende beder ikke længere om pladsen.",
    en="That person is no longer asking for the seat.",
)
def successor_is_still_asking(s: Situation, command: HandOver) -> Verdict:
    asker = s.state.duties[s.actor.seat].asked_by
    return met_if(asker and asker.id == command.to) if command.to else NOT_CONCERNED


@fact(
    "seat-unchanged",
    on=Assign,
    da="Pladsen er allerede besat sådan.",
    en="That is who works the seat already.",
)
def holder_would_change(s: Situation, command: Assign) -> Verdict:
    return met_if(s.state.holder(command.seat) != command.person)
