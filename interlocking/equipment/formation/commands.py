"""Making a train up, and bringing it in after a failure on the way (SR 16–24)."""

from typing import Annotated, Literal

from msgspec import Meta

from interlocking.core.commands import GUARD, MASTER, Blanks, Menu, TrackCommand
from interlocking.layout import Network
from interlocking.vocabulary.fields import MOST_VEHICLES, Kmh, Name, TrainNumber
from interlocking.vocabulary.terms import BrakeType
from interlocking.vocabulary.text import Text
from interlocking.working.movement.commands import TrainDefect

Position = Annotated[int, Meta(ge=1, le=MOST_VEHICLES)]  # in the list as the line file has it


class GuardsWork(TrackCommand, frozen=True):
    given_by = GUARD
    menu = Menu.APART
    track: Name


class ExamineTrain(GuardsWork, frozen=True, tag="examine-train"):
    label = Text("Efterse toget, og prøv bremserne", "Examine the train and test the brakes")


class HandS8(GuardsWork, frozen=True, tag="hand-s8"):
    label = Text("Giv lokomotivføreren formular S 8", "Hand the driver form S 8")


class SetSpeed(GuardsWork, frozen=True, tag="set-speed"):
    label = Text("Fastsæt hastigheden til {kmh} km/t", "Set the speed to {kmh} km/h")
    kmh: Kmh


class SetBrakes(GuardsWork, frozen=True, tag="set-brakes"):
    label = Text("Omstil bremserne til {brake}", "Change the brakes to {brake}")
    brake: BrakeType


class OnAVehicle(GuardsWork, frozen=True):
    vehicle: Position

    def blanks(self, network: Network, seat: str) -> Blanks:
        return {"vehicle": Text("nr. {n}", "no. {n}").fill(n=self.vehicle)}


class SetOut(OnAVehicle, frozen=True, tag="set-out"):
    label = Text("Udsæt {vehicle}", "Set out {vehicle}")


class Marshal(OnAVehicle, frozen=True, tag="marshal"):
    end: Literal["front", "rear"]

    def wording(self) -> Text:
        if self.end == "front":
            return Text("Rangér {vehicle} frem forrest", "Shunt {vehicle} to the front")
        return Text("Rangér {vehicle} om bagest", "Shunt {vehicle} to the rear")


class SwitchBrake(OnAVehicle, frozen=True, tag="switch-brake"):
    on: bool

    def wording(self) -> Text:
        if self.on:
            return Text("Indkobl bremsen på {vehicle}", "Cut in the brake of {vehicle}")
        return Text("Udkobl bremsen på {vehicle}", "Cut out the brake of {vehicle}")


class ManBrake(OnAVehicle, frozen=True, tag="man-brake"):
    manned: bool = True

    def wording(self) -> Text:
        if self.manned:
            return Text("Besæt skruebremsen på {vehicle}", "Man the screw brake of {vehicle}")
        return Text("Forlad skruebremsen på {vehicle}", "Leave the screw brake of {vehicle}")


class CloseCompartments(GuardsWork, frozen=True, tag="close-compartments"):
    label = Text("Afspær beskyttelsesrummet", "Close off the protective compartments")


class MendTrain(GuardsWork, frozen=True, tag="mend-train"):
    label = Text("Få fejlen udbedret", "Have the defect mended")


class StayForHelp(GuardsWork, frozen=True, tag="stay-for-help"):
    label = Text("Bliv holdende, til der kommer hjælp", "Stay until help comes")


class ReportDefect(GuardsWork, frozen=True, tag="report-defect"):
    label = Text("Meld bremsefejlen til stationen", "Tell the station of the brake failure")


class ConfirmWhole(TrackCommand, frozen=True, tag="confirm-whole"):
    given_by = MASTER
    label = Text("Få bekræftet, at hele tog {train} er inde", "Have all of train {train} confirmed as in")
    menu = Menu.APART
    train: TrainNumber
    track: Name


Alteration = SetSpeed | SetBrakes | SetOut | Marshal | SwitchBrake | ManBrake | CloseCompartments | MendTrain
FormationCommand = (
    Alteration | ExamineTrain | HandS8 | StayForHelp | ReportDefect | ConfirmWhole | TrainDefect
)
