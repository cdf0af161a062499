"""A locking post: a bridge that is locked through the block before any signal is given (SA 116, 125)."""

from collections.abc import Iterator

from interlocking.core.events import BaseEvent, HazardArose
from interlocking.core.rules import effect, fact, lock, rule
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import NOT_CONCERNED, Verdict, broken_if, met_if
from interlocking.equipment.bridge.commands import AskForBridge, FreeBridge, LockBridge, Ship, SwingBridge
from interlocking.equipment.bridge.events import BridgeChanged
from interlocking.state import Hazard
from interlocking.state.train import Leave
from interlocking.state.way_of_working import bridge_locked
from interlocking.state.whereabouts import trains_out
from interlocking.systems.single_track_block.commands import Give
from interlocking.vocabulary.terms import Bridge
from interlocking.working.movement.commands import Permit
from interlocking.working.movement.passing import OPEN_BRIDGE
from interlocking.working.offers.commands import Accept, Dispatch, Offer
from interlocking.working.signals.commands import Clear

_STEPS: dict[type, dict[Bridge, Bridge]] = {
    AskForBridge: {Bridge.LOCKED: Bridge.ASKED_FOR},
    FreeBridge: {Bridge.LOCKED: Bridge.FREE, Bridge.ASKED_FOR: Bridge.FREE},
    SwingBridge: {Bridge.FREE: Bridge.OPEN, Bridge.OPEN: Bridge.FREE},
    LockBridge: {Bridge.FREE: Bridge.LOCKED},
}


@lock(
    "bridge-held-by-locking-field",
    "SA 116",
    on=SwingBridge,
    da="Aflåsningsfeltet holder broen, til stationen har givet den fri.",
    en="The locking field holds the bridge until the station has freed it.",
)
def locking_field_is_free(s: OnTrack, command: SwingBridge) -> Verdict:
    return broken_if(bridge_locked(s.track_state))


@fact(
    "bridge-not-so",
    on=(AskForBridge, FreeBridge, LockBridge, Ship),
    da="Det kan ikke gøres, som broen står nu.",
    en="That cannot be done as the bridge stands now.",
)
def bridge_stands_ready_for_the_step(s: OnTrack, command: object) -> Verdict:
    return met_if(
        not s.track_state.ship_waiting
        if isinstance(command, Ship)
        else s.track_state.bridge in _STEPS[type(command)]
    )


@lock(
    "bridge-held-by-block",
    "SA 116",
    on=FreeBridge,
    da="Udkørselssignalerne skal stå på stop og alle blokfelter i normalstilling.",
    en="The exit signals must be at stop, and every block field normal.",
)
def block_is_normal_over_the_bridge(s: OnTrack, command: FreeBridge) -> Verdict:
    both = (s.track_state, s.other)
    used = any(
        track_state.apparatus[0].lever_reversed or track_state.apparatus[0].repeat_locked
        for track_state in both
    )
    return met_if(
        not used
        and all(apparatus.fields_normal for track_state in both for apparatus in track_state.apparatus)
    )


@lock(
    "signal-needs-bridge-locked",
    "SA 116",
    on=(Clear, Give),
    da="Aflåsningsposten skal først have aflåst broen.",
    en="The locking post must first have locked the bridge.",
)
def bridge_is_locked_for_the_signal(s: OnTrack, command: Clear | Give) -> Verdict:
    into_the_section = s.post == 0 or isinstance(command, Give)
    return met_if(bridge_locked(s.track_state)) if s.track.keeper and into_the_section else NOT_CONCERNED


@rule(
    "no-train-while-bridge-is-free",
    "SA 116*",
    on=(Offer, Accept, Permit, Dispatch),
    da="Broen skal først være aflåst.",
    en="The bridge must first be locked.",
)
def bridge_is_locked_for_the_train(s: OnTrack, command: object) -> Verdict:
    return met_if(bridge_locked(s.track_state)) if s.track.keeper else NOT_CONCERNED


@rule(
    "bridge-freed-between-trains",
    "SA 116*",
    on=FreeBridge,
    da="Intet tog må være på banestykket, være afmeldt til det eller have tilladelse til at køre ud.",
    en="No train may be in the section, be offered into it, or have leave to enter it.",
)
def no_train_is_bound_for_the_bridge(s: OnTrack, command: FreeBridge) -> Verdict:
    both = (s.track_state, s.other)
    leaving = any(
        track_state.waiting(train) and train.leave is Leave.PASS
        for track_state in both
        for train in track_state.trains
    )
    return met_if(
        not leaving and not any(track_state.offer or trains_out(track_state) for track_state in both)
    )


@effect(AskForBridge)
@effect(FreeBridge)
@effect(SwingBridge)
@effect(LockBridge)
@effect(Ship)
def _work_bridge(s: OnTrack, command: object) -> Iterator[BaseEvent]:
    bridge = (
        s.track_state.bridge if isinstance(command, Ship) else _STEPS[type(command)][s.track_state.bridge]
    )
    ship_waiting = isinstance(command, Ship) or (
        s.track_state.ship_waiting and s.track_state.bridge is not Bridge.OPEN
    )
    yield from (BridgeChanged(track, bridge, ship_waiting) for track in (s.track.id, s.track.opposite))
    out = tuple(
        train.number
        for track_state in (s.track_state, s.other)
        for train in track_state.trains
        if track_state.on_line(train)
    )
    if out and isinstance(command, SwingBridge) and bridge is Bridge.OPEN:
        yield HazardArose(Hazard(s.track.id, out, OPEN_BRIDGE, s.now_ms))
