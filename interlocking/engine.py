"""The engine as a server sees it. Everything here is pure: no clock, no storage, no chance.

state = start(network, mode, at_ms, rate)
record = decide(network, state, actor, command, now_ms)   # or a Refusal
lines = entries(network, state, record)
state = evolve(state, record)
"""

from interlocking.console.desk import view
from interlocking.core.admission import has_seat
from interlocking.core.wording import seat_title
from interlocking.decision import Record, decide, evolve
from interlocking.journal import entries, may_read
from interlocking.layout import Network
from interlocking.planning.schedule import Step, next_step
from interlocking.state import ElementState, RouteState, State, StationState, TrackState
from interlocking.state.traffic import Traffic
from interlocking.vocabulary.terms import Mode

FORMAT_VERSION = 1

__all__ = [
    "FORMAT_VERSION",
    "Record",
    "State",
    "Step",
    "decide",
    "entries",
    "evolve",
    "has_seat",
    "may_read",
    "next_step",
    "seat_title",
    "start",
    "view",
]


def start(network: Network, mode: Mode, at_ms: int, rate: int = 1) -> State:
    tracks = {name: TrackState.normal(track.apparatus, at_ms) for name, track in network.tracks.items()}
    stations = {
        name: StationState((ElementState(),) * len(station.elements), (RouteState(),) * len(station.routes))
        for name, station in network.stations.items()
    }
    return State(
        at_ms=at_ms,
        mode=mode,
        rate=rate,
        tracks=tracks,
        stations=stations,
        traffic=Traffic(remote=network.centres),
    )
