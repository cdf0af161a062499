"""The single-track block, as shared code sees it."""

from collections.abc import Iterable

from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.layout.apparatus import Role
from interlocking.systems.hand_worked import LINE_BLOCK_PARTS, HandWorked
from interlocking.systems.single_track_block import staff
from interlocking.vocabulary import traits
from interlocking.vocabulary.terms import Part, System


class SingleTrackBlock(HandWorked):
    name = System.SINGLE_BLOCK
    has = (
        traits.WITH_SIGNALS,
        traits.BY_HAND,
        traits.BY_TELEGRAM,
        traits.WITH_FIELDS,
        traits.LINE_BLOCK,
        traits.SECTION_FIELDS,
    )
    # A station's section field serves both directions, and is kept with its exit field.
    parts = LINE_BLOCK_PARTS | {Role.EXIT: (Part.EXIT, Part.SECTION)}

    def signaller(self, s: OnTrack) -> Iterable[Intent]:
        return staff.signaller(s)

    def master(self, s: OnTrack) -> Iterable[Intent]:
        return staff.master(s)
