"""Disorder in a station's interlocking: seals, suspension and repair (SA 55–64, 89; SR 11, 12)."""

from interlocking.core import station_facts as facts
from interlocking.core.rules import fact, lock, rule
from interlocking.core.situation import AtStation, OnTrack
from interlocking.core.verdict import BROKEN, MET, NOT_CONCERNED, Verdict, broken_if, met_if
from interlocking.equipment.stations.commands import (
    Clamp,
    CutSeal,
    Reinstate,
    RepairStation,
    ReplaceFuse,
    ReportDamage,
    Suspend,
    SwitchBattery,
    UseTrailingKey,
    WorkByHand,
)
from interlocking.equipment.stations.frame import naming
from interlocking.layout.station import Route
from interlocking.state.train import Leave
from interlocking.vocabulary.terms import STATION_ACTS, Act, StationFaultKind, StationSeal
from interlocking.working.interventions.commands import Order


def unreported_damage(s: AtStation) -> frozenset[str]:
    mine = (e for e in s.station.elements.values() if e.seat == s.actor.seat)
    return (
        frozenset(e.id for e in mine if s.station_state.elements[e.index].damage) - s.station_state.reported
    )


def own_battery(s: AtStation) -> StationFaultKind:
    """By the fault that it can have."""
    at_command_post = s.actor.seat == s.station.master
    return StationFaultKind.BATTERY_FLAT if at_command_post else StationFaultKind.BOX_BATTERY_FLAT


def routes_affected(s: AtStation) -> frozenset[str]:
    return frozenset(
        route.id
        for route in s.station.routes.values()
        if not s.station_state.reported.isdisjoint(route.locks)
    )


@fact(
    "no-such-seal",
    on=(CutSeal, WorkByHand),
    da="Den plombe findes ikke i denne post.",
    en="This box has no such seal.",
)
def box_has_the_seal(s: AtStation, command: CutSeal | WorkByHand) -> Verdict:
    return met_if(
        s.actor.seat == s.route.seat and (command.seal is StationSeal.ROUTE_LOCK or s.station.block.commanded)
    )


@fact(
    "station-seal-already-broken",
    on=CutSeal,
    da="Plomben er allerede brudt.",
    en="The seal is already broken.",
)
def seal_is_whole(s: AtStation, command: CutSeal) -> Verdict:
    return met_if(facts.seal_name(s.station, s.route, command.seal) not in s.station_state.unsealed)


@lock(
    "station-release-sealed",
    "SA 26, 42, 71, 99",
    on=WorkByHand,
    da="Plomben skal først brydes.",
    en="The seal must be broken first.",
)
def seal_is_broken(s: AtStation, command: WorkByHand) -> Verdict:
    return met_if(facts.seal_name(s.station, s.route, command.seal) in s.station_state.unsealed)


@fact("nothing-to-release", on=WorkByHand, da="Der er intet at udløse.", en="There is nothing to release.")
def release_has_something_to_free(s: AtStation, command: WorkByHand) -> Verdict:
    if command.seal is StationSeal.ROUTE_LOCK:
        return met_if(s.route_state.held and not facts.signal_lever_reversed(s, s.route))
    return met_if(facts.route_in_hand(s, s.route.track) is s.route and not s.route_state.signal_free)


@fact(
    "no-damage-to-report",
    on=ReportDamage,
    da="Der er intet nyt at melde.",
    en="There is nothing new to report.",
)
def damage_is_yet_to_be_reported(s: AtStation, command: ReportDamage) -> Verdict:
    return met_if(unreported_damage(s))


@fact(
    "nothing-to-suspend",
    on=Suspend,
    da="Ingen flere togveje er berørt af meldte fejl.",
    en="No further route is affected by reported damage.",
)
def affected_route_is_yet_to_be_suspended(s: AtStation, command: Suspend) -> Verdict:
    return broken_if(routes_affected(s) <= s.station_state.suspended)


@fact("nothing-suspended", on=Reinstate, da="Ingen togvej er aflyst.", en="No route is suspended.")
def some_route_is_suspended(s: AtStation, command: Reinstate) -> Verdict:
    return met_if(s.station_state.suspended)


@fact(
    "nothing-to-clamp",
    on=Clamp,
    da="Kun noget, der er i uorden og ikke befares, stilles på stedet og sikres med låsebolt.",
    en="Only something out of order, with no train on it, is set by hand and clamped.",
)
def damaged_element_is_clear_of_trains(s: AtStation, command: Clamp) -> Verdict:
    return met_if(
        s.element_state.damage not in (None, StationFaultKind.UNDER_WORK)
        and not facts.train_on(s, command.element)
    )


@lock(
    "clamp-held-by-route",
    "SA 20*",
    on=Clamp,
    da="En indstillet togvej holder stillingen. Den skal først tages tilbage.",
    en="A route that is set holds the position. It must first be put back.",
)
def no_route_holds_the_position(s: AtStation, command: Clamp) -> Verdict:
    return (
        MET
        if command.reversed == s.element_state.reversed
        else naming(facts.routes_holding(s, command.element))
    )


@rule(
    "station-seal-needs-order",
    "SA 55, 64, 89, SR 11.1",
    on=(CutSeal, WorkByHand),
    da="Plomben brydes, og indgrebet foretages, kun efter stationsbestyrerens ordre i hvert enkelt tilfælde.",
    en="The seal is broken, and the release used, only on the station master's order, each time.",
)
def release_is_ordered(s: AtStation, command: CutSeal | WorkByHand) -> Verdict:
    line = s.at_signal(s.route.track)
    return met_if(
        facts.route_in_hand(s, s.route.track) is s.route
        and line.track_state.order(line.post, STATION_ACTS[command.seal]) is not None
    )


def _is_about(command: Order | WorkByHand, seal: StationSeal) -> bool:
    return command.act is STATION_ACTS[seal] if isinstance(command, Order) else command.seal is seal


@rule(
    "route-released-with-no-train-coming",
    "SA 26, 64, 80*",
    on=(Order, WorkByHand),
    da="Togvejen skal være fastlagt, signalet skal stå på stop, og intet tog må være på vej over "
    "sporskifterne.",
    en="The route must be locked, the signal at stop, and no train on its way over the points.",
)
def locked_route_has_no_train_coming(s: OnTrack | AtStation, command: Order | WorkByHand) -> Verdict:
    if not _is_about(command, StationSeal.ROUTE_LOCK):
        return NOT_CONCERNED
    if isinstance(s, AtStation):  # the apparatus has seen to the rest
        return met_if(_no_train_coming(s, s.route))
    station = facts.station_at(s)
    if station is None:
        return NOT_CONCERNED
    route = facts.route_set_on(station, s.track.id)
    if route is None or s.apparatus.lever_reversed:
        return BROKEN
    return met_if(station.station_state.routes[route.index].held and _no_train_coming(station, route))


def _no_train_coming(s: AtStation, route: Route) -> bool:
    train = facts.train_for(s, route)
    coming = train is not None and (not train.standing or train.leave is Leave.PASS)
    return not coming and not facts.train_running_over(s, route)


@rule(
    "signal-freed-only-when-released",
    "SA 71, 89, 99",
    on=(Order, WorkByHand),
    da="Kommandoposten skal have frigivet signalet, uden at det er blevet frit.",
    en="The command post must have released the signal without its coming free.",
)
def released_signal_has_not_come_free(s: OnTrack | AtStation, command: Order | WorkByHand) -> Verdict:
    if not _is_about(command, StationSeal.SIGNAL_FIELD):
        return NOT_CONCERNED
    if isinstance(s, AtStation):
        return met_if(s.route_state.released)
    station = facts.station_at(s)
    if station is None:
        return NOT_CONCERNED
    route = facts.route_in_hand(station, s.track.id)
    if route is None:
        return BROKEN
    route_state = station.station_state.routes[route.index]
    return met_if(route_state.released and not route_state.signal_free)


@rule(
    "clamp-under-suspension",
    "SA 59, 60, SR 11.3",
    on=Clamp,
    da="Signalgivningen skal være aflyst for de berørte togveje, og intet tog må have signal eller "
    "tilladelse ad dem.",
    en="Signalling must be suspended for the routes that it is part of, and no train have a signal or "
    "leave over it.",
)
def routes_over_it_are_suspended_and_idle(s: AtStation, command: Clamp) -> Verdict:
    return met_if(
        not facts.promised_over(s, command.element)
        and all(
            r.id in s.station_state.suspended and not facts.signal_lever_reversed(s, r)
            for r in s.station.routes_over(command.element)
        )
    )


@rule(
    "station-repair-agreed",
    "SR 12.2",
    on=RepairStation,
    da="Stationsbestyreren skal have tilkaldt dig og aflyst de berørte togveje.",
    en="The station master must have called you, and suspended the routes affected.",
)
def repair_is_agreed_with_the_master(s: AtStation, command: RepairStation) -> Verdict:
    affected = (route for route in s.station.routes.values() if facts.damaged(s, route))
    return met_if(
        s.station_state.lineman_called_ms is not None
        and all(route.id in s.station_state.suspended for route in affected)
    )


@rule(
    "signalling-restored-on-linemans-word",
    "SR 11.1",
    on=Reinstate,
    da="Signalgivningen tillyses først, når fejlretningspersonalet har givet tilladelse.",
    en="Signalling is restored only on the lineman's word.",
)
def lineman_has_given_the_word(s: AtStation, command: Reinstate) -> Verdict:
    return met_if(s.station_state.repaired)


@fact(
    "wrong-remedy",
    on=(ReplaceFuse, UseTrailingKey),
    da="Det er ikke den fejl, der foreligger.",
    en="That is not what is wrong with it.",
)
def remedy_suits_the_damage(s: AtStation, command: ReplaceFuse | UseTrailingKey) -> Verdict:
    return met_if(
        s.element_state.damage
        is (StationFaultKind.FUSE_BLOWN if isinstance(command, ReplaceFuse) else StationFaultKind.TRAILED)
    )


@rule(
    "trailing-key-needs-order",
    "SA 50, 60*",
    on=UseTrailingKey,
    da="Opskæringsnøglen bruges kun med stationsbestyrerens særlige tilladelse, når de berørte togveje "
    "er aflyst.",
    en="The trailing key is used only with the station master's express leave, once the routes affected "
    "are suspended.",
)
def trailing_key_is_ordered(s: AtStation, command: UseTrailingKey) -> Verdict:
    line = facts.signal_beside(s, s.element)
    suspended = all(r.id in s.station_state.suspended for r in s.station.routes_over(command.element))
    return met_if(suspended and line.track_state.order(line.post, Act.TRAILING_KEY) is not None)


@fact(
    "no-reserve-battery",
    on=SwitchBattery,
    da="Der er intet ubrugt reservebatteri her.",
    en="There is no unused reserve battery here.",
)
def reserve_battery_is_unused(s: AtStation, command: SwitchBattery) -> Verdict:
    return met_if(s.station.block.order_frees_levers and own_battery(s) not in s.station_state.on_reserve)


@rule(
    "reserve-battery-when-windows-stay-red",
    "SA 100",
    on=SwitchBattery,
    da="Kommandoposten skifter batteri, når togvejsfelterne ikke bliver hvide for en beordret togvej, og "
    "signalposten, når dens togvej ikke kan tages tilbage.",
    en="The command post changes its battery when the windows stay red for an ordered route, and a signal "
    "box when its route will not come back.",
)
def battery_has_shown_itself_flat(s: AtStation, command: SwitchBattery) -> Verdict:
    if s.actor.seat != s.station.master:
        mine = (route_state for route, route_state in facts.active_routes(s) if route.seat == s.actor.seat)
        return met_if(any(facts.stuck_for_want_of_current(s, route_state) for route_state in mine))
    waiting = (
        route_state
        for route, route_state in facts.active_routes(s)
        if route_state.ordered and route_state.consents != set(route.seats)
    )
    return met_if(any(not facts.levers_freed(s, route_state) for route_state in waiting))
