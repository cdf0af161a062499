"""The double-track block, as shared code sees it."""

from collections.abc import Iterable

from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.systems.double_track_block import staff
from interlocking.systems.hand_worked import LINE_BLOCK_PARTS, HandWorked
from interlocking.vocabulary import traits
from interlocking.vocabulary.terms import Act, Part, System


class DoubleTrackBlock(HandWorked):
    name = System.DOUBLE_BLOCK
    has = (
        traits.WITH_SIGNALS,
        traits.BY_HAND,
        traits.WITH_FIELDS,
        traits.LINE_BLOCK,
        traits.USED_IN_DISORDER,
    )
    parts = LINE_BLOCK_PARTS

    def master(self, s: OnTrack) -> Iterable[Intent]:
        return staff.master(s)

    def order_needed(self, s: OnTrack) -> tuple[Act, Part | None] | None:
        return staff.order_needed(s)
