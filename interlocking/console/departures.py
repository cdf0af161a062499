"""A station's departures, as a board in the hall shows them to anyone."""

from msgspec import Struct

from interlocking.console import train_rows
from interlocking.layout import Network
from interlocking.state import State
from interlocking.vocabulary.seats import LOBBY
from interlocking.vocabulary.times import MINUTE


class Departure(Struct, frozen=True):
    train: str
    at_ms: int
    destination: str
    platform: str
    late_minutes: int


def departures(network: Network, state: State, station: str, now_ms: int) -> tuple[Departure, ...]:
    """The time is the clock's, since a train gets later while nothing happens."""
    network = network.with_closed(state.closed)
    rows = {row.train: row for row in train_rows.at_a_post(network, state, LOBBY, station)}
    found = (
        Departure(
            call.train,
            at_ms := call.day_ms + call.onwards.departure_ms,
            network.tracks[call.legs[-1].track].arrival.name,
            rows[call.train].platform,
            max(rows[call.train].late_minutes, (now_ms - at_ms) // MINUTE),
        )
        for call in train_rows.next_calls(network, state, station)
        if call.onwards and call.onwards is not call.inwards
    )
    return tuple(sorted(found, key=lambda departure: departure.at_ms))
