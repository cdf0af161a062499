"""Making a train up, and bringing it in after a failure on the way (SR 16–24)."""

from typing import Annotated, Literal

from msgspec import Meta

from interlocking.core.commands import (
    GUARD,
    INSTRUCTOR,
    MASTER,
    Name,
    TrackCommand,
    TrainCommand,
    TrainNumber,
)
from interlocking.vocabulary.terms import BrakeType, Defect

MOST_VEHICLES = 100
LOWEST_KMH, HIGHEST_KMH = 20, 200
Kmh = Annotated[int, Meta(ge=LOWEST_KMH, le=HIGHEST_KMH, multiple_of=5)]  # SR 24.2
Position = Annotated[int, Meta(ge=1, le=MOST_VEHICLES)]  # in the list as the line file has it


class GuardsWork(TrackCommand, frozen=True):
    given_by = GUARD
    track: Name


class ExamineTrain(GuardsWork, frozen=True, tag="examine-train"):
    pass


class HandS8(GuardsWork, frozen=True, tag="hand-s8"):
    pass


class SetSpeed(GuardsWork, frozen=True, tag="set-speed"):
    kmh: Kmh


class SetBrakes(GuardsWork, frozen=True, tag="set-brakes"):
    brake: BrakeType


class SetOut(GuardsWork, frozen=True, tag="set-out"):
    vehicle: Position


class Marshal(GuardsWork, frozen=True, tag="marshal"):
    vehicle: Position
    end: Literal["front", "rear"]


class SwitchBrake(GuardsWork, frozen=True, tag="switch-brake"):
    vehicle: Position
    on: bool


class ManBrake(GuardsWork, frozen=True, tag="man-brake"):
    vehicle: Position
    manned: bool = True


class CloseCompartments(GuardsWork, frozen=True, tag="close-compartments"):
    pass


class MendTrain(GuardsWork, frozen=True, tag="mend-train"):
    pass


class StayForHelp(GuardsWork, frozen=True, tag="stay-for-help"):
    pass


class ReportDefect(GuardsWork, frozen=True, tag="report-defect"):
    pass


class ConfirmWhole(TrackCommand, frozen=True, tag="confirm-whole"):
    given_by = MASTER
    train: TrainNumber
    track: Name


class TrainDefect(TrainCommand, frozen=True, tag="train-defect"):
    given_by = INSTRUCTOR
    defect: Defect


Alteration = SetSpeed | SetBrakes | SetOut | Marshal | SwitchBrake | ManBrake | CloseCompartments | MendTrain
FormationCommand = (
    Alteration | ExamineTrain | HandS8 | StayForHelp | ReportDefect | ConfirmWhole | TrainDefect
)
