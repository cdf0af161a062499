"""A station with a track plan. Elements, routes and platforms stand in the order of its layout."""

from typing import Any, Self

from msgspec import Struct
from msgspec.structs import replace

from interlocking.state.post import BellNote
from interlocking.vocabulary.hardware import Lie
from interlocking.vocabulary.terms import AdvanceSignal, StationFaultKind


class ElementState(Struct, frozen=True, omit_defaults=True):
    reversed: bool = False
    locked: bool = False  # by its key or lock lever
    moving_until_ms: int | None = None
    damage: StationFaultKind | None = None
    clamped: bool = False

    @property
    def in_position(self) -> bool:
        return self.moving_until_ms is None and self.damage is None


class RouteState(Struct, frozen=True, omit_defaults=True):
    ordered: bool = False
    set_by: frozenset[str] = frozenset()  # the seats whose route lever is over
    consents: frozenset[str] = frozenset()
    released: bool = False  # at the command post
    signal_free: bool = False  # at the signal post
    used: bool = False  # the signal has been given on this order
    held: bool = False  # until its train has cleared the points
    done: bool = False  # its train has passed the signal
    recalled: bool = False
    permitted: bool = False  # by the key on the platform
    advance: frozenset[AdvanceSignal] = frozenset()  # whose levers are reversed
    ordered_ms: int = 0

    @property
    def active(self) -> bool:
        return self.ordered or self.signal_free or bool(self.set_by)


class Passing(Struct, frozen=True):
    """A train on the points."""

    train: str
    points: frozenset[str]
    route: int | None
    until_ms: int


class StationState(Struct, frozen=True, omit_defaults=True):
    elements: tuple[ElementState, ...]
    routes: tuple[RouteState, ...]
    platforms: dict[str, str] = {}  # track -> the train that stands on it
    entered: frozenset[str] = frozenset()  # tracks closed by the track-occupation lock (SA 32)
    passing: tuple[Passing, ...] = ()
    tested: bool = False  # the test button has rung since the contact was last used (SA 93)
    faults: frozenset[StationFaultKind] = frozenset()  # hidden, and not of any one element
    unsealed: frozenset[str] = frozenset()  # as "A2 route-lock"
    reported: frozenset[str] = frozenset()  # damaged elements that the master knows of
    suspended: frozenset[str] = frozenset()  # routes (SR 11.1)
    lineman_called_ms: int | None = None
    repaired: bool = False  # the lineman's word, on which signalling may be restored
    work_proposed: str | None = None  # the element that the lineman asks to work on (SR 12.2)
    work_proposed_ms: int = 0
    on_reserve: frozenset[StationFaultKind] = (
        frozenset()
    )  # batteries changed, by the fault that it mends (SA 100)
    bells: dict[str, dict[str, BellNote]] = {}  # the last signal that a seat heard from each other
    detected: dict[str, Lie] = {}  # what the hardware last said of each element
    changed_ms: int = 0

    def with_element(self, index: int, **changes: Any) -> Self:
        new = replace(self.elements[index], **changes)
        return replace(self, elements=(*self.elements[:index], new, *self.elements[index + 1 :]))

    def with_route(self, index: int, **changes: Any) -> Self:
        new = replace(self.routes[index], **changes)
        new = new if new.active else RouteState()
        return replace(self, routes=(*self.routes[:index], new, *self.routes[index + 1 :]))

    def bell(self, heard_by: str, rung_by: str) -> BellNote | None:
        return self.bells.get(heard_by, {}).get(rung_by)

    def with_bell(self, heard_by: str, rung_by: str, note: BellNote) -> Self:
        return replace(self, bells=self.bells | {heard_by: self.bells.get(heard_by, {}) | {rung_by: note}})

    @property
    def seals_whole(self) -> bool:
        return not (self.unsealed or self.on_reserve)

    @property
    def is_normal(self) -> bool:
        at_rest = all(e == ElementState() for e in self.elements) and not any(
            route.active for route in self.routes
        )
        return (
            at_rest
            and self.seals_whole
            and not (self.platforms or self.passing or self.suspended or self.work_proposed)
        )

    def platform_of(self, train: str) -> str | None:
        return next((platform for platform, number in self.platforms.items() if number == train), None)
