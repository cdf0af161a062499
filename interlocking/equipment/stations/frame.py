"""The frame and its locking register: what holds each lever, and what moving it does (SA 7–48)."""

from collections.abc import Iterable, Iterator

from interlocking.core import station_facts as facts
from interlocking.core.events import BaseEvent, HazardArose
from interlocking.core.rules import ENTRY, EXIT, effect, fact, lock, sequel
from interlocking.core.situation import AtStation, OnTrack
from interlocking.core.verdict import MET, NOT_CONCERNED, Verdict, broken_by, broken_if, met_if
from interlocking.core.wording import POSITION, capital, element_name
from interlocking.equipment.stations.commands import Lock, SetRoute, Settle, Throw, Unlock, UnsetRoute
from interlocking.equipment.stations.events import (
    ElementLocked,
    ElementSettled,
    ElementThrown,
    RouteLeverMoved,
    RouteSignalled,
)
from interlocking.layout.station import Route
from interlocking.state import Hazard
from interlocking.vocabulary.terms import Act
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.times import SECOND
from interlocking.working.signals.commands import Clear
from interlocking.working.signals.events import LeverReversed

MOTOR_MS = 4 * SECOND

_ROUTES = Text("Togvej {names}.", "Route {names}.")
_OWN_LOCK = {
    True: Text("Nøgle {id} sidder i apparatet.", "Key {id} is in the frame."),
    False: Text("Aflåsningshåndtag {id} er lagt om.", "Lock lever {id} is over."),
}
_WANTED = Text("{element}: {position}", "{element}: {position}")
_AND_LOCKED = Text("{what}, aflåst", "{what}, locked")
_UNDER_A_TRAIN = Text("Sporskifte omstillet under et tog", "Points moved under a train")


def naming(routes: Iterable[str]) -> Verdict:
    """Met if there are none, and otherwise broken by these."""
    names = ", ".join(routes)
    return broken_by(_ROUTES.fill(names=names)) if names else MET


def not_ready(s: AtStation, route: Route, seat: str | None) -> Verdict:
    wrong = []
    for name, position in route.locks.items():
        element = s.station.elements[name]
        element_state = s.station_state.elements[element.index]
        if seat in (None, element.seat) and not (
            element_state.reversed == position
            and element_state.in_position
            and element_state.locked == element.has_lock
        ):
            wanted = _WANTED.fill(element=element_name(element), position=POSITION[element.kind][position])
            wrong.append(_AND_LOCKED.fill(what=wanted) if element.has_lock else wanted)
    return broken_by(capital(joined(wrong, "; "))) if wrong else MET


@fact(
    "no-lock-of-its-own", on=(Lock, Unlock), da="Der er ingen særskilt lås.", en="It has no lock of its own."
)
def element_has_a_lock(s: AtStation, command: object) -> Verdict:
    return met_if(s.element.has_lock)


@fact(
    "lock-unchanged",
    on=(Lock, Unlock),
    da="Sådan står låsen allerede.",
    en="That is how the lock stands already.",
)
def lock_would_change(s: AtStation, command: Lock | Unlock) -> Verdict:
    return met_if(s.element_state.locked == isinstance(command, Unlock))


@lock(
    "element-held-by-route",
    "SA 7, 20, 42",
    on=(Throw, Unlock),
    da="Aflåsningsregistret holder håndtaget, til togvejen er taget tilbage.",
    en="The locking register holds it until the route is put back.",
)
def no_route_holds_the_element(s: AtStation, command: Throw | Unlock) -> Verdict:
    return naming(facts.routes_holding(s, command.element))


@lock(
    "element-held-by-its-lock",
    "SA 7, 11, 13",
    on=Throw,
    da="Låsen skal først åbnes.",
    en="It must first be unlocked.",
)
def element_is_unlocked(s: AtStation, command: Throw) -> Verdict:
    return (
        broken_by(_OWN_LOCK[s.station.frame.locks_all].fill(id=s.element.id))
        if s.element_state.locked
        else MET
    )


@lock(
    "damaged-element",
    "SA 19, 59, 60, 63",
    on=(Throw, Lock),
    da="Der er uorden, så betjening fra apparatet er umulig. Meld fejlen.",
    en="It is out of order, and cannot be worked from the frame. Report it.",
)
def element_is_in_order(s: AtStation, command: object) -> Verdict:
    return met_if(s.element_state.damage is None)


@lock(
    "points-held-under-train",
    "SA 23, 24, 25, 41",
    on=Throw,
    da="Sporskiftefastholderen holder det, mens det befares.",
    en="The points holder keeps them while a train is on them.",
)
def no_train_is_on_the_points(s: AtStation, command: Throw) -> Verdict:
    if not s.station.frame.holds_under_trains:
        return NOT_CONCERNED
    return broken_if(facts.train_on(s, command.element))


@fact(
    "route-lever-unchanged",
    on=(SetRoute, UnsetRoute),
    da="Sådan står togvejshåndtaget allerede.",
    en="That is how the route lever stands already.",
)
def route_lever_would_move(s: AtStation, command: SetRoute | UnsetRoute) -> Verdict:
    return met_if((s.actor.seat in s.route_state.set_by) == isinstance(command, UnsetRoute))


@lock(
    "route-held-by-conflict",
    "SA 1, 20, 42",
    on=SetRoute,
    da="En fjendtlig togvej er indstillet.",
    en="A conflicting route is set.",
)
def no_conflicting_route_is_set(s: AtStation, command: SetRoute) -> Verdict:
    hostile = s.station.conflicts[command.route]
    return naming(
        r.id
        for r, route_state in facts.active_routes(s)
        if r.id in hostile and s.actor.seat in route_state.set_by
    )


@lock(
    "track-occupation-lock",
    "SA 32",
    on=SetRoute,
    da="Sporbesættelsesspærren holder håndtaget, til toget har forladt sporet.",
    en="The track-occupation lock holds the lever until the train has left the track.",
)
def last_train_has_left_the_platform_track(s: AtStation, command: SetRoute) -> Verdict:
    if not (s.station.post.occupation_lock and s.route.entry):
        return NOT_CONCERNED
    return met_if(s.route.platform not in s.station_state.entered)


@lock(
    "route-needs-its-elements",
    "SA 7, 20, 42",
    on=SetRoute,
    da="Togvejen skal først være rigtigt stillet.",
    en="The route must first lie right.",
)
def route_lies_right(s: AtStation, command: SetRoute) -> Verdict:
    return not_ready(s, s.route, s.actor.seat)


@lock(
    "route-held-by-signal",
    "SA 7, 20",
    on=UnsetRoute,
    da="Signalet skal først tages tilbage.",
    en="The signal must first be put back.",
)
def route_signal_is_put_back(s: AtStation, command: UnsetRoute) -> Verdict:
    return broken_if(facts.signal_lever_reversed(s, s.route))


@lock(
    "route-lock",
    "SA 26, 42, 80",
    on=UnsetRoute,
    da="Togvejsfastlægningen holder togvejen, til toget er forbi sporskifterne.",
    en="The route lock holds the route until the train is past the points.",
)
def route_lock_is_released(s: AtStation, command: UnsetRoute) -> Verdict:
    return broken_if(s.route_state.held)


@lock(
    "signal-needs-route",
    "SA 1, 20, 43",
    on=Clear,
    at=EXIT + ENTRY,
    da="Signalhåndtaget er spærret, til en togvej er indstillet.",
    en="The signal lever is held until a route is set.",
)
def route_is_set_for_the_signal(s: OnTrack, command: Clear) -> Verdict:
    station = facts.station_at(s)
    return met_if(facts.route_set_on(station, s.track.id) is not None) if station else NOT_CONCERNED


@lock(
    "signal-needs-detection",
    "SA 37, 43",
    on=Clear,
    at=EXIT + ENTRY,
    da="Koblingsstrømmen er brudt.",
    en="The coupling current is broken.",
)
def coupling_current_is_unbroken(s: OnTrack, command: Clear) -> Verdict:
    station = facts.station_at(s)
    route = facts.route_set_on(station, s.track.id) if station and station.station.frame.motors else None
    return not_ready(station, route, None) if station and route else NOT_CONCERNED


@effect(Throw)
def _throw(s: AtStation, command: Throw) -> Iterator[BaseEvent]:
    takes_time = s.station.frame.motors and s.state.timed
    yield ElementThrown(
        s.station.id,
        s.element.index,
        not s.element_state.reversed,
        s.now_ms + MOTOR_MS if takes_time else None,
    )
    for passing in s.station_state.passing:
        if command.element in passing.points:
            yield HazardArose(
                Hazard(next(iter(s.station.routes_on)), (passing.train,), _UNDER_A_TRAIN, s.now_ms)
            )


@effect(Settle)
def _settle(s: AtStation, command: Settle) -> Iterator[BaseEvent]:
    yield ElementSettled(s.station.id, s.element.index)


@effect(Lock)
@effect(Unlock)
def _lock(s: AtStation, command: Lock | Unlock) -> Iterator[BaseEvent]:
    yield ElementLocked(s.station.id, s.element.index, isinstance(command, Lock))


@effect(UnsetRoute)
def _unset_route(s: AtStation, command: UnsetRoute) -> Iterator[BaseEvent]:
    yield RouteLeverMoved(s.station.id, s.route.index, s.actor.seat, over=False)


@sequel(LeverReversed)
def _signal_locks_the_route(s: OnTrack, event: LeverReversed) -> Iterator[BaseEvent]:
    station = facts.station_at(s)
    if station and (route := facts.route_set_on(station, s.track.id)):
        held = station.station.has_route_lock and s.track_state.order(s.post, Act.DUMMY_SIGNAL) is None
        yield RouteSignalled(station.station.id, route.index, held)
