"""What will happen next if no person does anything: trains, timeouts and automatic staff.

It follows from the state alone, so the server stores only the time, and a restart or a second firing
finds the same step or none.
"""

from collections.abc import Iterator
from functools import partial
from itertools import islice
from operator import attrgetter
from typing import NamedTuple

from interlocking import commands as cmd
from interlocking.commands.stays import BeginStay, EndStay
from interlocking.core.admission import is_relay_work, number_in_use
from interlocking.core.runs import starts_to_come
from interlocking.core.situation import Situation, all_that_bears_on
from interlocking.core.staff import Intent
from interlocking.decision import Record, decide, evolve, refusal_for
from interlocking.layout import Network, Track
from interlocking.planning.agenda import Agenda, agenda, station_agenda, traffic_agenda
from interlocking.procedures.timeouts import timeouts, turning_points
from interlocking.state import State, TrackState
from interlocking.traffic.journeys import STATION_TRACKS
from interlocking.traffic.stays import stays_to_come
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import CLOCK, Actor
from interlocking.vocabulary.terms import Mode, TrainKind
from interlocking.vocabulary.times import MINUTE, SECOND

STAFF_REACTION_MS = 5 * SECOND
STAFF_PACE_MS = 6 * SECOND  # between two acts from one seat
DRIVER_REACTION_MS = 3 * SECOND
AT_PLATFORM_BEFORE_MS = 2 * MINUTE

THE_CLOCK = Actor(CLOCK)
_EARLIEST = attrgetter("at_ms")


class Step(NamedTuple):
    at_ms: int
    actor: Actor
    command: cmd.Command


def next_step(network: Network, state: State) -> Step | None:
    return min(_steps(network.with_closed(state.closed), state), key=_EARLIEST, default=None)


def next_reminder(network: Network, state: State) -> Step | None:
    network = network.with_closed(state.closed)
    steps = (step for track in network.tracks.values() for step in _reminders(network, state, track))
    return min(steps, key=_EARLIEST, default=None)


def take(network: Network, state: State, step: Step) -> tuple[Record, State]:
    record = decide(network, state, step.actor, step.command, step.at_ms)
    if isinstance(record, Refusal):
        raise RuntimeError(f"{step} was scheduled but refused by {record.rule}")
    return record, evolve(state, record)


def run_until(network: Network, state: State, until_ms: int) -> Iterator[tuple[Record, State]]:
    while (step := next_step(network, state)) and step.at_ms <= until_ms:
        record, state = take(network, state, step)
        yield record, state


def has_room(state: State, intent: Intent) -> bool:
    if intent.needs_room_on is None:
        return True
    onward = state.tracks[intent.needs_room_on]
    return sum(map(onward.waiting, onward.trains)) < STATION_TRACKS


def seats_wanting_a_person(network: Network, state: State) -> list[str]:
    """Those where automatic staff would now do something that a live railway leaves to people."""
    if not state.live:
        return []
    agendas = (
        *(agenda(network, state, track) for track in network.tracks.values()),
        *(station_agenda(network, state, station) for station in network.stations.values()),
    )
    wanting = (
        seat
        for found in agendas
        for seat, intents in found.items()
        if any(each.command.needs_a_person() and each.not_before_ms <= state.at_ms for each in intents)
    )
    return [seat for seat in dict.fromkeys(wanting) if state.worker(seat) is None]


def _steps(network: Network, state: State) -> Iterator[Step]:
    for track in network.tracks.values():
        inputs = (state.live, *all_that_bears_on(network, state, track))
        if step := network.remembered(
            ("clock", track.id), inputs, partial(_clock_step, network, state, track)
        ):
            yield step
        yield from _staff_steps(state, agenda(network, state, track), state.tracks[track.id].changed_ms)
    for station in network.stations.values():
        ss = state.stations[station.id]
        for name, es in zip(station.elements, ss.elements, strict=True):
            if es.moving_until_ms is not None:
                yield Step(es.moving_until_ms, THE_CLOCK, cmd.Settle(station.id, name))
        for passing in ss.passing:  # a real train is reported only once it is clear of the points
            at_ms = state.at_ms if state.live else passing.until_ms
            yield Step(at_ms, THE_CLOCK, cmd.RunClear(station.id, passing.train))
        yield from _staff_steps(state, station_agenda(network, state, station), ss.changed_ms)
    for number, extra in state.traffic.extras.items():
        if extra.purpose and not extra.started and not number_in_use(state, number):
            departure_ms = extra.day_ms + extra.service.legs[0].departure_ms
            yield Step(departure_ms - AT_PLATFORM_BEFORE_MS, THE_CLOCK, cmd.StartExtra(number))
    yield from (Step(stay.until_ms, THE_CLOCK, EndStay(stay.train)) for stay in state.stays)
    yield from (Step(s.from_ms, THE_CLOCK, BeginStay(s.train)) for s in stays_to_come(network, state))
    if found := traffic_agenda(network, state):
        yield from _staff_steps(state, found, 0)


def _staff_steps(state: State, found: Agenda, changed_ms: int) -> Iterator[Step]:
    for seat, intents in found.items():
        automatic = state.worker(seat) is None
        if not automatic and state.mode is Mode.STRICT:
            later = (intent.not_before_ms for intent in intents if intent.advice)
            yield from (Step(at_ms, THE_CLOCK, cmd.NoteAdvice()) for at_ms in later if at_ms > state.at_ms)
        if automatic or state.traffic.remote:
            ready_ms = max(changed_ms + STAFF_REACTION_MS, state.acted_ms.get(seat, 0) + STAFF_PACE_MS)
            for intent in intents:
                if state.live and intent.command.needs_a_person():
                    continue
                if has_room(state, intent) and (automatic or is_relay_work(state, seat, intent.command)):
                    yield Step(max(ready_ms, intent.not_before_ms), Actor(seat), intent.command)


def _clock_step(network: Network, state: State, track: Track) -> Step | None:
    ts = state.tracks[track.id]
    steps = (
        *(() if state.live else _movements(network, state, ts)),
        *_starts(network, track, ts),
        *_reminders(network, state, track),
    )
    return min(steps, key=_EARLIEST, default=None)


def _movements(network: Network, state: State, ts: TrackState) -> Iterator[Step]:
    for train in ts.trains:
        if train.kind is TrainKind.WAGONS:
            continue
        move = cmd.Move(train.number)
        if refusal_for(network, state, CLOCK, move, Mode.STRICT) is None:
            starting_ms = ts.changed_ms + DRIVER_REACTION_MS if train.standing else 0
            yield Step(max(train.run.due_ms, starting_ms), THE_CLOCK, move)
        elif not train.standing:
            yield Step(train.run.due_ms, THE_CLOCK, cmd.Halt(train.number))


def _starts(network: Network, track: Track, ts: TrackState) -> Iterator[Step]:
    for departure_ms, number in islice(starts_to_come(network, track, ts), 1):
        yield Step(
            departure_ms - AT_PLATFORM_BEFORE_MS, THE_CLOCK, cmd.StartTrain(number, track.id, departure_ms)
        )


def _reminders(network: Network, state: State, track: Track) -> Iterator[Step]:
    ts = state.tracks[track.id]
    for at_ms in turning_points(Situation(network, state, THE_CLOCK, state.at_ms).along(track)):
        if at_ms > ts.changed_ms:
            yield Step(at_ms, THE_CLOCK, cmd.NoteTime(track.id))
    for timeout in timeouts(track, ts):
        if timeout.key not in ts.overdue:
            yield Step(timeout.due_ms, THE_CLOCK, cmd.Remind(track.id, timeout.key))
