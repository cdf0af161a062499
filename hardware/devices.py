"""The sensors, signals, points and lamps of a line, and the JMRI topic of each."""

from collections.abc import Iterator, Mapping
from enum import StrEnum
from typing import NamedTuple

from interlocking.layout import Network
from interlocking.layout.signals import TAIL, signals

ONLINE = "blokpost.online"  # a light that the broker puts out when the link is lost
FEEDBACK = "/state"  # after a turnout's topic, where JMRI is set to receive on a topic of its own


class Kind(StrEnum):
    SENSOR = "sensor"
    SIGNAL = "signalmast"
    TURNOUT = "turnout"
    LIGHT = "light"


class Device(NamedTuple):
    kind: Kind
    name: str

    def __str__(self) -> str:
        return f"{self.kind}/{self.name}"


def devices(network: Network) -> Iterator[tuple[str | None, Device]]:
    """Each with its post."""
    for name, (track, index) in signals(network).items():
        post = track.posts[index]
        yield from ((post.id, Device(Kind.SENSOR, each)) for each in (name, name + TAIL))
        yield post.id, Device(Kind.SIGNAL, name)
        if index == track.last:
            yield from ((post.id, Device(Kind.SIGNAL, f"{name}.{each}")) for each in post.advance_signals)
        yield from ((post.id, Device(Kind.LIGHT, f"{name}.{part}")) for part in track.apparatus[index].parts)
    for station in network.stations.values():
        yield from ((station.id, Device(Kind.TURNOUT, f"{station.id}.{each}")) for each in station.elements)
    yield None, Device(Kind.LIGHT, ONLINE)


class Topics:
    def __init__(self, network: Network, prefix: str, own_ids: Mapping[str, str]) -> None:
        """`own_ids` are those that a layout already uses, by device."""
        self.of = {
            device: f"{prefix}track/{device.kind}/{own_ids.get(str(device), device.name)}"
            for _, device in devices(network)
        }
        self.subscriptions = [f"{prefix}track/{kind}/#" for kind in (Kind.SENSOR, Kind.TURNOUT)]
        # One sensor may serve both directions of a single track.
        self.heard_on: dict[str, list[Device]] = {}
        for device, topic in self.of.items():
            for each in {Kind.SENSOR: [topic], Kind.TURNOUT: [topic, topic + FEEDBACK]}.get(device.kind, ()):
                self.heard_on.setdefault(each, []).append(device)
