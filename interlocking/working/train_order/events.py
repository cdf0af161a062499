"""Changes to the order of trains, and to what has been ordered, promised and written for them."""

from msgspec.structs import replace

from interlocking.core.events import Moment, TrafficEvent
from interlocking.state import Paper
from interlocking.state.traffic import (
    Conversation,
    LineClear,
    Precedence,
    Traffic,
    with_entry,
    with_papers_voided,
)
from interlocking.vocabulary.terms import Form

KEPT_CANCELLATIONS = 30


class TalkChanged(TrafficEvent, frozen=True, tag="talk-changed"):
    train: str
    talk: Conversation | None

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        return replace(traffic, conversations=with_entry(traffic.conversations, self.train, self.talk))


class MeetingMoved(TrafficEvent, frozen=True, tag="meeting-moved"):
    precedence: Precedence

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        return replace(traffic, precedences=(self.precedence, *traffic.precedences))


class LineClearChanged(TrafficEvent, frozen=True, tag="line-clear-changed"):
    """Whatever order was written for the train before no longer applies."""

    train: str
    line_clear: LineClear | None

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        line_clears = with_entry(traffic.line_clears, self.train, self.line_clear)
        return replace(
            traffic, line_clears=line_clears, papers=with_papers_voided(traffic.papers, self.train, Form.S1)
        )


class TrainCancelled(TrafficEvent, frozen=True, tag="train-cancelled"):
    train: str
    day_ms: int | None  # None for one that has started, or is not in the timetable

    from_ms: int

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        called_off = (*traffic.called_off, (self.train, self.from_ms))[-KEPT_CANCELLATIONS:]
        return replace(
            traffic, cancelled=with_entry(traffic.cancelled, self.train, self.day_ms), called_off=called_off
        )


class DelayReported(TrafficEvent, frozen=True, tag="delay-reported"):
    train: str
    minutes: int

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        return replace(traffic, delays=traffic.delays | {self.train: self.minutes})


class PaperOwed(TrafficEvent, frozen=True, tag="paper-owed"):
    paper: Paper

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        return replace(traffic, papers=(*traffic.papers, self.paper))


class TimetableSuspended(TrafficEvent, frozen=True, tag="timetable-suspended"):
    suspended: bool

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        return replace(traffic, suspended_ms=moment.at_ms if self.suspended else None)
