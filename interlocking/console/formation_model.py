"""What a console is told about a train's make-up."""

from typing import Literal

from msgspec import Struct

from interlocking.console.control_model import Control
from interlocking.vocabulary.text import Text


class VehicleView(Struct, frozen=True):
    place: int
    name: str
    shape: Literal["engine", "coach", "wagon"]
    axles: int
    weight: Text
    brake: Text
    braked: bool
    details: tuple[Text, ...]
    faulted: bool  # a failed check names it
    controls: tuple[Control, ...]


class RemarkView(Struct, frozen=True):
    status: Literal["fails", "unchecked", "note"]
    text: Text


class FormationView(Struct, frozen=True):
    train: str
    status: Literal["unexamined", "examined", "fails", "ready"]
    defect: Text | None
    figures: tuple[tuple[Text, Text], ...]
    remarks: tuple[RemarkView, ...]
    vehicles: tuple[VehicleView, ...]  # from the front
