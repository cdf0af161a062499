"""Work on a station's interlocking, agreed beforehand with its master (SR 12.2.1)."""

from collections.abc import Iterator

from interlocking.core import station_facts as facts
from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact, rule
from interlocking.core.situation import AtStation
from interlocking.core.verdict import BROKEN, MET, NOT_CONCERNED, Verdict, because, met_if
from interlocking.core.wording import element_name
from interlocking.equipment.stations.commands import AgreeToWork, ProposeWork, RefuseWork
from interlocking.equipment.stations.events import (
    DamageReported,
    ElementDamaged,
    SignallingChanged,
    StationLinemanCalled,
    WorkAnswered,
    WorkProposed,
)
from interlocking.equipment.stations.faults import tell
from interlocking.equipment.stations.frame import naming
from interlocking.layout.station import Element
from interlocking.vocabulary.seats import LINEMAN
from interlocking.vocabulary.terms import StationFaultKind, Topic
from interlocking.vocabulary.text import Text

_PROPOSED = Text(
    "Der ønskes udført arbejde på {element}. Signalgivningen må aflyses for togvej {routes}",
    "Work is proposed on {element}. Signalling must be suspended for route {routes}",
)
_AGREED = Text("Arbejdet på {element} kan begynde", "The work on {element} may begin")
_REFUSED = Text("Arbejdet på {element} kan ikke udføres nu", "The work on {element} cannot be done now")


def proposal(s: AtStation, element: Element) -> Text:
    """It must say what the work will put out of use."""
    routes = ", ".join(route.id for route in s.station.routes_over(element.id))
    return _PROPOSED.fill(element=element_name(element), routes=routes)


def proposed(s: AtStation) -> Element | None:
    return s.station.elements.get(s.station_state.work_proposed or "")


@fact(
    "other-work-in-hand",
    on=ProposeWork,
    da="Andet arbejde eller en fejl på stationen skal først være afsluttet.",
    en="Other work, or a fault, at the station must first be dealt with.",
)
def no_other_work_is_in_hand(s: AtStation, command: ProposeWork) -> Verdict:
    if s.station_state.work_proposed:
        return because(
            "Andet arbejde venter allerede på svar.", "Other work is already waiting for an answer."
        )
    if s.element_state.damage:
        return because("Det er i uorden, og skal udbedres.", "It is out of order, and must be repaired.")
    if s.station_state.lineman_called_ms is not None:
        return because(
            "Du skal først gøre det færdigt, du er tilkaldt til.", "First finish what you were called for."
        )
    if s.station_state.suspended:
        return because(
            "Signalgivningen skal først være genoptaget.", "Signalling must first have been restored."
        )
    return MET


@fact(
    "no-work-proposed",
    on=(AgreeToWork, RefuseWork),
    da="Der er ikke bedt om noget arbejde.",
    en="No work has been proposed.",
)
def work_is_proposed(s: AtStation, command: object) -> Verdict:
    return met_if(s.station_state.work_proposed is not None)


@fact(
    "fault-before-work",
    on=AgreeToWork,
    da="Der er i mellemtiden opstået en fejl på stedet. Afslå arbejdet, og få fejlen rettet.",
    en="It has gone out of order meanwhile. Refuse the work, and have the fault repaired.",
)
def element_is_still_in_order(s: AtStation, command: AgreeToWork) -> Verdict:
    element = proposed(s)
    return met_if(element is None or s.station_state.elements[element.index].damage is None)


@rule(
    "work-clear-of-trains",
    "SR 12.3*",
    on=AgreeToWork,
    da="Ingen berørt togvej må være i brug, og intet tog må køre over stedet eller have tilladelse til det.",
    en="No route affected may be in use, and no train be running over the place or have leave to.",
)
def work_is_clear_of_trains(s: AtStation, command: AgreeToWork) -> Verdict:
    if (element := proposed(s)) is None:
        return NOT_CONCERNED
    in_use = (route.id for route, _ in facts.active_routes(s) if element.id in route.locks)
    return BROKEN if facts.train_at_or_before(s, element) else naming(in_use)


@effect(ProposeWork)
def _propose(s: AtStation, command: ProposeWork) -> Iterator[BaseEvent]:
    yield WorkProposed(s.station.id, command.element)


@effect(AgreeToWork)
@effect(RefuseWork)
def _answer(s: AtStation, command: AgreeToWork | RefuseWork) -> Iterator[BaseEvent]:
    station, element, agreed = s.station.id, proposed(s), isinstance(command, AgreeToWork)
    assert element is not None
    yield WorkAnswered(station, agreed)
    if agreed:
        routes = {route.id for route in s.station.routes_over(element.id)}
        yield ElementDamaged(station, element.index, StationFaultKind.UNDER_WORK)
        yield DamageReported(station, frozenset({element.id}))
        yield SignallingChanged(station, s.station_state.suspended | routes)
        yield StationLinemanCalled(station)
    text = (_AGREED if agreed else _REFUSED).fill(element=element_name(element))
    yield from tell(s, LINEMAN, Topic.LINEMAN, text, element.id)
