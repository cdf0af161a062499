"""Checks the three conditions of SA 1 at a station, against its rails rather than its locking table.

It searches in exam mode, so only the apparatus stands in the way. A route that is set can only hold more
levers, never free one, so a breach needs at most two routes: each route, and each pair that touch, is
searched alone. Elements are moved only to where one of those routes wants them. Whether anything else could
be moved under a clear signal is tried in every state instead.
"""

from collections import deque
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from msgspec.structs import replace

from interlocking import commands as cmd
from interlocking import engine
from interlocking.core import station_facts as facts
from interlocking.core.situation import AtStation, Situation
from interlocking.layout import Network
from interlocking.layout.station import OTHER_SIDE, Route, Station, touch
from interlocking.state import State
from interlocking.verification.scenario import step_text
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import Actor
from interlocking.vocabulary.terms import Mode

Move = tuple[str, cmd.Command]
Moves = tuple[Move, ...]


class Breach(NamedTuple):
    condition: str
    what: str
    moves: Moves  # the last of which the apparatus should have refused

    def scenario(self, line: str) -> str:
        steps = [step_text(seat, command) for seat, command in self.moves]
        return (
            "\n".join((f"# SA 1 {self.condition}: {self.what}.", f'line "{line}"', "mode exam", *steps))
            + " => locked\n"
        )


class StationVerdict(NamedTuple):
    states: int
    breach: Breach | None


def search_station(network: Network, station: Station) -> StationVerdict:
    routes, states = list(station.routes.values()), 0
    for chosen in (
        *((route,) for route in routes),
        *(pair for pair in combinations(routes, 2) if touch(*pair)),
    ):
        verdict = _Search(network, station, chosen).run()
        states += verdict.states
        if verdict.breach:
            return StationVerdict(states, verdict.breach)
    return StationVerdict(states, None)


class _Search:
    def __init__(self, network: Network, station: Station, routes: tuple[Route, ...]) -> None:
        self.network, self.station, self.routes = network, station, routes

    def run(self) -> StationVerdict:
        start = replace(engine.start(self.network, Mode.EXAM, 0), timed=False)
        seen, queue = {self._key(start)}, deque[tuple[State, Moves]]([(start, ())])
        while queue:
            state, history = queue.popleft()
            if breach := self._breach(state, history):
                return StationVerdict(len(seen), breach)
            for moves in self._choices(state):
                after = self._after(state, moves)
                if after and (key := self._key(after)) not in seen:
                    seen.add(key)
                    queue.append((after, history + moves))
        return StationVerdict(len(seen), None)

    def _key(self, state: State) -> object:
        station_state = state.stations[self.station.id]
        return (
            station_state.elements,
            station_state.routes,
            tuple(state.tracks[route.track].apparatus for route in self.routes),
        )

    def _after(self, state: State, moves: Moves) -> State | None:
        for seat, command in moves:
            record = engine.decide(self.network, state, Actor(seat), command, 0)
            if isinstance(record, Refusal):
                return None
            state = engine.evolve(state, record)
        return state

    def _choices(self, state: State) -> Iterator[Moves]:
        for route in self.routes:
            for seat in route.seats:
                yield (*self._aligning(state, route, seat), (seat, cmd.SetRoute(route.id)))
                yield from (((seat, verb(route.id)),) for verb in (cmd.UnsetRoute, cmd.Consent))
            yield from (((route.seat, verb(route.id)),) for verb in (cmd.FreeSignal, cmd.ReturnSignal))
            yield from (((route.seat, verb(route.track)),) for verb in (cmd.Clear, cmd.Restore))
            yield from (
                ((self.station.master, verb(route.id)),)
                for verb in (cmd.OrderRoute, cmd.TurnPlatformKey, cmd.ReleaseSignal, cmd.ReturnRoute)
            )

    def _aligning(self, state: State, route: Route, seat: str) -> Iterator[Move]:
        for name, position in route.locks.items():
            element = self.station.elements[name]
            element_state = state.stations[self.station.id].elements[element.index]
            if element.seat == seat:
                yield from self._throwing(state, name) if element_state.reversed != position else ()
                if element.has_lock and (element_state.reversed != position or not element_state.locked):
                    yield seat, cmd.Lock(name)

    def _throwing(self, state: State, name: str) -> Moves:
        element = self.station.elements[name]
        locked = state.stations[self.station.id].elements[element.index].locked
        return (*([(element.seat, cmd.Unlock(name))] if locked else []), (element.seat, cmd.Throw(name)))

    def _breach(self, state: State, history: Moves) -> Breach | None:
        s = AtStation(Situation(self.network, state, Actor(self.station.master), 0), self.station)
        signalled = [
            r
            for r in self.routes
            if s.at_signal(r.track).apparatus.clear and facts.route_set_on(s, r.track) is r
        ]
        if len(signalled) < len({r.track for r in self.routes if s.at_signal(r.track).apparatus.clear}):
            return Breach("II", "a signal shows clear with no route set", history)
        for route in signalled:
            if self.station.block.commanded and not s.station_state.routes[route.index].released:
                return Breach("I", f"route {route.id} is signalled without the master", history)
            for name, position in self._must_lie(route).items():
                if s.station_state.elements[self.station.elements[name].index].reversed != position:
                    return Breach("II", f"route {route.id} is signalled with {name} lying wrong", history)
                if self._after(state, throwing := self._throwing(state, name)):
                    return Breach(
                        "II", f"{name} can be moved while route {route.id} is signalled", history + throwing
                    )
        both_set = len(self.routes) == 2 and all(
            r.seat in s.station_state.routes[r.index].set_by for r in self.routes
        )
        if len(signalled) == 2 or (both_set and signalled and self.routes[0].track == self.routes[1].track):
            return Breach(
                "III", f"routes {' and '.join(r.id for r in self.routes)} are signalled together", history
            )
        return None

    def _must_lie(self, route: Route) -> dict[str, bool]:
        """From the rails alone: the way, what guards its flank and far end, and its level crossings."""
        geometry = self.station.geometry
        return {
            **geometry.flank_protection(route.steps),
            **(geometry.overrun(route.platform, OTHER_SIDE[route.side]) if route.entry else {}),
            **{crossing.id: True for crossing in geometry.plan.crossings if crossing.side == route.side},
            **{step.points: step.minus for step in route.steps},
        }
