"""A locking post: a bridge that is locked through the block before any signal is given (SA 116, 125)."""

from collections.abc import Iterator

from interlocking import events as ev
from interlocking.commands import (
    Accept,
    AskForBridge,
    Clear,
    Dispatch,
    FreeBridge,
    Give,
    LockBridge,
    Offer,
    Permit,
    Ship,
    SwingBridge,
)
from interlocking.registry import effect, fact, lock, rule
from interlocking.situation import OnTrack
from interlocking.state import Hazard, facts
from interlocking.terms import Bridge
from interlocking.text import Text
from interlocking.traffic.train import Leave
from interlocking.verdict import NOT_CONCERNED, Verdict, broken_if, met_if

_STEPS: dict[type, dict[Bridge, Bridge]] = {
    AskForBridge: {Bridge.LOCKED: Bridge.ASKED_FOR},
    FreeBridge: {Bridge.LOCKED: Bridge.FREE, Bridge.ASKED_FOR: Bridge.FREE},
    SwingBridge: {Bridge.FREE: Bridge.OPEN, Bridge.OPEN: Bridge.FREE},
    LockBridge: {Bridge.FREE: Bridge.LOCKED},
}
OPEN_BRIDGE = Text("Tog på banestykket med broen åben", "A train in the section with the bridge open")


@lock(
    "bridge-held-by-locking-field",
    "SA 116",
    on=SwingBridge,
    da="Aflåsningsfeltet holder broen, til stationen har givet den fri.",
    en="The locking field holds the bridge until the station has freed it.",
)
def locking_field_is_free(s: OnTrack, command: SwingBridge) -> Verdict:
    return broken_if(facts.bridge_locked(s.ts))


@fact(
    "bridge-not-so",
    on=(AskForBridge, FreeBridge, LockBridge, Ship),
    da="Det kan ikke gøres, som broen står nu.",
    en="That cannot be done as the bridge stands now.",
)
def bridge_stands_ready_for_the_step(s: OnTrack, command: object) -> Verdict:
    return met_if(
        not s.ts.ship_waiting if isinstance(command, Ship) else s.ts.bridge in _STEPS[type(command)]
    )


@lock(
    "bridge-held-by-block",
    "SA 116",
    on=FreeBridge,
    da="Udkørselssignalerne skal stå på stop og alle blokfelter i normalstilling.",
    en="The exit signals must be at stop, and every block field normal.",
)
def block_is_normal_over_the_bridge(s: OnTrack, command: FreeBridge) -> Verdict:
    both = (s.ts, s.other)
    used = any(ts.apparatus[0].lever_reversed or ts.apparatus[0].repeat_locked for ts in both)
    return met_if(not used and all(apparatus.fields_normal for ts in both for apparatus in ts.apparatus))


@lock(
    "signal-needs-bridge-locked",
    "SA 116",
    on=(Clear, Give),
    da="Aflåsningsposten skal først have aflåst broen.",
    en="The locking post must first have locked the bridge.",
)
def bridge_is_locked_for_the_signal(s: OnTrack, command: Clear | Give) -> Verdict:
    into_the_section = s.post == 0 or isinstance(command, Give)
    return met_if(facts.bridge_locked(s.ts)) if s.track.keeper and into_the_section else NOT_CONCERNED


@rule(
    "no-train-while-bridge-is-free",
    "SA 116*",
    on=(Offer, Accept, Permit, Dispatch),
    da="Broen skal først være aflåst.",
    en="The bridge must first be locked.",
)
def bridge_is_locked_for_the_train(s: OnTrack, command: object) -> Verdict:
    return met_if(facts.bridge_locked(s.ts)) if s.track.keeper else NOT_CONCERNED


@rule(
    "bridge-freed-between-trains",
    "SA 116*",
    on=FreeBridge,
    da="Intet tog må være på banestykket, være afmeldt til det eller have tilladelse til at køre ud.",
    en="No train may be in the section, be offered into it, or have leave to enter it.",
)
def no_train_is_bound_for_the_bridge(s: OnTrack, command: FreeBridge) -> Verdict:
    both = (s.ts, s.other)
    leaving = any(ts.waiting(train) and train.leave is Leave.PASS for ts in both for train in ts.trains)
    return met_if(not leaving and not any(ts.offer or facts.trains_out(ts) for ts in both))


@effect(AskForBridge)
@effect(FreeBridge)
@effect(SwingBridge)
@effect(LockBridge)
@effect(Ship)
def _work_bridge(s: OnTrack, command: object) -> Iterator[ev.BaseEvent]:
    bridge = s.ts.bridge if isinstance(command, Ship) else _STEPS[type(command)][s.ts.bridge]
    ship_waiting = isinstance(command, Ship) or (s.ts.ship_waiting and s.ts.bridge is not Bridge.OPEN)
    yield from (ev.BridgeChanged(track, bridge, ship_waiting) for track in (s.track.id, s.track.opposite))
    out = tuple(train.number for ts in (s.ts, s.other) for train in ts.trains if ts.on_line(train))
    if out and isinstance(command, SwingBridge) and bridge is Bridge.OPEN:
        yield ev.HazardArose(Hazard(s.track.id, out, OPEN_BRIDGE, s.now_ms))
