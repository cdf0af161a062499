"""The railway's vocabulary. The values are stored in the log and sent on the wire."""

from enum import StrEnum
from typing import Literal, cast


class Mode(StrEnum):
    STRICT = "strict"
    EXAM = "exam"


class System(StrEnum):
    """How a section is worked."""

    DOUBLE_BLOCK = "double-track-block"
    SINGLE_BLOCK = "single-track-block"
    TELEGRAPH = "telegraph"
    SHUNTING = "shunting-block"
    AUTOMATIC_BLOCK = "automatic-block"
    TRACK_CIRCUITS = "track-circuits"  # from station to station, with no block signals (SR A2 IV)

    @classmethod
    def named(cls, name: str) -> "System":
        """One that a feature brings of its own. Line files and stored states can then name it."""
        if name not in cls._value2member_map_:
            system = cls._value2member_map_[name] = str.__new__(cls, name)
            system._name_, system._value_ = name, name
        return cls(name)

    @classmethod
    def _missing_(cls, value: object) -> "System | None":
        return cast("System | None", cls._value2member_map_.get(value))


class Fitting(StrEnum):
    """How a post's apparatus differs from the usual."""

    TWO_FIELDS = "two-fields"  # no approach field (SA 112)
    THROUGH_BLOCK = "through-block"  # the station is a block section (SA 107, 113)
    COVER = "cover"  # the station ahead frees the signal for each train (SA 115)
    CUT_OUT = "cut-out"  # in place of the repeat lock (SA 117)
    SHARED_RAILS = "shared-rails"  # automatic block on single track (SR 10.3)
    WRONG_LINE = "wrong-line"  # signals for the left-hand track (SR A1 III)


class Bridge(StrEnum):
    """What a locking post secures (SA 116)."""

    LOCKED = "locked"
    ASKED_FOR = "asked-for"  # still locked
    FREE = "free"
    OPEN = "open"


class Part(StrEnum):
    """What carries a seal: the block fields and the passage lock."""

    EXIT = "exit"
    APPROACH = "approach"
    SIGNAL = "signal"
    ENTRY = "entry"
    SECTION = "section"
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
    DUMMY_SIGNAL = "dummy-signal"
    OVERTAKING_BUTTON = "overtaking-button"
    # At a station with a track plan, for the route that is set to or from the track.
    RELEASE_ROUTE = "release-route"
    FREE_SIGNAL = "free-signal"
    TRAILING_KEY = "trailing-key"  # for any points at that end of the station


class SidingKey(StrEnum):
    AT_HOME = "at-home"
    WITH_GUARD = "with-guard"
    IN_THE_POINTS = "in-the-points"
    USED = "used"  # the siding is locked again, and the guard has the key
    HANDED_IN = "handed-in"


class AdvanceSignal(StrEnum):
    """Signals that tell a driver what the station's main signals show."""

    DISTANT = "distant"
    THROUGH = "through"


class StationSeal(StrEnum):
    ROUTE_LOCK = "route-lock"
    SIGNAL_FIELD = "signal-field"


STATION_ACTS = {StationSeal.ROUTE_LOCK: Act.RELEASE_ROUTE, StationSeal.SIGNAL_FIELD: Act.FREE_SIGNAL}
PLAN_ACTS = (*STATION_ACTS.values(), Act.TRAILING_KEY)


class StationFaultKind(StrEnum):
    TRAILED = "trailed"
    WIRE_BROKEN = "wire-broken"
    NO_DETECTION = "no-detection"
    FUSE_BLOWN = "fuse-blown"
    ROUTE_LOCK_STUCK = "route-lock-stuck"
    STATION_BLOCK_DEAD = "station-block-dead"
    BATTERY_FLAT = "battery-flat"
    BOX_BATTERY_FLAT = "box-battery-flat"
    UNDER_WORK = "under-work"  # by agreement with the lineman, so the instructor cannot bring it about


class FaultKind(StrEnum):
    NO_UNBLOCK = "no-unblock"
    NO_UNBLOCK_ONCE = "no-unblock-once"
    CANNOT_BLOCK = "cannot-block"
    LOCK_STUCK = "lock-stuck"
    LOCK_WONT_ENGAGE = "lock-wont-engage"
    LOCK_EARLY = "lock-early"
    SIGNAL_DEAD = "signal-dead"
    SIGNAL_WONT_DROP = "signal-wont-drop"
    PHONE_DOWN = "phone-down"
    SEAL_BROKEN = "seal-broken"
    LAMP_OUT = "lamp-out"
    DISTANT_OUT = "distant-out"
    IMPASSABLE = "impassable"
    CIRCUIT_FAILED = "circuit-failed"  # of the block section beyond the signal
    BLOCKED_EARLY = "blocked-early"  # a signaller's mistake, not a failure of the apparatus


class Trouble(StrEnum):
    """What a signaller has seen go wrong. The fault behind it stays hidden."""

    EXIT_NOT_UNBLOCKED = "exit-not-unblocked"
    APPROACH_NOT_UNBLOCKED = "approach-not-unblocked"
    SIGNAL_NOT_UNBLOCKED = "signal-not-unblocked"
    ENTRY_NOT_UNBLOCKED = "entry-not-unblocked"
    SECTION_NOT_UNBLOCKED = "section-not-unblocked"
    LOCK_NOT_RELEASED = "lock-not-released"
    LOCK_NOT_ENGAGED = "lock-not-engaged"
    LOCK_EARLY = "lock-early"
    CANNOT_BLOCK = "cannot-block"
    HALF_BLOCKED = "half-blocked"
    SIGNAL_DEAD = "signal-dead"
    SIGNAL_DID_NOT_DROP = "signal-did-not-drop"
    SEAL_BROKEN = "seal-broken"
    TAKEN_BACK = "taken-back"
    SET_BACK = "set-back"
    FALSELY_OCCUPIED = "falsely-occupied"
    BLOCKED_EARLY = "blocked-early"
    NO_TAIL = "no-tail"
    LEFT_UNBLOCKED = "left-unblocked"  # behind a train without its tail signal, until the next (SA 123)
    LAMP_OUT = "lamp-out"
    DISTANT_OUT = "distant-out"


NOT_UNBLOCKED = {
    Part.EXIT: Trouble.EXIT_NOT_UNBLOCKED,
    Part.APPROACH: Trouble.APPROACH_NOT_UNBLOCKED,
    Part.SIGNAL: Trouble.SIGNAL_NOT_UNBLOCKED,
    Part.ENTRY: Trouble.ENTRY_NOT_UNBLOCKED,
    Part.SECTION: Trouble.SECTION_NOT_UNBLOCKED,
}
LAMPS = frozenset({Trouble.LAMP_OUT, Trouble.DISTANT_OUT})
OUT_OF_STEP = frozenset({Trouble.TAKEN_BACK, Trouble.SET_BACK})
# Block disorder: the troubles that take a lineman to put right.
DISORDER = frozenset(Trouble) - LAMPS - OUT_OF_STEP - {Trouble.NO_TAIL, Trouble.BLOCKED_EARLY}


class TrainKind(StrEnum):
    """The block signals are worked only for an ordinary train (LB VIII A)."""

    ORDINARY = "ordinary"
    WORK = "work"
    SNOWPLOUGH = "snowplough"
    TROLLEY = "trolley"
    RELIEF = "relief"
    WRONG_LINE = "wrong-line"
    WAGONS = "wagons"  # left behind; they carry their train's number


class Topic(StrEnum):
    """What a telegram or telephone message is about."""

    STATION_DISTANCE = "station-distance"
    BLOCK_DISTANCE = "block-distance"
    OFFER = "offer"
    ANSWER = "answer"
    ARRIVAL = "arrival"
    REQUEST = "request"
    ORDER = "order"
    DISORDER = "disorder"  # a report that calls for station distance
    SPECIAL_TRAIN = "special-train"
    LINEMAN = "lineman"
    REPORT = "report"
    NOTE = "note"
    QUESTION = "question"  # it waits for a prescribed answer, not a receipt
    REPLY = "reply"  # such an answer, or a line telegram at a station that does not repeat it
    LINE = "line"  # a line telegram or an announcement, which counts once it is acknowledged


class Form(StrEnum):
    D12 = "D 12"
    S101 = "S 101"
    DEPARTURE_PERMISSION = "departure-permission"
    DRIVERS_NOTICE = "drivers-notice"
    S1 = "S 1"
    S2 = "S 2"
    S3 = "S 3"
    S4 = "S 4"
    S5 = "S 5"
    S6 = "S 6"
    S7 = "S 7"
    S8 = "S 8"
    S9 = "S 9"
    LA = "La"
    TRAIN_STAFF = "train-staff-order"


class Purpose(StrEnum):
    """Of a train that is not in the timetable (SR 2, TR 1)."""

    SPECIAL = "special"
    WORK = "work"
    SNOWPLOUGH = "snowplough"
    RELIEF = "relief"


class Matter(StrEnum):
    """What stations confer about."""

    CROSSING = "crossing"
    OVERTAKING = "overtaking"  # moved forward
    NEW_OVERTAKING = "new-overtaking"
    LINE_CLEAR = "line-clear"


class Reason(StrEnum):
    """Why station distance was introduced. It decides what lifting needs (LB IX A 3)."""

    BLOCK_DISORDER = "block-disorder"
    NO_ROUTE = "no-route"
    SIGNAL_TAKEN_BACK = "signal-taken-back"
    SET_BACK = "set-back"


class Book(StrEnum):
    """The journals. Only instructors and supervisors read the instructor's."""

    TELEGRAM = "telegram"
    POST = "post"
    TRAIN = "train"
    FAULT = "fault"  # of the automatic block (SR A1 IV)
    INSTRUCTOR = "instructor"
    SUPERVISOR = "supervisor"


class EntryKind(StrEnum):
    DUTY = "duty"
    TRAIN = "train"
    BLOCK = "block"
    BELL = "bell"
    TELEGRAM = "telegram"
    WORK_VEHICLE = "work-vehicle"  # entered in red (SR 57)
    RECEIPT = "receipt"
    STATION_DISTANCE = "station-distance"
    REQUEST = "request"
    ORDER = "order"
    SEAL = "seal"
    INTERVENTION = "intervention"
    FORM = "form"
    DISORDER = "disorder"
    REPAIR = "repair"
    HARDWARE = "hardware"
    NORMAL = "normal"
    OVERDUE = "overdue"
    FAULT = "fault"
    FINDING = "finding"
    HAZARD = "hazard"
    REMARK = "remark"
    CORRECTION = "correction"
    SIGN_OFF = "sign-off"
    TRAINING = "training"
    CLOCK = "clock"


BrakeType = Literal["R", "P", "G"]


class Defect(StrEnum):
    END_BRAKE = "end-brake"  # SR 17.2.2.1.1
    BRAKE_PIPE = "brake-pipe"  # SR 17.2.2.1.2
    AIR_BRAKE = "air-brake"  # SR 17.2.2.2
    CONTROL_CABLE = "control-cable"  # the circular, 3.2
    WHISTLE = "whistle"  # SR 24.6 f
