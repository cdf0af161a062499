"""The commands of trains and what befalls them."""

from collections.abc import Iterable, Iterator
from typing import ClassVar, Self

from interlocking.core.admission import number_in_use
from interlocking.core.commands import (
    CLOCK,
    INSTRUCTOR,
    MASTER,
    STARTS_AN_IRREGULARITY,
    BaseCommand,
    Blanks,
    Menu,
    TrackCommand,
    TrafficCommand,
    TrainCommand,
)
from interlocking.core.refusals import NO_TRAIN, NOT_PLACEABLE, NUMBER_TAKEN
from interlocking.core.situation import OnTrack
from interlocking.core.wording import TRAIN_KIND
from interlocking.layout import Network
from interlocking.state.train import Train
from interlocking.state.whereabouts import place_of, waiting_trains
from interlocking.vocabulary.fields import Name, TrainNumber
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import SeatKind
from interlocking.vocabulary.terms import Defect, TrainKind
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import BY_HAND, WITH_SIGNALS

DEFECT = {
    Defect.END_BRAKE: Text("slutbremsen har svigtet", "the end brake has failed"),
    Defect.BRAKE_PIPE: Text(
        "bremseledningen til bageste vogn er brudt", "the brake pipe to the rear has broken"
    ),
    Defect.AIR_BRAKE: Text("trykluftbremsen er ubrugbar i hele toget", "the air brake has failed throughout"),
    Defect.CONTROL_CABLE: Text("styreledningen har svigtet", "the control cable has failed"),
    Defect.WHISTLE: Text("fløjten har svigtet", "the whistle has failed"),
}
PLACEABLE = (TrainKind.ORDINARY, TrainKind.WORK, TrainKind.SNOWPLOUGH, TrainKind.TROLLEY)


def trains_to_see_to(s: OnTrack) -> Iterator[Train]:
    """Those that the signals alone will not bring through."""
    track_state = s.track_state
    irregular = track_state.distance or track_state.leading or track_state.single_line or s.track.by_telegram
    for train in track_state.trains:
        held_up = train.no_route or train.backwards or (train.standing and track_state.on_line(train))
        if train.kind is not TrainKind.WAGONS and (
            irregular or train.kind is not TrainKind.ORDINARY or held_up
        ):
            yield train


class Permit(TrackCommand, frozen=True, tag="permit"):
    """Let a train pass its next signal at stop."""

    given_by = MASTER
    label = Text("Lad tog {train} passere stop", "Let train {train} pass at stop")
    left_to_people = True
    under = WITH_SIGNALS
    train: TrainNumber
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        track_state = s.track_state
        for train in trains_to_see_to(s):
            if train.standing and (place_of(track_state, train) == s.here or track_state.on_line(train)):
                yield cls(train.number, s.track.id)
        for train in waiting_trains(track_state) if s.track.automatic and s.here == 0 else ():
            if train.kind is not TrainKind.WRONG_LINE:
                yield cls(train.number, s.track.id)


class SetBack(TrackCommand, frozen=True, tag="set-back"):
    """Order a train on the line back towards the departure station."""

    given_by = MASTER
    label = Text("Før tog {train} tilbage", "Set train {train} back")
    confirmation = STARTS_AN_IRREGULARITY
    left_to_people = True
    train: TrainNumber
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        trains = s.track_state.trains
        if s.here == 0 and any(train.stalled or train.kind is TrainKind.SNOWPLOUGH for train in trains):
            yield from (cls(train.number, s.track.id) for train in trains if s.track_state.on_line(train))


class SendHelp(TrackCommand, frozen=True, tag="send-help"):
    """Take charge of a train that has broken down, so that a relief train can fetch it."""

    given_by = MASTER
    label = Text("Skaf hjælp til tog {train}", "See to help for train {train}")
    menu = Menu.APART
    train: TrainNumber
    track: Name


class BreakDown(TrainCommand, frozen=True, tag="break-down"):
    """The train can go neither on nor back."""

    given_by = INSTRUCTOR
    label = Text("Bryder ned", "Breaks down")
    under = WITH_SIGNALS


class CatchFire(TrainCommand, frozen=True, tag="catch-fire"):
    given_by = INSTRUCTOR
    label = Text("Får ild i en vogn", "Has a wagon catch fire")
    under = WITH_SIGNALS


class StartExtra(TrafficCommand, frozen=True, tag="start-extra"):
    given_by = CLOCK
    train: TrainNumber


class TrainDefect(TrainCommand, frozen=True, tag="train-defect"):
    given_by = INSTRUCTOR
    under = WITH_SIGNALS
    defect: Defect

    def wording(self) -> Text:
        return DEFECT[self.defect]


class StartTrain(TrackCommand, frozen=True, tag="start-train"):
    """Stand a timetabled train at its first station."""

    given_by = CLOCK
    train_may_be_absent = True
    train: TrainNumber
    track: Name
    departure_ms: int

    def misfit(self, s: OnTrack) -> Refusal | None:
        service = s.network.services.get(self.train)
        return None if service and service.legs[0].track == s.track.id else NO_TRAIN


class Halt(TrainCommand, frozen=True, tag="halt"):
    """The train has reached a signal that it may not pass."""

    given_by = CLOCK


def number_taken(s: OnTrack, number: str) -> Refusal | None:
    return NUMBER_TAKEN if number_in_use(s.state, number) or number in s.state.traffic.extras else None


class Place(TrackCommand, frozen=True, tag="place"):
    given_by: ClassVar[tuple[SeatKind, ...]] = INSTRUCTOR
    label = Text("{track}: {kind} {train}", "{track}: {kind} {train}")
    train_may_be_absent = True
    train: TrainNumber
    track: Name
    kind: TrainKind = TrainKind.ORDINARY

    def applies(self, s: OnTrack) -> bool:
        return self.kind is TrainKind.ORDINARY or s.system in WITH_SIGNALS

    def misfit(self, s: OnTrack) -> Refusal | None:
        return number_taken(s, self.train) if self.kind in PLACEABLE else NOT_PLACEABLE

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"kind": TRAIN_KIND[self.kind]}


class Move(TrainCommand, frozen=True, tag="move"):
    given_by = INSTRUCTOR + CLOCK


class LoseTail(TrainCommand, frozen=True, tag="lose-tail"):
    given_by = INSTRUCTOR
    label = Text("Taber slutsignalet", "Loses its tail signal")
    under = WITH_SIGNALS


class Divide(TrainCommand, frozen=True, tag="divide"):
    """The train loses its rear wagons, and nobody notices."""

    given_by = INSTRUCTOR
    label = Text("Sprænges, uden at nogen ser det", "Divides, unnoticed")
    under = WITH_SIGNALS


class LeaveWagons(TrainCommand, frozen=True, tag="leave-wagons"):
    """The guard has to leave wagons on the line."""

    given_by = INSTRUCTOR
    label = Text("Må efterlade vogne", "Has to leave wagons")
    under = WITH_SIGNALS


class Stall(TrainCommand, frozen=True, tag="stall"):
    """The train cannot go on, and has to set back."""

    given_by = INSTRUCTOR
    label = Text("Kan ikke fortsætte og må føres tilbage", "Cannot go on, and must set back")
    under = WITH_SIGNALS


class NoRoute(TrainCommand, frozen=True, tag="no-route"):
    """The train must use a station track that has no signalled route."""

    given_by = INSTRUCTOR
    label = Text("Skal ad et spor uden togvej", "Must use a track without a route")
    under = BY_HAND


class Remove(TrainCommand, frozen=True, tag="remove"):
    """Lift the train off the railway."""

    given_by = INSTRUCTOR
    label = Text("Tag toget af banen", "Lift the train off")
    confirmation = Text(
        "Toget forsvinder fra banen. Tag det af?", "The train disappears from the railway. Lift it off?"
    )


class BringOn(BaseCommand, frozen=True, tag="bring-on"):
    """Stand a timetabled train at its first station now, rather than shortly before it is due."""

    given_by = INSTRUCTOR
    train: TrainNumber


class SignalWrongLine(TrackCommand, frozen=True, tag="signal-wrong-line"):
    """Clear the left-hand track's exit or entry signal for the train."""

    given_by = MASTER
    label = Text("Stil venstresporsignal for tog {train}", "Clear the wrong-line signal for train {train}")
    menu = Menu.ROUTINE
    train: TrainNumber
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return (cls(t.number, s.track.id) for t in s.track_state.trains if t.kind is TrainKind.WRONG_LINE)

    def applies(self, s: OnTrack) -> bool:
        return s.track.wrong_line
