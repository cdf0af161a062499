"""One post's block apparatus for one track (LB III, V)."""

from enum import StrEnum
from typing import Self

from msgspec import Struct
from msgspec.structs import replace

from interlocking.terms import Colour, Part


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
PARTS = {
    Role.EXIT: (Part.EXIT,),
    Role.BLOCK: (Part.APPROACH, Part.SIGNAL, Part.LOCK),
    Role.ENTRY: (Part.ENTRY, Part.LOCK),
}


class Apparatus(Struct, frozen=True, omit_defaults=True):
    """The defaults are the normal state. A field that the role lacks keeps its default."""

    role: Role
    inward: Field = Field.BLOCKED
    outward: Field = Field.UNBLOCKED
    lock_released: bool = False
    lever_reversed: bool = False
    cycled: bool = False  # reversed and put back since the post last blocked
    clear: bool = False
    jammed: bool = False  # the button was let go too soon, and that holds the signal at stop
    unsealed: frozenset[Part] = frozenset()

    def field(self, part: Part) -> Field:
        return self.inward if part in INWARD.values() else self.outward

    def with_field(self, part: Part, field: Field) -> Self:
        return replace(self, inward=field) if part in INWARD.values() else replace(self, outward=field)

    def with_all_fields(self, field: Field) -> Self:
        return replace(
            self,
            inward=field if self.role in INWARD else self.inward,
            outward=field if self.role in OUTWARD else self.outward,
        )

    def colour(self, part: Part) -> Colour:
        """A window is white in its normal state, and a passage lock red (LB V)."""
        if part is Part.LOCK:
            return Colour.WHITE if self.lock_released else Colour.RED
        if self.field(part) is Field.HALF:
            return Colour.HALF
        normal = Field.BLOCKED if part in INWARD.values() else Field.UNBLOCKED
        return Colour.WHITE if self.field(part) is normal else Colour.RED

    @property
    def fields_normal(self) -> bool:
        return self.inward is Field.BLOCKED and self.outward is Field.UNBLOCKED

    @property
    def fields_unblocked(self) -> bool:
        return self.outward is Field.UNBLOCKED and (self.role is Role.EXIT or self.inward is Field.UNBLOCKED)

    @property
    def lock_free(self) -> bool:
        return self.role is Role.EXIT or self.lock_released

    @property
    def ready_to_block(self) -> bool:
        return self.cycled and not self.lever_reversed and self.fields_unblocked and self.lock_free

    @property
    def in_step(self) -> bool:
        """Ready for the next train. A lever tried and put back matters only at the exit."""
        repeat_locked = self.cycled and self.role is Role.EXIT
        moved = self.lever_reversed or self.lock_released or self.jammed or repeat_locked
        return self.fields_normal and not moved
