"""The next trains at a post, and a guard's calls."""

from collections.abc import Iterator

from interlocking.console.model import Booking
from interlocking.console.train_rows import destination, next_calls
from interlocking.core.runs import legs_ahead
from interlocking.layout import Network
from interlocking.state import State
from interlocking.state.derived import derived
from interlocking.state.train import Train
from interlocking.vocabulary.text import Text, verbatim
from interlocking.vocabulary.times import clock_face

SHOWN = 5


@derived
def bookings(network: Network, state: State, post: str) -> tuple[Booking, ...]:
    found = []
    for call in next_calls(network, state, post)[:SHOWN]:
        track, bound_for = destination(network, call)
        late = state.traffic.delays.get(call.train, 0)
        found.append(Booking(call.train, call.at_ms, track.heading, bound_for, late))
    return tuple(found)


def calls_ahead(network: Network, train: Train) -> Iterator[Text]:
    for leg in legs_ahead(network, train) if train.run.day_ms is not None else ():
        for call in leg.halts or ():
            leaves = clock_face(leg.departure_ms + call.departure_ms)
            yield verbatim(f"{leaves} {network.posts[call.halt].name}")
        yield verbatim(f"{clock_face(leg.arrival_ms)} {network.tracks[leg.track].arrival.name}")
