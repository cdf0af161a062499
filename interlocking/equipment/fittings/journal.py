"""The journals' lines about covering posts and block through a station."""

from collections.abc import Iterator

from interlocking.core.journal import Pen, writes
from interlocking.core.wording import track_name
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.terms import Act, EntryKind
from interlocking.vocabulary.text import Text
from interlocking.working.signals.events import FittingTripped
from interlocking.working.signals.journal import intervention

_COVER = Text(
    "Spor {track}: dækningssignalet ved {post} frigivet", "Track {track}: covering signal at {post} freed"
)


@writes(FittingTripped)
def _fitting(pen: Pen, event: FittingTripped) -> Iterator[Entry]:
    track = pen.track(event)
    if event.by_hand and event.tripped:
        text = _COVER.fill(track=track_name(track), post=track.posts[event.post].name)
        yield pen.at_post(event, track.last, EntryKind.BLOCK, text)
    elif event.by_hand:
        yield intervention(pen, event, Act.OVERTAKING_BUTTON, None)
