"""The one mechanism of every conversation about a train: question, answer, line telegram (SR 8, TR 27)."""

from collections.abc import Iterable, Iterator, Sequence

from msgspec.structs import replace

from interlocking.core.events import BaseEvent
from interlocking.core.rules import fact, lock, rule
from interlocking.core.situation import Situation
from interlocking.core.verdict import NOT_CONCERNED, Verdict, broken_if, met_if
from interlocking.layout import Track
from interlocking.state.messages import CONVERSATION
from interlocking.state.traffic import Conversation, Stage
from interlocking.vocabulary.seats import SeatKind, kind_of, post_of
from interlocking.vocabulary.terms import Matter, Topic
from interlocking.vocabulary.text import Text
from interlocking.working.duty.commands import HandOver, SignOff
from interlocking.working.messages.sending import can_reach, send
from interlocking.working.movement.journeys import close_questions
from interlocking.working.train_order.commands import (
    Agree,
    AskLineClear,
    Confirm,
    GiveUp,
    MoveMeeting,
    NewOvertaking,
    Refuse,
)
from interlocking.working.train_order.events import TalkChanged

Answering = Agree | Refuse | Confirm | GiveUp


def masters_along(tracks: Iterable[Track]) -> list[str]:
    return list(dict.fromkeys(seat for t in tracks for seat in (t.departure_master, t.arrival_master)))


def centre_over(tracks: Iterable[Track]) -> str | None:
    """The one whose stretch they all lie on."""
    centres = {track.centre for track in tracks}
    return centres.pop() if len(centres) == 1 else None


def told_along(s: Situation, tracks: Iterable[Track]) -> list[str]:
    """A centre hears a line telegram once, at the first of its stations (SR A2 II)."""
    by_listener: dict[str, str] = {}
    for seat in masters_along(tracks):
        by_listener.setdefault(s.state.traffic.remote.get(post_of(seat) or "", seat), seat)
    return list(by_listener.values())


def tracks_of(s: Situation, conversation: Conversation) -> list[Track]:
    return [s.network.tracks[name] for name in conversation.tracks]


def wire(
    s: Situation,
    along: Sequence[Track],
    to: str,
    topic: Topic,
    text: Text,
    train: str | None = None,
    subject: str = "",
) -> Iterator[BaseEvent]:
    """It is kept with the first of the tracks at the receiver's station."""
    track = next((track for track in along if to in track.seat_index), along[0])
    return send(s.along(track), to, topic, text, train=train, subject=subject)


def line_telegram(
    s: Situation,
    along: Sequence[Track],
    repeated_by: Sequence[str],
    text: Text,
    train: str | None = None,
    subject: str = "",
) -> Iterator[BaseEvent]:
    """To every station on the stretch. Only those named acknowledge it (SR 8.5)."""
    told = {*told_along(s, along), *repeated_by}
    for seat in masters_along(along):
        if seat in told and seat != s.actor.seat and can_reach(s, seat):
            yield from wire(
                s,
                along,
                seat,
                Topic.LINE if seat in repeated_by else Topic.REPLY,
                text,
                train,
                subject * (seat in repeated_by),
            )


def pass_turn(s: Situation, conversation: Conversation, to: str, text: Text) -> Iterator[BaseEvent]:
    yield from close_questions(s, conversation.train)
    yield TalkChanged(conversation.train, replace(conversation, turn=(to,), since_ms=s.now_ms))
    yield from wire(s, tracks_of(s, conversation), to, Topic.QUESTION, text, conversation.train)


def settle(
    s: Situation, conversation: Conversation, repeated_by: Sequence[str], text: Text
) -> Iterator[BaseEvent]:
    yield from close_questions(s, conversation.train)
    yield TalkChanged(
        conversation.train,
        replace(conversation, stage=Stage.CONFIRMED, turn=tuple(repeated_by), since_ms=s.now_ms),
    )
    yield from line_telegram(
        s, tracks_of(s, conversation), repeated_by, text, conversation.train, CONVERSATION
    )


def end(s: Situation, conversation: Conversation) -> Iterator[BaseEvent]:
    yield from close_questions(s, conversation.train)
    yield TalkChanged(conversation.train, None)


def conversation_of(s: Situation, command: Answering) -> Conversation:
    return s.state.traffic.conversations[command.train]


@fact(
    "not-your-turn",
    on=(Agree, Refuse, Confirm, GiveUp),
    da="Ingen venter på det svar fra dig om toget.",
    en="Nobody is waiting for that answer from you about the train.",
)
def answer_is_awaited_from_this_seat(s: Situation, command: Answering) -> Verdict:
    conversation = s.state.traffic.conversations.get(command.train)
    stage = Stage.ASKED if isinstance(command, Agree | Refuse) else Stage.AGREED
    return met_if(
        conversation is not None and conversation.stage is stage and s.actor.seat in conversation.turn
    )


@lock(
    "answer-needs-connection",
    "SR 49, TR 29",
    on=(Agree, Refuse, Confirm, GiveUp),
    da="Teleforbindelsen er afbrudt. Indtil den er i orden, står alt ved det sidst fastslåede.",
    en="The connection is down. Until it is back, everything stands as it was last settled.",
)
def answer_can_get_through(s: Situation, command: Answering) -> Verdict:
    return met_if(s.in_touch(tracks_of(s, conversation_of(s, command))))


@fact(
    "talk-in-hand",
    on=(MoveMeeting, NewOvertaking, AskLineClear),
    da="En anden telegramudveksling om toget skal først være afsluttet.",
    en="Another exchange about the train must first be finished.",
)
def no_other_exchange_is_open(s: Situation, command: MoveMeeting | NewOvertaking | AskLineClear) -> Verdict:
    trains = {command.train, getattr(command, "other", command.train)}
    return broken_if(
        any(
            trains & {conversation.train, conversation.other}
            for conversation in s.state.traffic.conversations.values()
        )
    )


@rule(
    "no-relief-during-a-move",
    "SR 6.1, TR 26",
    on=(HandOver, SignOff),
    da="Stationsbestyreren bliver på sin plads, til den påbegyndte forlægning er afsluttet.",
    en="The station master stays on duty until the move that has been begun is settled.",
)
def no_move_is_left_unsettled(s: Situation, command: object) -> Verdict:
    if kind_of(s.actor.seat) is not SeatKind.MASTER:
        return NOT_CONCERNED
    moves = (
        tracks_of(s, conversation)
        for conversation in s.state.traffic.conversations.values()
        if conversation.matter is not Matter.LINE_CLEAR
    )
    return broken_if(
        any(s.actor.seat in (tracks[0].departure_master, tracks[-1].arrival_master) for tracks in moves)
    )
