"""From a record to the lines that it puts in the journals."""

from interlocking.core.feature import in_use
from interlocking.core.journal import WRITERS, Pen
from interlocking.decision import Record, acts_of
from interlocking.layout import Network
from interlocking.state import State
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.seats import CONTROLLER, SeatKind, kind_of, post_of
from interlocking.vocabulary.terms import Book

_WRITERS = in_use(WRITERS)


def entries(network: Network, before: State, record: Record) -> list[Entry]:
    pens = (Pen(network.with_closed(state.closed), state, act) for state, act in acts_of(before, record))
    return [
        entry
        for pen in pens
        for event in pen.record.events
        if (writer := _WRITERS.get(type(event)))
        for entry in writer(pen, event)
    ]


def may_read(seat: str, book: Book, post: str | None) -> bool:
    if kind_of(seat) is SeatKind.INSTRUCTOR:
        return True
    if seat == CONTROLLER:
        return book is Book.TELEGRAM and post is None
    return book is not Book.INSTRUCTOR and post is not None and post == post_of(seat)
