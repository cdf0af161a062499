"""The checks of every timetabled train as it is listed, for whoever writes the line."""

from collections.abc import Iterator
from typing import NamedTuple

from interlocking.layout import Network
from interlocking.layout.timetable import Service
from interlocking.rolling_stock.checks import permitted_kmh, remarks
from interlocking.rolling_stock.remarks import Remark, note
from interlocking.rolling_stock.trains import as_listed, consist_for, sections_of
from interlocking.vocabulary.times import HOUR


class TrainReport(NamedTuple):
    train: str  # the first, of one that repeats
    booked_kmh: int
    permitted_kmh: int | None
    remarks: tuple[Remark, ...]


def reports(network: Network) -> Iterator[TrainReport]:
    for train in network.line.trains:
        if train.formation:
            service = network.services[str(int(train.number)) if train.every else train.number]
            c = consist_for(network, service, as_listed(network, service), service.legs)
            kmh = permitted_kmh(c)
            late = _too_tightly_timed(network, service, kmh) if kmh else ()
            yield TrainReport(service.number, c.kmh, kmh, (*remarks(c), *late))


def _too_tightly_timed(network: Network, service: Service, kmh: int) -> Iterator[Remark]:
    for leg in service.legs:
        track = network.tracks[leg.track]
        most = min(section.speed or kmh for section in sections_of(network, leg.track))
        if track.length_km / min(kmh, most) * HOUR > leg.arrival_ms - leg.departure_ms + 1:
            yield note(
                "SR 24.2",
                f"køretiden til {track.arrival.name} kan ikke holdes med {min(kmh, most)} km/t",
                f"it cannot keep time to {track.arrival.name} at {min(kmh, most)} km/h",
            )
