"""Seats and who acts from them. A seat's id is its name in a scenario file."""

import re
from enum import StrEnum
from functools import lru_cache

from msgspec import Struct

INSTRUCTOR = "instructor"
LINEMAN = "lineman"
CONTROLLER = "controller"
CLOCK = "clock"
LOBBY = "lobby"


class SeatKind(StrEnum):
    SIGNALLER = "signaller"  # "lyngby", or "lyngby.II" in its second signal box
    MASTER = "master"  # "lyngby.master"
    GUARD = "guard"  # "guard.2214"
    DRIVER = "driver"  # "driver.duty.12", who works a duty of the operating plan
    KEEPER = "keeper"  # "limfjordsbroen.keeper", at a locking post
    CENTRE = "centre"  # "holbaek-fc.centre", which works the stations under remote control
    LINEMAN = "lineman"
    CONTROLLER = "controller"
    INSTRUCTOR = "instructor"  # nobody signs on here: it is open to everyone with the role
    CLOCK = "clock"  # the passing of time; no person acts from it
    LOBBY = "lobby"  # looks at the seat picker and does nothing


class Person(Struct, frozen=True):
    id: str
    name: str


class Actor(Struct, frozen=True):
    seat: str
    person: Person | None = None  # None for automatic staff and the clock


# With two stops, so that it cannot be a seat of a station whose id is "driver".
_DRIVERS_SEAT = re.compile(r"driver\.duty\.[a-z0-9-]+")
_SINGLE_SEATS = {seat: SeatKind(seat) for seat in (INSTRUCTOR, LINEMAN, CONTROLLER, CLOCK, LOBBY)}


@lru_cache(maxsize=4096)
def kind_of(seat: str) -> SeatKind:
    if seat in _SINGLE_SEATS:
        return _SINGLE_SEATS[seat]
    if seat.startswith("guard."):
        return SeatKind.GUARD
    if _DRIVERS_SEAT.fullmatch(seat):
        return SeatKind.DRIVER
    if seat.endswith(".keeper"):
        return SeatKind.KEEPER
    if seat.endswith(".centre"):
        return SeatKind.CENTRE
    return SeatKind.MASTER if seat.endswith(".master") else SeatKind.SIGNALLER


@lru_cache(maxsize=4096)
def post_of(seat: str) -> str | None:
    """The post where the seat is, if it is at one."""
    at_a_post = kind_of(seat) in (SeatKind.SIGNALLER, SeatKind.MASTER, SeatKind.KEEPER, SeatKind.CENTRE)
    return seat.partition(".")[0] if at_a_post else None


def box_seat(station: str, box: str) -> str:
    """A station's first signal box has the station's own seat."""
    return station if box == "I" else f"{station}.{box}"


def box_of(seat: str) -> str:
    return seat.partition(".")[2] or "I"


def master_of(station: str) -> str:
    return f"{station}.master"


def keeper_of(post: str) -> str:
    return f"{post}.keeper"


def centre_of(post: str) -> str:
    return f"{post}.centre"


def guard_of(train: str) -> str:
    return f"guard.{train}"


def driver_of(duty: str) -> str:
    return f"driver.duty.{duty}"


def train_of(guard: str) -> str:
    return guard.removeprefix("guard.")
