"""Distant and through signals, and the forced order in which they are given (SA 1, 28)."""

from collections.abc import Iterator

from interlocking.core import station_facts as facts
from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact, lock
from interlocking.core.situation import AtStation
from interlocking.core.verdict import Verdict, met_if
from interlocking.equipment.stations.commands import Pull, PutBack, UnsetRoute
from interlocking.equipment.stations.events import AdvanceLeverMoved


@fact(
    "no-such-advance-lever",
    on=(Pull, PutBack),
    da="Denne post har ikke det håndtag at lægge om.",
    en="This box has no such lever to move.",
)
def box_has_the_lever_to_move(s: AtStation, command: Pull | PutBack) -> Verdict:
    fitted = command.signal in s.station.post.advance_signals
    movable = (command.signal in s.route_state.advance) == isinstance(command, PutBack)
    return met_if(fitted and movable and s.route.entry and s.actor.seat == s.route.seat)


@lock(
    "one-through-route",
    "SA 1",
    on=Pull,
    da="Gennemkørselssignalet kan kun gives for gennemkørselssporet.",
    en="The through signal can be given only for the through track.",
)
def route_has_the_advance_signal(s: AtStation, command: Pull) -> Verdict:
    return met_if(command.signal in s.station.advance_signals(s.route))


@lock(
    "forced-order",
    "SA 28",
    on=Pull,
    da="Indkørselssignalet skal først vise kør, og før gennemkørselssignalet også udkørselssignalet.",
    en="The entry signal must first be clear, and before the through signal the exit signal too.",
)
def main_signals_are_clear_first(s: AtStation, command: Pull) -> Verdict:
    return met_if(facts.may_show(s, s.route, command.signal))


@lock(
    "route-held-by-advance-signal",
    "SA 20",
    on=UnsetRoute,
    da="Det fremskudte signal og gennemkørselssignalet skal først tages tilbage.",
    en="The distant and through signals must first be put back.",
)
def advance_signals_are_put_back(s: AtStation, command: UnsetRoute) -> Verdict:
    return met_if(not s.route_state.advance or s.actor.seat != s.route.seat)


@effect(Pull)
@effect(PutBack)
def _move_lever(s: AtStation, command: Pull | PutBack) -> Iterator[BaseEvent]:
    yield AdvanceLeverMoved(s.station.id, s.route.index, command.signal, isinstance(command, Pull))
