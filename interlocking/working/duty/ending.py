"""The end of a railway: its clock stops for good, and nothing more can be done on it."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.commands import CLOCK, BaseCommand
from interlocking.core.events import BaseEvent, Moment, RailwayEvent
from interlocking.core.journal import Pen, writes
from interlocking.core.rules import effect
from interlocking.core.situation import Situation
from interlocking.state import State
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.terms import EntryKind
from interlocking.vocabulary.text import Text
from interlocking.working.duty.events import Change, DutyChanged

_ENDED = Text("Banen er afsluttet af {name}", "The railway was ended by {name}")
_SESSION_ENDED = Text(
    "Sessionen er afsluttet af {name}, og en ny begynder",
    "The session was ended by {name}, and another begins",
)
_COMMAND_LINE = Text("serverens ejer", "the server's owner")


class EndRailway(BaseCommand, frozen=True, tag="end-railway"):
    given_by = CLOCK
    by: str = ""  # the person's name; empty from the command line
    goes_on: bool = False  # as another session


class RailwayEnded(RailwayEvent, frozen=True, tag="railway-ended"):
    by: str
    goes_on: bool

    def apply(self, state: State, moment: Moment) -> State:
        return replace(state, ended=True, paused=True)


@effect(EndRailway)
def _end(s: Situation, command: EndRailway) -> Iterator[BaseEvent]:
    yield from (DutyChanged(seat, None, Change.ENDED) for seat in s.state.duties)
    yield RailwayEnded(command.by, command.goes_on)


@writes(RailwayEnded)
def _ended(pen: Pen, event: RailwayEnded) -> Iterator[Entry]:
    words = _SESSION_ENDED if event.goes_on else _ENDED
    yield pen.for_instructor(EntryKind.CLOCK, words.fill(name=event.by or _COMMAND_LINE))
