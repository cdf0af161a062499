"""What each seat could usefully do now on one track, or at one station."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from interlocking.commands import Acknowledge
from interlocking.core.outlook import outlook
from interlocking.core.situation import (
    NOWHERE,
    AtStation,
    OnTrack,
    Situation,
    all_that_bears_on,
    all_that_bears_on_station,
)
from interlocking.core.staff import Intent
from interlocking.decision import refusal_for
from interlocking.layout import Network, Track
from interlocking.layout.station import Station
from interlocking.staff import (
    advice,
    automatic,
    block_systems,
    formation,
    guard,
    lineman,
    master,
    signaller,
    station,
    traffic,
    train_working,
)
from interlocking.state import State, facts
from interlocking.state.train import Train
from interlocking.vocabulary.seats import CLOCK, CONTROLLER, LINEMAN, Actor, guard_of
from interlocking.vocabulary.terms import Mode, TrainKind

Agenda = dict[str, list[Intent]]


def agenda(network: Network, state: State, track: Track) -> Agenda:
    """For each seat with something to do: the allowed intents, up to the first that need not wait."""
    inputs = all_that_bears_on(network, state, track)
    return network.remembered(("agenda", track.id), inputs, lambda: _agenda(network, state, track))


def _agenda(network: Network, state: State, track: Track) -> Agenda:
    found: Agenda = {}
    for s, intents in proposals(network, state, track):
        _sift(s, intents, found)
    return found


def proposals(network: Network, state: State, track: Track) -> list[tuple[OnTrack, Iterator[Intent]]]:
    """All that the procedures call for from each seat, whether or not it is allowed yet."""
    track_state = state.tracks[track.id]
    addressed = {message.to for message in track_state.messages if message.awaits_receipt}
    found: list[tuple[OnTrack, Iterator[Intent]]] = []

    def consult(
        seat: str, post: int, propose: Callable[[OnTrack], Iterator[Intent]], train: Train | None = None
    ) -> None:
        s = OnTrack(Situation(network, state, Actor(seat), state.at_ms), track, post, post, train)
        receipts = [Intent(Acknowledge(track.id), advice.ACKNOWLEDGE)] if seat in addressed else []
        found.append((s, chain(receipts, propose(s))))

    for index in (0, *track.block_posts, track.last):
        consult(track.seats[index], index, signaller.intents)
    consult(track.departure_master, 0, master.intents)
    consult(track.arrival_master, track.last, master.intents)
    for train in track_state.trains:
        if train.kind is not TrainKind.WAGONS:
            consult(guard_of(train.number), facts.place_of(track_state, train), guard.intents, train)
    consult(LINEMAN, NOWHERE, lineman.intents)
    if CONTROLLER in addressed or track_state.closure or state.traffic.limits:
        consult(CONTROLLER, NOWHERE, train_working.controller)
    if state.traffic.make_ups:
        consult(CONTROLLER, NOWHERE, formation.controller)
    if track.keeper and network.tracks_of[track.keeper][0] is track:
        consult(track.keeper, NOWHERE, block_systems.keeper)
    return found


def station_agenda(network: Network, state: State, layout: Station) -> Agenda:
    def compute() -> Agenda:
        found: Agenda = {}
        boxes = ((seat, station.signaller) for seat in layout.seats)
        for seat, propose in (*boxes, (layout.master, station.master), (LINEMAN, station.lineman)):
            s = AtStation(Situation(network, state, Actor(seat), state.at_ms), layout)
            _sift(s, propose(s), found)
        return found

    tracks = (network.tracks[name] for name in layout.routes_on)

    inputs = (
        *all_that_bears_on_station(state, layout),
        *(outlook(network, state, t) for t in tracks if t.single),
    )
    return network.remembered(("agenda", layout.id), inputs, compute)


def traffic_agenda(network: Network, state: State) -> Agenda:
    if not network.ordered and state.traffic.quiet and not network.centres:
        return {}

    def compute() -> Agenda:
        proposed: Agenda = {}
        s = Situation(network, state, Actor(CLOCK), state.at_ms)
        for seat, intent in chain(
            automatic.centres(s), traffic.intents(s) if network.ordered or not state.traffic.quiet else ()
        ):
            proposed.setdefault(seat, []).append(intent)
        found: Agenda = {}
        for seat, intents in proposed.items():
            _sift(Situation(network, state, Actor(seat), state.at_ms), intents, found)
        return found

    return network.remembered("traffic agenda", (state.tracks, state.traffic, state.duties), compute)


def _sift(s: Situation, intents: Iterable[Intent], found: Agenda) -> None:
    for intent in intents:
        if refusal_for(s.network, s.state, s.actor.seat, intent.command, Mode.STRICT) is None:
            found.setdefault(s.actor.seat, []).append(intent)
            if not intent.not_before_ms and not intent.needs_room_on:
                return
