"""Points that report how they really lie. Whatever the frame, they then hold a signal as an electric frame's
detection does (SA 37, 43). Points that have never reported are taken to follow their levers.
"""

from collections.abc import Iterator

from interlocking.core import station_facts as facts
from interlocking.core.events import BaseEvent
from interlocking.core.rules import ENTRY, EXIT, effect, fact
from interlocking.core.situation import AtStation, OnTrack
from interlocking.core.verdict import MET, NOT_CONCERNED, Verdict, broken_by, met_if
from interlocking.core.wording import capital, element_name
from interlocking.equipment.live.commands import ForgetPoints, NotePoints
from interlocking.equipment.live.events import PointsRead
from interlocking.layout.station import Station
from interlocking.state import StationState
from interlocking.vocabulary.hardware import Lie
from interlocking.vocabulary.text import joined
from interlocking.working.signals.commands import Clear
from interlocking.working.signals.events import SignalDropped


def lie_wanted(station: Station, station_state: StationState, element: str) -> Lie:
    return Lie.REVERSED if station_state.elements[station.elements[element].index].reversed else Lie.NORMAL


def astray(station: Station, station_state: StationState) -> list[str]:
    return [
        name
        for name, lie in station_state.detected.items()
        if lie is not lie_wanted(station, station_state, name)
    ]


@fact(
    "points-report-otherwise",
    on=Clear,
    at=EXIT + ENTRY,
    da="Anlægget melder ikke den stilling, togvejen kræver.",
    en="The hardware does not report the position that the route needs.",
)
def hardware_reports_the_route_right(s: OnTrack, command: Clear) -> Verdict:
    at = facts.station_at(s)
    route = facts.route_set_on(at, s.track.id) if at and at.station_state.detected else None
    if at is None or route is None:
        return NOT_CONCERNED
    wrong = [
        element_name(at.station.elements[name])
        for name in astray(at.station, at.station_state)
        if name in route.locks
    ]
    return broken_by(capital(joined(wrong, "; "))) if wrong else MET


@fact(
    "points-say-nothing-new",
    on=(NotePoints, ForgetPoints),
    da="Der er intet nyt om sporskiftet.",
    en="There is nothing new about the points.",
)
def points_report_is_new(s: AtStation, command: NotePoints | ForgetPoints) -> Verdict:
    return met_if(
        s.station_state.detected.get(command.element)
        != (command.lie if isinstance(command, NotePoints) else None)
    )


@effect(NotePoints)
def _note(s: AtStation, command: NotePoints) -> Iterator[BaseEvent]:
    yield PointsRead(s.station.id, command.element, command.lie)
    if command.lie is not lie_wanted(s.station, s.station_state, command.element):
        for route, _ in facts.active_routes(s):
            if command.element in route.locks and facts.shows_clear(s, route):
                yield SignalDropped(route.track, s.at_signal(route.track).post)


@effect(ForgetPoints)
def _forget(s: AtStation, command: ForgetPoints) -> Iterator[BaseEvent]:
    yield PointsRead(s.station.id, command.element, None)
