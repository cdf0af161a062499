"""Faults in a station's interlocking, and what is done about them."""

from collections.abc import Iterator

from interlocking.core import station_facts as facts
from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact
from interlocking.core.situation import AtStation
from interlocking.core.verdict import MET, Verdict, because
from interlocking.core.wording import act_name, capital, element_name, fault_in
from interlocking.equipment.stations.commands import (
    CallStationLineman,
    Clamp,
    CutSeal,
    Reinstate,
    RepairStation,
    ReplaceFuse,
    ReportDamage,
    StationFault,
    Suspend,
    SwitchBattery,
    UseTrailingKey,
    WorkByHand,
)
from interlocking.equipment.stations.events import (
    BatterySwitched,
    DamageReported,
    ElementClamped,
    ElementDamaged,
    ElementPutRight,
    RouteLockReleased,
    SignalFreed,
    SignallingChanged,
    StationFaultArose,
    StationLinemanCalled,
    StationRepaired,
    StationSealBroken,
)
from interlocking.equipment.stations.fault_rules import own_battery, routes_affected, unreported_damage
from interlocking.layout.station import Element, Station
from interlocking.vocabulary.seats import LINEMAN
from interlocking.vocabulary.terms import STATION_ACTS, Act, StationFaultKind, StationSeal, Topic
from interlocking.vocabulary.text import Text, joined
from interlocking.working.messages.sending import send
from interlocking.working.signals.effects import order_used
from interlocking.working.signals.events import SignalDropped

_WORKED_BY_HAND = Text(
    "Togvej {route}: plomben er brudt til {act}", "Route {route}: the seal is broken for {act}"
)
_CALL = Text(
    "Fejl i sikringsanlægget på {station} station. Fejlretning udbedes",
    "Fault in the interlocking at {station}. Repair is requested",
)
_REPAIRED = Text(
    "Sikringsanlægget på {station} station er i orden og plomberet. Signalgivningen kan tillyses",
    "The interlocking at {station} is in order and sealed. Signalling may be restored",
)


def can_strike(station: Station, kind: StationFaultKind, element: Element | None) -> bool:
    if kind in (StationFaultKind.BATTERY_FLAT, StationFaultKind.BOX_BATTERY_FLAT):
        return element is None and station.block.order_frees_levers
    if element is None:
        return (kind is StationFaultKind.ROUTE_LOCK_STUCK and station.has_route_lock) or (
            kind is StationFaultKind.STATION_BLOCK_DEAD and station.block.commanded
        )
    if kind is StationFaultKind.TRAILED:
        return element.kind == "points"
    if kind in (StationFaultKind.NO_DETECTION, StationFaultKind.FUSE_BLOWN):
        return station.frame.motors
    return kind is StationFaultKind.WIRE_BROKEN and station.post.frame == "mechanical"


def damage_text(s: AtStation, name: str) -> Text:
    element = s.station.elements[name]
    damage = s.station_state.elements[element.index].damage
    return fault_in(element, damage) if damage else element_name(element)


def tell(s: AtStation, to: str, topic: Topic, text: Text, subject: str = "") -> Iterator[BaseEvent]:
    """A station's own messages are kept with those of its first line track."""
    return send(
        s.at_signal(next(iter(s.station.routes_on))), to, topic, text, subject=f"{s.station.id} {subject}"
    )


@fact(
    "fault-cannot-strike",
    on=StationFault,
    da="Den fejl kan ikke opstå der, eller den er der allerede.",
    en="That fault cannot arise there, or is there already.",
)
def fault_can_arise_there(s: AtStation, command: StationFault) -> Verdict:
    present = (
        s.element_state.damage is not None if command.element else command.kind in s.station_state.faults
    )
    if not can_strike(s.station, command.kind, s.element if command.element else None):
        return because("Den fejl kan ikke opstå dér.", "That fault cannot arise there.")
    if present or command.kind in s.station_state.on_reserve:
        return because("Der er allerede en sådan fejl.", "There is such a fault already.")
    return MET


@effect(StationFault)
def _fault(s: AtStation, command: StationFault) -> Iterator[BaseEvent]:
    if command.element is None:
        yield StationFaultArose(s.station.id, command.kind)
        return
    yield ElementDamaged(s.station.id, s.element.index, command.kind)
    for route, _ in facts.active_routes(s) if s.station.frame.motors else ():  # SA 37, 43
        if command.element in route.locks and facts.signal_lever_reversed(s, route):
            yield SignalDropped(route.track, s.at_signal(route.track).post)


@effect(ReportDamage)
def _report(s: AtStation, command: ReportDamage) -> Iterator[BaseEvent]:
    names = unreported_damage(s)
    yield DamageReported(s.station.id, names)
    text = capital(joined((damage_text(s, name) for name in sorted(names)), "; "))
    yield from tell(s, s.station.master, Topic.REPORT, text, " ".join(sorted(names)))


@effect(CallStationLineman)
def _call_lineman(s: AtStation, command: CallStationLineman | Suspend) -> Iterator[BaseEvent]:
    yield StationLinemanCalled(s.station.id)
    yield from tell(s, LINEMAN, Topic.LINEMAN, call_for_the_lineman(s))


def call_for_the_lineman(s: AtStation) -> Text:
    """With what the master knows to be wrong."""
    faults = [capital(damage_text(s, name)) for name in sorted(s.station_state.reported)]
    for route, _, seal in (name.partition(" ") for name in sorted(s.station_state.unsealed)):
        faults.append(_WORKED_BY_HAND.fill(route=route, act=act_name(STATION_ACTS[StationSeal(seal)], None)))
    return joined((_CALL.fill(station=s.station.post.name), *faults), ". ")


@effect(Suspend)
def _suspend(s: AtStation, command: Suspend) -> Iterator[BaseEvent]:
    yield SignallingChanged(s.station.id, s.station_state.suspended | routes_affected(s))
    yield from _call_lineman(s, command)


@effect(Reinstate)
def _reinstate(s: AtStation, command: Reinstate) -> Iterator[BaseEvent]:
    yield SignallingChanged(s.station.id, frozenset())


@effect(Clamp)
def _clamp(s: AtStation, command: Clamp) -> Iterator[BaseEvent]:
    yield ElementClamped(s.station.id, s.element.index, command.reversed)


@effect(CutSeal)
def _cut_seal(s: AtStation, command: CutSeal) -> Iterator[BaseEvent]:
    yield StationSealBroken(
        s.station.id, s.route.index, facts.seal_name(s.station, s.route, command.seal), command.seal
    )


@effect(WorkByHand)
def _work_by_hand(s: AtStation, command: WorkByHand) -> Iterator[BaseEvent]:
    release = RouteLockReleased if command.seal is StationSeal.ROUTE_LOCK else SignalFreed
    yield release(s.station.id, s.route.index, by_hand=True)
    yield from order_used(s.at_signal(s.route.track), STATION_ACTS[command.seal])


@effect(RepairStation)
def _repair(s: AtStation, command: RepairStation) -> Iterator[BaseEvent]:
    yield StationRepaired(s.station.id)
    yield from tell(s, s.station.master, Topic.LINEMAN, _REPAIRED.fill(station=s.station.post.name))


@effect(ReplaceFuse)
def _replace_fuse(s: AtStation, command: ReplaceFuse) -> Iterator[BaseEvent]:
    yield ElementPutRight(s.station.id, s.element.index)


@effect(UseTrailingKey)
def _use_trailing_key(s: AtStation, command: UseTrailingKey) -> Iterator[BaseEvent]:
    yield ElementPutRight(s.station.id, s.element.index)
    yield from order_used(facts.signal_beside(s, s.element), Act.TRAILING_KEY)


@effect(SwitchBattery)
def _switch_battery(s: AtStation, command: SwitchBattery) -> Iterator[BaseEvent]:
    yield BatterySwitched(s.station.id, own_battery(s))
