"""Signing on and off, and running the clock."""

from collections.abc import Iterator

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect
from interlocking.core.situation import Situation
from interlocking.working.duty.commands import (
    AskToRelieve,
    Assign,
    HandOver,
    KeepSeat,
    NoteAskerGone,
    NoteSilence,
    SetClock,
    SetMode,
    SignOff,
    SignOn,
    WithdrawAsk,
)
from interlocking.working.duty.events import (
    AskEnd,
    AskEnded,
    AskRefusalSeen,
    Change,
    ClockSet,
    DutyChanged,
    ModeSet,
    ReliefAsked,
    SilenceNoted,
)
from interlocking.working.duty.rules import is_acting


@effect(SignOn)
def _sign_on(s: Situation, command: SignOn) -> Iterator[BaseEvent]:
    yield DutyChanged(s.actor.seat, s.actor.person, Change.SIGNED_ON)


@effect(AskToRelieve)
def _ask_to_relieve(s: Situation, command: AskToRelieve) -> Iterator[BaseEvent]:
    yield ReliefAsked(s.actor.seat, s.actor.person, s.now_ms)


@effect(WithdrawAsk)
def _withdraw_ask(s: Situation, command: WithdrawAsk) -> Iterator[BaseEvent]:
    is_open = is_acting(s, s.state.duties[s.actor.seat].asked_by)
    yield AskEnded(s.actor.seat, AskEnd.WITHDRAWN) if is_open else AskRefusalSeen(s.actor.seat)


@effect(NoteAskerGone)
def _note_asker_gone(s: Situation, command: NoteAskerGone) -> Iterator[BaseEvent]:
    yield AskEnded(command.seat, AskEnd.LAPSED)


@effect(KeepSeat)
def _keep_seat(s: Situation, command: KeepSeat) -> Iterator[BaseEvent]:
    yield AskEnded(s.actor.seat, AskEnd.REFUSED)


@effect(HandOver)
def _hand_over(s: Situation, command: HandOver) -> Iterator[BaseEvent]:
    yield DutyChanged(s.actor.seat, s.state.duties[s.actor.seat].asked_by, Change.RELIEVED)


@effect(SignOff)
def _sign_off(s: Situation, command: SignOff) -> Iterator[BaseEvent]:
    yield DutyChanged(s.actor.seat, None, Change.SIGNED_OFF)


@effect(Assign)
def _assign(s: Situation, command: Assign) -> Iterator[BaseEvent]:
    yield DutyChanged(command.seat, command.person, Change.ASSIGNED)


@effect(NoteSilence)
def _note_silence(s: Situation, command: NoteSilence) -> Iterator[BaseEvent]:
    yield SilenceNoted(command.seat, command.silent)


@effect(SetClock)
def _set_clock(s: Situation, command: SetClock) -> Iterator[BaseEvent]:
    yield ClockSet(command.rate, command.paused)


@effect(SetMode)
def _set_mode(s: Situation, command: SetMode) -> Iterator[BaseEvent]:
    yield ModeSet(command.mode)
