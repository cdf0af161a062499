"""A station's departures, as a board in the hall shows them to anyone."""

from msgspec import Struct

from interlocking.console import train_rows
from interlocking.layout import Network
from interlocking.state import State
from interlocking.vocabulary.seats import LOBBY


class Departure(Struct, frozen=True):
    train: str
    at_ms: int
    destination: str
    platform: str
    late_minutes: int


def departures(network: Network, state: State, station: str) -> tuple[Departure, ...]:
    network = network.with_closed(state.closed)
    rows = {row.train: row for row in train_rows.at_a_post(network, state, LOBBY, station)}
    found = (
        Departure(
            call.train,
            call.day_ms + call.onwards.departure_ms,
            network.tracks[call.legs[-1].track].arrival.name,
            rows[call.train].platform,
            rows[call.train].late_minutes,
        )
        for call in train_rows.next_calls(network, state, station)
        if call.onwards and call.onwards is not call.inwards
    )
    return tuple(sorted(found, key=lambda departure: departure.at_ms))
