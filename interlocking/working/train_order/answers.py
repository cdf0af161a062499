"""Yes, no and a receipt mean something different in each kind of conversation."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, sequel
from interlocking.core.situation import OnTrack, Situation
from interlocking.state.messages import ANNOUNCEMENT, CONVERSATION
from interlocking.vocabulary.terms import Matter
from interlocking.working.messages.events import MessageAcknowledged
from interlocking.working.movement.events import ExtraChanged
from interlocking.working.train_order import conversations, line_clear, meetings
from interlocking.working.train_order.commands import Agree, Refuse


@effect(Agree)
def _agree(s: Situation, command: Agree) -> Iterator[BaseEvent]:
    conversation = conversations.conversation_of(s, command)
    return (
        line_clear.agree(s, conversation, command.further)
        if conversation.matter is Matter.LINE_CLEAR
        else meetings.agree(s, conversation)
    )


@effect(Refuse)
def _refuse(s: Situation, command: Refuse) -> Iterator[BaseEvent]:
    conversation = conversations.conversation_of(s, command)
    return (
        line_clear.refuse(s, conversation)
        if conversation.matter is Matter.LINE_CLEAR
        else meetings.refuse(s, conversation)
    )


@sequel(MessageAcknowledged)
def _acknowledged(s: OnTrack, event: MessageAcknowledged) -> Iterator[BaseEvent]:
    message, traffic = event.message, s.state.traffic
    if message.subject == CONVERSATION and (conversation := traffic.conversations.get(message.train or "")):
        yield from meetings.repeated(s, conversation)
    elif message.subject == ANNOUNCEMENT and (extra := traffic.extras.get(message.train or "")):
        yield ExtraChanged(replace(extra, unacknowledged=extra.unacknowledged - {message.to}))
