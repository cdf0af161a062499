"""What a railway knows of the world outside it: sensors, the links to them, and a clock that it follows."""

from msgspec import Struct

from interlocking.state.reports import Report
from interlocking.vocabulary.hardware import Link, LinkState, Reading, TimeSource


class Sensor(Struct, frozen=True, omit_defaults=True):
    reading: Reading
    train: str | None = None  # that came onto it with authority to pass, and has been followed since
    tail_seen: bool = False


class BadMessage(Struct, frozen=True):
    topic: str
    payload: str


class Outside(Struct, frozen=True, omit_defaults=True):
    links: dict[Link, LinkState] = {}
    sensors: dict[str, Sensor] = {}  # those that have been heard from
    bad_messages: tuple[BadMessage, ...] = ()  # the latest
    follows: TimeSource | None = None
    set_back_ms: int | None = None  # when that clock was last set far back, as for a new session
    reports: dict[str, Report] = {}  # by train, the latest last
    alarms: dict[str, int] = {}  # sensors set off where no train may pass, and when
