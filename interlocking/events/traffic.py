"""Changes to the order of trains, and to what has been ordered, promised and written for them."""

from collections.abc import Mapping
from typing import TypeVar

from msgspec.structs import replace

from interlocking.core.events import Moment, RailwayEvent
from interlocking.state import Paper, State
from interlocking.state.traffic import Extra, LineClear, Precedence, SpeedLimit, Talk, Traffic
from interlocking.vocabulary.terms import Form

KEPT_VOID_PAPERS = 20
KEPT_CANCELLATIONS = 30
T = TypeVar("T")


def _with(entries: Mapping[str, T], key: str, value: T | None) -> dict[str, T]:
    others = {name: entry for name, entry in entries.items() if name != key}
    return others if value is None else others | {key: value}


def _voiding(papers: tuple[Paper, ...], train: str, form: Form | None = None) -> tuple[Paper, ...]:
    """One that was never handed over is torn up."""
    kept = [
        replace(paper, void=True) if paper.train == train and form in (None, paper.form) else paper
        for paper in papers
    ]
    kept = [paper for paper in kept if not (paper.void and paper.owed_at)]
    oldest = [place for place, paper in enumerate(kept) if paper.void][:-KEPT_VOID_PAPERS]
    return tuple(paper for place, paper in enumerate(kept) if place not in oldest)


class TrafficEvent(RailwayEvent, frozen=True):
    def apply(self, state: State, moment: Moment) -> State:
        return replace(state, traffic=self.change(state.traffic, moment))

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        raise NotImplementedError


class TalkChanged(TrafficEvent, frozen=True, tag="talk-changed"):
    train: str
    talk: Talk | None

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        return replace(traffic, talks=_with(traffic.talks, self.train, self.talk))


class MeetingMoved(TrafficEvent, frozen=True, tag="meeting-moved"):
    precedence: Precedence

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        return replace(traffic, precedences=(self.precedence, *traffic.precedences))


class LineClearChanged(TrafficEvent, frozen=True, tag="line-clear-changed"):
    """Whatever order was written for the train before no longer applies."""

    train: str
    line_clear: LineClear | None

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        line_clears = _with(traffic.line_clears, self.train, self.line_clear)
        return replace(traffic, line_clears=line_clears, papers=_voiding(traffic.papers, self.train, Form.S1))


class ExtraChanged(TrafficEvent, frozen=True, tag="extra-changed"):
    extra: Extra

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        return replace(traffic, extras=traffic.extras | {self.extra.service.number: self.extra})


class TrainCancelled(TrafficEvent, frozen=True, tag="train-cancelled"):
    train: str
    day_ms: int | None  # None for one that has started, or is not in the timetable

    from_ms: int

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        called_off = (*traffic.called_off, (self.train, self.from_ms))[-KEPT_CANCELLATIONS:]
        return replace(
            traffic, cancelled=_with(traffic.cancelled, self.train, self.day_ms), called_off=called_off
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


class PaperHanded(TrafficEvent, frozen=True, tag="paper-handed"):
    paper: Paper

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        same = (self.paper.train, self.paper.text)
        others = (p for p in traffic.papers if not (p.owed_at and (p.train, p.text) == same))
        return replace(traffic, papers=(*others, self.paper))


class TimetableSuspended(TrafficEvent, frozen=True, tag="timetable-suspended"):
    suspended: bool

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        return replace(traffic, suspended_ms=moment.at_ms if self.suspended else None)


class SpeedLimited(TrafficEvent, frozen=True, tag="speed-limited"):
    track: str
    limit: SpeedLimit | None

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        about_it = (Form.LA, self.track)
        papers = tuple(
            replace(p, void=True) if (p.form, p.subject) == about_it else p for p in traffic.papers
        )
        return replace(traffic, limits=_with(traffic.limits, self.track, self.limit), papers=papers)


class ConnectionChanged(TrafficEvent, frozen=True, tag="connection-changed"):
    tracks: tuple[str, str]
    cut: bool

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        cut = traffic.cut
        for track in self.tracks:
            cut = _with(cut, track, moment.at_ms if self.cut else None)
        return replace(traffic, cut=cut)


class RunEnded(TrafficEvent, frozen=True, tag="run-ended"):
    train: str

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        train = self.train
        return replace(
            traffic,
            precedences=tuple(p for p in traffic.precedences if train not in (p.first, p.second)),
            talks={name: talk for name, talk in traffic.talks.items() if train not in (name, talk.other)},
            line_clears=_with(traffic.line_clears, train, None),
            extras=_with(traffic.extras, train, None),
            cancelled=_with(traffic.cancelled, train, None),
            delays=_with(traffic.delays, train, None),
            make_ups=_with(traffic.make_ups, train, None),
            incidents=_with(traffic.incidents, train, None),
            papers=_voiding(traffic.papers, train),
        )
