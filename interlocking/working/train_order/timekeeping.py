"""Trains that are late, and goods trains that may be early (SR 33, 40; TR 2, 5)."""

from collections.abc import Iterator

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact, rule
from interlocking.core.runs import booked_departure_ms, is_goods, legs_ahead
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import Verdict, met_if
from interlocking.layout.rulebooks import SR
from interlocking.state.train import Train
from interlocking.vocabulary.seats import CONTROLLER, guard_of
from interlocking.vocabulary.terms import Form, Topic
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import MINUTE
from interlocking.working.messages import formulas
from interlocking.working.messages.sending import send, write
from interlocking.working.movement.events import TrainRetimed
from interlocking.working.train_order import conversations
from interlocking.working.train_order.commands import Delay, ReportDelay, SendEarly
from interlocking.working.train_order.events import DelayReported

_LATE = Text(
    "Tog {train} er {minutes} minutter forsinket fra {a}", "Train {train} is {minutes} minutes late from {a}"
)
_EARLY = Text(
    "Tog {train} kører indtil 30 minutter før planen fra {a} til {b}",
    "Train {train} runs up to 30 minutes early from {a} to {b}",
)


def lateness_ms(s: OnTrack, train: Train) -> int:
    """On leaving this track's first station, as it was or as it looks like being."""
    booked_ms = booked_departure_ms(s.network, train)
    left = (timing.left_ms for timing in reversed(s.track_state.timings) if timing.train == train.number)
    leaves_ms = max(train.run.due_ms, s.now_ms) if s.track_state.waiting(train) else next(left, None)
    return 0 if booked_ms is None or leaves_ms is None else leaves_ms - booked_ms


def delay_report_due_ms(s: OnTrack, train: Train) -> int | None:
    """A train that has not left by then is reported late, without waiting for it to leave (SR 40.2)."""
    booked_ms = booked_departure_ms(s.network, train)
    if booked_ms is None or not s.track.by_telegram or train.backwards:
        return None
    return booked_ms + s.state.traffic.delays.get(train.number, 0) * MINUTE + s.network.book.delay_reported_ms


@rule(
    "delay-worth-reporting",
    "SR 40*, TR 5",
    on=ReportDelay,
    da="Afgangsstationen melder en forsinkelse på mindst 10 minutter (efter TR 15), og igen når den er "
    "vokset "
    "lige så meget.",
    en="The departure station reports a delay of at least 10 minutes (15 under TR), and again when it has "
    "grown by as much.",
)
def delay_is_worth_reporting(s: OnTrack, command: ReportDelay) -> Verdict:
    reported_ms = s.state.traffic.delays.get(command.train, 0) * MINUTE
    return met_if(s.here == 0 and lateness_ms(s, s.train) >= reported_ms + s.network.book.delay_reported_ms)


@fact(
    "nothing-to-send-early",
    on=SendEarly,
    da="Toget skal holde på din station og vente på sin afgangstid.",
    en="The train must be waiting at your station for its departure time.",
)
def train_waits_for_its_time(s: OnTrack, command: SendEarly) -> Verdict:
    booked_ms = booked_departure_ms(s.network, s.train)
    on_time = booked_ms is not None and booked_ms - s.network.book.early_ms <= s.train.run.due_ms <= booked_ms
    return met_if(s.here == 0 and s.track_state.waiting(s.train) and on_time and not s.cut_off)


@rule(
    "only-goods-trains-run-early",
    "SR 33.4.2, TR 2",
    on=SendEarly,
    da="Kun et tog uden rejsende kan efter aftale afgå før planen, og kun efter SR.",
    en="Only a train without passengers may by agreement leave before its time, and only under SR.",
)
def train_may_run_early(s: OnTrack, command: SendEarly) -> Verdict:
    return met_if(is_goods(s.network, s.train) and s.network.book.early_by_agreement_ms > 0)


@effect(Delay)
def _delay(s: OnTrack, command: Delay) -> Iterator[BaseEvent]:
    yield TrainRetimed(
        s.track.id, command.train, max(s.train.run.due_ms, s.now_ms) + command.minutes * MINUTE
    )


@effect(ReportDelay)
def _report_delay(s: OnTrack, command: ReportDelay) -> Iterator[BaseEvent]:
    train, minutes = command.train, max(lateness_ms(s, s.train), 0) // MINUTE
    way = [s.network.tracks[leg.track] for leg in legs_ahead(s.network, s.train)] or [s.track]
    text = formulas.about(_LATE, s.track, train=train, minutes=str(minutes))
    yield DelayReported(train, minutes)
    yield from conversations.line_telegram(s, way, [way[-1].arrival_master], text, train, "delay")
    yield from send(s, CONTROLLER, Topic.REPORT, text, train=train, subject="delay")


@effect(SendEarly)
def _send_early(s: OnTrack, command: SendEarly) -> Iterator[BaseEvent]:
    train, text = command.train, formulas.about(_EARLY, s.track, train=command.train)
    earliest_ms = (booked_departure_ms(s.network, s.train) or 0) - SR.early_by_agreement_ms
    yield TrainRetimed(s.track.id, train, max(earliest_ms, s.now_ms))
    yield from send(s, s.track.arrival_master, Topic.REPORT, text, train=train, subject="early")
    yield write(s, Form.DRIVERS_NOTICE, guard_of(train), train, text)
