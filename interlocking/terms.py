"""The railway's vocabulary. The values are stored in the log and sent on the wire."""

from enum import StrEnum


class Mode(StrEnum):
    STRICT = "strict"
    EXAM = "exam"


class Part(StrEnum):
    """What carries a seal: the four block fields and the passage lock."""

    EXIT = "exit"
    APPROACH = "approach"
    SIGNAL = "signal"
    ENTRY = "entry"
    LOCK = "lock"


class Colour(StrEnum):
    WHITE = "white"
    RED = "red"
    HALF = "half"


class Bell(StrEnum):
    ANNOUNCE = "announce"
    QUERY = "query"
    DANGER = "danger"
    UNDERSTOOD = "understood"


class Act(StrEnum):
    """What a signaller can ask for and a station master can order."""

    UNBLOCK_BY_HAND = "unblock-by-hand"
    BLOCK_BY_HAND = "block-by-hand"
    RELEASE_LOCK = "release-lock"
    BLOCK = "block"
    NO_BLOCK = "no-block"
    HOLD = "hold"
    RESUME = "resume"


class FaultKind(StrEnum):
    NO_UNBLOCK = "no-unblock"
    LOCK_STUCK = "lock-stuck"


class Reason(StrEnum):
    """Why station distance was introduced. It decides what lifting needs (LB IX A 3)."""

    BLOCK_DISORDER = "block-disorder"
    SIGNAL_TAKEN_BACK = "signal-taken-back"


class Book(StrEnum):
    """The journals. Only instructors and supervisors read the instructor's."""

    TELEGRAM = "telegram"
    POST = "post"
    TRAIN = "train"
    INSTRUCTOR = "instructor"


class EntryKind(StrEnum):
    DUTY = "duty"
    TRAIN = "train"
    BLOCK = "block"
    BELL = "bell"
    TELEGRAM = "telegram"
    RECEIPT = "receipt"
    STATION_DISTANCE = "station-distance"
    REQUEST = "request"
    ORDER = "order"
    SEAL = "seal"
    INTERVENTION = "intervention"
    REPAIR = "repair"
    OVERDUE = "overdue"
    FAULT = "fault"
    FINDING = "finding"
    HAZARD = "hazard"
    CLOCK = "clock"
