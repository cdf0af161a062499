"""The station block: from the master's order to a free signal, and back (SA 65–103).

All three kinds take the same steps. layout/systems.py says which of them each kind takes by itself.
"""

from collections.abc import Iterator

from interlocking.core import station_facts as facts
from interlocking.core.commands import StationCommand
from interlocking.core.events import BaseEvent
from interlocking.core.rules import ENTRY, EXIT, effect, fact, lock
from interlocking.core.situation import AtStation, OnTrack
from interlocking.core.verdict import MET, NOT_CONCERNED, Verdict, broken_by, broken_if, met_if
from interlocking.core.wording import seat_title
from interlocking.equipment.stations.commands import (
    Consent,
    FreeSignal,
    OrderRoute,
    PressTestButton,
    RecallRoute,
    ReleaseSignal,
    ReturnRoute,
    ReturnSignal,
    SetRoute,
    TurnPlatformKey,
    UnsetRoute,
)
from interlocking.equipment.stations.events import (
    ConsentGiven,
    ContactTested,
    PlatformKeyTurned,
    RouteLeverMoved,
    RouteLocked,
    RouteOrdered,
    RouteRecalled,
    RouteReturned,
    SignalFreed,
    SignalReleased,
    SignalReturned,
    StationBellRung,
)
from interlocking.equipment.stations.frame import naming
from interlocking.layout.station import Route, Station
from interlocking.state import RouteState
from interlocking.vocabulary.terms import Bell, StationFaultKind
from interlocking.vocabulary.text import joined
from interlocking.working.signals.commands import Clear


def has_step(station: Station, step: type[StationCommand]) -> bool:
    block = station.block
    by_hand: dict[type[StationCommand], bool] = {
        Consent: block.consent_by_hand,
        ReleaseSignal: block.release_by_hand,
        ReturnSignal: block.release_by_hand,
        FreeSignal: block.post_unblocks_itself,
        PressTestButton: block.post_unblocks_itself,
        TurnPlatformKey: station.post.platform_consent,
    }
    return block.commanded and by_hand.get(step, True)


def _commanded_route(s: OnTrack) -> RouteState | None:
    """The one set for this signal, at a station that has station block."""
    station = facts.station_at(s)
    route = facts.route_set_on(station, s.track.id) if station and station.station.block.commanded else None
    return station.station_state.routes[route.index] if station and route else None


@fact(
    "not-in-this-station-block",
    on=(
        OrderRoute,
        Consent,
        ReleaseSignal,
        FreeSignal,
        ReturnSignal,
        ReturnRoute,
        RecallRoute,
        PressTestButton,
        TurnPlatformKey,
    ),
    da="Det hører ikke til denne stations anlæg.",
    en="That is no part of this station's apparatus.",
)
def box_has_the_apparatus(s: AtStation, command: StationCommand) -> Verdict:
    own_signal = not isinstance(command, FreeSignal | ReturnSignal) or s.actor.seat == s.route.seat
    own_field = not isinstance(command, Consent) or s.actor.seat in s.station.consenting(s.route)
    return met_if(has_step(s.station, type(command)) and own_signal and own_field)


@fact(
    "route-still-in-use",
    on=OrderRoute,
    da="Togvejen skal først være helt i normalstilling.",
    en="The route must first be fully back to normal.",
)
def route_is_back_to_normal(s: AtStation, command: OrderRoute) -> Verdict:
    return broken_if(s.route_state.ordered or s.route_state.used)


@fact(
    "route-not-ordered",
    on=(Consent, ReleaseSignal, ReturnRoute, RecallRoute, TurnPlatformKey),
    da="Togvejen er ikke beordret.",
    en="The route has not been ordered.",
)
def route_is_ordered(s: AtStation, command: object) -> Verdict:
    return met_if(s.route_state.ordered)


@fact(
    "step-already-taken",
    on=(Consent, ReleaseSignal, FreeSignal, ReturnSignal, RecallRoute, TurnPlatformKey),
    da="Sådan står det allerede.",
    en="That is how it stands already.",
)
def step_is_yet_to_be_taken(s: AtStation, command: StationCommand) -> Verdict:
    match command:
        case Consent():
            return met_if(s.actor.seat not in s.route_state.consents)
        case ReleaseSignal():
            return broken_if(s.route_state.released or s.route_state.used)
        case RecallRoute():
            return broken_if(s.route_state.recalled)
        case TurnPlatformKey():
            return broken_if(s.route_state.permitted)
    return met_if(s.route_state.signal_free == isinstance(command, ReturnSignal))


@lock(
    "command-post-register",
    "SA 77, 97",
    on=(OrderRoute, ReleaseSignal),
    da="Kommandopostens register spærrer, mens en fjendtlig togvej er frigivet.",
    en="The command post's register holds it while a conflicting route is released.",
)
def no_conflicting_route_is_released(s: AtStation, command: OrderRoute | ReleaseSignal) -> Verdict:
    block = s.station.block
    if not block.several_boxes or block.order_frees_levers != isinstance(command, OrderRoute):
        return NOT_CONCERNED
    given = (
        r
        for r, route_state in facts.active_routes(s)
        if route_state.released or route_state.held or (route_state.ordered and block.order_frees_levers)
    )
    return naming(r.id for r in given if r.id in s.station.conflicts[command.route])


@lock(
    "route-lever-blocked",
    "SA 99",
    on=SetRoute,
    da="Togvejshåndtaget er blokeret, til kommandoposten frigiver det.",
    en="The route lever is blocked until the command post frees it.",
)
def command_post_has_freed_the_lever(s: AtStation, command: SetRoute) -> Verdict:
    return (
        met_if(facts.levers_freed(s, s.route_state)) if s.station.block.order_frees_levers else NOT_CONCERNED
    )


@lock(
    "consent-needs-route-set",
    "SA 76, 93",
    on=Consent,
    da="Togvejshåndtaget skal først lægges om.",
    en="The route lever must first be put over.",
)
def route_lever_is_over(s: AtStation, command: Consent) -> Verdict:
    return met_if(s.actor.seat in s.route_state.set_by)


@lock(
    "release-needs-consents",
    "SA 77",
    on=ReleaseSignal,
    da="Alle poster skal først have givet sporaflåsning.",
    en="Every box must first have locked its part of the route.",
)
def every_box_has_consented(s: AtStation, command: ReleaseSignal) -> Verdict:
    missing = [
        seat_title(s.network, seat)
        for seat in s.station.consenting(s.route)
        if seat not in s.route_state.consents
    ]
    if not s.station.block.consent_holds_lever:
        return NOT_CONCERNED
    return broken_by(joined(missing, "; ")) if missing else MET


@lock(
    "release-needs-platform-key",
    "SA 76",
    on=ReleaseSignal,
    da="Stationsbestyreren skal først have drejet nøglen på perronen.",
    en="The station master must first have turned the key on the platform.",
)
def platform_key_is_turned(s: AtStation, command: ReleaseSignal) -> Verdict:
    return met_if(s.route_state.permitted) if s.station.post.platform_consent else NOT_CONCERNED


@lock(
    "route-lever-held-by-signal-field",
    "SA 79",
    on=SetRoute,
    da="Signalfeltet holder togvejshåndtaget, til kommandoposten har frigivet det.",
    en="The signal field holds the route lever until the command post has released it.",
)
def signal_field_frees_the_route_lever(s: AtStation, command: SetRoute) -> Verdict:
    return (
        NOT_CONCERNED if s.actor.seat in s.station.consenting(s.route) else met_if(s.route_state.signal_free)
    )


@lock(
    "route-returned-by-boxes-current",
    "SA 99, 100",
    on=ReturnRoute,
    da="Togvejen kan ikke tages tilbage. Signalposten skal skifte til sit reservebatteri.",
    en="The route will not come back. The signal box must switch to its reserve battery.",
)
def box_has_current_to_return_the_route(s: AtStation, command: ReturnRoute) -> Verdict:
    if not s.station.block.order_frees_levers:
        return NOT_CONCERNED
    return broken_if(facts.stuck_for_want_of_current(s, s.route_state))


@lock(
    "contact-must-be-closed",
    "SA 90, 91",
    on=(FreeSignal, ReturnSignal),
    da="Feltet kan kun deblokeres med kommandokontakten sluttet, og kun blokeres, når den er stillet "
    "tilbage.",
    en="The field unblocks only with the command contact closed, and blocks only once it is turned back.",
)
def command_contact_stands_right(s: AtStation, command: FreeSignal | ReturnSignal) -> Verdict:
    if not s.station.block.post_unblocks_itself:
        return NOT_CONCERNED
    return met_if(s.route_state.released == isinstance(command, FreeSignal))


@fact(
    "no-current-through-contact",
    on=FreeSignal,
    da="Feltet deblokeres ikke. Meld fejlen.",
    en="The field does not unblock. Report it.",
)
def station_block_has_current(s: AtStation, command: FreeSignal) -> Verdict:
    return met_if(StationFaultKind.STATION_BLOCK_DEAD not in s.station_state.faults)


@lock(
    "signal-held-by-station-block",
    "SA 1, 76, 90, 99",
    on=Clear,
    at=EXIT + ENTRY,
    da="Signalet er bundet, til stationsbestyreren har frigivet det.",
    en="The signal is held until the station master has released it.",
)
def signal_is_released(s: OnTrack, command: Clear) -> Verdict:
    route_state = _commanded_route(s)
    return met_if(route_state.signal_free) if route_state else NOT_CONCERNED


@lock(
    "once-for-each-release",
    "SA 29, 31, 76",
    on=Clear,
    at=EXIT + ENTRY,
    da="Selvspærren holder signalet, til togvejen er taget tilbage og frigivet på ny.",
    en="The signal has locked itself until the route is put back and released anew.",
)
def release_is_unused(s: OnTrack, command: Clear) -> Verdict:
    route_state = _commanded_route(s)
    return broken_if(route_state.used) if route_state else NOT_CONCERNED


@lock(
    "block-held-by-signal",
    "SA 69, 77, 99",
    on=(ReturnSignal, ReturnRoute),
    da="Signalet skal først tages tilbage.",
    en="The signal must first be put back.",
)
def signal_is_put_back(s: AtStation, command: object) -> Verdict:
    return broken_if(facts.signal_lever_reversed(s, s.route))


@lock(
    "route-returned-after-signal-field",
    "SA 77",
    on=ReturnRoute,
    da="Signalposten skal først blokere sit signalfelt.",
    en="The signal box must first block its signal field.",
)
def signal_field_is_blocked(s: AtStation, command: ReturnRoute) -> Verdict:
    block = s.station.block
    if not block.release_by_hand or block.post_unblocks_itself:
        return NOT_CONCERNED
    return broken_if(s.route_state.signal_free)


@lock(
    "route-returned-after-train",
    "SA 80, 86",
    on=ReturnRoute,
    da="Togvejsfastlægningen skal først være udløst.",
    en="The route lock must first be released.",
)
def route_lock_is_released(s: AtStation, command: ReturnRoute) -> Verdict:
    return broken_if(s.route_state.held)


@lock(
    "route-lever-held-by-block",
    "SA 76, 99",
    on=UnsetRoute,
    da="Stationsblokken holder togvejshåndtaget, til togvejen er givet tilbage.",
    en="The station block holds the route lever until the route is given back.",
)
def route_is_given_back(s: AtStation, command: UnsetRoute) -> Verdict:
    block = s.station.block
    if block.post_unblocks_itself:  # there the lever goes back before the signal is blocked (SA 93)
        return NOT_CONCERNED
    blocked = block.consent_holds_lever and s.actor.seat in s.route_state.consents
    return broken_if(blocked or s.route_state.signal_free) if block.commanded else NOT_CONCERNED


def recalled_with(s: AtStation, boxes: tuple[str, ...]) -> list[Route]:
    """A box that hears the danger bell puts everything back (SA 87)."""
    ordered = (
        route
        for route, route_state in facts.active_routes(s)
        if route_state.ordered and not route_state.recalled
    )
    return [route for route in ordered if not set(boxes).isdisjoint(route.seats)]


def _release(s: AtStation) -> Iterator[BaseEvent]:
    yield SignalReleased(s.station.id, s.route.index)
    if (
        not s.station.block.post_unblocks_itself
        and StationFaultKind.STATION_BLOCK_DEAD not in s.station_state.faults
    ):
        yield SignalFreed(s.station.id, s.route.index)


def _ring_the_boxes(s: AtStation, signal: Bell) -> Iterator[BaseEvent]:
    return (StationBellRung(s.station.id, seat, s.station.master, signal) for seat in s.route.seats)


@effect(OrderRoute)
def _order(s: AtStation, command: OrderRoute) -> Iterator[BaseEvent]:
    yield RouteOrdered(s.station.id, s.route.index)
    if not s.station.block.order_frees_levers:  # there the window is the order (SA 99)
        yield from _ring_the_boxes(s, Bell.ANNOUNCE)


@effect(SetRoute)
def _set_route(s: AtStation, command: SetRoute) -> Iterator[BaseEvent]:
    yield RouteLeverMoved(s.station.id, s.route.index, s.actor.seat, over=True)
    if s.station.post.route_lock_with_handle and s.actor.seat == s.route.seat:
        yield RouteLocked(s.station.id, s.route.index)
    if s.station.block.order_frees_levers:
        yield ConsentGiven(s.station.id, s.route.index, s.actor.seat)
        if s.route_state.consents | {s.actor.seat} == set(s.route.seats):
            yield from _release(s)


@effect(Consent)
def _consent(s: AtStation, command: Consent) -> Iterator[BaseEvent]:
    yield ConsentGiven(s.station.id, s.route.index, s.actor.seat)


@effect(ReleaseSignal)
def _release_signal(s: AtStation, command: ReleaseSignal) -> Iterator[BaseEvent]:
    return _release(s)


@effect(FreeSignal)
def _free_signal(s: AtStation, command: FreeSignal) -> Iterator[BaseEvent]:
    yield SignalFreed(s.station.id, s.route.index)


@effect(ReturnSignal)
def _return_signal(s: AtStation, command: ReturnSignal) -> Iterator[BaseEvent]:
    yield SignalReturned(s.station.id, s.route.index)


@effect(ReturnRoute)
def _return_route(s: AtStation, command: ReturnRoute) -> Iterator[BaseEvent]:
    if s.station.block.order_frees_levers and s.route_state.signal_free:
        yield SignalReturned(s.station.id, s.route.index)
    yield RouteReturned(s.station.id, s.route.index)


@effect(RecallRoute)
def _recall(s: AtStation, command: RecallRoute) -> Iterator[BaseEvent]:
    for route in recalled_with(s, s.route.seats):
        yield RouteRecalled(s.station.id, route.index)
    yield from _ring_the_boxes(s, Bell.DANGER)


@effect(TurnPlatformKey)
def _turn_platform_key(s: AtStation, command: TurnPlatformKey) -> Iterator[BaseEvent]:
    yield PlatformKeyTurned(s.station.id, s.route.index)


@effect(PressTestButton)
def _test(s: AtStation, command: PressTestButton) -> Iterator[BaseEvent]:
    yield ContactTested(s.station.id, rang=facts.contact_in_order(s))
