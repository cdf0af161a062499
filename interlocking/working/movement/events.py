"""What happens to trains."""

from msgspec.structs import replace

from interlocking.core.events import Moment, TrackEvent, TrafficEvent, TrainEvent
from interlocking.state import Awaited, Paper, Passed, TrackState
from interlocking.state.formation import Incident, MakeUp
from interlocking.state.track import Timing
from interlocking.state.traffic import Extra, Traffic, with_entry, with_papers_voided
from interlocking.state.train import Breakdown, Leave, Run, Train
from interlocking.vocabulary.terms import Form, SidingKey, TrainKind, Trouble

KEPT_TIMINGS = 40


def _timed(track_state: TrackState, before: Train, after: Train, at_ms: int) -> tuple[Timing, ...]:
    if track_state.waiting(before):
        return (*track_state.timings, Timing(before.number, at_ms, None, before.backwards))[-KEPT_TIMINGS:]
    if track_state.timings and not track_state.on_line(after):
        running = (before.number, None)
        return tuple(
            replace(t, arrived_ms=at_ms) if (t.train, t.arrived_ms) == running else t
            for t in track_state.timings
        )
    return track_state.timings


def _without(track_state: TrackState, train: Train | None) -> tuple[Train, ...]:
    return tuple(t for t in track_state.trains if t is not train)


class TrainPlaced(TrackEvent, frozen=True, tag="train-placed"):
    train: Train
    ahead_of: str | None = None  # a waiting train that it overtakes

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        overtaken = track_state.train(self.ahead_of) if self.ahead_of else None
        place = track_state.trains.index(overtaken) if overtaken else len(track_state.trains)
        return replace(
            track_state, trains=(*track_state.trains[:place], self.train, *track_state.trains[place:])
        )


class TrainDue(TrainEvent, frozen=True, tag="train-due"):
    """The timetable has come to this train."""

    departure_ms: int
    cancelled: bool = False

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(track_state, started_ms=self.departure_ms, started_train=self.train)


class TrainPassed(TrainEvent, frozen=True, tag="train-passed"):
    post: int
    position: int
    run: Run
    standing: bool
    on_signal: bool

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        train = track_state.train(self.train)
        assert train is not None
        moved = replace(train, position=self.position, run=self.run, standing=self.standing, leave=Leave.NONE)
        track_state = replace(track_state, timings=_timed(track_state, train, moved, moment.at_ms))
        if track_state.waiting(train):
            moved = replace(moved, no_route=False, platform=None)
            track_state = replace(
                track_state,
                offer=None
                if track_state.offer and track_state.offer.train == self.train
                else track_state.offer,
                answers=(),
            )
        # It enters a section at the rear, or at the front if it runs backwards.
        others = _without(track_state, train)
        track_state = replace(track_state, trains=(moved, *others) if train.backwards else (*others, moved))
        if self.on_signal:
            track_state = track_state.with_post_state(self.post, spent=True)
        return track_state.with_notes(
            self.post,
            last_train=self.train,
            last_train_ms=moment.at_ms,
            last_tail=train.tail,
            last_backwards=train.backwards,
            announced=False,
            alarmed=frozenset(),
        )


class BlockingOwed(TrainEvent, frozen=True, tag="blocking-owed"):
    post: int
    complete: bool

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.without_troubles(self.post, Trouble.LEFT_UNBLOCKED).with_post_state(
            self.post, passed=Passed(self.train, self.complete), set_back=False
        )


class TrainSent(TrainEvent, frozen=True, tag="train-sent"):
    """An ordinary train has left the departure station under station distance."""

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = track_state.with_distance(
            train_sent=True, yet_to_block=frozenset(range(len(track_state.post_states)))
        )
        return track_state.without_troubles(0, Trouble.SET_BACK)


class TrainHalted(TrainEvent, frozen=True, tag="train-halted"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_train(self.train, standing=True)


class TrainLeft(TrainEvent, frozen=True, tag="train-left"):
    """It is done with this track: gone on to the next, put away, or lifted off."""

    lifted_off: bool = False

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = replace(
            track_state,
            trains=_without(track_state, track_state.train(self.train)),
            offer=None if track_state.offer and track_state.offer.train == self.train else track_state.offer,
            orders=tuple(order for order in track_state.orders if order.guard != self.train),
            messages=tuple(m for m in track_state.messages if m.to != f"guard.{self.train}"),
            papers=tuple(paper for paper in track_state.papers if paper.holder != f"guard.{self.train}"),
        )
        track_state = replace(
            track_state,
            timings=tuple(t for t in track_state.timings if (t.train, t.arrived_ms) != (self.train, None)),
        )
        if self.lifted_off:
            return replace(track_state, trains=tuple(t for t in track_state.trains if t.number != self.train))
        return track_state


class TailLost(TrainEvent, frozen=True, tag="tail-lost"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_train(self.train, tail=False)


class WagonsDetached(TrainEvent, frozen=True, tag="wagons-detached"):
    by_the_guard: bool

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        train = track_state.train(self.train)
        assert train is not None
        wagons = Train(self.train, Run(train.run.since_ms, moment.at_ms), TrainKind.WAGONS, train.position)
        behind = track_state.trains.index(train) + 1
        track_state = replace(
            track_state, trains=(*track_state.trains[:behind], wagons, *track_state.trains[behind:])
        )
        called = train.guard_called or self.by_the_guard
        return track_state.with_train(
            self.train, tail=False, left_wagons=self.by_the_guard, guard_called=called
        )


class TrainChecked(TrainEvent, frozen=True, tag="train-checked"):
    """A complete train gets a new tail signal."""

    complete: bool

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        if self.complete:
            return track_state.with_train(self.train, tail=True)
        trains = (
            replace(t, checked=True, left_wagons=False) if t.number == self.train else t
            for t in track_state.trains
        )
        return replace(track_state, trains=tuple(trains))


class WagonsCoupled(TrainEvent, frozen=True, tag="wagons-coupled"):
    run: Run
    standing: bool

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        wagons = track_state.wagons
        assert wagons is not None
        track_state = replace(track_state, trains=_without(track_state, wagons))
        return track_state.with_train(
            self.train, backwards=False, hauling=wagons.number, run=self.run, standing=self.standing
        )


class TrainStalled(TrainEvent, frozen=True, tag="train-stalled"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_train(self.train, stalled=True, standing=True, leave=Leave.NONE)


class TrainTurnedBack(TrainEvent, frozen=True, tag="train-turned-back"):
    run: Run
    standing: bool

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = replace(
            track_state, orders=tuple(order for order in track_state.orders if order.guard != self.train)
        )
        return track_state.with_train(
            self.train,
            backwards=True,
            leave=Leave.NONE,
            guard_called=False,
            run=self.run,
            standing=self.standing,
        )


class TrainWentBack(TrainEvent, frozen=True, tag="train-went-back"):
    """Back past this post, which will now see no train to block behind; nor will those beyond it."""

    post: int

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        for post in range(self.post, len(track_state.post_states)):
            passed = track_state.post_states[post].passed
            if passed and passed.train == self.train:
                track_state = track_state.with_post_state(post, passed=None).without_troubles(
                    post, Trouble.NO_TAIL
                )
            track_state = track_state.with_post_state(post, set_back=True)
        return track_state


class TrainReturned(TrainEvent, frozen=True, tag="train-returned"):
    """Back at the departure station, where it waits to start again."""

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = replace(
            track_state,
            timings=tuple(
                t for t in track_state.timings if (t.train, t.arrived_ms) != (self.train, moment.at_ms)
            ),
        )
        return track_state.with_train(
            self.train, backwards=False, stalled=False, no_route=False
        ).with_distance(train_sent=False)


class RouteLacking(TrainEvent, frozen=True, tag="route-lacking"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_train(self.train, no_route=True)


class GuardCalled(TrainEvent, frozen=True, tag="guard-called"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_train(self.train, guard_called=True)


class GuardAboard(TrainEvent, frozen=True, tag="guard-aboard"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_train(self.train, guard_called=False)


class DriverWarned(TrainEvent, frozen=True, tag="driver-warned"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_train(self.train, warned=True)


class TrainStopped(TrainEvent, frozen=True, tag="train-stopped"):
    """By a hazard, until the instructor lifts it off."""

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_train(self.train, in_hazard=True, standing=True)


class TrackUseChanged(TrainEvent, frozen=True, tag="track-use-changed"):
    platform: str

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        train = track_state.train(self.train)
        assert train is not None
        return track_state.with_train(self.train, run=replace(train.run, platform=self.platform))


class TrainRetimed(TrainEvent, frozen=True, tag="train-retimed"):
    due_ms: int

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        train = track_state.train(self.train)
        assert train is not None
        return track_state.with_train(self.train, run=replace(train.run, due_ms=self.due_ms))


class BreakdownChanged(TrainEvent, frozen=True, tag="breakdown-changed"):
    breakdown: Breakdown

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_train(self.train, breakdown=self.breakdown, standing=True, leave=Leave.NONE)


class ExtraChanged(TrafficEvent, frozen=True, tag="extra-changed"):
    extra: Extra

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        return replace(traffic, extras=traffic.extras | {self.extra.service.number: self.extra})


class RunEnded(TrafficEvent, frozen=True, tag="run-ended"):
    train: str

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        train = self.train
        return replace(
            traffic,
            precedences=tuple(p for p in traffic.precedences if train not in (p.first, p.second)),
            conversations={
                name: conversation
                for name, conversation in traffic.conversations.items()
                if train not in (name, conversation.other)
            },
            line_clears=with_entry(traffic.line_clears, train, None),
            extras=with_entry(traffic.extras, train, None),
            cancelled=with_entry(traffic.cancelled, train, None),
            delays=with_entry(traffic.delays, train, None),
            make_ups=with_entry(traffic.make_ups, train, None),
            incidents=with_entry(traffic.incidents, train, None),
            papers=with_papers_voided(traffic.papers, train),
        )


class MakeUpChanged(TrafficEvent, frozen=True, tag="make-up-changed"):
    """A form S 8 for the train as it was no longer applies."""

    train: str
    make_up: MakeUp
    form: Paper | None = None

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        papers = (*with_papers_voided(traffic.papers, self.train, Form.S8), *filter(None, [self.form]))
        return replace(traffic, make_ups=traffic.make_ups | {self.train: self.make_up}, papers=papers)


class IncidentChanged(TrafficEvent, frozen=True, tag="incident-changed"):
    train: str
    incident: Incident | None

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        return replace(traffic, incidents=with_entry(traffic.incidents, self.train, self.incident))


class ReportAwaited(TrackEvent, frozen=True, tag="report-awaited"):
    awaited: Awaited

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(
            track_state,
            awaited=(*(a for a in track_state.awaited if a.train != self.awaited.train), self.awaited),
        )


class ReportedBack(TrainEvent, frozen=True, tag="reported-back"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(track_state, awaited=tuple(a for a in track_state.awaited if a.train != self.train))


class SidingKeyMoved(TrackEvent, frozen=True, tag="siding-key-moved"):
    key: SidingKey
    train: str | None = None  # whose guard has it

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        trains = tuple(replace(train, has_key=train.number == self.train) for train in track_state.trains)
        return replace(track_state, siding_key=self.key, trains=trains)
