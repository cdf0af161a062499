"""A train's way through its timetable: started, timed, handed from track to track and put away."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core import station_facts
from interlocking.core.admission import number_in_use
from interlocking.core.events import BaseEvent
from interlocking.core.platforms import platform_on_arrival
from interlocking.core.rules import effect, fact
from interlocking.core.runs import is_goods, leg_of, starts_to_come
from interlocking.core.situation import OnTrack, Situation
from interlocking.core.verdict import Verdict, met_if
from interlocking.layout import Track
from interlocking.layout.halts import parts_of
from interlocking.layout.timetable import SHORTEST_STOP_MS
from interlocking.rolling_stock.trains import highest_kmh
from interlocking.state.reach import deliverable, pliers_with
from interlocking.state.train import Dwell, Run, Train
from interlocking.vocabulary.seats import guard_of
from interlocking.vocabulary.terms import Purpose, TrainKind
from interlocking.vocabulary.times import DAY, HOUR, SECOND
from interlocking.working.duty.events import Change, DutyChanged
from interlocking.working.messages.events import QuestionClosed
from interlocking.working.movement import make_ups
from interlocking.working.movement.commands import BringOn, Place, StartExtra, StartTrain
from interlocking.working.movement.events import ExtraChanged, RunEnded, TrainDue, TrainLeft, TrainPlaced
from interlocking.working.movement.work_trains import KIND_FOR, highest_kmh_of, waiting_for

THROUGH_THE_STATION_MS = 10 * SECOND

SETTLED_ORDER_MS = 150 * SECOND  # a train due to leave sooner than this is not overtaken
# Beyond this many waiting trains a station starts no new one and automatic staff let none in, so a
# console that is left unattended cannot pile trains up without end.
STATION_TRACKS = 3
ON_SIGHT_KMH = 30  # SR A1 I 7


def run_through(s: OnTrack, section: int, slowly: bool = False) -> Run:
    """`slowly`: on sight past an automatic signal."""
    due_ms, dwells = _course(s, s.train, section, s.now_ms, slowly) if s.state.timed else (s.now_ms, ())
    sent_alone = (
        s.cut_off
        and s.track_state.waiting(s.train)
        and s.track_state.offer is not None
        and s.track_state.offer.unsent
    )
    on_sight = slowly if s.track.automatic else s.train.run.on_sight or sent_alone
    return replace(s.train.run, since_ms=s.now_ms, due_ms=due_ms, on_sight=on_sight, dwells=dwells)


def _course(
    s: OnTrack, train: Train, section: int, at_ms: int, slowly: bool = False
) -> tuple[int, tuple[Dwell, ...]]:
    """When a train that enters a block section at that time is at its end, and its stops on the way."""
    track, leg, limit = s.track, leg_of(s.network, train), s.state.traffic.limits.get(s.track.id)
    speeds = (
        highest_kmh(s.network, s.state, track.id, train),
        highest_kmh_of(s.network, train.kind, announced=leg is not None),
        limit and limit.kmh,
        slowly and ON_SIGHT_KMH,
    )

    def running_ms(km: float, booked_ms: int) -> int:
        return max([booked_ms, *(round(km / kmh * HOUR) for kmh in speeds if kmh)])

    if not (leg and leg.halts) or train.backwards or leg.track != track.id:
        km = abs(track.posts[section + 1].km - track.posts[section].km)
        return at_ms + running_ms(km, track.running_ms(section, leg)), ()
    dwells = []
    for km, booked_ms, call in parts_of(track, section, leg):
        at_ms += running_ms(km, booked_ms)
        if call:
            # It does not leave before its time (SR 33.4.2), and a late train stops no longer than it must.
            ready_ms = at_ms + min(SHORTEST_STOP_MS, call.departure_ms - call.arrival_ms)
            leaves_ms = max(ready_ms, (train.run.day_ms or 0) + leg.departure_ms + call.departure_ms)
            dwells.append(Dwell(track.halts[call.halt].km, at_ms, leaves_ms))
            at_ms = leaves_ms
    return at_ms, tuple(dwells)


def arrival_due_ms(s: OnTrack, train: Train) -> int:
    """At the latest, for a train that is setting out or under way now."""
    at_ms = s.now_ms
    for section in range(s.track.last):
        at_ms, _ = _course(s, train, section, at_ms)
    return at_ms


def is_last_of_the_day(track: Track, train: Train) -> bool:
    """It is reported back even at block distance (SR 26.3 b)."""
    return train.run.day_ms is not None and train.number == track.last_train


@effect(Place)
def _place(s: OnTrack, command: Place) -> Iterator[BaseEvent]:
    yield TrainPlaced(s.track.id, waiting_for(s.track, command.train, Run(s.now_ms, s.now_ms), command.kind))


@effect(StartTrain)
def _start(s: OnTrack, command: StartTrain) -> Iterator[BaseEvent]:
    room = max(STATION_TRACKS, len(s.track.departure.tracks))
    cancelled = (
        number_in_use(s.state, command.train) or sum(map(s.track_state.waiting, s.track_state.trains)) >= room
    )
    day_ms = command.departure_ms - command.departure_ms % DAY
    called_off = s.state.traffic.cancelled.get(command.train) == day_ms
    yield TrainDue(s.track.id, command.train, command.departure_ms, cancelled and not called_off)
    if not (cancelled or called_off):
        yield TrainPlaced(s.track.id, Train(command.train, Run(s.now_ms, command.departure_ms, day_ms)))
        yield from make_ups.formed(s, command.train)
    elif not number_in_use(s.state, command.train):
        yield from run_ends(s, command.train)


@effect(StartExtra)
def _start_extra(s: Situation, command: StartExtra | BringOn) -> Iterator[BaseEvent]:
    extra = s.state.traffic.extras[command.train]
    legs, kind = extra.service.legs, KIND_FOR.get(extra.purpose or Purpose.SPECIAL, TrainKind.ORDINARY)
    yield ExtraChanged(replace(extra, started=True))
    run = Run(s.now_ms, extra.day_ms + legs[0].departure_ms, extra.day_ms, legs=legs)
    yield TrainPlaced(legs[0].track, waiting_for(s.network.tracks[legs[0].track], command.train, run, kind))


def _extra_to_start(s: Situation, number: str) -> bool:
    extra = s.state.traffic.extras.get(number)
    return extra is not None and extra.purpose is not None and not extra.started


def _next_start(s: Situation, number: str) -> StartTrain | None:
    """Only the next on its track, so that none is passed over."""
    service = s.network.services.get(number)
    if service is None:
        return None
    track = s.network.tracks[service.legs[0].track]
    departure_ms, first = next(starts_to_come(s.network, track, s.state.tracks[track.id]))
    return StartTrain(number, track.id, departure_ms) if first == number else None


@fact(
    "not-next-to-start",
    on=(BringOn, StartExtra),
    da="Det skal være det næste tog, der ifølge køreplanen udgår ad sit spor.",
    en="It must be the next train that the timetable starts on its track.",
)
def train_is_next_to_start(s: Situation, command: BringOn | StartExtra) -> Verdict:
    booked = isinstance(command, BringOn) and _next_start(s, command.train) is not None
    return met_if((booked or _extra_to_start(s, command.train)) and not number_in_use(s.state, command.train))


@effect(BringOn)
def _bring_on(s: Situation, command: BringOn) -> Iterator[BaseEvent]:
    start = _next_start(s, command.train)
    return _start(s.along(s.network.tracks[start.track]), start) if start else _start_extra(s, command)


def then_release(s: OnTrack, events: list[BaseEvent]) -> list[BaseEvent]:
    """An arrived train goes on as soon as its guard has no business left at the station."""
    track_state = s.after(events)
    train = track_state.train(s.train.number)
    if train is None or not track_state.arrived(train) or train.in_doubt or train.has_key:
        return events
    if pliers_with(track_state, guard_of(train.number)) or deliverable(track_state, s.track, train):
        return events
    if make_ups.in_doubt(s, train.number):
        return events
    events += (TrainLeft(s.track.id, train.number), *make_ups.brought_in(s, train.number))
    leg, day_ms = leg_of(s.network, train, later=1), train.run.day_ms
    if leg is None or day_ms is None:
        return [*events, *run_ends(s, train.number)]
    onward = s.state.tracks[leg.track]
    runs_through = leg.through and onward.apparatus[0].clear and station_facts.advance_signals_given(s)
    due_ms = max(
        day_ms + leg.departure_ms - s.network.book.early_ms * (leg.through or is_goods(s.network, train)),
        s.now_ms + (THROUGH_THE_STATION_MS if runs_through else SHORTEST_STOP_MS),
    )
    later_ms = max(due_ms, s.now_ms + SETTLED_ORDER_MS)
    overtaken = next((t.number for t in onward.trains if onward.waiting(t) and t.run.due_ms > later_ms), None)
    run = Run(s.now_ms, due_ms, day_ms, leg.departure_ms, legs=train.run.legs)
    kind = TrainKind.ORDINARY if train.kind is TrainKind.WRONG_LINE else train.kind
    going_on = waiting_for(s.network.tracks[leg.track], train.number, run, kind)
    going_on = replace(going_on, platform=platform_on_arrival(s.network, s.state, s.track, s.train))
    return [*events, TrainPlaced(leg.track, going_on, overtaken)]


def close_questions(s: Situation, train: str) -> Iterator[BaseEvent]:
    asked = (
        name
        for name, track_state in s.state.tracks.items()
        if any(m.is_conversation_of(train) for m in track_state.messages)
    )
    return (QuestionClosed(name, train) for name in asked)


def run_ends(s: Situation, train: str) -> Iterator[BaseEvent]:
    traffic = s.state.traffic
    if traffic.mentions(train):
        for conversation in traffic.conversations.values():
            yield from (
                close_questions(s, conversation.train)
                if train in (conversation.train, conversation.other)
                else ()
            )
        yield RunEnded(train)
    if s.state.holder(guard_of(train)):
        yield DutyChanged(guard_of(train), None, Change.CLOSED)
