"""From the line and the state to a train's consist, and how fast it then runs."""

from collections.abc import Sequence

from interlocking.core.runs import legs_ahead
from interlocking.layout import Network
from interlocking.layout.model import Section
from interlocking.layout.timetable import Leg, Service
from interlocking.layout.vehicles import Formation
from interlocking.rolling_stock.consist import RAILCARS, Consist, Vehicle, Way
from interlocking.rolling_stock.speed import WRONG_LINE_KMH
from interlocking.state import State, TrackState
from interlocking.state.formation import MakeUp
from interlocking.state.train import Train
from interlocking.vocabulary.terms import TrainKind
from interlocking.vocabulary.traits import BLOCK_SIGNALS

_WITH_SEATS = ("coach", "driving-trailer", *RAILCARS)


def _formation(network: Network, id: str | None) -> Formation:
    return next(formation for formation in network.line.formations if formation.id == id)


def as_listed(network: Network, service: Service) -> MakeUp:
    formation = _formation(network, service.formation)
    each = [listed for listed in formation.vehicles for _ in range(listed.count)]
    return MakeUp(
        formation.id,
        tuple(range(1, len(each) + 1)),
        formation.brake,
        formation.speed,
        frozenset(place for place, listed in enumerate(each, 1) if listed.brake_off),
        formation.closed_compartments,
    )


def _vehicles(network: Network, formation: Formation, goods: bool) -> tuple[Vehicle, ...]:
    types, found = {vehicle.id: vehicle for vehicle in network.line.vehicles}, list[Vehicle]()
    for listed in formation.vehicles:
        of_type = types[listed.type]
        usual = not (goods or listed.banking) and of_type.kind in _WITH_SEATS
        for _ in range(listed.count):
            found.append(
                Vehicle(
                    len(found) + 1, of_type, listed, usual if listed.passengers is None else listed.passengers
                )
            )
    return tuple(found)


def sections_of(network: Network, track: str) -> list[Section]:
    """More than one where a station on the way is closed."""

    def find() -> list[Section]:
        whole = network.with_closed(frozenset())
        ends = [{t.departure.id, t.arrival.id} for t in whole.way(*track.split(">"))]
        return [section for section in whole.line.sections if {section.start, section.end} in ends]

    return network.remembered(("sections", track), (), find)


def _way(network: Network, legs: Sequence[Leg]) -> Way:
    sections = [section for leg in legs for section in sections_of(network, leg.track)]

    def highest(figures: list[int | None]) -> int | None:
        return None if None in figures else max((f for f in figures if f is not None), default=None)

    return Way(
        highest([section.gradient for section in sections]),
        highest([section.speed for section in sections]),
        any(section.system in BLOCK_SIGNALS for section in sections),
    )


def consist_for(
    network: Network, service: Service, made: MakeUp, legs: Sequence[Leg], on_line: bool = False
) -> Consist:
    formation = _formation(network, made.formation)
    vehicles = _vehicles(network, formation, service.goods)
    at_origin = not on_line and service.legs[0] in legs
    way = _way(network, legs)
    return Consist(formation, vehicles, made, network.line.tables, way, service.goods, at_origin, on_line)


def make_up_of(state: State, train: Train) -> MakeUp | None:
    """Wagons that it has left behind carry its number, but not its list."""
    made = state.traffic.make_ups.get(train.number) if state.traffic.make_ups else None
    return made if made and train.kind is not TrainKind.WAGONS else None


def consist_of(network: Network, state: State, track_state: TrackState, train: Train) -> Consist | None:
    made = make_up_of(state, train)
    if made is None:
        return None
    incident, legs = state.traffic.incidents.get(train.number), legs_ahead(network, train)
    legs = legs[:1] if incident and incident.to_next_station else legs
    return consist_for(network, network.services[train.number], made, legs, not track_state.waiting(train))


def highest_kmh(network: Network, state: State, track: str, train: Train) -> int | None:
    """None for a train with no vehicle list, which keeps to its timetable."""
    made = make_up_of(state, train)
    if made is None:
        return None
    limits = [made.kmh, *(section.speed for section in sections_of(network, track) if section.speed)]
    return min(*limits, WRONG_LINE_KMH) if train.kind is TrainKind.WRONG_LINE else min(limits)
