"""What a guard can do to a train, and what comes of it."""

from collections.abc import Iterator
from typing import get_args

from interlocking.equipment.formation.commands import (
    Alteration,
    CloseCompartments,
    ManBrake,
    Marshal,
    MendTrain,
    SetBrakes,
    SetOut,
    SetSpeed,
    SwitchBrake,
)
from interlocking.rolling_stock.checks import changed
from interlocking.rolling_stock.consist import Consist, Vehicle
from interlocking.rolling_stock.protection import compartments_needed
from interlocking.vocabulary.fields import LOWEST_KMH
from interlocking.vocabulary.terms import BrakeType, Defect


def of_the_train(c: Consist, track: str) -> Iterator[Alteration]:
    if c.make_up.closed_compartments < compartments_needed(c):
        yield CloseCompartments(track)
    if not c.on_line:
        yield from (SetBrakes(track, brake) for brake in get_args(BrakeType) if brake != c.make_up.brake)
        yield from [MendTrain(track)] if c.make_up.defects or c.make_up.off_pipe else []


def speeds(c: Consist, track: str) -> Iterator[SetSpeed]:
    """Above the timetable's only where the line's own speed is known (SR 24.2)."""
    highest = max(c.formation.speed, c.way.kmh or 0)
    return (SetSpeed(track, kmh) for kmh in range(highest, LOWEST_KMH - 1, -5) if kmh != c.kmh)


def of_a_vehicle(c: Consist, v: Vehicle, track: str) -> Iterator[Alteration]:
    made, in_train = c.make_up, not v.listed.banking
    if not c.on_line and not (in_train and (c.vehicles == (v,) or c.units == (v,))):
        yield SetOut(track, v.place)
    if not in_train:
        return
    if not c.on_line:
        moves = (Marshal(track, v.place, "front"), Marshal(track, v.place, "rear"))
        yield from (move for move in moves if _marshalled(c, move) != made.order)
    if v.brake_weights and c.has_air and v.place not in made.failed | made.off_pipe:
        yield SwitchBrake(track, v.place, on=v.place in made.brakes_off)
    in_trouble = not c.has_air or v.place in made.failed | made.off_pipe or v in c.tail
    if v.place in made.manned:
        yield ManBrake(track, v.place, manned=False)
    elif v.type.screw_axles and in_trouble and len(made.manned) < c.formation.crew:
        yield ManBrake(track, v.place)


def is_possible(c: Consist, command: Alteration) -> bool:
    if isinstance(command, SetSpeed):
        return command in speeds(c, command.track)
    if isinstance(command, SetBrakes | CloseCompartments | MendTrain):
        return command in of_the_train(c, command.track)
    return any(command in of_a_vehicle(c, v, command.track) for v in c.present if v.place == command.vehicle)


def _marshalled(c: Consist, command: Marshal) -> tuple[int, ...]:
    """A hauled vehicle goes to the front behind the traction that leads."""
    moved = c.listed[command.vehicle - 1]
    rest = [c.listed[place - 1] for place in c.make_up.order if place != moved.place]
    at = sum(not v.listed.banking for v in rest)
    if command.end == "front":
        at = 0 if moved.working else next((i for i, v in enumerate(rest[:at]) if not v.working), at)
    return tuple(v.place for v in (*rest[:at], moved, *rest[at:]))


def altered(c: Consist, command: Alteration) -> Consist:
    made = c.make_up
    match command:
        case SetSpeed():
            return changed(c, kmh=command.kmh)
        case SetBrakes():
            return changed(c, brake=command.brake)
        case SetOut(vehicle=place):
            return changed(
                c,
                order=tuple(other for other in made.order if other != place),
                manned=made.manned - {place},
                failed=made.failed - {place},
                off_pipe=made.off_pipe - {place},
            )
        case Marshal():
            return changed(c, order=_marshalled(c, command))
        case SwitchBrake(vehicle=place):
            return changed(c, brakes_off=made.brakes_off ^ {place})
        case ManBrake(vehicle=place):
            return changed(c, manned=made.manned ^ {place})
        case CloseCompartments():
            return changed(c, closed_compartments=compartments_needed(c))
        case MendTrain():
            manned = made.manned if made.failed else frozenset()
            return changed(c, defects=frozenset(), off_pipe=frozenset(), manned=manned)


def can_suffer(c: Consist, defect: Defect) -> bool:
    if defect in (Defect.END_BRAKE, Defect.BRAKE_PIPE):
        return len(c.settings) > 1
    cabled = c.vehicles[0].kind == "driving-trailer" and any(
        v.listed.link == "control-cable" for v in c.units
    )
    return defect not in c.make_up.defects and (cabled or defect is not Defect.CONTROL_CABLE)


def with_defect(c: Consist, defect: Defect) -> Consist:
    """The first two strike the last vehicle that still brakes."""
    made, behind = c.make_up, [v.place for v in c.vehicles[-len(c.tail) - 1 :]]
    if defect is Defect.END_BRAKE:
        return changed(c, failed=made.failed | {behind[0]})
    if defect is Defect.BRAKE_PIPE:
        return changed(c, off_pipe=made.off_pipe | set(behind))
    return changed(c, defects=made.defects | {defect})
