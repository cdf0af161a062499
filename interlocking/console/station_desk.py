"""A seat's tasks, choices and board at a station with a track plan, beside those for its line tracks."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.console.control_model import Control
from interlocking.console.controls import Desk
from interlocking.console.model import ControlGroup, Notice, Task
from interlocking.console.station import at_station
from interlocking.core import station_facts as facts
from interlocking.core.situation import AtStation
from interlocking.core.wording import capital, route_name, seat_title
from interlocking.equipment.stations.bells import awaiting_an_answer, danger_from_a_box
from interlocking.equipment.stations.faults import call_for_the_lineman, can_strike, damage_text
from interlocking.equipment.stations.movement import waiting_for_a_platform
from interlocking.equipment.stations.planned_work import proposal, proposed
from interlocking.layout.station import Station
from interlocking.planning.agenda import station_agenda
from interlocking.vocabulary.refusal import Outcome
from interlocking.vocabulary.seats import LINEMAN, SeatKind, kind_of
from interlocking.vocabulary.terms import Bell, Mode, StationFaultKind
from interlocking.vocabulary.text import Text

_ORDERED = Text("Indstil togvej {id} {name}", "Set route {id} {name}")
_RECALLED = Text(
    "Faresignal: togvej {id} {name} kaldes tilbage", "Danger bell: route {id} {name} is recalled"
)
_RUNG = Text("{seat} har ringet og venter svar", "{seat} has rung and waits for an answer")
_DANGER = Text("Faresignal fra {seat}", "Danger bell from {seat}")
_ON_RESERVE = Text("Reservebatteriet er i brug", "The reserve battery is in use")
_SUSPENDED = Text(
    "Signalgivningen er aflyst for togvej {routes}", "Signalling is suspended for route {routes}"
)
_UNSEALED = Text("Plomber er brudt ved togvej {routes}", "Seals are broken at route {routes}")
_LINEMAN = Text("Fejlretningspersonalet er tilkaldt", "The lineman has been called")
_CLOSED = Text("Stationen er holdested", "The station is worked as a halt")
_INTERLOCKING = Text("{station}, sikringsanlæg", "{station}, interlocking")
# Allowed only when they are due.
_ROUTINE = (
    cmd.ReplaceFuse,
    cmd.UseTrailingKey,
    cmd.ReportDamage,
    cmd.Suspend,
    cmd.Reinstate,
    cmd.SwitchBattery,
    cmd.BringIn,
    cmd.RepairStation,
)


def tasks(desk: Desk, station: Station) -> Iterator[Task]:
    s = at_station(desk, station)
    for route, route_state in facts.active_routes(s):
        to_set = route_state.ordered and desk.seat not in facts.boxes_ready(s, route) and not route_state.used
        if desk.seat in route.seats and (to_set or route_state.recalled):
            title = (_RECALLED if route_state.recalled else _ORDERED).fill(
                id=route.id, name=route_name(desk.network, route)
            )
            yield Task(f"route:{route.id}:{route_state.recalled}", title, route_state.ordered_ms, ())
    if desk.seat == LINEMAN and (called_ms := s.station_state.lineman_called_ms) is not None:
        yield Task(f"{station.id}:job", call_for_the_lineman(s), called_ms, ())
    if desk.seat == station.master and (element := proposed(s)):
        answers = (desk.control(cmd.AgreeToWork()), desk.control(cmd.RefuseWork()))
        yield Task(f"work:{element.id}", proposal(s, element), s.station_state.work_proposed_ms, answers)
    for seat, note in danger_from_a_box(s) if desk.seat == station.master else ():
        title = _DANGER.fill(seat=seat_title(desk.network, seat))
        yield Task(f"danger:{seat}", title, note.since_ms, (desk.control(cmd.RaiseFlapWithin(seat)),))
    for seat, note in awaiting_an_answer(s):
        title = _RUNG.fill(seat=seat_title(desk.network, seat))
        yield Task(
            f"bell:{seat}", title, note.since_ms, (desk.control(cmd.RingWithin(seat, Bell.UNDERSTOOD)),)
        )


def actions(desk: Desk, station: Station) -> tuple[ControlGroup, ControlGroup]:
    advised = [
        intent.command
        for intent in station_agenda(desk.network, desk.state, station).get(desk.seat, ())
        if desk.guided
    ]
    due: list[Control] = []
    other: list[Control] = []
    for command in _choices(at_station(desk, station)):
        may_be_due = isinstance(command, _ROUTINE) or command in advised
        if not (may_be_due or desk.has_open(menu_of(station))):
            continue
        refusal = desk.refusal(command, Mode.STRICT)
        if refusal is None and may_be_due:
            due.append(desk.telegram(command))
        elif refusal is None or refusal.outcome is Outcome.FORBIDDEN or refusal.rule == "sections-in-use":
            other.append(desk.control(command))
    title = _INTERLOCKING.fill(station=station.post.name)
    return ControlGroup(title, tuple(due)), desk.menu(menu_of(station), title, lambda: other)


def menu_of(station: Station) -> str:
    return f"station:{station.id}"


def _choices(s: AtStation) -> Iterator[cmd.Command]:
    station = s.station
    if s.actor.seat == LINEMAN:
        yield cmd.RepairStation(station.id)
        yield from (cmd.ProposeWork(station.id, name) for name in station.elements)
    elif s.actor.seat != station.master:
        yield from (cmd.ReportDamage(), cmd.SwitchBattery())
        for element in (
            e
            for e in station.elements.values()
            if e.seat == s.actor.seat and s.station_state.elements[e.index].damage
        ):
            yield from (cmd.ReplaceFuse(element.id), cmd.UseTrailingKey(element.id))
    else:
        yield from (
            cmd.Suspend(),
            cmd.Reinstate(),
            cmd.CallStationLineman(),
            cmd.CloseStation(),
            cmd.HandToAttendant(),
        )
        yield cmd.SwitchBattery()
        yield from (
            cmd.Clamp(name, position)
            for name in sorted(s.station_state.reported)
            for position in (False, True)
        )
        yield from (cmd.PutAway(platform) for platform in s.station_state.platforms)
        for track, train in waiting_for_a_platform(s):
            yield from (cmd.BringIn(train.number, route.platform) for route in station.routes_on[track])


def board(desk: Desk, station: Station) -> Iterator[Notice]:
    s = at_station(desk, station)
    seen = [
        e.id
        for e in station.elements.values()
        if s.station_state.elements[e.index].damage
        and (e.seat == desk.seat or e.id in s.station_state.reported)
    ]
    lines = [capital(damage_text(s, name)) for name in seen]
    if s.station_state.suspended:
        lines.append(_SUSPENDED.fill(routes=", ".join(sorted(s.station_state.suspended))))
    if s.station_state.unsealed:
        lines.append(
            _UNSEALED.fill(routes=", ".join(sorted({seal.split()[0] for seal in s.station_state.unsealed})))
        )
    if s.station_state.on_reserve:
        lines.append(_ON_RESERVE)
    if s.station_state.lineman_called_ms is not None:
        lines.append(_LINEMAN)
    if lines:
        yield Notice(_INTERLOCKING.fill(station=station.post.name), tuple(lines))


def fault_group(desk: Desk, station: Station) -> ControlGroup:
    def controls() -> tuple[Control, ...]:
        station_state = desk.state.stations[station.id]
        damage = (
            station_state.faults,
            station_state.on_reserve,
            *(element.damage for element in station_state.elements),
        )
        faults = (
            cmd.StationFault(station.id, kind, e.id if e else None)
            for kind in StationFaultKind
            for e in (None, *station.elements.values())
            if can_strike(station, kind, e)
        )
        return desk.network.remembered(
            ("station faults", station.id), damage, lambda: tuple(map(desk.control, faults))
        )

    return desk.menu(menu_of(station), _INTERLOCKING.fill(station=station.post.name), controls)


def while_closed(desk: Desk) -> tuple[Notice, ControlGroup]:
    reopen = (desk.control(cmd.ReopenStation()),) if kind_of(desk.seat) is SeatKind.MASTER else ()
    return Notice(_CLOSED), ControlGroup(_CLOSED, reopen)
