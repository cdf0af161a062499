"""What each seat could usefully do now on one track."""

from collections.abc import Callable, Iterator
from itertools import chain

from interlocking.commands import Acknowledge
from interlocking.decision import refusal_for
from interlocking.layout import Network, Track
from interlocking.seats import LINEMAN, Actor, guard_of
from interlocking.situation import NOWHERE, OnTrack, Situation, all_that_bears_on
from interlocking.staff import advice, guard, lineman, master, signaller
from interlocking.staff.intent import Intent
from interlocking.state import State, facts
from interlocking.terms import Mode, TrainKind
from interlocking.traffic.train import Train

Agenda = dict[str, list[Intent]]


def agenda(network: Network, state: State, track: Track) -> Agenda:
    """For each seat with something to do: the allowed intents, up to the first that need not wait."""
    inputs = all_that_bears_on(network, state, track)
    return network.remembered(("agenda", track.id), inputs, lambda: _agenda(network, state, track))


def _agenda(network: Network, state: State, track: Track) -> Agenda:
    ts = state.tracks[track.id]
    addressed = {message.to for message in ts.messages if message.carrier is None}
    found: Agenda = {}

    def consult(
        seat: str, post: int, propose: Callable[[OnTrack], Iterator[Intent]], train: Train | None = None
    ) -> None:
        s = OnTrack(Situation(network, state, Actor(seat), state.at_ms), track, post, post, train)
        receipts = [Intent(Acknowledge(track.id), advice.ACKNOWLEDGE)] if seat in addressed else []
        for intent in chain(receipts, propose(s)):
            if refusal_for(network, state, seat, intent.command, Mode.STRICT) is None:
                found.setdefault(seat, []).append(intent)
                if not intent.not_before_ms and not intent.needs_room_on:
                    return

    for index, post in enumerate(track.posts):
        consult(post.id, index, signaller.intents)
    consult(track.departure_master, 0, master.intents)
    consult(track.arrival_master, track.last, master.intents)
    for train in ts.trains:
        if train.kind is not TrainKind.WAGONS:
            consult(guard_of(train.number), facts.place_of(ts, train), guard.intents, train)
    consult(LINEMAN, NOWHERE, lineman.intents)
    return found
