"""The reports that a seat can make about real trains."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking import commands as cmd
from interlocking.console.control_model import Control
from interlocking.console.controls import Desk
from interlocking.console.model import Task
from interlocking.core.commands import Prompt
from interlocking.core.platforms import platform_on_arrival
from interlocking.core.wording import signal_name
from interlocking.equipment.live.commands import EnterTrain, ReportHalted, ReportNoTail, ReportPassed
from interlocking.equipment.live.witnesses import at_its_signal, has_its_own_signal, is_at_a_simple_station
from interlocking.layout import Track
from interlocking.state.train import Train
from interlocking.state.way_of_working import accepted, must_be_offered
from interlocking.state.whereabouts import place_of
from interlocking.vocabulary.seats import CLOCK, SeatKind, guard_of, kind_of, post_of
from interlocking.vocabulary.terms import Mode, TrainKind
from interlocking.vocabulary.text import Text

REPORT = "pass:"  # the key of a report's task begins so
NUMBER = Prompt("train", Text("Tognummer", "Train number"))
ANY_NUMBER = "Nr"

ARRIVED_AT = Text("Ankommet til {post}", "Arrived at {post}")
ARRIVED = Text("Ankommet", "Arrived")
_ARRIVED_ON = Text("Ankommet i spor {platform}", "Arrived on track {platform}")
_LEFT = Text("Afgået", "Left")
_COMING = Text("Meld, når hele toget er inde i {post}.", "Say when the whole train is in at {post}.")
_MAY_LEAVE = Text("Toget må køre fra {post} til {to}.", "It may leave {post} for {to}.")
_AT_SIGNAL = Text("Tog {train}, {post}: {signal}", "Train {train}, {post}: {signal}")
_PASSED = Text("Passeret med slutsignal", "Passed with its tail signal")
_PASSED_WITHOUT = Text("Passeret uden slutsignal", "Passed without its tail signal")
_PAST_STOP = Text("Tog {train} er kørt forbi stop", "Train {train} has passed the signal at stop")
_SURE = Text(
    "Toget har ikke lov at passere, så det bliver ført som en faresituation. Er det kørt forbi?",
    "The train has no authority to pass, so this is recorded as a hazard. Has it passed?",
)
_HALTED = Text("Tog {train} holder foran signalet", "Train {train} stands at the signal")
_NO_TAIL = Text("Tog {train} havde intet slutsignal", "Train {train} had no tail signal")
_ENTER = Text(
    "Et tog uden for køreplanen er klar mod {to}", "A train outside the timetable is ready for {to}"
)


def possible(
    desk: Desk, command: cmd.Command, label: Text, prompt: Prompt | None = None, confirm: Text | None = None
) -> Iterator[Control]:
    """Only a report that could be true is offered."""
    if desk.refusal(command) is None:
        yield Control(desk.seat, command, label, None, None, prompt, confirm)


def reports(desk: Desk) -> Iterator[Task | Control]:
    seat, kind = desk.seat, kind_of(desk.seat)
    if kind not in ReportPassed.given_by:
        return
    for track in desk.network.tracks_of.get(seat, desk.network.tracks.values()):
        for train in desk.state.tracks[track.id].trains:
            own = kind is not SeatKind.GUARD or seat == guard_of(train.number)
            yield from _about_train(desk, track, train) if own and train.kind is not TrainKind.WAGONS else ()


def extra_trains(desk: Desk) -> Iterator[Control]:
    """One choice for each station that a train from here can run to."""
    here = post_of(desk.seat) or ""
    for station, way in (
        desk.network.ways_from(here).items() if kind_of(desk.seat) in EnterTrain.given_by else ()
    ):
        if way:
            command = EnterTrain(ANY_NUMBER, way[0].id, to=station if len(way) > 1 else None)
            yield from possible(desk, command, _ENTER.fill(to=way[-1].arrival.name), NUMBER)


def _about_train(desk: Desk, track: Track, train: Train) -> Iterator[Task | Control]:
    number, post = train.number, place_of(desk.state.tracks[track.id], train)
    if post_of(desk.seat) in (None, track.posts[post].id):
        passed = ReportPassed(number, track.posts[post].id, track=track.id)
        simple = is_at_a_simple_station(at_its_signal(desk.situation, number))
        yield from (_at_a_simple_station if simple else _at_a_signal)(desk, track, train, post, passed)
    yield from possible(desk, ReportHalted(number), _HALTED.fill(train=number))
    if kind_of(desk.seat) in ReportNoTail.given_by:
        yield from possible(desk, ReportNoTail(number), _NO_TAIL.fill(train=number))


def _task(track: Track, train: Train, post: int, title: Text, *answers: Control) -> Iterator[Task]:
    key = f"{REPORT}{train.number}:{track.id}:{post}"
    yield from [Task(key, title, train.run.since_ms, answers, train=train.number)] if answers else []


def _past_stop(desk: Desk, passed: ReportPassed) -> Iterator[Control]:
    return possible(desk, passed, _PAST_STOP.fill(train=passed.train), confirm=_SURE)


def _at_a_signal(
    desk: Desk, track: Track, train: Train, post: int, passed: ReportPassed
) -> Iterator[Task | Control]:
    if Desk(desk.network, desk.state, CLOCK).refusal(cmd.Move(train.number), Mode.STRICT):
        yield from _past_stop(desk, passed)
        return
    answers = (
        *possible(desk, passed, _PASSED),
        *possible(desk, replace(passed, tail=False), _PASSED_WITHOUT),
    )
    title = _AT_SIGNAL.fill(train=train.number, post=track.posts[post].name, signal=signal_name(track, post))
    yield from _task(track, train, post, title, *answers)


def _at_a_simple_station(
    desk: Desk, track: Track, train: Train, post: int, passed: ReportPassed
) -> Iterator[Task | Control]:
    names = {"post": track.posts[post].name, "to": track.arrival.name}
    if post:
        platform = platform_on_arrival(desk.network, desk.state, track, train)
        label = _ARRIVED_ON.fill(platform=platform) if platform else ARRIVED
        yield from _task(track, train, post, _COMING.fill(**names), *possible(desk, passed, label))
    elif _may_leave(desk, track, train):
        yield from _task(track, train, post, _MAY_LEAVE.fill(**names), *possible(desk, passed, _LEFT))
    else:
        yield from _past_stop(desk, passed)
    if has_its_own_signal(at_its_signal(desk.situation, train.number)):
        yield from possible(desk, replace(passed, tail=False), _PASSED_WITHOUT)


def _may_leave(desk: Desk, track: Track, train: Train) -> bool:
    """It has the signal, or will have as soon as the box has seen to it."""
    track_state = desk.state.tracks[track.id]
    if has_its_own_signal(at_its_signal(desk.situation, train.number)):
        return True
    if must_be_offered(track_state, train) and not accepted(track_state, train.number):
        return False
    box = Desk(desk.network, desk.state, track.seats[0])
    if box.on(track).next_train is not train:
        return False
    refusal = box.refusal(cmd.Clear(track.id), Mode.STRICT)
    if refusal is None or refusal.rule == "train-told-first":  # the report hands its papers over
        return True
    far_box = Desk(desk.network, desk.state, track.seats[-1])
    return (
        desk.state.worker(far_box.seat) is None and far_box.refusal(cmd.Give(track.id), Mode.STRICT) is None
    )
