"""Vehicles, vehicle lists and local tables as a line file gives them. Weights are in tonnes."""

from typing import Annotated, Literal

from msgspec import Meta

from interlocking.layout.plan import Table
from interlocking.vocabulary.fields import Kmh
from interlocking.vocabulary.terms import BrakeType

Designation = Annotated[str, Meta(pattern=r"\A\w([\w .-]{0,22}\w)?\Z")]
Tonnes = Annotated[float, Meta(ge=0, le=5000)]
Gradient = Annotated[int, Meta(ge=0, le=20)]
Count = Annotated[int, Meta(ge=0, le=100)]
Kind = Literal[
    "steam-locomotive",
    "motor-locomotive",
    "railcar",
    "express-railcar",
    "electric-railcar",
    "tractor",
    "work-vehicle",
    "coach",
    "driving-trailer",
    "van",
    "wagon",
    "snowplough",
]


class BrakeWeights(Table, frozen=True, rename="upper"):
    """For each setting that the vehicle's air brake has."""

    r: Tonnes = 0
    p: Tonnes = 0
    g: Tonnes = 0


class VehicleType(Table, frozen=True):
    id: Designation  # its class (litra)
    kind: Kind
    axles: Annotated[int, Meta(ge=1, le=40)]
    weight: Annotated[float, Meta(ge=0.1, le=5000)]
    brake_weight: BrakeWeights = BrakeWeights()
    screw_axles: Count = 0  # that its screw brake works on
    max_speed: Kmh | None = None
    hauled_speed: Kmh | None = None  # of traction that is not working (SR 18 A 3, 4)
    max_weight_behind: Tonnes | None = None
    max_load_over_80: Tonnes | None = None  # SR 18 B 3
    max_load_over_100: Tonnes | None = None
    steel: bool = False  # SR 20
    emergency_brake: bool = True  # SR 17.1.2
    plain_bearings: bool = False  # SR 17.1.5
    spark_guards: bool = True
    electric_stock: bool = False  # SR 18 B 1 a
    foreign_unmarked: bool = False  # SR 18 B 1 b
    may_be_hauled: bool = True  # SR 18 A 4 b


class ListedVehicle(Table, frozen=True):
    type: Designation
    number: Designation | None = None
    count: Annotated[int, Meta(ge=1, le=100)] = 1
    load: Tonnes = 0
    brake_weight: BrakeWeights | None = None  # where its load changes it
    brake_off: bool = False
    working: bool = True  # of traction
    link: Literal["none", "control-cable", "buzzer"] = "none"  # to the driver, of traction (SR 18 A 2)
    passengers: bool | None = None  # by default, wherever a passenger train has seats
    danger: Literal["none", "explosive", "explosive-wagonload", "flame", "other", "flammable-goods"] = "none"
    coupling: Literal["screw", "bar", "load", "shared-load", "long-shared-load"] = "screw"  # SR 18 B 5
    permit: bool = False  # it has the special permission or order that SR 18 asks for
    banking: bool = False  # the banking engine, or a vehicle coupled to it (SR 23)


class Formation(Table, frozen=True):
    id: Designation
    brake: BrakeType
    speed: Kmh  # as the timetable gives it (SR 24.2)
    vehicles: Annotated[tuple[ListedVehicle, ...], Meta(min_length=1)]  # from the front
    crew: Count = 1  # who can each work a screw brake
    closed_compartments: Count = 0  # SR 20
    purpose: Literal["ordinary", "work", "announced-work", "snowplough"] = "ordinary"  # SR 24.4, 24.5
    snow_cm: Annotated[int, Meta(ge=0, le=500)] = 0


class BrakeRow(Table, frozen=True):
    gradient: Gradient
    percent: tuple[Annotated[int, Meta(ge=1, le=300)], ...]  # it ends at the highest speed allowed


class BrakeTable(Table, frozen=True):
    speeds: Annotated[tuple[Kmh, ...], Meta(min_length=1)]
    rows: Annotated[tuple[BrakeRow, ...], Meta(min_length=1)]


class Protection(Table, frozen=True):
    from_speed: Kmh
    over_load: Tonnes
    compartments: Count


class Tables(Table, frozen=True):
    """Those that are illegible in our copy of SR."""

    brake_1: BrakeTable | None = None
    protection: tuple[Protection, ...] = ()
