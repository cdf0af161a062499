"""What each seat could usefully do now on one track, or at one station."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from interlocking.commands import Acknowledge
from interlocking.core.situation import NOWHERE, AtStation, OnTrack, Situation
from interlocking.core.staff import Intent
from interlocking.decision import refusal_for
from interlocking.equipment.bridge.staff import keeper
from interlocking.equipment.formation import staff as formation
from interlocking.equipment.remote_control.staff import centres
from interlocking.equipment.stations import staff as station
from interlocking.layout import Network, Track
from interlocking.layout.station import Station
from interlocking.staff import guard, lineman, master, signaller, traffic, train_working
from interlocking.state import State, TrackState
from interlocking.state.derived import derived
from interlocking.state.train import Train
from interlocking.state.whereabouts import place_of
from interlocking.vocabulary.seats import CLOCK, CONTROLLER, LINEMAN, Actor, guard_of
from interlocking.vocabulary.terms import Mode, TrainKind
from interlocking.working import advice

Agenda = dict[str, list[Intent]]


class _Duty(NamedTuple):
    seat: str
    post: int
    propose: Callable[[OnTrack], Iterator[Intent]]
    train: Train | None = None


@derived
def agenda(network: Network, state: State, track: Track) -> Agenda:
    """For each seat with something to do: the allowed intents, up to the first that need not wait."""
    found: Agenda = {}
    for duty in _duties(network, state, track):
        # Apart, since a station's frame changes often and bears on nobody else's work.
        at_a_frame = duty.propose is signaller.intents and track.posts[duty.post].plan
        if intents := (_allowed_apart if at_a_frame else _allowed_on)(network, state, track, duty):
            found[duty.seat] = [*found.get(duty.seat, ()), *intents]
    return found


def _allowed_on(network: Network, state: State, track: Track, duty: _Duty) -> list[Intent]:
    return _allowed(*_proposed(network, state, track, duty))


_allowed_apart = derived(_allowed_on)


def proposals(network: Network, state: State, track: Track) -> list[tuple[OnTrack, Iterator[Intent]]]:
    """All that the procedures call for from each seat, whether or not it is allowed yet."""
    return [_proposed(network, state, track, duty) for duty in _duties(network, state, track)]


def _proposed(network: Network, state: State, track: Track, duty: _Duty) -> tuple[OnTrack, Iterator[Intent]]:
    seat, post, propose, train = duty
    s = OnTrack(Situation(network, state, Actor(seat), state.at_ms), track, post, post, train)
    if s.track_state.messages and _is_addressed(s.track_state, seat):
        return s, chain([Intent(Acknowledge(track.id), advice.ACKNOWLEDGE)], propose(s))
    return s, propose(s)


def _is_addressed(track_state: TrackState, seat: str) -> bool:
    return any(message.to == seat and message.awaits_receipt for message in track_state.messages)


def _duties(network: Network, state: State, track: Track) -> Iterator[_Duty]:
    track_state = state.tracks[track.id]
    for index in (0, *track.block_posts, track.last):
        yield _Duty(track.seats[index], index, signaller.intents)
    yield _Duty(track.departure_master, 0, master.intents)
    yield _Duty(track.arrival_master, track.last, master.intents)
    for train in track_state.trains:
        if train.kind is not TrainKind.WAGONS:
            yield _Duty(guard_of(train.number), place_of(track_state, train), guard.intents, train)
    yield _Duty(LINEMAN, NOWHERE, lineman.intents)
    if _is_addressed(track_state, CONTROLLER) or track_state.closure or state.traffic.limits:
        yield _Duty(CONTROLLER, NOWHERE, train_working.controller)
    if state.traffic.make_ups:
        yield _Duty(CONTROLLER, NOWHERE, formation.controller)
    if track.keeper and network.tracks_of[track.keeper][0] is track:
        yield _Duty(track.keeper, NOWHERE, keeper)


@derived
def station_agenda(network: Network, state: State, layout: Station) -> Agenda:
    boxes = ((seat, station.signaller) for seat in layout.seats)
    duties = (*boxes, (layout.master, station.master), (LINEMAN, station.lineman))
    return {
        seat: intents
        for seat, propose in duties
        if (intents := _allowed_at(network, state, layout, seat, propose))
    }


@derived
def _allowed_at(
    network: Network,
    state: State,
    layout: Station,
    seat: str,
    propose: Callable[[AtStation], Iterator[Intent]],
) -> list[Intent]:
    s = AtStation(Situation(network, state, Actor(seat), state.at_ms), layout)
    return _allowed(s, propose(s))


@derived
def traffic_agenda(network: Network, state: State) -> Agenda:
    found: Agenda = {}
    for track in (None, *network.tracks.values()):
        for seat, intents in traffic_agenda_of(network, state, track).items():
            found[seat] = [*found.get(seat, ()), *intents]
    return found


@derived
def traffic_agenda_of(network: Network, state: State, track: Track | None) -> Agenda:
    """About the trains on one track or, with none named, about the line as a whole."""
    s = Situation(network, state, Actor(CLOCK), state.at_ms)
    proposed: Agenda = {}
    for seat, intent in traffic.for_trains(s, track) if track else chain(centres(s), traffic.for_the_line(s)):
        proposed.setdefault(seat, []).append(intent)
    allowed = {
        seat: _allowed(Situation(network, state, Actor(seat), state.at_ms), intents)
        for seat, intents in proposed.items()
    }
    return {seat: intents for seat, intents in allowed.items() if intents}


def _allowed(s: Situation, intents: Iterable[Intent]) -> list[Intent]:
    found = []
    for intent in intents:
        if refusal_for(s.network, s.state, s.actor.seat, intent.command, Mode.STRICT) is None:
            found.append(intent)
            if not intent.not_before_ms and not intent.needs_room_on:
                break
    return found
