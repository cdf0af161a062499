"""Setting routes and letting trains over them (SA 49–52, 86–93; SR 11, 28)."""

from interlocking.core import station_facts as facts
from interlocking.core.rules import ENTRY, EXIT, rule
from interlocking.core.situation import AtStation, OnTrack
from interlocking.core.verdict import MET, NOT_CONCERNED, Verdict, broken_by, broken_if, met_if
from interlocking.equipment.stations.commands import (
    BringIn,
    FreeSignal,
    OrderRoute,
    ReleaseSignal,
    SetRoute,
    Throw,
    UnsetRoute,
)
from interlocking.equipment.stations.frame import naming
from interlocking.layout.station import Route
from interlocking.state.way_of_working import given_to_special
from interlocking.vocabulary.text import Text
from interlocking.working.movement.commands import Permit
from interlocking.working.signals.commands import Clear, Restore


@rule(
    "no-throw-under-or-before-train",
    "SA 50",
    on=Throw,
    da="Sporskifter omstilles og bomme åbnes ikke, mens et tog kører over dem eller har tilladelse til det.",
    en="Points are not thrown, nor barriers opened, while a train is running over them or has leave to.",
)
def no_train_is_on_or_bound_for_the_points(s: AtStation, command: Throw) -> Verdict:
    return broken_if(facts.train_at_or_before(s, s.element))


@rule(
    "route-stays-under-its-train",
    "SA 51*",
    on=UnsetRoute,
    da="Togvejen tages først tilbage, når toget er forbi sporskifterne.",
    en="The route is put back only once the train is past the points.",
)
def train_is_past_the_points(s: AtStation, command: UnsetRoute) -> Verdict:
    return NOT_CONCERNED if s.station.has_route_lock else broken_if(facts.train_running_over(s, s.route))


@rule(
    "route-inspection",
    "SA 50, 86, SR 28.3",
    on=(SetRoute, OrderRoute),
    da="Sporet skal være frit, og intet andet tog må være ventet på det.",
    en="The track must be free, with no other train expected on it.",
)
def platform_track_is_not_spoken_for(s: AtStation, command: object) -> Verdict:
    if not s.route.entry:
        return NOT_CONCERNED
    return broken_if(facts.platform_spoken_for(s, s.route.platform, but_for=s.route))


@rule(
    "signal-into-free-track",
    "SR 28.3",
    on=Clear,
    at=ENTRY,
    da="Togvejens spor er besat.",
    en="The route's track is occupied.",
)
def platform_track_is_free(s: OnTrack, command: Clear) -> Verdict:
    station = facts.station_at(s)
    route = facts.route_set_on(station, s.track.id) if station else None
    return (
        met_if(route.platform not in station.station_state.platforms) if station and route else NOT_CONCERNED
    )


def _danger_threatens(s: OnTrack, station: AtStation, route: Route) -> bool:
    ordered_to_stop = s.post_state.held or station.station_state.routes[route.index].recalled
    out_of_order = facts.damaged(station, route) or route.id in station.station_state.suspended
    taken = route.platform in station.station_state.platforms or given_to_special(s.track_state)
    return bool(ordered_to_stop or out_of_order or taken)


@rule(
    "entry-signal-stays-for-its-train",
    "SA 51",
    on=Restore,
    at=ENTRY,
    da="Signalet tages kun tilbage foran toget, når der er fare. Er der det, giver stationsbestyreren ordre "
    "om at holde det på stop.",
    en="The signal is put back before its train only in danger. If there is any, the station master orders "
    "it held at stop.",
)
def entry_signal_has_served_or_danger_threatens(s: OnTrack, command: Restore) -> Verdict:
    station = facts.station_at(s)
    route = facts.route_set_on(station, s.track.id) if station else None
    # A real train may have passed before anybody has reported it.
    if station is None or route is None or s.state.live:
        return NOT_CONCERNED
    awaited = s.apparatus.clear and not s.post_state.spent and facts.train_for(station, route) is not None
    return met_if(not awaited or _danger_threatens(s, station, route))


@rule(
    "no-shunting-into-a-route",
    "SA 86",
    on=BringIn,
    da="Der rangeres ikke ind på et spor, hvor et tog ventes, eller hvorfra en togvej er i brug.",
    en="Nothing is shunted onto a track where a train is expected, or from which a route is in use.",
)
def no_route_uses_the_platform_track(s: AtStation, command: BringIn) -> Verdict:
    signalled = any(
        r.platform == command.platform and route_state.used for r, route_state in facts.active_routes(s)
    )
    return met_if(not signalled and not facts.platform_spoken_for(s, command.platform))


@rule(
    "route-set-on-order",
    "SA 86, 87, 88, 93",
    on=SetRoute,
    da="Togvejen indstilles først efter ordre fra stationsbestyreren.",
    en="The route is set only on the station master's order.",
)
def route_is_ordered(s: AtStation, command: SetRoute) -> Verdict:
    return (
        met_if(s.route_state.ordered and not s.route_state.recalled)
        if s.station.block.commanded
        else NOT_CONCERNED
    )


@rule(
    "no-order-for-conflicting-route",
    "SA 86, 93, SR 32",
    on=OrderRoute,
    da="En fjendtlig togvej skal først være taget tilbage.",
    en="A conflicting route must first be put back.",
)
def no_conflicting_route_is_in_use(s: AtStation, command: OrderRoute) -> Verdict:
    return naming(r.id for r, _ in facts.active_routes(s) if s.station.incompatible(s.route, r))


@rule(
    "test-button-first",
    "SA 93",
    on=OrderRoute,
    da="Tryk først på prøveknappen, og hør, at vækkeren ringer.",
    en="First press the test button, and hear the bell ring.",
)
def test_bell_has_rung(s: AtStation, command: OrderRoute) -> Verdict:
    return met_if(s.station_state.tested) if s.station.block.post_unblocks_itself else NOT_CONCERNED


@rule(
    "contact-after-report",
    "SA 93",
    on=ReleaseSignal,
    da="Signalposten skal først have meldt togvejen indstillet.",
    en="The signal box must first have reported the route set.",
)
def boxes_have_reported_the_route_set(s: AtStation, command: ReleaseSignal) -> Verdict:
    if not s.station.block.post_unblocks_itself:
        return NOT_CONCERNED
    return met_if(s.route_state.consents == set(s.route.seats))


@rule(
    "no-release-of-recalled-route",
    "SA 86, 87",
    on=(ReleaseSignal, FreeSignal),
    da="Togvejen er kaldt tilbage, og dens felter skal i normalstilling.",
    en="The route has been recalled, and its fields must go back to normal.",
)
def route_is_not_recalled(s: AtStation, command: object) -> Verdict:
    return broken_if(s.route_state.recalled)


@rule(
    "no-signal-on-recalled-route",
    "SA 86, 87",
    on=Clear,
    at=EXIT + ENTRY,
    da="Togvejen er kaldt tilbage med faresignal.",
    en="The route has been recalled with the danger bell.",
)
def signalled_route_is_not_recalled(s: OnTrack, command: Clear) -> Verdict:
    station = facts.station_at(s)
    route = facts.route_set_on(station, s.track.id) if station else None
    return (
        broken_if(station.station_state.routes[route.index].recalled) if station and route else NOT_CONCERNED
    )


@rule(
    "no-signal-over-damage",
    "SA 52, 60, SR 11.1",
    on=Clear,
    at=EXIT + ENTRY,
    da="Togvejen er i uorden, eller signalgivningen er aflyst, så togene skal ind- og udrangeres.",
    en="The route is out of order or suspended, so trains must be shunted.",
)
def signalled_route_is_in_order(s: OnTrack, command: Clear) -> Verdict:
    station = facts.station_at(s)
    route = facts.route_set_on(station, s.track.id) if station else None
    if not (station and route):
        return NOT_CONCERNED
    return met_if(not facts.damaged(station, route) and route.id not in station.station_state.suspended)


@rule(
    "suspended-route-not-used",
    "SR 11.1",
    on=(SetRoute, OrderRoute),
    da="Signalgivningen for togvejen er aflyst.",
    en="Signalling is suspended for the route.",
)
def route_is_not_suspended(s: AtStation, command: SetRoute | OrderRoute) -> Verdict:
    return met_if(command.route not in s.station_state.suspended)


def _route_the_points_make(station: AtStation, s: OnTrack) -> Route | None:
    """SR 28.2"""
    way = facts.way_of(station, s.track.id, s.train)
    routes = station.station.routes_on[s.track.id]
    return way and next(
        (r for r in routes if r.steps == way.steps and way.leads_to in (r.platform, r.end)), None
    )


def _points_are_secure(s: AtStation, route: Route) -> bool:
    """SR 11.3, 30.1"""
    lying = ((step, s.station_state.elements[s.station.elements[step.points].index]) for step in route.steps)
    return all(
        points.reversed == step.minus and (points.in_position or points.clamped) for step, points in lying
    )


def _barriers_are_closed(s: AtStation, route: Route) -> bool:
    """SR 14"""
    barriers = (e for e in s.station.elements.values() if e.kind == "barrier" and e.id in route.locks)
    return all(s.station_state.elements[barrier.index].reversed for barrier in barriers)


def _track_is_free(s: AtStation, route: Route) -> bool:
    """SR 28.3"""
    return not (route.entry and facts.platform_spoken_for(s, route.platform, but_for=route))


def _no_other_movement_touches(s: AtStation, route: Route) -> bool:
    """SR 32"""
    if any(r is not route and s.station.incompatible(route, r) for r, _ in facts.active_routes(s)):
        return False
    return not any(facts.promised_over(s, step.points) for step in route.steps)


_NO_WAY = Text("Sporskifterne ligger forkert.", "The points lie wrong.")
_BEFORE_SHUNTING = (
    (_points_are_secure, Text("Et sporskifte er ikke sikret.", "Some points are not secured.")),
    (_barriers_are_closed, Text("Bommene er åbne.", "The barriers are open.")),
    (_track_is_free, Text("Sporet er ikke frit.", "The track is not free.")),
    (_no_other_movement_touches, Text("Et andet tog er i vejen.", "Another movement is in the way.")),
)


@rule(
    "shunt-over-secured-points",
    "SR 11.3, 14, 28.2, 28.3, 30.1, 32",
    on=Permit,
    at=EXIT + ENTRY,
    da="Sporskifterne skal lede toget til eller fra et hovedspor, som er frit for andre tog, "
    "de beskadigede skal være sikret med låsebolt, og bommene lukket.",
    en="The points must lead the train to or from a platform track free of other trains, "
    "with damaged ones clamped and the barriers closed.",
)
def way_is_secured_for_shunting(s: OnTrack, command: Permit) -> Verdict:
    station = facts.station_at(s)
    if station is None or not facts.uses_the_plan(s, s.train):
        return NOT_CONCERNED
    route = _route_the_points_make(station, s)
    if route is None:
        return broken_by(_NO_WAY)
    unmet = (cause for is_met, cause in _BEFORE_SHUNTING if not is_met(station, route))
    return next(map(broken_by, unmet), MET)
