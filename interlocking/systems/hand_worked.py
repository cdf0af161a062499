"""What the systems share whose signals and fields are worked by people."""

from collections.abc import Iterator

from interlocking.core.block_system import BlockSystem
from interlocking.core.events import BaseEvent
from interlocking.core.situation import OnTrack
from interlocking.layout.apparatus import Field, Parts, Role
from interlocking.vocabulary.terms import Part, Trouble
from interlocking.working.movement.events import BlockingOwed, GuardCalled
from interlocking.working.signals.effects import seen, train_passes

LINE_BLOCK_PARTS: Parts = {
    Role.EXIT: (Part.EXIT,),
    Role.BLOCK: (Part.APPROACH, Part.SIGNAL, Part.LOCK),
    Role.ENTRY: (Part.ENTRY, Part.LOCK),
}


class HandWorked(BlockSystem):
    def train_passes(self, s: OnTrack, on_signal: bool) -> Iterator[BaseEvent]:
        if Trouble.BLOCKED_EARLY in s.post_state.troubles:
            return
        train, track = s.train, s.track.id
        yield from train_passes(s, on_signal)
        if not on_signal and s.role is Role.BLOCK and s.post + 1 in s.track.block_posts:
            yield GuardCalled(track, train.number)  # it is to stop at the next post (LB IX D 14)
        # An exit field that is already red covers this train too (LB VIII B, H a).
        if s.apparatus.parts and (s.role is not Role.EXIT or s.apparatus.outward is not Field.BLOCKED):
            yield BlockingOwed(track, train.number, s.post, train.tail)
            if not train.tail:
                yield from seen(s, Trouble.NO_TAIL)
