"""The journals' lines about a bridge."""

from collections.abc import Iterator

from interlocking.core.journal import Pen, writes
from interlocking.core.wording import BRIDGE
from interlocking.equipment.bridge.events import BridgeChanged
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.text import Text

_BRIDGE = Text("{bridge} er {state}. {who}", "{bridge} is {state}. {who}")
_SHIP = Text("Et skib venter ved {bridge}", "A ship is waiting at {bridge}")


@writes(BridgeChanged)
def _bridge(pen: Pen, event: BridgeChanged) -> Iterator[Entry]:
    post = pen.track(event).locking_post
    if post is None or event is not pen.record.events[0]:
        return
    if event.bridge is pen.track_state(event).bridge:
        yield pen.entry(Book.POST, post.id, EntryKind.BLOCK, _SHIP.fill(bridge=post.name))
        return
    text = _BRIDGE.fill(bridge=post.name, state=BRIDGE[event.bridge], who=pen.party(pen.record.actor.seat))
    yield from (pen.entry(Book.POST, where, EntryKind.BLOCK, text) for where in (post.id, post.under))
