"""Makes stations of a feed's stops, which are often single platforms."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count, pairwise
from typing import NamedTuple

from importing.drafts import DraftTrain, Position, distance_km
from importing.names import folded
from importing.report import Place, Report
from importing.wording import translated

_TOGETHER_KM = 0.15  # whatever they are called
_ALIKE_KM = 0.6  # with one name but for the platform's
_SAME_NAME_KM = 3
_PLATFORM = re.compile(
    r"(?i)[\s,/(-]+(?:(?:spor|spår|gleis|gl|bahnsteig|bstg|track|platform|plattform|plat|perron|läge)\b\.? ?"
    r"(\d+[a-z]?|[a-z])|(\d\d?[a-z]?)|(?:north|south|east|west)bound|(?:mod|mot|towards|richtung) .+)\)?$"
)

_MERGED = translated("“{text}” lies by {post}, and is taken as one of its platforms.")
_NAMESAKE = translated("Two stops far apart are both called {post}. One of them is now called {label}.")


class Stop(NamedTuple):
    place: Place
    name: str
    parent: str
    platform: str
    position: Position | None


@dataclass(slots=True)
class _Station:
    stops: dict[str, Stop] = field(default_factory=dict)
    has_a_parent: bool = False

    @property
    def first(self) -> Stop:
        return next(iter(self.stops.values()))


def position_of(latitude: str, longitude: str) -> Position | None:
    if not all(re.fullmatch(r"-?\d{1,3}([.,]\d+)?", degrees) for degrees in (latitude, longitude)):
        return None
    position = float(latitude.replace(",", ".")), float(longitude.replace(",", "."))
    return position if any(position) else None  # 0, 0 stands for unknown


def _bare(name: str) -> str:
    return _PLATFORM.sub("", name) or name


def _belongs(stop: Stop, station: _Station, is_called_next: bool) -> bool:
    first = station.first
    km = distance_km(stop.position, first.position) if stop.position and first.position else None
    if folded(stop.name) == folded(first.name):
        return km is None or km <= _SAME_NAME_KM
    if is_called_next or km is None:
        return False
    return km <= (_ALIKE_KM if folded(_bare(stop.name)) == folded(_bare(first.name)) else _TOGETHER_KM)


def _stations(
    stops: Mapping[str, Stop], steps: set[frozenset[str]], parents: Iterable[str]
) -> list[_Station]:
    stations: list[_Station] = []
    are_stations = set(parents)
    for id, stop in sorted(stops.items(), key=lambda pair: pair[0] not in are_stations):
        for station in stations:
            is_another = id in are_stations or any(frozenset((id, other)) in steps for other in station.stops)
            if _belongs(stop, station, is_another):
                station.stops[id] = stop
                break
        else:
            stations.append(_Station({id: stop}, id in are_stations))
    return stations


def name_the_calls(
    trains: Sequence[DraftTrain], stops: Mapping[str, Stop], parents: Mapping[str, Stop], report: Report
) -> dict[str, Position]:
    """Calls come with their stops' ids, and are given their stations' names. Gives where those lie."""
    calls = [call for train in trains for call in train.calls if call.at in stops]
    for call in calls:
        stop = stops[call.at]
        call.at, call.track = stop.parent if stop.parent in parents else call.at, stop.platform
    used = {call.at: parents.get(call.at) or stops[call.at] for call in calls}
    steps = {frozenset((a.at, b.at)) for train in trains for a, b in pairwise(train.calls)}
    names: dict[str, str] = {}
    tracks: dict[str, str] = {}
    coordinates: dict[str, Position] = {}
    for station in _stations(used, steps, parents):
        written = {folded(stop.name) for stop in station.stops.values()}
        name = station.first.name
        if len(written) > 1 and not station.has_a_parent:
            name = min((_bare(stop.name) for stop in station.stops.values()), key=len)
        if name in coordinates:
            label = next(f"{name} ({n})" for n in count(2) if f"{name} ({n})" not in coordinates)
            report.repaired(station.first.place, _NAMESAKE, post=name, label=label)
            name = label
        for id, stop in station.stops.items():
            names[id] = name
            if len(written) > 1 and stop.name != name:
                found = _PLATFORM.search(stop.name)
                tracks[id] = (found[1] or found[2] or "") if found else ""
                report.repaired(stop.place, _MERGED, text=stop.name, post=name)
            if stop.position:
                coordinates.setdefault(name, stop.position)
    for call in calls:
        call.at, call.track = names[call.at], call.track or tracks.get(call.at, "")
    return coordinates
