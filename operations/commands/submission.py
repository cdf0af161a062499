"""The way of a person's command: who asks, was it asked before, may they, and then the engine."""

import math
import time
from collections.abc import Sequence
from typing import NamedTuple

from interlocking import engine
from interlocking.commands import Assign, Command, HandOver, NoteAskerGone
from interlocking.core.refusals import ONLY_A_PERSON
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import CLOCK, Actor, kind_of
from journals import log
from operations import refusals
from operations.commands import askers, ledger
from operations.commands.ledger import Ledger
from operations.rights import access, credentials
from operations.rights.credentials import Caller, Credential
from operations.wire import Answer, Submit, Tried


class Request(NamedTuple):
    railway_id: int
    credential: Credential
    message: Submit
    expires_at: float = math.inf

    @property
    def key(self) -> str:
        """With the person in it, so that nobody can spend, or read, another's ids."""
        return f"{self.credential.user_id}:{self.message.id}"


def submit(railway_id: int, credential: Credential, message: Submit, expires_at: float = math.inf) -> Answer:
    """Returns after commit. Past `expires_at` (monotonic) it is refused: a lever pulled late is dangerous."""
    request = Request(railway_id, credential, message, expires_at)
    with ledger.writing(railway_id, for_a_person=True) as railway:
        caller = credentials.identify(credential, railway_id)
        return _answer(railway, request, caller, log.first_outcome(railway_id, request.key))


def submit_together(requests: Sequence[Request]) -> list[Answer | None]:
    """As `submit`, in order and with one commit. If it raises, the whole group is rolled back.

    None is for a command that was left out: its railway is locked, or its id came earlier in the group.
    """
    answers: list[Answer | None] = []
    with ledger.writing_those_free({each.railway_id for each in requests}) as railways:
        callers = credentials.identify_each([(each.credential, each.railway_id) for each in requests])
        keys = [(each.railway_id, each.key) for each in requests]
        for index, first in enumerate(log.first_outcomes(keys)):
            railway = railways.get(requests[index].railway_id)
            if railway is None or keys[index] in keys[:index]:
                answers.append(None)
            else:
                answers.append(_answer(railway, requests[index], callers[index], first))
    return answers


def _answer(
    railway: Ledger, request: Request, caller: Caller | None, first: log.FirstOutcome | None
) -> Answer:
    railway_id, credential, message, expires_at = request
    if caller is None:
        return Answer(message.id, None, refusals.SIGNED_OUT)
    if not caller.roles:
        return Answer(message.id, None, refusals.NOT_A_MEMBER)
    if refusal := _beyond_the_token(railway, credential, message):
        return Answer(message.id, None, refusal)
    if first:
        return _repeat(message, first)

    late = time.monotonic() > expires_at
    refusal = refusals.TOO_LATE if late else _attempt(railway, caller, message, request.key)
    if refusal is None:
        return Answer(message.id, railway.live.head.sequence, None)
    if refusal not in (refusals.ONLY_TRIED, refusals.EXERCISE_OVER):  # neither is a mistake
        actor, head = Actor(message.seat, caller.person), railway.live.head
        log.note_refusal(railway_id, head, railway.now_ms, actor, message.command, request.key, refusal)
    return Answer(message.id, None, refusal)


def _beyond_the_token(railway: Ledger, credential: Credential, message: Submit) -> Refusal | None:
    if credential.token_seat is None:
        return None
    if message.seat != credential.token_seat:
        return refusals.BEYOND_THE_TOKEN
    return ONLY_A_PERSON if railway.live.state.live and message.command.needs_a_person() else None


def _repeat(message: Submit, first: log.FirstOutcome) -> Answer:
    if (first.seat, first.command) != (message.seat, log.as_json(message.command)):
        return Answer(message.id, None, refusals.ID_REUSED)
    return Answer(message.id, None if first.refusal else first.sequence, first.refusal)


def _attempt(railway: Ledger, caller: Caller, message: Submit, key: str) -> Refusal | None:
    actor = Actor(message.seat, caller.person)
    if railway.coach:
        if refusal := railway.coach.refusal_for(actor, message.command):
            return refusal
    elif not access.may_act_from(caller.roles, message.seat):
        return refusals.ROLE_LACKING
    command = _vouched_for(railway.railway_id, message.command)
    if isinstance(command, Refusal):
        return command
    if isinstance(message, Tried):
        outcome = engine.decide(railway.live.network, railway.live.state, actor, command, railway.now_ms)
        return outcome if isinstance(outcome, Refusal) else refusals.ONLY_TRIED
    if isinstance(command, HandOver) and (refusal := _successor_missing(railway, actor)):
        return refusal
    return railway.carry_out(actor, command, key=key, as_sent=message.command)


def _successor_missing(railway: Ledger, actor: Actor) -> Refusal | None:
    """The ask then lapses, so that the holder is not left with a card that cannot be answered."""
    duty = railway.live.state.duties.get(actor.seat)
    if not (duty and duty.asked_by and actor.person and duty.holder.id == actor.person.id):
        return None
    if askers.present(railway.uptime_ms).filter(railway_id=railway.railway_id, seat=actor.seat).exists():
        return None
    railway.carry_out(Actor(CLOCK), NoteAskerGone(actor.seat))
    return refusals.ASKER_GONE


def _vouched_for(railway_id: int, command: Command) -> Command | Refusal:
    """The engine knows no accounts, so a person named in a command is looked up here."""
    if not isinstance(command, Assign) or command.person is None:
        return command
    for member in access.members([railway_id])[railway_id].values():
        if member.person.id == command.person.id and kind_of(command.seat) in member.seat_kinds:
            return Assign(command.seat, member.person)
    return refusals.ASSIGNEE_UNFIT
