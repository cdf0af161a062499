"""Working a station's frames and its station block. The line block is worked as at any other post."""

from collections.abc import Iterator

from interlocking.core import station_facts as facts
from interlocking.core.runs import station_call
from interlocking.core.situation import AtStation
from interlocking.core.staff import Intent
from interlocking.equipment.stations import advice
from interlocking.equipment.stations.bells import awaiting_an_answer, danger_from_a_box, in_danger
from interlocking.equipment.stations.commands import (
    AgreeToWork,
    BringIn,
    CallStationLineman,
    Consent,
    CutSeal,
    FreeSignal,
    Lock,
    OrderRoute,
    PressTestButton,
    Pull,
    PutAway,
    PutBack,
    RaiseFlapWithin,
    RecallRoute,
    Reinstate,
    ReleaseSignal,
    RepairStation,
    ReplaceFuse,
    ReportDamage,
    ReturnRoute,
    ReturnSignal,
    RingWithin,
    SetRoute,
    Suspend,
    SwitchBattery,
    Throw,
    TurnPlatformKey,
    Unlock,
    UnsetRoute,
    UseTrailingKey,
    WorkByHand,
)
from interlocking.equipment.stations.movement import waiting_for_a_platform
from interlocking.equipment.stations.routing import for_a_dummy_signal, in_order, wanted_routes
from interlocking.equipment.stations.station_block import recalled_with
from interlocking.layout.station import Route
from interlocking.state import RouteState
from interlocking.vocabulary.terms import STATION_ACTS, Act, Bell, StationFaultKind, StationSeal, Trouble
from interlocking.vocabulary.times import MINUTE
from interlocking.working.disorder.faults import JOURNEY_MS
from interlocking.working.dispatch.deadlock import blocking_each_other
from interlocking.working.dispatch.room import platforms_to_spare, unless_held
from interlocking.working.interventions.commands import Request
from interlocking.working.messages.sending import REFUSING
from interlocking.working.signals.commands import Restore

LAST_RESORT_MS = 3 * MINUTE


def _unwanted(s: AtStation, route: Route, route_state: RouteState) -> bool:
    """It will not take a train as it stands."""
    if for_a_dummy_signal(s, route) and not route_state.used:
        return False
    line, train = s.at_signal(route.track), facts.train_for(s, route)
    passed_over = (
        line.track_state.offer is not None
        and train is not None
        and not route.entry
        and line.track_state.offer.train != train.number
    )
    cleared_anew = s.station.block.commanded and (route.entry or line.track.automatic)
    taken_back = cleared_anew and route_state.used and not line.apparatus.lever_reversed
    spent = taken_back and Trouble.SIGNAL_DEAD not in line.post_state.troubles
    held = (
        line.track.automatic
        and train is not None
        and not route.entry
        and bool(line.trains_elsewhere.waits.get(train.number))
    )
    taken = route.entry and not route_state.used and route.platform in s.station_state.platforms
    return train is None or held or passed_over or spent or taken or not in_order(s, route)


def _finished(s: AtStation, route: Route, route_state: RouteState) -> bool:
    commanded = s.station.block.commanded
    dummy_given = route_state.used and not route_state.held and not facts.signal_lever_reversed(s, route)
    return (
        route_state.done
        or route_state.recalled
        or dummy_given
        or (not route_state.ordered if commanded else _unwanted(s, route, route_state))
    )


def signaller(s: AtStation) -> Iterator[Intent]:
    seat, active = s.actor.seat, list(facts.active_routes(s))
    for route, route_state in active:
        if seat == route.seat:
            yield from _signal_box(s, route, route_state)
    damaged = any(element_state.damage for element_state in s.station_state.elements)
    for element in s.station.elements.values() if damaged else ():
        if element.seat == seat and s.station_state.elements[element.index].damage:
            yield Intent(ReplaceFuse(element.id), advice.REPLACE_FUSE)
            yield Intent(UseTrailingKey(element.id), advice.TRAILING_KEY)
    if damaged:
        yield Intent(ReportDamage(), advice.REPORT_DAMAGE)
    if s.station.block.order_frees_levers:
        yield Intent(SwitchBattery(), advice.SWITCH_BOX_BATTERY)
    for route, route_state in active:
        if seat in route_state.set_by and _finished(s, route, route_state):
            idle = not (
                route_state.used or s.station.block.commanded
            )  # a person may have set it ahead of its train
            yield Intent(
                UnsetRoute(route.id),
                None if idle else advice.UNSET_ROUTE,
                not_before_ms=idle * (s.station_state.changed_ms + MINUTE),
            )
    if s.station.block.commanded:
        wanted = [
            (r, "", 0)
            for r, route_state in active
            if seat in r.seats
            and route_state.ordered
            and not _finished(s, r, route_state)
            and seat not in facts.boxes_ready(s, r)
        ]
    else:
        wanted = list(wanted_routes(s))
    at_once = [item for item in wanted if not item[2]]
    for route, train, not_before_ms in (at_once or wanted)[:1]:
        yield from (intent._replace(train=train, not_before_ms=not_before_ms) for intent in _set(s, route))
    if not at_once:
        yield from _back_to_normal(s, keep=wanted[0][0] if wanted else None)
    yield from _bells(s)


def _bells(s: AtStation) -> Iterator[Intent]:
    for seat, _ in awaiting_an_answer(s):
        yield Intent(RingWithin(seat, Bell.UNDERSTOOD), advice.ANSWER_BELL)
    for seat, note in s.station_state.bells.get(s.actor.seat, {}).items():
        if note.flap_down:
            yield Intent(RaiseFlapWithin(seat))


def _signal_box(s: AtStation, route: Route, route_state: RouteState) -> Iterator[Intent]:
    line = s.at_signal(route.track)
    lever_reversed = facts.signal_lever_reversed(s, route)
    if lever_reversed and (route_state.recalled or not in_order(s, route)):
        yield Intent(Restore(route.track), advice.SIGNAL_TO_STOP)
    for signal in s.station.advance_signals(route):
        if signal in route_state.advance and (route_state.done or not facts.may_show(s, route, signal)):
            yield Intent(PutBack(route.id, signal), advice.PUT_BACK)
        elif signal not in route_state.advance and not route_state.done:
            yield Intent(Pull(route.id, signal), advice.PULL)
    for seal, act in STATION_ACTS.items():
        if line.track_state.order(line.post, act) and (
            route_state.held
            if seal is StationSeal.ROUTE_LOCK
            else route_state.released and not route_state.signal_free
        ):
            yield Intent(CutSeal(route.id, seal), advice.CUT_SEAL)
            yield Intent(WorkByHand(route.id, seal), advice.WORK_BY_HAND)
    if route_state.signal_free and _finished(s, route, route_state):
        yield Intent(ReturnSignal(route.id), advice.RETURN_SIGNAL)
    if route_state.released and not route_state.signal_free and not route_state.recalled:
        yield Intent(FreeSignal(route.id), advice.FREE_SIGNAL)
    needed = _needed_order(s, route, route_state) if not lever_reversed else None
    if (
        needed
        and not line.track_state.order(line.post, needed)
        and not any(r.post == line.post for r in line.track_state.requests)
    ):
        declined = any((m.to, m.subject) == (route.seat, REFUSING) for m in line.track_state.answers)
        yield Intent(
            Request(route.track, needed),
            advice.REQUEST[needed],
            not_before_ms=declined * (line.track_state.changed_ms + 2 * MINUTE),
        )


def _needed_order(s: AtStation, route: Route, route_state: RouteState) -> Act | None:
    on_the_points = facts.train_running_over(s, route)
    train = facts.train_for(s, route)
    if (
        route_state.held
        and not on_the_points
        and (
            route_state.done
            or (
                (route_state.recalled or _unwanted(s, route, route_state))
                and (train is None or train.standing)
            )
        )
    ):
        return Act.RELEASE_ROUTE
    # With contacts, the signaller has tried the inductor in vain.
    tried = (
        not s.station.block.post_unblocks_itself
        or StationFaultKind.STATION_BLOCK_DEAD in s.station_state.faults
    )
    return (
        Act.FREE_SIGNAL
        if route_state.released
        and tried
        and not (route_state.signal_free or route_state.recalled or route_state.done)
        else None
    )


def _set(s: AtStation, route: Route) -> Iterator[Intent]:
    for name, position in route.locks.items():
        element = s.station.elements[name]
        element_state = s.station_state.elements[element.index]
        if element.seat != s.actor.seat:
            continue
        if element_state.reversed != position:
            yield Intent(
                Unlock(name) if element_state.locked else Throw(name),
                advice.for_route(element_state.locked, route.id),
            )
        elif element.has_lock and not element_state.locked:
            yield Intent(Lock(name), advice.lock_for_route(route.id))
    yield Intent(SetRoute(route.id), advice.SET_ROUTE)
    yield Intent(Consent(route.id), advice.CONSENT)


def _back_to_normal(s: AtStation, keep: Route | None) -> Iterator[Intent]:
    """SA 49. What an ordered or coming route needs is left as it lies."""
    needed = {
        name
        for route in (*(r for r, _ in facts.active_routes(s)), *filter(None, [keep]))
        for name in route.locks
    }
    for element in s.station.elements.values():
        element_state = s.station_state.elements[element.index]
        if (
            element.seat == s.actor.seat
            and element.id not in needed
            and (element_state.locked or element_state.reversed)
        ):
            yield Intent(
                Unlock(element.id) if element_state.locked else Throw(element.id),
                advice.BACK_TO_NORMAL,
            )


def master(s: AtStation) -> Iterator[Intent]:
    for route, route_state in facts.active_routes(s):
        if in_danger(s, route) and not route_state.done:
            yield Intent(RecallRoute(route.id), advice.RECALL_IN_DANGER)
    for seat, _ in danger_from_a_box(s):
        yield Intent(RaiseFlapWithin(seat), advice.DANGER_SEEN_TO)
    if s.station_state.reported or s.station_state.suspended:
        yield Intent(Suspend(), advice.SUSPEND)
        yield Intent(Reinstate(), advice.REINSTATE)
    if s.station_state.work_proposed:
        yield Intent(AgreeToWork(), advice.AGREE_TO_WORK)
    if s.station.block.order_frees_levers:
        yield Intent(SwitchBattery(), advice.SWITCH_BATTERY)
    if (
        not s.station_state.seals_whole or s.station_state.reported
    ) and s.station_state.lineman_called_ms is None:
        yield Intent(CallStationLineman(), advice.CALL_LINEMAN)
    for platform, train in s.station_state.platforms.items():
        if facts.has_finished(s, platform):
            yield Intent(PutAway(platform), advice.PUT_AWAY, train)
    yield from _shunting(s)
    if s.station.block.commanded:
        yield from _command_post(s)
        yield from _bells(s)


def _shunting(s: AtStation) -> Iterator[Intent]:
    for track, waiting in waiting_for_a_platform(s):
        track_state, platforms = (
            s.state.tracks[track],
            [route.platform for route in s.station.routes_on[track]],
        )
        if s.at_signal(track).next_train is not waiting:
            continue
        if starts := station_call(s.network, waiting.number, 0):
            booked = starts[1].track if starts[1].at == s.station.id else None
            platforms.sort(key=lambda platform: platform != booked)
        spare = platforms_to_spare(s.network, s.state, waiting.number, s.station.id)
        for platform in [p for p in platforms if p in spare] or platforms:
            intent = Intent(BringIn(waiting.number, platform), advice.BRING_IN, waiting.number)
            yield from unless_held(s, intent, None)
        goes_first = not s.network.tracks[track].ordered
        if goes_first and all(p in s.station_state.platforms for p in platforms):
            behind_it = [p for p in platforms if track_state.train(s.station_state.platforms[p])]
            yield from (Intent(PutAway(p), advice.MAKE_ROOM, s.station_state.platforms[p]) for p in behind_it)
    for platform, train in s.station_state.platforms.items():
        if blocking_each_other(s.network, s.state, train):
            yield Intent(
                PutAway(platform),
                advice.LET_OTHERS_BY,
                train,
                s.station_state.changed_ms + LAST_RESORT_MS,
            )


def _command_post(s: AtStation) -> Iterator[Intent]:
    for route, route_state in facts.active_routes(s):
        if not route_state.ordered:
            continue
        if _finished(s, route, route_state):
            yield Intent(ReturnRoute(route.id), advice.RETURN_ROUTE)
        elif _unwanted(s, route, route_state):
            # The bell would stop other trains too, so it waits until they are by.
            others = ((r, s.station_state.routes[r.index]) for r in recalled_with(s, route.seats))
            if all(other.done or not other.used or _unwanted(s, r, other) for r, other in others):
                wait_ms = in_order(s, route) * (s.station_state.changed_ms + MINUTE)
                # A person at a control centre may well set a route before its train is in sight.
                early = bool(wait_ms) and s.station.id in s.state.traffic.remote
                yield Intent(RecallRoute(route.id), None if early else advice.RECALL, not_before_ms=wait_ms)
        else:
            yield Intent(TurnPlatformKey(route.id), advice.PLATFORM_KEY)
            yield Intent(ReleaseSignal(route.id), advice.RELEASE_SIGNAL)
    for route, train, not_before_ms in wanted_routes(s):
        yield Intent(OrderRoute(route.id), advice.ORDER_ROUTE, train, not_before_ms)
        if not s.station_state.tested and facts.contact_in_order(s):
            yield Intent(PressTestButton(), advice.TEST_BUTTON, train, not_before_ms)


def lineman(s: AtStation) -> Iterator[Intent]:
    if s.station_state.lineman_called_ms is not None:
        yield Intent(
            RepairStation(s.station.id),
            advice.REPAIR,
            not_before_ms=s.station_state.lineman_called_ms + JOURNEY_MS,
        )
