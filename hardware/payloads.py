"""JMRI's payloads: what a railway's state tells each device, and what a message from one means."""

from collections.abc import Iterator, Mapping

from hardware.devices import ONLINE, Device, Kind, devices
from interlocking.core import station_facts as facts
from interlocking.core.situation import AtStation, Situation
from interlocking.layout import Network
from interlocking.layout.signals import as_worked, signals
from interlocking.state import State
from interlocking.vocabulary.hardware import Lie, Reading
from interlocking.vocabulary.seats import CLOCK, Actor
from interlocking.vocabulary.terms import Colour

READINGS = {"ACTIVE": Reading.ACTIVE, "INACTIVE": Reading.INACTIVE, "UNKNOWN": Reading.UNKNOWN}
LIES = {"CLOSED": Lie.NORMAL, "THROWN": Lie.REVERSED, "UNKNOWN": Lie.UNKNOWN, "INCONSISTENT": Lie.UNKNOWN}
ON, OFF = "ON", "OFF"

# What a mast is told, unless the club has named the aspects that its masts know.
ASPECTS = {
    "stop": "Stop",
    "clear": "Clear",
    "draw_forward": "Restricting",
    "advance_at_rest": "Stop",
    "advance_clear": "Clear",
}
_OUT_OF_USE = "unlit"  # at a closed station, which trains run through
_FIRST_AND_LAST = {"stop": -1, "advance_at_rest": -1, "clear": 1, "advance_clear": 1, _OUT_OF_USE: 1}


def outputs(network: Network, state: State, own_aspects: Mapping[str, str] = {}) -> dict[Device, str]:
    """Signals at stop come first, then points, then signals that are clear."""
    names = {**ASPECTS, **own_aspects}
    payloads = {aspect: f"{name}; Lit; Unheld" for aspect, name in names.items()}
    payloads[_OUT_OF_USE] = f"{names['clear']}; Unlit; Unheld"
    ordered = sorted(_shown(network, state).items(), key=lambda item: _FIRST_AND_LAST.get(item[1], 0))
    return {device: payloads.get(shown, shown) for device, shown in ordered}


def _shown(network: Network, state: State) -> dict[Device, str]:
    at_rest = {Kind.SIGNAL: "advance_at_rest", Kind.LIGHT: OFF}
    found = {device: at_rest[device.kind] for _, device in devices(network) if device.kind in at_rest}
    found |= dict(_worked(Situation(network, state, Actor(CLOCK), state.at_ms)))
    for station in network.stations.values():
        for name, es in zip(station.elements, state.stations[station.id].elements, strict=True):
            found[Device(Kind.TURNOUT, f"{station.id}.{name}")] = "THROWN" if es.reversed else "CLOSED"
    found[Device(Kind.LIGHT, ONLINE)] = ON
    return found


def _worked(s: Situation) -> Iterator[tuple[Device, str]]:
    for name, fitted in signals(s.network).items():
        signal = as_worked(s.network, name)
        if signal is None:
            yield Device(Kind.SIGNAL, name), _OUT_OF_USE
            continue
        apparatus = s.state.tracks[signal.track.id].apparatus[signal.post]
        proceed = "draw_forward" if apparatus.draws_forward else "clear"
        yield Device(Kind.SIGNAL, name), proceed if apparatus.clear else "stop"
        for part in apparatus.parts:
            if part in fitted.track.apparatus[fitted.post].parts:
                yield (
                    Device(Kind.LIGHT, f"{name}.{part}"),
                    OFF if apparatus.colour(part) is Colour.WHITE else ON,
                )
        station = s.network.stations.get(signal.track.posts[signal.post].id)
        at = AtStation(s, station) if station else None
        if at and (route := facts.route_set_on(at, signal.track.id)):
            for each in at.station_state.routes[route.index].advance:
                if facts.may_show(at, route, each):
                    yield Device(Kind.SIGNAL, f"{name}.{each}"), "advance_clear"
