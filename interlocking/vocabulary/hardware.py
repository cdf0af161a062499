"""The vocabulary of hardware and outside clocks. The values are stored in the log."""

from enum import StrEnum

MAX_FOLLOWED_RATE = 63  # a Roco Z21's fastest


class Link(StrEnum):
    BROKER = "broker"
    MRCLOCK = "mrclock"


class LinkState(StrEnum):
    UP = "up"
    DOWN = "down"
    OFF = "off"  # not wanted


class TimeSource(StrEnum):
    MRCLOCK = "mrclock"
    WALL = "wall"  # the time of day where the server is


class Reading(StrEnum):
    ACTIVE = "active"
    INACTIVE = "inactive"
    UNKNOWN = "unknown"


class Lie(StrEnum):
    """How points say that they lie."""

    NORMAL = "normal"
    REVERSED = "reversed"
    UNKNOWN = "unknown"
