"""The links to a broker and to another clock, and what follows when one comes or goes."""

from collections.abc import Iterator

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact, sequel
from interlocking.core.situation import Situation
from interlocking.core.verdict import Verdict, met_if
from interlocking.equipment.live import events as live
from interlocking.equipment.live.commands import FollowClock, NoteBadMessage, NoteLink
from interlocking.state.outside import BadMessage, Sensor
from interlocking.vocabulary.hardware import Link, LinkState, TimeSource
from interlocking.vocabulary.times import DAY, MINUTE
from interlocking.working.duty.commands import SetClock
from interlocking.working.duty.events import ClockSet

LONGEST_CATCH_UP_MS = 30 * MINUTE  # a clock that moves further begins a new session


@fact(
    "link-unchanged", on=NoteLink, da="Sådan er forbindelsen allerede.", en="That is how the link is already."
)
def link_would_change(s: Situation, command: NoteLink) -> Verdict:
    return met_if(s.state.outside.links.get(command.link, LinkState.OFF) is not command.state)


@effect(NoteLink)
def _note_link(s: Situation, command: NoteLink) -> Iterator[BaseEvent]:
    outside = s.state.outside
    yield live.LinkChanged(command.link, command.state)
    if command.link is Link.MRCLOCK:
        if command.state is not LinkState.UP and outside.follows is TimeSource.MRCLOCK:
            yield live.TimeSourceChanged(None)
    elif command.state is LinkState.OFF:
        yield live.SensorsForgotten()
        yield from (
            live.PointsRead(name, e, None)
            for name, station_state in s.state.stations.items()
            for e in station_state.detected
        )
    else:  # anything may have run over a sensor meanwhile
        yield from (
            live.SensorRead(name, Sensor(each.reading))
            for name, each in outside.sensors.items()
            if each.train
        )


@fact(
    "bad-message-known",
    on=NoteBadMessage,
    da="Beskeden er allerede noteret.",
    en="The message is already noted.",
)
def bad_message_is_new(s: Situation, command: NoteBadMessage) -> Verdict:
    return met_if(BadMessage(command.topic, command.payload) not in s.state.outside.bad_messages)


@effect(NoteBadMessage)
def _note_bad_message(s: Situation, command: NoteBadMessage) -> Iterator[BaseEvent]:
    yield live.BadMessageHeard(BadMessage(command.topic, command.payload))


@effect(FollowClock)
def _follow(s: Situation, command: FollowClock) -> Iterator[BaseEvent]:
    if s.state.outside.follows is not command.source:
        yield live.TimeSourceChanged(command.source)
    if command.moved_ms:
        yield live.ClockMoved(command.moved_ms, skips=command.moved_ms > LONGEST_CATCH_UP_MS)
    if command.moved_ms > DAY // 2 and s.state.outside.follows is TimeSource.MRCLOCK:
        yield live.ClockSetBack()
    if (command.rate, command.paused) != (s.state.rate, s.state.paused):
        yield ClockSet(int(command.rate) if command.rate % 1 == 0 else command.rate, command.paused)


@fact(
    "clock-is-followed",
    on=SetClock,
    da="Uret følger træffets ur. Stil det der.",
    en="The clock follows the meeting's clock. Set it there.",
)
def clock_follows_no_other(s: Situation, command: SetClock) -> Verdict:
    return met_if(s.state.outside.follows is not TimeSource.MRCLOCK)


@sequel(ClockSet)
def _off_the_time_of_day(s: Situation, event: ClockSet) -> Iterator[BaseEvent]:
    if (
        s.state.outside.follows is TimeSource.WALL
        and s.actor.person
        and (event.rate, event.paused) != (1, False)
    ):
        yield live.TimeSourceChanged(None)
