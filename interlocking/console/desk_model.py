"""What a console is told about its desk: trains, and rare acts by their subject."""

from typing import Literal

from msgspec import Struct

from interlocking.console.control_model import Control
from interlocking.vocabulary.text import Text

# As seen from the seat. A train is `due` until it has started, and `here` while it stands at a station.
Stage = Literal["due", "coming", "here", "gone"]


class TrainRow(Struct, frozen=True, omit_defaults=True):
    """One train, from before it is due until the seat has nothing more to do with it."""

    train: str
    stage: Stage
    at_ms: int | None = None  # as booked: its departure once it is here, and until then its arrival
    late_minutes: int = 0  # as far as the seat knows; it is later still once that time has passed
    origin: str = ""  # the station before, until it has come
    station: str = ""  # where it stands, for a seat that is at no one station
    onward: str = ""  # the station after
    platform: str = ""
    remarks: tuple[Text, ...] = ()
    task: str | None = None  # the key of a task that is shown here, and not as a card
    wait: str | None = None  # the same, of something that the seat is waiting for
    action: Control | None = None  # the one next thing to do about it
    also: tuple[Control, ...] = ()  # the other answers, and whatever else is due


class Subject(Struct, frozen=True):
    """Something that acts are found by. Opening the menu `key` brings its sheet."""

    key: str
    title: Text


class Section(Struct, frozen=True):
    heading: Text | None
    controls: tuple[Control, ...]


class Sheet(Struct, frozen=True):
    """All that can be done about one subject, or all that a search has found."""

    key: str
    sections: tuple[Section, ...]
    subjects: tuple[Subject, ...] = ()
    left_out: int = 0  # how many more acts the search found
