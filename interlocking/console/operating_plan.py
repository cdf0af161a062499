"""A station's locking table and operating plan, to hang in its boxes (SA 51, 85)."""

from collections.abc import Iterator
from typing import NamedTuple, cast

from interlocking import commands as cmd
from interlocking.core.commands import label
from interlocking.core.wording import capital, route_name, seat_title
from interlocking.equipment.stations.station_block import has_step
from interlocking.layout import Network
from interlocking.layout.station import Route, Station
from interlocking.vocabulary.terms import AdvanceSignal
from interlocking.vocabulary.text import Text


class PlanStep(NamedTuple):
    who: Text
    what: Text


class RouteRow(NamedTuple):
    id: str
    name: Text
    locks: tuple[str, ...]  # for each of the station's elements: "+" normal, "−" reversed, or ""
    conflicts: tuple[str, ...]  # routes that the register keeps apart from it, beyond what the elements do
    steps: tuple[PlanStep, ...]  # from the normal state to a clear signal


def operating_plan(network: Network, station: Station) -> list[RouteRow]:
    return [
        RouteRow(
            route.id,
            capital(route_name(network, route)),
            tuple("+−"[route.locks[name]] if name in route.locks else "" for name in station.elements),
            tuple(sorted(station.conflicts[route.id])),
            tuple(
                PlanStep(seat_title(network, seat), label(network, seat, command))
                for seat, command in steps_to_signal(station, route)
            ),
        )
        for route in station.routes.values()
    ]


def steps_to_signal(station: Station, route: Route) -> Iterator[tuple[str, cmd.Command]]:
    steps: list[tuple[str, cmd.StationCommand]] = [
        (station.master, cmd.PressTestButton()),
        (station.master, cmd.OrderRoute(route.id)),
    ]
    consenting = station.consenting(route)
    for seat in route.seats:
        for element in (e for e in station.elements.values() if e.id in route.locks and e.seat == seat):
            steps += [(seat, cmd.Throw(element.id))] if route.locks[element.id] else []
            steps += [(seat, cmd.Lock(element.id))] if element.has_lock else []
        steps += [(seat, cmd.SetRoute(route.id)), (seat, cmd.Consent(route.id))] if seat in consenting else []
    steps += [(station.master, cmd.TurnPlatformKey(route.id)), (station.master, cmd.ReleaseSignal(route.id))]
    steps.append((route.seat, (cmd.FreeSignal if route.seat in consenting else cmd.SetRoute)(route.id)))
    for seat, command in steps:
        if isinstance(command, cmd.Throw | cmd.Lock | cmd.SetRoute) or has_step(station, type(command)):
            yield seat, cast(cmd.Command, command)
    yield route.seat, cmd.Clear(route.track)
    if AdvanceSignal.DISTANT in station.advance_signals(route):
        yield route.seat, cmd.Pull(route.id, AdvanceSignal.DISTANT)
