"""Telegrams, requests, orders and forms."""

from msgspec.structs import replace

from interlocking.events.base import Moment, PostEvent, TrackEvent
from interlocking.state import Blocking, Message, OpenOrder, OpenRequest, Paper, TrackState
from interlocking.terms import LINE_BLOCK, Act, Part, Topic, Trouble
from interlocking.text import Text

KEPT_PAPERS = 12
# These are answered, not acknowledged.
_NO_RECEIPT = (Topic.OFFER, Topic.REQUEST, Topic.ANSWER)


def order_subject(act: Act, part: Part | None) -> str:
    return f"{act} {part or ''}"


class MessageSent(TrackEvent, frozen=True, tag="message-sent"):
    message: Message

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        message = self.message
        if message.topic in (Topic.ANSWER, Topic.REPLY):
            return replace(ts, answers=(*(m for m in ts.answers if m.to != message.to), message))
        if message.topic in _NO_RECEIPT:
            return ts
        others = (m for m in ts.messages if not message.supersedes(m))
        return replace(ts, messages=(*others, message))


class MessageMoved(TrackEvent, frozen=True, tag="message-moved"):
    """A guard has taken it along, or it has been delivered."""

    message: Message  # as it is now

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        moved = self.message
        messages = tuple(moved if moved.supersedes(m) else m for m in ts.messages)
        return replace(ts, messages=messages)


class MessageAcknowledged(TrackEvent, frozen=True, tag="message-acknowledged"):
    message: Message

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return replace(ts, messages=tuple(m for m in ts.messages if m != self.message))


class Requested(TrackEvent, frozen=True, tag="requested"):
    request: OpenRequest

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return replace(ts, requests=(*(r for r in ts.requests if r.post != self.request.post), self.request))


class RequestClosed(PostEvent, frozen=True, tag="request-closed"):
    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return replace(ts, requests=tuple(r for r in ts.requests if r.post != self.post))


def _without_order(ts: TrackState, post: int, act: Act, part: Part | None) -> tuple[OpenOrder, ...]:
    return tuple(o for o in ts.orders if (o.post, o.act, o.part) != (post, act, part))


class OrderGiven(TrackEvent, frozen=True, tag="order-given"):
    order: OpenOrder

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        order = self.order
        return replace(ts, orders=(*_without_order(ts, order.post, order.act, order.part), order))


class OrderUsed(PostEvent, frozen=True, tag="order-used"):
    """Carrying an order out answers it, so it needs no receipt any more."""

    act: Act
    part: Part | None
    seat: str

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        answered = (Topic.ORDER, self.seat, order_subject(self.act, self.part))
        messages = tuple(m for m in ts.messages if (m.topic, m.to, m.subject) != answered)
        return replace(ts, orders=_without_order(ts, self.post, self.act, self.part), messages=messages)


class FormCarriedOut(PostEvent, frozen=True, tag="form-carried-out"):
    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        watch = ts.watches[self.post]
        blocking = Blocking.ONCE if watch.blocking is not Blocking.ORDERED else watch.blocking
        return ts.with_watch(self.post, blocking=blocking, must_seal=watch.must_seal or watch.pliers is None)


class Alerted(TrackEvent, frozen=True, tag="alerted"):
    """A station master has learnt that station distance is needed."""

    seat: str

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return (
            ts
            if ts.distance or ts.system not in LINE_BLOCK
            else replace(ts, alerted=ts.alerted | {self.seat})
        )


class BlockingOrdered(PostEvent, frozen=True, tag="blocking-ordered"):
    blocking: Blocking

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return ts.with_watch(self.post, blocking=self.blocking)


class Resumed(PostEvent, frozen=True, tag="resumed"):
    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        if ts.distance is None:
            ts = ts.with_watch(self.post, blocking=Blocking.USUAL)
        return ts.with_watch(self.post, held=False, passed_on_sight=False).without_troubles(
            self.post, Trouble.BLOCKED_EARLY
        )


class FormWritten(TrackEvent, frozen=True, tag="form-written"):
    paper: Paper

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return replace(ts, papers=(*ts.papers, self.paper)[-KEPT_PAPERS:])


class Reminded(TrackEvent, frozen=True, tag="reminded"):
    seats: tuple[str, ...]
    text: Text
    overdue: frozenset[str]  # everything that is overdue now

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return replace(ts, overdue=self.overdue)


class QuestionClosed(TrackEvent, frozen=True, tag="question-closed"):
    """What was asked or given out about the train has been answered, or has lapsed."""

    train: str

    def apply(self, ts: TrackState, moment: Moment) -> TrackState:
        return replace(ts, messages=tuple(m for m in ts.messages if not m.is_talk_of(self.train)))
