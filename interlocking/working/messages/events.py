"""Telegrams, requests, orders and forms."""

from msgspec.structs import replace

from interlocking.core.events import Moment, PostEvent, TrackEvent, TrafficEvent
from interlocking.state import Blocking, Message, OpenOrder, OpenRequest, Paper, TrackState
from interlocking.state.traffic import Traffic
from interlocking.vocabulary.terms import Act, Part, Topic, Trouble
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import LINE_BLOCK

KEPT_PAPERS = 12
# These are answered, not acknowledged.
_NO_RECEIPT = (Topic.OFFER, Topic.REQUEST, Topic.ANSWER)


def order_subject(act: Act, part: Part | None) -> str:
    return f"{act} {part or ''}"


def _outlasts(answer: Message, later: Message) -> bool:
    """An unread refusal gives way only to another, or to a new answer about its train."""
    same_train = answer.train is not None and answer.train == later.train
    return answer.unread and not (later.unread or same_train)


class MessageSent(TrackEvent, frozen=True, tag="message-sent"):
    message: Message

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        message = self.message
        if message.topic in (Topic.ANSWER, Topic.REPLY):
            kept = (m for m in track_state.answers if m.to != message.to or _outlasts(m, message))
            return replace(track_state, answers=(*kept, message))
        if message.topic in _NO_RECEIPT:
            return track_state
        others = (m for m in track_state.messages if not message.supersedes(m))
        return replace(track_state, messages=(*others, message))


class MessageMoved(TrackEvent, frozen=True, tag="message-moved"):
    """A guard has taken it along, or it has been delivered."""

    message: Message  # as it is now

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        moved = self.message
        messages = tuple(moved if moved.supersedes(m) else m for m in track_state.messages)
        return replace(track_state, messages=messages)


class MessageAcknowledged(TrackEvent, frozen=True, tag="message-acknowledged"):
    message: Message

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(track_state, messages=tuple(m for m in track_state.messages if m != self.message))


class RefusalNoted(TrackEvent, frozen=True, tag="refusal-noted"):
    seat: str

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        answers = (replace(m, unread=False) if m.to == self.seat else m for m in track_state.answers)
        return replace(track_state, answers=tuple(answers))


class Requested(TrackEvent, frozen=True, tag="requested"):
    request: OpenRequest

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(
            track_state,
            requests=(*(r for r in track_state.requests if r.post != self.request.post), self.request),
        )


class RequestClosed(PostEvent, frozen=True, tag="request-closed"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(track_state, requests=tuple(r for r in track_state.requests if r.post != self.post))


def _without_order(track_state: TrackState, post: int, act: Act, part: Part | None) -> tuple[OpenOrder, ...]:
    return tuple(o for o in track_state.orders if (o.post, o.act, o.part) != (post, act, part))


class OrderGiven(TrackEvent, frozen=True, tag="order-given"):
    order: OpenOrder

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        order = self.order
        return replace(
            track_state, orders=(*_without_order(track_state, order.post, order.act, order.part), order)
        )


class OrderUsed(PostEvent, frozen=True, tag="order-used"):
    """Carrying an order out answers it, so it needs no receipt any more."""

    act: Act
    part: Part | None
    seat: str

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        answered = (Topic.ORDER, self.seat, order_subject(self.act, self.part))
        messages = tuple(m for m in track_state.messages if (m.topic, m.to, m.subject) != answered)
        return replace(
            track_state, orders=_without_order(track_state, self.post, self.act, self.part), messages=messages
        )


class FormCarriedOut(PostEvent, frozen=True, tag="form-carried-out"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        post_state = track_state.post_states[self.post]
        blocking = Blocking.ONCE if post_state.blocking is not Blocking.ORDERED else post_state.blocking
        return track_state.with_post_state(
            self.post, blocking=blocking, must_seal=post_state.must_seal or post_state.pliers is None
        )


class Alerted(TrackEvent, frozen=True, tag="alerted"):
    """A station master has learnt that station distance is needed."""

    seat: str

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return (
            track_state
            if track_state.distance or track_state.system not in LINE_BLOCK
            else replace(track_state, alerted=track_state.alerted | {self.seat})
        )


class BlockingOrdered(PostEvent, frozen=True, tag="blocking-ordered"):
    blocking: Blocking

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_post_state(self.post, blocking=self.blocking)


class Resumed(PostEvent, frozen=True, tag="resumed"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        if track_state.distance is None:
            track_state = track_state.with_post_state(self.post, blocking=Blocking.USUAL)
        return track_state.with_post_state(self.post, held=False, passed_on_sight=False).without_troubles(
            self.post, Trouble.BLOCKED_EARLY
        )


class FormWritten(TrackEvent, frozen=True, tag="form-written"):
    paper: Paper

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(track_state, papers=(*track_state.papers, self.paper)[-KEPT_PAPERS:])


class Reminded(TrackEvent, frozen=True, tag="reminded"):
    seats: tuple[str, ...]
    text: Text
    overdue: frozenset[str]  # everything that is overdue now

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(track_state, overdue=self.overdue)


class QuestionClosed(TrackEvent, frozen=True, tag="question-closed"):
    """What was asked or given out about the train has been answered, or has lapsed."""

    train: str

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(
            track_state,
            messages=tuple(m for m in track_state.messages if not m.is_conversation_of(self.train)),
        )


class PaperHanded(TrafficEvent, frozen=True, tag="paper-handed"):
    paper: Paper

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        same = (self.paper.train, self.paper.text)
        others = (p for p in traffic.papers if not (p.owed_at and (p.train, p.text) == same))
        return replace(traffic, papers=(*others, self.paper))
