"""The bells between a command post and its boxes (SA 67, 73, 84, 92, 101)."""

from collections.abc import Iterator

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact
from interlocking.core.situation import AtStation
from interlocking.core.verdict import Verdict, met_if
from interlocking.equipment.stations.commands import RaiseFlapWithin, RingWithin
from interlocking.equipment.stations.events import RouteRecalled, StationBellAttended, StationBellRung
from interlocking.equipment.stations.station_block import recalled_with
from interlocking.layout.station import Route
from interlocking.state import BellNote
from interlocking.vocabulary.terms import Bell


def awaiting_an_answer(s: AtStation) -> Iterator[tuple[str, BellNote]]:
    """Who has rung this seat. Only alternating-current block has a signal to answer with."""
    heard = s.station_state.bells.get(s.actor.seat, {}) if Bell.UNDERSTOOD in s.station.block.bells else {}
    return ((seat, note) for seat, note in heard.items() if note.unanswered)


def danger_from_a_box(s: AtStation) -> Iterator[tuple[str, BellNote]]:
    """The boxes whose danger bell the master has yet to attend to (SA 84)."""
    heard = s.station_state.bells.get(s.station.master, {})
    return ((seat, note) for seat, note in heard.items() if note.signal is Bell.DANGER and note.flap_down)


def in_danger(s: AtStation, route: Route) -> bool:
    return any(seat in route.seats for seat, _ in danger_from_a_box(s))


@fact(
    "no-such-station-bell",
    on=(RingWithin, RaiseFlapWithin),
    da="Den vækkerforbindelse eller det signal findes ikke her.",
    en="There is no such bell or bell signal here.",
)
def station_has_the_bell_signal(s: AtStation, command: RingWithin | RaiseFlapWithin) -> Verdict:
    known = isinstance(command, RaiseFlapWithin) or command.signal in s.station.block.bells
    return met_if(known and command.seat in s.station.bell_partners(s.actor.seat))


@fact("station-flap-is-up", on=RaiseFlapWithin, da="Faldklappen er oppe.", en="The flap is up.")
def flap_is_down(s: AtStation, command: RaiseFlapWithin) -> Verdict:
    note = s.station_state.bell(s.actor.seat, command.seat)
    return met_if(note is not None and note.flap_down)


@effect(RaiseFlapWithin)
def _raise_flap(s: AtStation, command: RaiseFlapWithin) -> Iterator[BaseEvent]:
    yield StationBellAttended(s.station.id, s.actor.seat, command.seat)


@effect(RingWithin)
def _ring(s: AtStation, command: RingWithin) -> Iterator[BaseEvent]:
    yield StationBellRung(s.station.id, command.seat, s.actor.seat, command.signal)
    if command.signal is Bell.UNDERSTOOD:
        yield StationBellAttended(s.station.id, s.actor.seat, command.seat, answered=True)
    elif command.signal is Bell.DANGER:
        yield from (RouteRecalled(s.station.id, route.index) for route in recalled_with(s, (command.seat,)))
