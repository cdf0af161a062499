"""A signal box's frame, and a command post."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.console.control_model import Control
from interlocking.console.controls import Desk
from interlocking.console.diagram import diagram
from interlocking.console.station_model import (
    AdvanceLever,
    ElementView,
    RouteView,
    StationBell,
    StationField,
    StationView,
)
from interlocking.core import station_facts as facts
from interlocking.core.situation import AtStation
from interlocking.core.wording import POSITION, STATION_FAULT, capital, element_name, route_name
from interlocking.layout.station import Element, Route, Station
from interlocking.state import RouteState
from interlocking.vocabulary.seats import box_of
from interlocking.vocabulary.terms import STATION_ACTS, AdvanceSignal, Colour, StationSeal
from interlocking.vocabulary.text import Text

_COMMAND_POST = Text("Kommandopost", "Command post")
_BOX = Text("Post {box}", "Box {box}")
_ROUTE_LOCK = Text("Fastlægning", "Route lock")
_LOCKING = Text("Sporaflåsning", "Locking field")
_LOCKING_AT = Text("Sporaflåsning {box}", "Locking {box}")
_SIGNAL = Text("Signalfelt", "Signal field")
_PLATFORM = Text("Perronnøgle", "Platform key")
_CONTACT = Text("Kontakt", "Contact")
_HELD = {True: Text("fastlagt", "locked"), False: Text("fri", "free")}
_GIVEN = {True: Text("aflåst", "locked"), False: Text("fri", "free")}
_FREE = {True: Text("frit", "free"), False: Text("bundet", "held")}
_CLOSED = {True: Text("sluttet", "closed"), False: Text("afbrudt", "open")}
_DIRECT = {
    Colour.RED: Text("blokeret", "blocked"),
    Colour.WHITE: Text("frigivet", "freed"),
    Colour.HALF: Text("indstillet", "set"),
}


def at_station(desk: Desk, station: Station) -> AtStation:
    return AtStation(desk.situation, station)


def station_view(desk: Desk, station: Station) -> StationView:
    s, post, command_post = at_station(desk, station), station.post, desk.seat == station.master
    routes = (r for r in station.routes.values() if command_post or desk.seat in r.seats)
    make = _at_command_post if command_post else _in_box
    return StationView(
        post.frame,
        post.station_block,
        command_post,
        diagram(s),
        tuple(
            _element(desk, s, element) for element in station.elements.values() if element.seat == desk.seat
        ),
        tuple(make(desk, s, route, s.station_state.routes[route.index]) for route in routes),
        tuple(
            (track, track in s.station_state.entered) for track in station.platforms if post.occupation_lock
        ),
        desk.control(cmd.PressTestButton()) if command_post and station.block.post_unblocks_itself else None,
        s.station_state.tested,
        tuple(_bell(desk, s, seat) for seat in station.bell_partners(desk.seat)),
        tuple(_advance_levers(desk, s)),
    )


def _advance_levers(desk: Desk, s: AtStation) -> Iterator[AdvanceLever]:
    for track, routes in s.station.routes_on.items():
        for signal in AdvanceSignal if routes[0].seat == desk.seat else ():
            if fitted := [route for route in routes if signal in s.station.advance_signals(route)]:
                route = facts.route_set_on(s, track) or fitted[0]
                over = signal in s.station_state.routes[route.index].advance
                lever = desk.control((cmd.PutBack if over else cmd.Pull)(route.id, signal))
                yield AdvanceLever(
                    route.id[0], signal, over, over and facts.may_show(s, route, signal), lever
                )


def _holds_shared_field(s: AtStation, route: Route) -> bool:
    """A field that a signal's routes share is drawn over the one in use, or else the first (SA 78, 79)."""
    routes = s.station.routes_on[route.track]
    return route is next((r for r in routes if s.station_state.routes[r.index].active), routes[0])


def _bell(desk: Desk, s: AtStation, seat: str) -> StationBell:
    note = s.station_state.bell(desk.seat, seat)
    return StationBell(
        note.signal if note else None,
        note.ref if note else 0,
        note is not None and note.flap_down,
        tuple(desk.control(cmd.RingWithin(seat, signal)) for signal in s.station.block.bells),
        desk.control(cmd.RaiseFlapWithin(seat)),
        seat=seat,
        name=_COMMAND_POST if seat == s.station.master else _BOX.fill(box=box_of(seat)),
    )


def _element(desk: Desk, s: AtStation, element: Element) -> ElementView:
    element_state = s.station_state.elements[element.index]
    return ElementView(
        element.id,
        element.kind,
        capital(element_name(element)),
        element_state.reversed,
        POSITION[element.kind][element_state.reversed],
        element_state.in_position,
        STATION_FAULT[element_state.damage] if element_state.damage else None,
        element_state.locked,
        desk.control(cmd.Throw(element.id)),
        desk.control((cmd.Unlock if element_state.locked else cmd.Lock)(element.id))
        if element.has_lock
        else None,
    )


def _route(
    s: AtStation,
    route: Route,
    over: bool,
    lever: Control,
    fields: Iterator[StationField],
    recall: Control | None = None,
) -> RouteView:
    name, ordered = capital(route_name(s.network, route)), s.station_state.routes[route.index].ordered
    shared = s.station.route_lever(route)
    return RouteView(
        route.id,
        name,
        route.track,
        route.platform,
        over,
        ordered,
        route.id in s.station_state.suspended,
        lever,
        tuple(fields),
        recall,
        "" if s.actor.seat == s.station.master or shared == route.id else shared,
    )


def _in_box(desk: Desk, s: AtStation, route: Route, route_state: RouteState) -> RouteView:
    over = desk.seat in route_state.set_by
    lever = desk.control((cmd.UnsetRoute if over else cmd.SetRoute)(route.id))
    return _route(s, route, over, lever, _box_fields(desk, s, route, route_state))


def _red_if(condition: bool) -> Colour:
    return Colour.RED if condition else Colour.WHITE


def _direct_current(s: AtStation, route_state: RouteState, seat: str) -> Colour:
    """SA 99"""
    return Colour.HALF if seat in route_state.consents else _red_if(not facts.levers_freed(s, route_state))


def _box_fields(desk: Desk, s: AtStation, route: Route, route_state: RouteState) -> Iterator[StationField]:
    block, given = s.station.block, desk.seat in route_state.consents
    if block.order_frees_levers:
        colour = _direct_current(s, route_state, desk.seat)
        yield StationField("route-locking", _LOCKING, colour, _DIRECT[colour], None, None)
    elif block.commanded and desk.seat in s.station.consenting(route):
        yield StationField(
            "route-locking",
            _LOCKING,
            _red_if(given),
            _GIVEN[given],
            None,
            desk.control(cmd.Consent(route.id)),
        )
    if desk.seat != route.seat:
        return
    if block.commanded and (s.station.post.signal_fields != "common" or _holds_shared_field(s, route)):
        step = (
            cmd.FreeSignal if block.post_unblocks_itself and not route_state.signal_free else cmd.ReturnSignal
        )
        button = desk.control(step(route.id)) if block.release_by_hand else None
        sealed, controls = _sealed(desk, s, route, StationSeal.SIGNAL_FIELD)
        yield StationField(
            "signal",
            _SIGNAL,
            _red_if(not route_state.signal_free),
            _FREE[route_state.signal_free],
            sealed,
            button,
            controls,
        )
    if (
        s.station.has_route_lock or route_state.held
    ):  # a railway from release 0.1.0 may have it on a key frame
        sealed, controls = _sealed(desk, s, route, StationSeal.ROUTE_LOCK)
        yield StationField(
            "route-lock",
            _ROUTE_LOCK,
            _red_if(route_state.held),
            _HELD[route_state.held],
            sealed,
            None,
            controls,
        )


def _sealed(desk: Desk, s: AtStation, route: Route, seal: StationSeal) -> tuple[bool, tuple[Control, ...]]:
    sealed = facts.seal_name(s.station, route, seal) not in s.station_state.unsealed
    steps: list[cmd.Command] = [cmd.Request(route.track, STATION_ACTS[seal])]
    steps += [cmd.CutSeal(route.id, seal)] if sealed else []
    return sealed, tuple(map(desk.control, (*steps, cmd.WorkByHand(route.id, seal))))


def _at_command_post(desk: Desk, s: AtStation, route: Route, route_state: RouteState) -> RouteView:
    lever = desk.control((cmd.ReturnRoute if route_state.ordered else cmd.OrderRoute)(route.id))
    recall = desk.control(cmd.RecallRoute(route.id)) if route_state.ordered else None
    return _route(s, route, route_state.ordered, lever, _command_fields(desk, s, route, route_state), recall)


def _command_fields(
    desk: Desk, s: AtStation, route: Route, route_state: RouteState
) -> Iterator[StationField]:
    block, post = s.station.block, s.station.post
    if post.platform_consent:
        key = desk.control(cmd.TurnPlatformKey(route.id))
        yield StationField(
            "contact",
            _PLATFORM,
            _red_if(not route_state.permitted),
            _CLOSED[route_state.permitted],
            None,
            key,
        )
    for seat in s.station.consenting(route):
        name, given = _LOCKING_AT.fill(box=box_of(seat)), seat in route_state.consents
        colour = _direct_current(s, route_state, seat) if block.order_frees_levers else _red_if(given)
        yield StationField(
            "route-locking",
            name,
            colour,
            _DIRECT[colour] if block.order_frees_levers else _GIVEN[given],
            None,
            None,
        )
    if block.release_by_hand:
        button = desk.control(cmd.ReleaseSignal(route.id))
        if block.post_unblocks_itself:
            yield StationField(
                "contact",
                _CONTACT,
                _red_if(not route_state.released),
                _CLOSED[route_state.released],
                None,
                button,
            )
        elif post.signal_fields == "each" or _holds_shared_field(s, route):
            yield StationField(
                "signal",
                _SIGNAL,
                _red_if(not route_state.released),
                _FREE[route_state.released],
                None,
                button,
            )
    yield StationField(
        "route-lock", _ROUTE_LOCK, _red_if(route_state.held), _HELD[route_state.held], None, None
    )
