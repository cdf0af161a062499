"""The messages, requests, orders and forms that concern a track."""

from typing import Self

from msgspec import Struct
from msgspec.structs import replace

from interlocking.state.messages import Message, Paper
from interlocking.state.track.trains import Trains
from interlocking.vocabulary.terms import (
    Act,
    Part,
    Topic,
)


class OpenRequest(Struct, frozen=True):
    post: int
    act: Act
    part: Part | None
    to: str
    ref: int
    since_ms: int


class OpenOrder(Struct, frozen=True):
    """An order for one act, used up by it. Only that for an unsealed signal field stands (LB IX D 17)."""

    post: int
    act: Act
    part: Part | None
    ref: int
    request: int | None
    since_ms: int
    guard: str | None = None  # the train whose guard has yet to write it on form D 12
    on_form: bool = False


class Paperwork(Trains, frozen=True):
    messages: tuple[Message, ...] = ()  # not yet acknowledged
    requests: tuple[OpenRequest, ...] = ()
    orders: tuple[OpenOrder, ...] = ()
    # No rule that refuses anything reads the rest.
    answers: tuple[Message, ...] = ()  # the last one to each seat, and before it a refusal that is unread
    papers: tuple[Paper, ...] = ()
    overdue: frozenset[str] = frozenset()

    def order(self, post: int, act: Act, part: Part | None = None) -> OpenOrder | None:
        """An order that has reached the signaller."""
        for order in self.orders:
            if (order.post, order.act, order.part, order.guard) == (post, act, part, None):
                return order
        return None

    def order_covering_seal(self, post: int, part: Part) -> OpenOrder | None:
        if part is Part.LOCK:
            return self.order(post, Act.RELEASE_LOCK)
        return self.order(post, Act.UNBLOCK_BY_HAND, part) or self.order(post, Act.BLOCK_BY_HAND, part)

    def without_messages(self, *topics: Topic) -> Self:
        return replace(self, messages=tuple(m for m in self.messages if m.topic not in topics))
