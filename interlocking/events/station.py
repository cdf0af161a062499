"""What happens in a station's frames, station block and tracks."""

from msgspec.structs import replace

from interlocking.events.base import Moment, StationEvent
from interlocking.state import BellNote, ElementState, Passing, StationState
from interlocking.terms import AdvanceSignal, Bell, StationFaultKind, StationSeal


class ElementEvent(StationEvent, frozen=True):
    element: int


class RouteEvent(StationEvent, frozen=True):
    route: int


class ElementThrown(ElementEvent, frozen=True, tag="element-thrown"):
    reversed: bool
    moving_until_ms: int | None = None

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return ss.with_element(self.element, reversed=self.reversed, moving_until_ms=self.moving_until_ms)


class ElementSettled(ElementEvent, frozen=True, tag="element-settled"):
    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return ss.with_element(self.element, moving_until_ms=None)


class ElementLocked(ElementEvent, frozen=True, tag="element-locked"):
    locked: bool

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return ss.with_element(self.element, locked=self.locked)


class ElementClamped(ElementEvent, frozen=True, tag="element-clamped"):
    reversed: bool

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return ss.with_element(self.element, clamped=True, reversed=self.reversed)


class ElementDamaged(ElementEvent, frozen=True, tag="element-damaged"):
    damage: StationFaultKind

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return replace(ss.with_element(self.element, damage=self.damage), repaired=False)


class ElementPutRight(ElementEvent, frozen=True, tag="element-put-right"):
    """By a new fuse or the trailing key. Routes that are suspended stay so."""

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return ss.with_element(self.element, damage=None, clamped=False)


class RouteOrdered(RouteEvent, frozen=True, tag="route-ordered"):
    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return replace(ss.with_route(self.route, ordered=True, ordered_ms=moment.at_ms), tested=False)


class RouteLeverMoved(RouteEvent, frozen=True, tag="route-lever-moved"):
    seat: str
    over: bool

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        route = ss.routes[self.route]
        if self.over:
            return ss.with_route(self.route, set_by=route.set_by | {self.seat})
        return ss.with_route(
            self.route, set_by=route.set_by - {self.seat}, consents=route.consents - {self.seat}
        )


class ConsentGiven(RouteEvent, frozen=True, tag="consent-given"):
    seat: str

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return ss.with_route(self.route, consents=ss.routes[self.route].consents | {self.seat})


class SignalReleased(RouteEvent, frozen=True, tag="signal-released"):
    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return ss.with_route(self.route, released=True)


class SignalFreed(RouteEvent, frozen=True, tag="signal-freed"):
    by_hand: bool = False

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return ss.with_route(self.route, signal_free=True)


class SignalReturned(RouteEvent, frozen=True, tag="signal-returned"):
    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return ss.with_route(self.route, signal_free=False, released=False, used=True)


class RouteRecalled(RouteEvent, frozen=True, tag="route-recalled"):
    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return ss.with_route(self.route, recalled=True)


class RouteReturned(RouteEvent, frozen=True, tag="route-returned"):
    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return ss.with_route(
            self.route,
            ordered=False,
            released=False,
            consents=frozenset(),
            recalled=False,
            permitted=False,
            used=True,
        )


class RouteSignalled(RouteEvent, frozen=True, tag="route-signalled"):
    held: bool

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return ss.with_route(self.route, used=True, held=self.held or ss.routes[self.route].held, done=False)


class RouteLockReleased(RouteEvent, frozen=True, tag="route-lock-released"):
    by_hand: bool = False

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return ss.with_route(self.route, held=False, done=True)


class ContactTested(StationEvent, frozen=True, tag="contact-tested"):
    rang: bool

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return replace(ss, tested=self.rang)


class StationBellRung(StationEvent, frozen=True, tag="station-bell-rung"):
    heard_by: str
    rung_by: str
    signal: Bell

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        note = BellNote(self.signal, moment.sequence, moment.at_ms)
        return ss.with_bell(self.heard_by, self.rung_by, note.after(ss.bell(self.heard_by, self.rung_by)))


class StationBellAttended(StationEvent, frozen=True, tag="station-bell-attended"):
    heard_by: str
    rung_by: str
    answered: bool = False

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        note = ss.bell(self.heard_by, self.rung_by)
        return ss.with_bell(self.heard_by, self.rung_by, note.attended(self.answered)) if note else ss


class BatterySwitched(StationEvent, frozen=True, tag="battery-switched"):
    mends: StationFaultKind

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return replace(ss, faults=ss.faults - {self.mends}, on_reserve=ss.on_reserve | {self.mends})


class PlatformChanged(StationEvent, frozen=True, tag="platform-changed"):
    platform: str
    train: str | None
    shunted: bool = False

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        others = {platform: train for platform, train in ss.platforms.items() if platform != self.platform}
        if self.train is None:
            return replace(ss, platforms=others, entered=ss.entered - {self.platform})
        return replace(
            ss, platforms=others | {self.platform: self.train}, entered=ss.entered | {self.platform}
        )


class PointsEntered(StationEvent, frozen=True, tag="points-entered"):
    passing: Passing

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        ss = ss if self.passing.route is None else ss.with_route(self.passing.route, done=True)
        return replace(ss, passing=(*ss.passing, self.passing))


class PointsCleared(StationEvent, frozen=True, tag="points-cleared"):
    passing: Passing

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return replace(ss, passing=tuple(passing for passing in ss.passing if passing != self.passing))


class StationFaultArose(StationEvent, frozen=True, tag="station-fault-arose"):
    kind: StationFaultKind

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return replace(ss, faults=ss.faults | {self.kind})


class StationSealBroken(RouteEvent, frozen=True, tag="station-seal-broken"):
    name: str
    seal: StationSeal

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return replace(ss, unsealed=ss.unsealed | {self.name}, repaired=False)


class DamageReported(StationEvent, frozen=True, tag="damage-reported"):
    elements: frozenset[str]

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return replace(ss, reported=ss.reported | self.elements)


class SignallingChanged(StationEvent, frozen=True, tag="signalling-changed"):
    suspended: frozenset[str]

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return replace(ss, suspended=self.suspended, repaired=False)


class StationLinemanCalled(StationEvent, frozen=True, tag="station-lineman-called"):
    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return ss if ss.lineman_called_ms is not None else replace(ss, lineman_called_ms=moment.at_ms)


class WorkProposed(StationEvent, frozen=True, tag="work-proposed"):
    element: str

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return replace(ss, work_proposed=self.element, work_proposed_ms=moment.at_ms)


class WorkAnswered(StationEvent, frozen=True, tag="work-answered"):
    agreed: bool

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return replace(ss, work_proposed=None)


class StationRepaired(StationEvent, frozen=True, tag="station-repaired"):
    def apply(self, ss: StationState, moment: Moment) -> StationState:
        elements = tuple(ElementState(e.reversed, e.locked, e.moving_until_ms) for e in ss.elements)
        return replace(
            ss,
            elements=elements,
            faults=frozenset(),
            unsealed=frozenset(),
            on_reserve=frozenset(),
            reported=frozenset(),
            lineman_called_ms=None,
            repaired=bool(ss.suspended),
        )


class AdvanceLeverMoved(RouteEvent, frozen=True, tag="advance-lever-moved"):
    signal: AdvanceSignal
    reversed: bool

    def apply(self, ss: StationState, moment: Moment) -> StationState:
        others = ss.routes[self.route].advance - {self.signal}
        return ss.with_route(self.route, advance=others | {self.signal} if self.reversed else others)


class PlatformKeyTurned(RouteEvent, frozen=True, tag="platform-key-turned"):
    def apply(self, ss: StationState, moment: Moment) -> StationState:
        return ss.with_route(self.route, permitted=True)
