"""Commands of a live railway, whose trains are real, and of hardware and clocks outside any railway."""

from typing import Annotated

from msgspec import Meta

from interlocking.core.commands import (
    CLOCK,
    GUARD,
    INSTRUCTOR,
    LINEMAN,
    MASTER,
    SIGNALLER,
    BaseCommand,
    StationCommand,
    TrainCommand,
)
from interlocking.core.refusals import NO_POST
from interlocking.core.situation import NOWHERE, OnTrack, Situation
from interlocking.state.whereabouts import place_of
from interlocking.vocabulary.fields import Name, TrainNumber
from interlocking.vocabulary.hardware import MAX_FOLLOWED_RATE, Lie, Link, LinkState, Reading, TimeSource
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.text import Text
from interlocking.working.movement.commands import Place

_WITNESSES = SIGNALLER + MASTER + GUARD + INSTRUCTOR
Quoted = Annotated[str, Meta(max_length=200)]


class GoLive(BaseCommand, frozen=True, tag="go-live"):
    given_by = CLOCK


class EnterTrain(Place, frozen=True, tag="enter-train"):
    """A train that the timetable does not have stands ready at this station."""

    given_by = SIGNALLER + MASTER
    to: Name | None = None  # the station where its run ends, if that is beyond the next


class ReportPassed(TrainCommand, frozen=True, tag="report-passed"):
    """The whole train has passed the signal at this post, and is clear of the points.

    If the signal lies further on than the train was known to be, it has passed those before it too.
    """

    given_by = _WITNESSES
    signal: Name  # so that two people who see the same thing do not move it twice
    tail: bool = True
    track: Name | None = None  # which tells a station's entry signal from its exit signal

    def locate(self, s: Situation) -> OnTrack | Refusal:
        found = super().locate(s)
        if found is not NO_POST:
            return found
        track = s.network.tracks[s.state.track_of(self.train) or ""]  # it has yet to reach the seat's
        track_state = s.state.tracks[track.id]
        train = track_state.train(self.train)
        return OnTrack(s, track, NOWHERE, place_of(track_state, train), train) if train else found


class ReportHalted(TrainCommand, frozen=True, tag="report-halted"):
    given_by = _WITNESSES


class ReportNoTail(TrainCommand, frozen=True, tag="report-no-tail"):
    """It passed this post without its tail signal, though a sensor has let it by."""

    given_by = SIGNALLER


class NoteSensor(BaseCommand, frozen=True, tag="note-sensor"):
    given_by = CLOCK
    sensor: Name
    reading: Reading
    old: bool = False  # a broker has kept it from some earlier time


class PassSensor(TrainCommand, frozen=True, tag="pass-sensor"):
    """The sensor that the train was on is free again."""

    given_by = CLOCK
    sensor: Name


class DismissAlarm(BaseCommand, frozen=True, tag="dismiss-alarm"):
    """Someone has looked at what set the sensor off."""

    given_by = SIGNALLER + MASTER + INSTRUCTOR
    label = Text("Det er undersøgt", "It has been looked into")
    sensor: Name


class NotePoints(StationCommand, frozen=True, tag="note-points"):
    given_by = CLOCK
    post: Name
    element: Name
    lie: Lie


class ForgetPoints(StationCommand, frozen=True, tag="forget-points"):
    """Someone has looked at them, and what they last reported is not to count.

    The clock gives it when a newer order has overtaken the report.
    """

    given_by = INSTRUCTOR + LINEMAN + CLOCK
    post: Name
    element: Name


class NoteLink(BaseCommand, frozen=True, tag="note-link"):
    given_by = CLOCK
    link: Link
    state: LinkState


class NoteBadMessage(BaseCommand, frozen=True, tag="note-bad-message"):
    given_by = CLOCK
    topic: Quoted
    payload: Quoted


class FollowClock(BaseCommand, frozen=True, tag="follow-clock"):
    """Given at the time that the other clock shows."""

    given_by = CLOCK
    source: TimeSource
    rate: Annotated[float, Meta(gt=0, le=MAX_FOLLOWED_RATE)]
    paused: bool = False
    moved_ms: int = 0


LiveCommand = (
    GoLive
    | EnterTrain
    | ReportPassed
    | ReportHalted
    | ReportNoTail
    | NoteSensor
    | PassSensor
    | DismissAlarm
    | NotePoints
    | ForgetPoints
    | NoteLink
    | NoteBadMessage
    | FollowClock
)


class BeginStay(BaseCommand, frozen=True, tag="begin-stay"):
    given_by = CLOCK
    train: TrainNumber


class EndStay(BaseCommand, frozen=True, tag="end-stay"):
    given_by = CLOCK
    train: TrainNumber


StayCommand = BeginStay | EndStay
