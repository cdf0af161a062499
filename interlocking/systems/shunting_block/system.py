"""The shunting block, as shared code sees it."""

from collections.abc import Iterable, Iterator
from typing import ClassVar

from interlocking.core.events import BaseEvent
from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.layout.apparatus import Parts, Role
from interlocking.state.train import Leave
from interlocking.state.whereabouts import approaching
from interlocking.systems.hand_worked import HandWorked
from interlocking.systems.shunting_block import staff
from interlocking.vocabulary import traits
from interlocking.vocabulary.terms import Act, Part, System
from interlocking.working.signals.events import LeaveChanged


class ShuntingBlock(HandWorked):
    name = System.SHUNTING
    has = (traits.WITHOUT_SIGNALS, traits.WITH_FIELDS)
    parts: ClassVar[Parts] = {Role.EXIT: (Part.EXIT,), Role.ENTRY: (Part.ENTRY,)}

    def blocked(self, s: OnTrack) -> Iterator[BaseEvent]:
        if s.post == 0 and (train := approaching(s.track_state, 0)):
            yield LeaveChanged(s.track.id, train.number, Leave.PASS)

    def signaller(self, s: OnTrack) -> Iterable[Intent]:
        return staff.signaller(s)

    def order_needed(self, s: OnTrack) -> tuple[Act, Part | None] | None:
        return staff.order_needed(s)
