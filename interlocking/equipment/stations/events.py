"""What happens in a station's frames, station block and tracks."""

from msgspec.structs import replace

from interlocking.core.events import Moment, RailwayEvent, StationEvent
from interlocking.layout.apparatus import Apparatus
from interlocking.layout.closing import closed_after
from interlocking.state import BellNote, ElementState, Passing, State, StationState, TrackState
from interlocking.vocabulary.terms import AdvanceSignal, Bell, StationFaultKind, StationSeal


class ElementEvent(StationEvent, frozen=True):
    element: int


class RouteEvent(StationEvent, frozen=True):
    route: int


class ElementThrown(ElementEvent, frozen=True, tag="element-thrown"):
    reversed: bool
    moving_until_ms: int | None = None

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return station_state.with_element(
            self.element, reversed=self.reversed, moving_until_ms=self.moving_until_ms
        )


class ElementSettled(ElementEvent, frozen=True, tag="element-settled"):
    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return station_state.with_element(self.element, moving_until_ms=None)


class ElementLocked(ElementEvent, frozen=True, tag="element-locked"):
    locked: bool

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return station_state.with_element(self.element, locked=self.locked)


class ElementClamped(ElementEvent, frozen=True, tag="element-clamped"):
    reversed: bool

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return station_state.with_element(self.element, clamped=True, reversed=self.reversed)


class ElementDamaged(ElementEvent, frozen=True, tag="element-damaged"):
    damage: StationFaultKind

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return replace(station_state.with_element(self.element, damage=self.damage), repaired=False)


class ElementPutRight(ElementEvent, frozen=True, tag="element-put-right"):
    """By a new fuse or the trailing key. Routes that are suspended stay so."""

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return station_state.with_element(self.element, damage=None, clamped=False)


class RouteOrdered(RouteEvent, frozen=True, tag="route-ordered"):
    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return replace(
            station_state.with_route(self.route, ordered=True, ordered_ms=moment.at_ms), tested=False
        )


class RouteLeverMoved(RouteEvent, frozen=True, tag="route-lever-moved"):
    seat: str
    over: bool

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        route = station_state.routes[self.route]
        if self.over:
            return station_state.with_route(self.route, set_by=route.set_by | {self.seat})
        return station_state.with_route(
            self.route, set_by=route.set_by - {self.seat}, consents=route.consents - {self.seat}
        )


class ConsentGiven(RouteEvent, frozen=True, tag="consent-given"):
    seat: str

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return station_state.with_route(
            self.route, consents=station_state.routes[self.route].consents | {self.seat}
        )


class SignalReleased(RouteEvent, frozen=True, tag="signal-released"):
    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return station_state.with_route(self.route, released=True)


class SignalFreed(RouteEvent, frozen=True, tag="signal-freed"):
    by_hand: bool = False

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return station_state.with_route(self.route, signal_free=True)


class SignalReturned(RouteEvent, frozen=True, tag="signal-returned"):
    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return station_state.with_route(self.route, signal_free=False, released=False, used=True)


class RouteRecalled(RouteEvent, frozen=True, tag="route-recalled"):
    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return station_state.with_route(self.route, recalled=True)


class RouteReturned(RouteEvent, frozen=True, tag="route-returned"):
    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return station_state.with_route(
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

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return station_state.with_route(
            self.route, used=True, held=self.held or station_state.routes[self.route].held, done=False
        )


class RouteLocked(RouteEvent, frozen=True, tag="route-locked"):
    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return station_state.with_route(self.route, held=True, done=False)


class RouteLockReleased(RouteEvent, frozen=True, tag="route-lock-released"):
    by_hand: bool = False

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return station_state.with_route(self.route, held=False, done=True)


class ContactTested(StationEvent, frozen=True, tag="contact-tested"):
    rang: bool

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return replace(station_state, tested=self.rang)


class StationBellRung(StationEvent, frozen=True, tag="station-bell-rung"):
    heard_by: str
    rung_by: str
    signal: Bell

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        note = BellNote(self.signal, moment.sequence, moment.at_ms)
        return station_state.with_bell(
            self.heard_by, self.rung_by, note.after(station_state.bell(self.heard_by, self.rung_by))
        )


class StationBellAttended(StationEvent, frozen=True, tag="station-bell-attended"):
    heard_by: str
    rung_by: str
    answered: bool = False

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        note = station_state.bell(self.heard_by, self.rung_by)
        return (
            station_state.with_bell(self.heard_by, self.rung_by, note.attended(self.answered))
            if note
            else station_state
        )


class BatterySwitched(StationEvent, frozen=True, tag="battery-switched"):
    mends: StationFaultKind

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return replace(
            station_state,
            faults=station_state.faults - {self.mends},
            on_reserve=station_state.on_reserve | {self.mends},
        )


class PlatformChanged(StationEvent, frozen=True, tag="platform-changed"):
    platform: str
    train: str | None
    shunted: bool = False

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        others = {
            platform: train
            for platform, train in station_state.platforms.items()
            if platform != self.platform
        }
        if self.train is None:
            return replace(station_state, platforms=others, entered=station_state.entered - {self.platform})
        return replace(
            station_state,
            platforms=others | {self.platform: self.train},
            entered=station_state.entered | {self.platform},
        )


class PointsEntered(StationEvent, frozen=True, tag="points-entered"):
    passing: Passing

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        station_state = (
            station_state
            if self.passing.route is None
            else station_state.with_route(self.passing.route, done=True)
        )
        return replace(station_state, passing=(*station_state.passing, self.passing))


class PointsCleared(StationEvent, frozen=True, tag="points-cleared"):
    passing: Passing

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return replace(
            station_state,
            passing=tuple(passing for passing in station_state.passing if passing != self.passing),
        )


class StationFaultArose(StationEvent, frozen=True, tag="station-fault-arose"):
    kind: StationFaultKind

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return replace(station_state, faults=station_state.faults | {self.kind})


class StationSealBroken(RouteEvent, frozen=True, tag="station-seal-broken"):
    name: str
    seal: StationSeal

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return replace(station_state, unsealed=station_state.unsealed | {self.name}, repaired=False)


class DamageReported(StationEvent, frozen=True, tag="damage-reported"):
    elements: frozenset[str]

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return replace(station_state, reported=station_state.reported | self.elements)


class SignallingChanged(StationEvent, frozen=True, tag="signalling-changed"):
    suspended: frozenset[str]

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return replace(station_state, suspended=self.suspended, repaired=False)


class StationLinemanCalled(StationEvent, frozen=True, tag="station-lineman-called"):
    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return (
            station_state
            if station_state.lineman_called_ms is not None
            else replace(station_state, lineman_called_ms=moment.at_ms)
        )


class WorkProposed(StationEvent, frozen=True, tag="work-proposed"):
    element: str

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return replace(station_state, work_proposed=self.element, work_proposed_ms=moment.at_ms)


class WorkAnswered(StationEvent, frozen=True, tag="work-answered"):
    agreed: bool

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return replace(station_state, work_proposed=None)


class StationRepaired(StationEvent, frozen=True, tag="station-repaired"):
    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        elements = tuple(
            ElementState(e.reversed, e.locked, e.moving_until_ms) for e in station_state.elements
        )
        return replace(
            station_state,
            elements=elements,
            faults=frozenset(),
            unsealed=frozenset(),
            on_reserve=frozenset(),
            reported=frozenset(),
            lineman_called_ms=None,
            repaired=bool(station_state.suspended),
        )


class AdvanceLeverMoved(RouteEvent, frozen=True, tag="advance-lever-moved"):
    signal: AdvanceSignal
    reversed: bool

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        others = station_state.routes[self.route].advance - {self.signal}
        return station_state.with_route(
            self.route, advance=others | {self.signal} if self.reversed else others
        )


class PlatformKeyTurned(RouteEvent, frozen=True, tag="platform-key-turned"):
    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return station_state.with_route(self.route, permitted=True)


class StaffingChanged(RailwayEvent, frozen=True, tag="staffing-changed"):
    """A station is closed or reopened, and the tracks around it are joined or parted."""

    station: str
    closed: bool
    gone: tuple[str, ...]
    new: dict[str, tuple[Apparatus, ...]]
    attended: bool = False

    def apply(self, state: State, moment: Moment) -> State:
        tracks = {name: track_state for name, track_state in state.tracks.items() if name not in self.gone}
        tracks |= {name: TrackState.normal(fitted, moment.at_ms) for name, fitted in self.new.items()}
        closed = closed_after(state.closed, self.station, self.closed, self.attended)
        return replace(state, tracks=tracks, closed=closed)
