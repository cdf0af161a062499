"""What will happen next if no person does anything: trains, timeouts and automatic staff.

It follows from the state alone, so the server stores only the time, and a restart or a second firing
finds the same step or none.
"""

from collections.abc import Callable, Iterator
from itertools import islice
from operator import attrgetter
from typing import Any, NamedTuple

from interlocking import commands as cmd
from interlocking.core.admission import is_relay_work, number_in_use
from interlocking.core.runs import starts_to_come
from interlocking.core.situation import Situation
from interlocking.core.staff import Intent
from interlocking.decision import Record, decide, evolve, refusal_for
from interlocking.equipment.live.commands import BeginStay, EndStay
from interlocking.equipment.live.shunting_duties import shunting_duties_to_come
from interlocking.layout import Network, Track
from interlocking.layout.duties import crew_due_ms
from interlocking.layout.station import Station
from interlocking.planning.agenda import Agenda, agenda, station_agenda, traffic_agenda_of
from interlocking.state import State, TrackState
from interlocking.state.derived import Call, derived, results, time_now_ms
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import CLOCK, Actor
from interlocking.vocabulary.terms import Mode, TrainKind
from interlocking.vocabulary.times import MINUTE, SECOND
from interlocking.working.movement.journeys import STATION_TRACKS
from interlocking.working.timeouts.reminders import timeouts, turning_points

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
    if state.ended:
        return None
    firsts: list[tuple[int, int, Step]] = results(network.with_closed(state.closed), state, _places)
    return min(firsts)[2] if firsts else None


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


def _places(network: Network) -> Iterator[Call]:
    """Each has its own first step, which is looked for again only when something near it has changed."""
    tracks = network.tracks.values()
    places = (
        *((_on_track, track) for track in tracks),
        *((_at_station, station) for station in network.stations.values()),
        (_apart_from_the_timetable,),
        *((_in_traffic, track) for track in (None, *tracks)),
    )
    return ((_first, rank, *place) for rank, place in enumerate(places))


def _first(
    network: Network, state: State, rank: int, steps: Callable[..., Iterator[Step]], *place: Any
) -> tuple[int, int, Step] | None:
    step = min(steps(network, state, *place), key=_EARLIEST, default=None)
    return (step.at_ms, rank, step) if step else None


def _on_track(network: Network, state: State, track: Track) -> Iterator[Step]:
    if step := _clock_step(network, state, track):
        yield step
    yield from _staff_steps(network, state, agenda(network, state, track), state.tracks[track.id].changed_ms)


def _at_station(network: Network, state: State, station: Station) -> Iterator[Step]:
    station_state = state.stations[station.id]
    for name, element_state in zip(station.elements, station_state.elements, strict=True):
        if element_state.moving_until_ms is not None:
            yield Step(element_state.moving_until_ms, THE_CLOCK, cmd.Settle(station.id, name))
    for passing in station_state.passing:  # a real train is reported only once it is clear of the points
        at_ms = time_now_ms(network, state) if state.live else passing.until_ms
        yield Step(at_ms, THE_CLOCK, cmd.RunClear(station.id, passing.train))
    yield from _staff_steps(network, state, station_agenda(network, state, station), station_state.changed_ms)


def _apart_from_the_timetable(network: Network, state: State) -> Iterator[Step]:
    for number, extra in state.traffic.extras.items():
        if extra.purpose and not extra.started and not number_in_use(state, number):
            departure_ms = extra.day_ms + extra.service.legs[0].departure_ms
            yield Step(departure_ms - AT_PLATFORM_BEFORE_MS, THE_CLOCK, cmd.StartExtra(number))
    yield from (Step(stay.until_ms, THE_CLOCK, EndStay(stay.train)) for stay in state.shunting_duties)
    yield from (
        Step(s.from_ms, THE_CLOCK, BeginStay(s.train)) for s in shunting_duties_to_come(network, state)
    )


def _in_traffic(network: Network, state: State, track: Track | None) -> Iterator[Step]:
    return _staff_steps(network, state, traffic_agenda_of(network, state, track), 0)


def _staff_steps(network: Network, state: State, found: Agenda, changed_ms: int) -> Iterator[Step]:
    for seat, intents in found.items():
        automatic = state.worker(seat) is None
        if not automatic and state.mode is Mode.STRICT:
            later = (intent.not_before_ms for intent in intents if intent.advice)
            ahead = (at_ms for at_ms in later if at_ms > state.at_ms and at_ms > time_now_ms(network, state))
            yield from (Step(at_ms, THE_CLOCK, cmd.NoteAdvice()) for at_ms in ahead)
        if automatic or state.traffic.remote:
            ready_ms = max(changed_ms + STAFF_REACTION_MS, state.acted_ms.get(seat, 0) + STAFF_PACE_MS)
            for intent in intents:
                if state.live and intent.command.needs_a_person():
                    continue
                if has_room(state, intent) and (automatic or is_relay_work(state, seat, intent.command)):
                    yield Step(max(ready_ms, intent.not_before_ms), Actor(seat), intent.command)


@derived
def _clock_step(network: Network, state: State, track: Track) -> Step | None:
    track_state = state.tracks[track.id]
    steps = (
        *(() if state.live else _movements(network, state, track_state)),
        *_starts(network, state, track, track_state),
        *_reminders(network, state, track),
    )
    return min(steps, key=_EARLIEST, default=None)


def _movements(network: Network, state: State, track_state: TrackState) -> Iterator[Step]:
    for train in track_state.trains:
        if train.kind is TrainKind.WAGONS:
            continue
        move = cmd.Move(train.number)
        if refusal_for(network, state, CLOCK, move, Mode.STRICT) is None:
            starting_ms = track_state.changed_ms + DRIVER_REACTION_MS if train.standing else 0
            yield Step(max(train.run.due_ms, starting_ms), THE_CLOCK, move)
        elif not train.standing:
            yield Step(train.run.due_ms, THE_CLOCK, cmd.Halt(train.number))


def _starts(network: Network, state: State, track: Track, track_state: TrackState) -> Iterator[Step]:
    for departure_ms, number in islice(starts_to_come(network, track, track_state), 1):
        before_ms = AT_PLATFORM_BEFORE_MS
        # A real train is there when its crew is due, unless coming early would get it or another cancelled.
        crowded = sum(map(track_state.waiting, track_state.trains)) >= STATION_TRACKS - 1
        if state.live and not crowded and state.track_of(number) is None:
            before_ms = max(before_ms, crew_due_ms(network, number))
        yield Step(departure_ms - before_ms, THE_CLOCK, cmd.StartTrain(number, track.id, departure_ms))


def _reminders(network: Network, state: State, track: Track) -> Iterator[Step]:
    track_state = state.tracks[track.id]
    for at_ms in turning_points(Situation(network, state, THE_CLOCK, state.at_ms).along(track)):
        if at_ms > track_state.changed_ms:
            yield Step(at_ms, THE_CLOCK, cmd.NoteTime(track.id))
    for timeout in timeouts(track, track_state):
        if timeout.key not in track_state.overdue:
            yield Step(timeout.due_ms, THE_CLOCK, cmd.Remind(track.id, timeout.key))
