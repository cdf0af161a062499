"""Setting back, checking a train that has lost its tail signal, and fetching its wagons."""

from collections.abc import Iterator

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect
from interlocking.core.situation import OnTrack
from interlocking.state import Passed
from interlocking.state.reach import can_telephone
from interlocking.state.train import Run, Train
from interlocking.vocabulary.seats import guard_of
from interlocking.vocabulary.terms import Topic, TrainKind, Trouble
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.traits import SECTION_FIELDS, WITH_FIELDS
from interlocking.working.irregular_trains.commands import CheckTrain, ReportComplete, SendRelief
from interlocking.working.irregular_trains.events import KnownComplete
from interlocking.working.messages import formulas
from interlocking.working.messages.sending import send
from interlocking.working.movement.commands import SetBack
from interlocking.working.movement.events import TrainChecked, TrainPlaced, TrainTurnedBack
from interlocking.working.movement.journeys import run_through, then_release
from interlocking.working.signals.events import TroubleSeen

_SET_BACK = Text(
    "Tog {train} føres tilbage mod {a} og standser ved hvert signal",
    "Train {train} is to set back towards {a}, stopping at each signal",
)
_COMPLETE = Text(
    "Tog {train} er efterset, og hele toget er i behold. Nyt slutsignal er påsat",
    "Train {train} has been checked and is complete. A new tail signal is fitted",
)
_WAGONS_LEFT = Text(
    "Tog {train} har efterladt vogne på fri bane mellem {rear} og {front}",
    "Train {train} has left wagons on the line between {rear} and {front}",
)
_DIVIDED = Text(
    "Tog {train} er sprængt. Vogne står på fri bane mellem {rear} og {front}",
    "Train {train} is divided. Wagons stand on the line between {rear} and {front}",
)
_DO_NOT_BLOCK = Text("Der må ikke blokeres efter toget", "Do not block behind the train")


@effect(SetBack)
def _set_back(s: OnTrack, command: SetBack) -> Iterator[BaseEvent]:
    train = command.train
    text = formulas.about(_SET_BACK, s.track, train=train)
    yield TrainTurnedBack(s.track.id, train, run_through(s, s.train.position), not s.state.timed)
    yield from send(s, guard_of(train), Topic.ANSWER, text, train=train)
    for post in (*s.track.block_posts, s.track.last):
        if can_telephone(s.track_state, s.here, post):
            yield from send(s, s.track.seats[post], Topic.REPORT, text, train=train)


def _known_complete(s: OnTrack, train: str, post: int) -> Iterator[BaseEvent]:
    yield KnownComplete(s.track.id, train, post)
    if s.system in SECTION_FIELDS and post in s.track.block_posts:
        yield TroubleSeen(s.track.id, post, Trouble.LEFT_UNBLOCKED)


@effect(CheckTrain)
def _check_train(s: OnTrack, command: CheckTrain) -> list[BaseEvent]:
    number, wagons = s.train.number, s.track_state.wagons
    if wagons and wagons.number == number:
        words = _WAGONS_LEFT if s.train.left_wagons else _DIVIDED
        words = joined((words, _DO_NOT_BLOCK), ". ") if s.system in WITH_FIELDS else words
        rear, front = s.track.posts[wagons.position : wagons.position + 2]
        text, told = words.fill(train=number, rear=rear.name, front=front.name), list(s.track.seat_index)
    else:
        text, told = _COMPLETE.fill(train=number), [s.track.seats[s.post], s.track.arrival_master]
    events: list[BaseEvent] = [TrainChecked(s.track.id, number, not wagons or wagons.number != number)]
    if s.post_state.passed == Passed(number, complete=False) and not (wagons and wagons.number == number):
        events += _known_complete(s, number, s.post)
    for seat in told:
        if can_telephone(s.track_state, s.here, s.track.seat_index[seat]):
            events += send(s, seat, Topic.REPORT, text, train=number)
    return then_release(s, events)


@effect(ReportComplete)
def _report_complete(s: OnTrack, command: ReportComplete) -> Iterator[BaseEvent]:
    train = command.train
    for post, post_state in enumerate(s.track_state.post_states):
        in_doubt = (
            post_state.passed is not None
            and not post_state.passed.complete
            and post_state.passed.train == train
        )
        if in_doubt and can_telephone(s.track_state, s.here, post):
            yield from _known_complete(s, train, post)
            yield from send(
                s, s.track.seats[post], Topic.REPORT, formulas.COMPLETE.fill(train=train), train=train
            )


@effect(SendRelief)
def _send_relief(s: OnTrack, command: SendRelief) -> Iterator[BaseEvent]:
    relief = Train(command.train, Run(s.now_ms, s.now_ms), TrainKind.RELIEF, s.track.last, backwards=True)
    yield TrainPlaced(s.track.id, relief)
