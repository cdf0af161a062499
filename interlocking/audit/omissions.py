"""Findings for what was left undone. They follow from the engine's reminders, and arise in any mode."""

from collections.abc import Iterator
from typing import NamedTuple

from interlocking.commands import ReportArrived
from interlocking.core.events import BaseRecord
from interlocking.decision import refusal_for
from interlocking.events import Reminded
from interlocking.layout import Network
from interlocking.state import State
from interlocking.state.whereabouts import is_out
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import MINUTE
from interlocking.working.timeouts.reminders import timeouts

# Less time than this between being able to answer and being reminded is nobody's fault.
TIME_TO_ANSWER_MS = MINUTE


class Duty(NamedTuple):
    id: str
    citation: str
    text: Text


RECEIPT = Duty(
    "receipt-missing",
    "SR 8.4, 8.5*",
    Text(
        "Et telegram eller en ordre skal have sin kvittering eller sit svar, inden det er over tiden.",
        "A telegram or an order must have its receipt, or its answer, before that is overdue.",
    ),
)
ARRIVAL_REPORT = Duty(
    "report-overdue",
    "SR 26.3*",
    Text(
        "Et ankommet tog skal tilbagemeldes, inden tilbagemeldingen er over tiden.",
        "A train that has arrived must be reported back before the report is overdue.",
    ),
)
DUTIES = (RECEIPT, ARRIVAL_REPORT)


class Omission(NamedTuple):
    duty: Duty
    seat: str  # that owed it
    track: str
    reminder: Text


def omissions(network: Network, before: State, record: BaseRecord) -> Iterator[Omission]:
    for event in record.events:
        if isinstance(event, Reminded) and (omission := _omission(network, before, event, record.at_ms)):
            yield omission


def _omission(network: Network, before: State, event: Reminded, now_ms: int) -> Omission | None:
    track_state = before.tracks[event.track]
    new = event.overdue - track_state.overdue
    timeout = next(each for each in timeouts(network.tracks[event.track], track_state) if each.key in new)
    awaited = timeout.key.partition(":")[0]
    if awaited == "receipt":
        # A message that a guard has brought is overdue from the moment it is handed over.
        just_delivered = timeout.due_ms < track_state.changed_ms > now_ms - TIME_TO_ANSWER_MS
        return None if just_delivered else Omission(RECEIPT, event.seats[-1], event.track, event.text)
    if awaited != "arrival":
        return None
    train = str(timeout.what)
    passed_ms = (notes.last_train_ms for notes in track_state.notes if notes.last_train == train)
    if is_out(track_state, train) or max(passed_ms, default=0) > now_ms - TIME_TO_ANSWER_MS:
        return None  # it is the train that is late
    # Nor is it a master's fault if the rules, or a dead telegraph, would not let the report through.
    report = ReportArrived(train, event.track)
    able = (seat for seat in event.seats if not refusal_for(network, before, seat, report, Mode.STRICT))
    return next((Omission(ARRIVAL_REPORT, seat, event.track, event.text) for seat in able), None)
