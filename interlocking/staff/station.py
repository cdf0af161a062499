"""Working a station's frames and its station block. The line block is worked as at any other post."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.apparatus.station_block import recalled_with
from interlocking.layout.station import Route
from interlocking.procedures.messages import REFUSING
from interlocking.procedures.station_bells import awaiting_an_answer, danger_from_a_box, in_danger
from interlocking.situation import AtStation
from interlocking.staff import station_advice as advice
from interlocking.staff.intent import Intent
from interlocking.staff.lineman import JOURNEY_MS
from interlocking.staff.routing import for_a_dummy_signal, in_order, wanted_routes
from interlocking.state import RouteState
from interlocking.state import facts as line_facts
from interlocking.state import station_facts as facts
from interlocking.terms import STATION_ACTS, Act, Bell, StationFaultKind, StationSeal, Trouble
from interlocking.times import MINUTE
from interlocking.traffic.station_moves import waiting_for_a_platform


def _unwanted(s: AtStation, route: Route, rs: RouteState) -> bool:
    """It will not take a train as it stands."""
    if for_a_dummy_signal(s, route) and not rs.used:
        return False
    line, train = s.at_signal(route.track), facts.train_for(s, route)
    passed_over = (
        line.ts.offer is not None
        and train is not None
        and not route.entry
        and line.ts.offer.train != train.number
    )
    cleared_anew = s.station.block.commanded and (route.entry or line.track.automatic)
    taken_back = cleared_anew and rs.used and not line.apparatus.lever_reversed
    spent = taken_back and Trouble.SIGNAL_DEAD not in line.watch.troubles
    held = (
        line.track.automatic
        and train is not None
        and not route.entry
        and bool(line.outlook.waits.get(train.number))
    )
    return train is None or held or passed_over or spent or not in_order(s, route)


def _finished(s: AtStation, route: Route, rs: RouteState) -> bool:
    commanded = s.station.block.commanded
    dummy_given = rs.used and not rs.held and not facts.signal_lever_reversed(s, route)
    return rs.done or rs.recalled or dummy_given or (not rs.ordered if commanded else _unwanted(s, route, rs))


def signaller(s: AtStation) -> Iterator[Intent]:
    seat, active = s.actor.seat, list(facts.active_routes(s))
    for route, rs in active:
        if seat == route.seat:
            yield from _signal_box(s, route, rs)
    for element in s.station.elements.values():
        if element.seat == seat and s.ss.elements[element.index].damage:
            yield Intent(cmd.ReplaceFuse(element.id), advice.REPLACE_FUSE)
            yield Intent(cmd.UseTrailingKey(element.id), advice.TRAILING_KEY)
    yield Intent(cmd.ReportDamage(), advice.REPORT_DAMAGE)
    if s.station.block.order_frees_levers:
        yield Intent(cmd.SwitchBattery(), advice.SWITCH_BOX_BATTERY)
    for route, rs in active:
        if seat in rs.set_by and _finished(s, route, rs):
            idle = not (rs.used or s.station.block.commanded)  # a person may have set it ahead of its train
            yield Intent(
                cmd.UnsetRoute(route.id),
                None if idle else advice.UNSET_ROUTE,
                not_before_ms=idle * (s.ss.changed_ms + MINUTE),
            )
    if s.station.block.commanded:
        wanted = [
            (r, "", 0)
            for r, rs in active
            if seat in r.seats
            and rs.ordered
            and not _finished(s, r, rs)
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
        yield Intent(cmd.RingWithin(seat, Bell.UNDERSTOOD), advice.ANSWER_BELL)
    for seat, note in s.ss.bells.get(s.actor.seat, {}).items():
        if note.flap_down:
            yield Intent(cmd.RaiseFlapWithin(seat))


def _signal_box(s: AtStation, route: Route, rs: RouteState) -> Iterator[Intent]:
    line = s.at_signal(route.track)
    lever_reversed = facts.signal_lever_reversed(s, route)
    if lever_reversed and (rs.recalled or not in_order(s, route)):
        yield Intent(cmd.Restore(route.track), advice.SIGNAL_TO_STOP)
    for signal in s.station.advance_signals(route):
        if signal in rs.advance and (rs.done or not facts.may_show(s, route, signal)):
            yield Intent(cmd.PutBack(route.id, signal), advice.PUT_BACK)
        elif signal not in rs.advance and not rs.done:
            yield Intent(cmd.Pull(route.id, signal), advice.PULL)
    for seal, act in STATION_ACTS.items():
        if line.ts.order(line.post, act) and (
            rs.held if seal is StationSeal.ROUTE_LOCK else rs.released and not rs.signal_free
        ):
            yield Intent(cmd.CutSeal(route.id, seal), advice.CUT_SEAL)
            yield Intent(cmd.WorkByHand(route.id, seal), advice.WORK_BY_HAND)
    if rs.signal_free and _finished(s, route, rs):
        yield Intent(cmd.ReturnSignal(route.id), advice.RETURN_SIGNAL)
    if rs.released and not rs.signal_free and not rs.recalled:
        yield Intent(cmd.FreeSignal(route.id), advice.FREE_SIGNAL)
    needed = _needed_order(s, route, rs) if not lever_reversed else None
    if (
        needed
        and not line.ts.order(line.post, needed)
        and not any(r.post == line.post for r in line.ts.requests)
    ):
        declined = any((m.to, m.subject) == (route.seat, REFUSING) for m in line.ts.answers)
        yield Intent(
            cmd.Request(route.track, needed),
            advice.REQUEST[needed],
            not_before_ms=declined * (line.ts.changed_ms + 2 * MINUTE),
        )


def _needed_order(s: AtStation, route: Route, rs: RouteState) -> Act | None:
    on_the_points = facts.train_running_over(s, route)
    train = facts.train_for(s, route)
    if (
        rs.held
        and not on_the_points
        and (rs.done or ((rs.recalled or _unwanted(s, route, rs)) and (train is None or train.standing)))
    ):
        return Act.RELEASE_ROUTE
    # With contacts, the signaller has tried the inductor in vain.
    tried = not s.station.block.post_unblocks_itself or StationFaultKind.STATION_BLOCK_DEAD in s.ss.faults
    return (
        Act.FREE_SIGNAL if rs.released and tried and not (rs.signal_free or rs.recalled or rs.done) else None
    )


def _set(s: AtStation, route: Route) -> Iterator[Intent]:
    for name, position in route.locks.items():
        element = s.station.elements[name]
        es = s.ss.elements[element.index]
        if element.seat != s.actor.seat:
            continue
        if es.reversed != position:
            yield Intent(
                cmd.Unlock(name) if es.locked else cmd.Throw(name), advice.for_route(es.locked, route.id)
            )
        elif element.has_lock and not es.locked:
            yield Intent(cmd.Lock(name), advice.lock_for_route(route.id))
    yield Intent(cmd.SetRoute(route.id), advice.SET_ROUTE)
    yield Intent(cmd.Consent(route.id), advice.CONSENT)


def _back_to_normal(s: AtStation, keep: Route | None) -> Iterator[Intent]:
    """SA 49. What an ordered or coming route needs is left as it lies."""
    needed = {
        name
        for route in (*(r for r, _ in facts.active_routes(s)), *filter(None, [keep]))
        for name in route.locks
    }
    for element in s.station.elements.values():
        es = s.ss.elements[element.index]
        if element.seat == s.actor.seat and element.id not in needed and (es.locked or es.reversed):
            yield Intent(
                cmd.Unlock(element.id) if es.locked else cmd.Throw(element.id), advice.BACK_TO_NORMAL
            )


def master(s: AtStation) -> Iterator[Intent]:
    for route, rs in facts.active_routes(s):
        if in_danger(s, route) and not rs.done:
            yield Intent(cmd.RecallRoute(route.id), advice.RECALL_IN_DANGER)
    for seat, _ in danger_from_a_box(s):
        yield Intent(cmd.RaiseFlapWithin(seat), advice.DANGER_SEEN_TO)
    yield Intent(cmd.Suspend(), advice.SUSPEND)
    yield Intent(cmd.Reinstate(), advice.REINSTATE)
    if s.ss.work_proposed:
        yield Intent(cmd.AgreeToWork(), advice.AGREE_TO_WORK)
    if s.station.block.order_frees_levers:
        yield Intent(cmd.SwitchBattery(), advice.SWITCH_BATTERY)
    if (not s.ss.seals_whole or s.ss.reported) and s.ss.lineman_called_ms is None:
        yield Intent(cmd.CallStationLineman(), advice.CALL_LINEMAN)
    for platform, train in s.ss.platforms.items():
        if facts.has_finished(s, platform):
            yield Intent(cmd.PutAway(platform), advice.PUT_AWAY, train)
    for track, waiting in waiting_for_a_platform(s):
        ts, platforms = s.state.tracks[track], [route.platform for route in s.station.routes_on[track]]
        if line_facts.approaching(ts, 0) is waiting:
            yield from (
                Intent(cmd.BringIn(waiting.number, p), advice.BRING_IN, waiting.number) for p in platforms
            )
            behind_it = [p for p in platforms if ts.train(s.ss.platforms.get(p, ""))]
            if all(p in s.ss.platforms for p in platforms):
                yield from (Intent(cmd.PutAway(p), advice.MAKE_ROOM, s.ss.platforms[p]) for p in behind_it)
    if s.station.block.commanded:
        yield from _command_post(s)
        yield from _bells(s)


def _command_post(s: AtStation) -> Iterator[Intent]:
    for route, rs in facts.active_routes(s):
        if not rs.ordered:
            continue
        if _finished(s, route, rs):
            yield Intent(cmd.ReturnRoute(route.id), advice.RETURN_ROUTE)
        elif _unwanted(s, route, rs):
            # The bell would stop other trains too, so it waits until they are by.
            others = ((r, s.ss.routes[r.index]) for r in recalled_with(s, route.seats))
            if all(other.done or not other.used or _unwanted(s, r, other) for r, other in others):
                wait_ms = in_order(s, route) * (s.ss.changed_ms + MINUTE)
                # A person at a control centre may well set a route before its train is in sight.
                early = bool(wait_ms) and s.station.id in s.state.traffic.remote
                yield Intent(
                    cmd.RecallRoute(route.id), None if early else advice.RECALL, not_before_ms=wait_ms
                )
        else:
            yield Intent(cmd.TurnPlatformKey(route.id), advice.PLATFORM_KEY)
            yield Intent(cmd.ReleaseSignal(route.id), advice.RELEASE_SIGNAL)
    for route, train, not_before_ms in wanted_routes(s):
        yield Intent(cmd.OrderRoute(route.id), advice.ORDER_ROUTE, train, not_before_ms)
        if not s.ss.tested and facts.contact_in_order(s):
            yield Intent(cmd.PressTestButton(), advice.TEST_BUTTON, train, not_before_ms)


def lineman(s: AtStation) -> Iterator[Intent]:
    if s.ss.lineman_called_ms is not None:
        yield Intent(
            cmd.RepairStation(s.station.id), advice.REPAIR, not_before_ms=s.ss.lineman_called_ms + JOURNEY_MS
        )
