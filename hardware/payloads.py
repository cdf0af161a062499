"""JMRI's payloads: what a railway's state tells each device, and what a message from one means."""

from collections.abc import Iterator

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

_ASPECTS = {True: "Clear; Lit; Unheld", False: "Stop; Lit; Unheld"}
_DRAW_FORWARD = "Restricting; Lit; Unheld"
_OUT_OF_USE = "Clear; Unlit; Unheld"  # at a closed station, which trains run through


def outputs(network: Network, state: State) -> dict[Device, str]:
    """Signals at stop come first, then points, then signals that are clear."""
    at_rest = {Kind.SIGNAL: _ASPECTS[False], Kind.LIGHT: OFF}
    found = {device: at_rest[device.kind] for _, device in devices(network) if device.kind in at_rest}
    found |= dict(_worked(Situation(network, state, Actor(CLOCK), state.at_ms)))
    for station in network.stations.values():
        for name, es in zip(station.elements, state.stations[station.id].elements, strict=True):
            found[Device(Kind.TURNOUT, f"{station.id}.{name}")] = "THROWN" if es.reversed else "CLOSED"
    found[Device(Kind.LIGHT, ONLINE)] = ON
    return dict(
        sorted(found.items(), key=lambda item: item[1].startswith("Clear") - item[1].startswith("Stop"))
    )


def _worked(s: Situation) -> Iterator[tuple[Device, str]]:
    for name, fitted in signals(s.network).items():
        signal = as_worked(s.network, name)
        if signal is None:
            yield Device(Kind.SIGNAL, name), _OUT_OF_USE
            continue
        apparatus = s.state.tracks[signal.track.id].apparatus[signal.post]
        yield (
            Device(Kind.SIGNAL, name),
            _DRAW_FORWARD if apparatus.clear and apparatus.draws_forward else _ASPECTS[apparatus.clear],
        )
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
                yield Device(Kind.SIGNAL, f"{name}.{each}"), _ASPECTS[facts.may_show(at, route, each)]
