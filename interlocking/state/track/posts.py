"""The posts along a track: their apparatus, what they know, and their hidden faults."""

from typing import Any, Self

from msgspec import Struct, field
from msgspec.structs import replace

from interlocking.layout.apparatus import Apparatus
from interlocking.state.post import Notes, PostState
from interlocking.vocabulary.terms import (
    FaultKind,
    Part,
    System,
    Trouble,
)


class HiddenFault(Struct, frozen=True):
    post: int
    kind: FaultKind
    part: Part | None = None


class Posts(Struct, frozen=True, omit_defaults=True):
    apparatus: tuple[Apparatus, ...]
    post_states: tuple[PostState, ...] = field(name="watches")
    notes: tuple[Notes, ...]
    faults: frozenset[HiddenFault] = frozenset()

    @property
    def last(self) -> int:
        return len(self.apparatus) - 1

    @property
    def system(self) -> System:
        return self.apparatus[0].system

    def has_fault(self, post: int, kind: FaultKind, part: Part | None = None) -> bool:
        return bool(self.faults) and HiddenFault(post, kind, part) in self.faults

    def with_apparatus(self, post: int, apparatus: Apparatus | None = None, **changes: Any) -> Self:
        new = replace(apparatus or self.apparatus[post], **changes)
        return replace(self, apparatus=(*self.apparatus[:post], new, *self.apparatus[post + 1 :]))

    def with_post_state(self, post: int, **changes: Any) -> Self:
        new = replace(self.post_states[post], **changes)
        return replace(self, post_states=(*self.post_states[:post], new, *self.post_states[post + 1 :]))

    def with_notes(self, post: int, **changes: Any) -> Self:
        new = replace(self.notes[post], **changes)
        return replace(self, notes=(*self.notes[:post], new, *self.notes[post + 1 :]))

    def without_troubles(self, post: int, *troubles: Trouble) -> Self:
        post_state = self.post_states[post]
        if post_state.troubles.isdisjoint(troubles):
            return self
        return self.with_post_state(
            post,
            troubles=post_state.troubles.difference(troubles),
            reported=post_state.reported.difference(troubles),
        )
