"""Yes, no and a receipt mean something different in each kind of talk."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking import events as ev
from interlocking.commands import Agree, Refuse
from interlocking.core.rules import effect, sequel
from interlocking.core.situation import OnTrack, Situation
from interlocking.procedures import line_clear, meetings, talks
from interlocking.state.messages import ANNOUNCEMENT, TALK
from interlocking.vocabulary.terms import Matter


@effect(Agree)
def _agree(s: Situation, command: Agree) -> Iterator[ev.BaseEvent]:
    talk = talks.talk_of(s, command)
    return (
        line_clear.agree(s, talk, command.further)
        if talk.matter is Matter.LINE_CLEAR
        else meetings.agree(s, talk)
    )


@effect(Refuse)
def _refuse(s: Situation, command: Refuse) -> Iterator[ev.BaseEvent]:
    talk = talks.talk_of(s, command)
    return line_clear.refuse(s, talk) if talk.matter is Matter.LINE_CLEAR else meetings.refuse(s, talk)


@sequel(ev.MessageAcknowledged)
def _acknowledged(s: OnTrack, event: ev.MessageAcknowledged) -> Iterator[ev.BaseEvent]:
    message, traffic = event.message, s.state.traffic
    if message.subject == TALK and (talk := traffic.talks.get(message.train or "")):
        yield from meetings.repeated(s, talk)
    elif message.subject == ANNOUNCEMENT and (extra := traffic.extras.get(message.train or "")):
        yield ev.ExtraChanged(replace(extra, unacknowledged=extra.unacknowledged - {message.to}))
