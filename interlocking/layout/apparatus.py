"""One post's block apparatus for one track (LB III, V; SA 112–119, 131)."""

from enum import StrEnum
from typing import Self

from msgspec import Struct
from msgspec.structs import replace

from interlocking.vocabulary.terms import Colour, Fitting, Part, System
from interlocking.vocabulary.traits import AUTOMATIC, LINE_BLOCK, SECTION_FIELDS


class Role(StrEnum):
    EXIT = "exit"
    BLOCK = "block"
    ENTRY = "entry"


class Field(StrEnum):
    BLOCKED = "blocked"
    UNBLOCKED = "unblocked"
    HALF = "half"


# An inward field is unblocked from the post in rear; an outward one guards the block section ahead.
INWARD = {Role.BLOCK: Part.APPROACH, Role.ENTRY: Part.ENTRY}
OUTWARD = {Role.EXIT: Part.EXIT, Role.BLOCK: Part.SIGNAL}
_SLOT = {
    Part.APPROACH: "inward",
    Part.ENTRY: "inward",
    Part.EXIT: "outward",
    Part.SIGNAL: "outward",
    Part.SECTION: "section",
}
Parts = dict[Role, tuple[Part, ...]]
PARTS: dict[System, Parts] = {}  # of each system that is plugged in


class Apparatus(Struct, frozen=True, omit_defaults=True):
    """A field that the post lacks keeps its default."""

    role: Role
    system: System = System.DOUBLE_BLOCK
    fittings: frozenset[Fitting] = frozenset()
    inward: Field = Field.BLOCKED
    outward: Field = Field.UNBLOCKED
    section: Field = Field.UNBLOCKED
    lock_released: bool = False
    lever_reversed: bool = False
    cycled: bool = False  # reversed and put back since the post last blocked
    clear: bool = False
    jammed: bool = False  # the button was let go too soon, and that holds the signal at stop
    unsealed: frozenset[Part] = frozenset()
    # A fitting's own field is off normal: cover freed, cut out, or station occupied. On automatic block,
    # "stop and draw forward" is switched in.
    tripped: bool = False

    @classmethod
    def normal(cls, role: Role, system: System, fittings: frozenset[Fitting]) -> Self:
        held = system in SECTION_FIELDS and role is Role.EXIT  # SA 119
        clear = system in AUTOMATIC and role is Role.BLOCK and Fitting.SHARED_RAILS not in fittings
        return cls(role, system, fittings, outward=Field.BLOCKED if held else Field.UNBLOCKED, clear=clear)

    def put_right(self) -> Self:
        return self.normal(self.role, self.system, self.fittings)

    @property
    def parts(self) -> tuple[Part, ...]:
        parts = PARTS[self.system][self.role]
        return parts[1:] if Fitting.TWO_FIELDS in self.fittings else parts

    @property
    def fields(self) -> tuple[Part, ...]:
        return tuple(part for part in self.parts if part is not Part.LOCK)

    @property
    def has_repeat_lock(self) -> bool:
        return self.role is Role.EXIT and self.system in LINE_BLOCK and Fitting.CUT_OUT not in self.fittings

    def field(self, part: Part) -> Field:
        field: Field = getattr(self, _SLOT[part])
        return field

    def with_field(self, part: Part, field: Field) -> Self:
        return replace(self, **{_SLOT[part]: field})

    def with_all_fields(self, field: Field) -> Self:
        return replace(self, **{_SLOT[part]: field for part in self.fields})

    def colour(self, part: Part) -> Colour:
        """White in the normal state, but red for a passage lock and a single-track station's signal fields
        (LB V, SA 119).
        """
        if part is Part.LOCK:
            return Colour.WHITE if self.lock_released else Colour.RED
        if self.field(part) is Field.HALF:
            return Colour.HALF
        white_when_blocked = part is Part.APPROACH or (
            part is Part.ENTRY and self.system not in SECTION_FIELDS
        )
        return Colour.WHITE if (self.field(part) is Field.BLOCKED) == white_when_blocked else Colour.RED

    @property
    def fields_normal(self) -> bool:
        """Those of this direction alone."""
        held = self.system in SECTION_FIELDS and self.role is Role.EXIT
        return self.inward is Field.BLOCKED and self.outward is (Field.BLOCKED if held else Field.UNBLOCKED)

    @property
    def fields_unblocked(self) -> bool:
        return all(self.field(part) is Field.UNBLOCKED for part in self.fields[::-1])

    @property
    def lock_free(self) -> bool:
        return self.role is Role.EXIT or self.lock_released

    @property
    def ready_to_block(self) -> bool:
        return self.cycled and not self.lever_reversed and self.fields_unblocked and self.lock_free

    @property
    def repeat_locked(self) -> bool:
        """The exit signal has been used, and waits for its field to be blocked (LB V A 1, SA 117)."""
        if self.has_repeat_lock:
            return self.cycled
        return Fitting.CUT_OUT in self.fittings and self.tripped

    @property
    def draws_forward(self) -> bool:
        return self.tripped and self.system in AUTOMATIC

    @property
    def in_step(self) -> bool:
        """Ready for the next train. A lever tried and put back matters only at the exit."""
        moved = (
            self.lever_reversed
            or self.lock_released
            or self.jammed
            or self.repeat_locked
            or self.draws_forward
        )
        return self.fields_normal and self.section is Field.UNBLOCKED and not moved
