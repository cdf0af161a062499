"""A train as it stands, with everything that the checks look at."""

from dataclasses import dataclass
from functools import cached_property
from math import floor
from typing import NamedTuple

from interlocking.layout.vehicles import Formation, ListedVehicle, Tables, VehicleType
from interlocking.state.formation import MakeUp
from interlocking.vocabulary.terms import BrakeType, Defect
from interlocking.vocabulary.text import Text

LOCOMOTIVES = ("steam-locomotive", "motor-locomotive")
RAILCARS = ("railcar", "express-railcar", "electric-railcar")
TRACTION = (*LOCOMOTIVES, *RAILCARS, "tractor", "work-vehicle")
SCREW_BRAKE_TONNES = 4  # for each braked axle (SR 17.2.2.2.1)

_NAME = Text("nr. {place} ({name})", "no. {place} ({name})")


class Vehicle(NamedTuple):
    place: int  # in the list as the line file has it, from 1
    type: VehicleType
    listed: ListedVehicle
    passengers: bool

    @property
    def designation(self) -> str:
        return " ".join(filter(None, (self.type.id, self.listed.number)))

    @property
    def name(self) -> Text:
        return _NAME.fill(place=self.place, name=self.designation)

    @property
    def kind(self) -> str:
        return self.type.kind

    @property
    def weight(self) -> float:
        return self.type.weight + self.listed.load

    @property
    def traction(self) -> bool:
        return self.kind in TRACTION

    @property
    def working(self) -> bool:
        return self.traction and self.listed.working

    @property
    def explosive(self) -> bool:
        return self.listed.danger in ("explosive", "explosive-wagonload")

    @property
    def brake_weights(self) -> dict[BrakeType, float]:
        weights = self.listed.brake_weight or self.type.brake_weight
        every: dict[BrakeType, float] = {"R": weights.r, "P": weights.p, "G": weights.g}
        return {setting: tonnes for setting, tonnes in every.items() if tonnes}

    @property
    def screw_brake_weight(self) -> int:
        return 0 if self.kind == "motor-locomotive" else SCREW_BRAKE_TONNES * self.type.screw_axles

    def is_of_class(self, litra: str) -> bool:
        return self.type.id.casefold() == litra.casefold()


class Way(NamedTuple):
    """The sections ahead. A figure is None unless the line gives it for all of them."""

    gradient: int | None
    kmh: int | None = None  # of the fastest
    automatic_block: bool = False


def axles_of(vehicles: tuple[Vehicle, ...]) -> int:
    return sum(vehicle.type.axles for vehicle in vehicles)


def weight_of(vehicles: tuple[Vehicle, ...]) -> float:
    """Rounded, so that a train exactly at a limit is not over it by a binary fraction."""
    return round(sum(vehicle.weight for vehicle in vehicles), 3)


@dataclass(frozen=True)
class Consist:
    formation: Formation
    listed: tuple[Vehicle, ...]
    make_up: MakeUp
    tables: Tables
    way: Way
    goods: bool
    at_origin: bool = True
    on_line: bool = False

    @property
    def kmh(self) -> int:
        return self.make_up.kmh

    @cached_property
    def present(self) -> tuple[Vehicle, ...]:
        return (*self.vehicles, *self.banking)

    @cached_property
    def vehicles(self) -> tuple[Vehicle, ...]:
        return tuple(v for place in self.make_up.order if not (v := self.listed[place - 1]).listed.banking)

    @cached_property
    def banking(self) -> tuple[Vehicle, ...]:
        """They stay behind at the first station (SR 23.1)."""
        found = (self.listed[place - 1] for place in self.make_up.order)
        return tuple(v for v in found if v.listed.banking and self.at_origin)

    @cached_property
    def units(self) -> tuple[Vehicle, ...]:
        return tuple(v for v in self.vehicles if v.working)

    @cached_property
    def hauled(self) -> tuple[Vehicle, ...]:
        """What counts towards the axles and the load (SR 16.1)."""
        return tuple(v for v in self.vehicles if not v.working)

    @property
    def electric(self) -> bool:
        return any(v.kind == "electric-railcar" for v in self.units)

    @property
    def has_air(self) -> bool:
        return Defect.AIR_BRAKE not in self.make_up.defects

    @cached_property
    def settings(self) -> dict[int, BrakeType]:
        """Of each working air brake: the train's own, or the nearest that the vehicle has."""
        made = self.make_up
        idle = made.brakes_off | made.failed | made.off_pipe
        found: dict[int, BrakeType] = {}
        for v in self.vehicles if self.has_air else ():
            slow_locomotive = made.brake == "R" and v.kind in LOCOMOTIVES and self.kmh <= 100  # SR 17.1.7
            order = {"R": "PRG" if slow_locomotive else "RPG", "P": "PGR", "G": "GPR"}[made.brake]
            if v.place not in idle and (has := v.brake_weights):
                found[v.place] = min(has, key=order.index)
        return found

    def brake_weight_of(self, v: Vehicle) -> float:
        if not self.has_air:
            return v.screw_brake_weight * (v.place in self.make_up.manned)
        return v.brake_weights[self.settings[v.place]] if v.place in self.settings else 0

    @cached_property
    def weight(self) -> float:
        return weight_of(self.vehicles)

    @cached_property
    def brake_weight(self) -> float:
        return round(sum(map(self.brake_weight_of, self.vehicles)), 3)

    def percent(self, without: float = 0) -> int:
        """Rounded down (SR 17.1.11)."""
        return floor(round(100 * (self.brake_weight - without) / self.weight, 6))

    @cached_property
    def tail(self) -> tuple[Vehicle, ...]:
        """Behind the last working air brake."""
        last = max((i for i, v in enumerate(self.vehicles) if v.place in self.settings), default=-1)
        return self.vehicles[last + 1 :]
