"""Commands that stand for several acts, each decided on the state that the one before has left.

They still make one record, so nothing can come between the acts. `ActBegan` marks where each begins.
"""

from collections.abc import Callable, Iterable
from typing import Any, Protocol, TypeVar

from interlocking.core.commands import BaseCommand
from interlocking.core.events import BaseEvent
from interlocking.core.rules import EFFECTS, declare_once
from interlocking.core.situation import Situation


class Acts(Protocol):
    events: list[BaseEvent]  # so far

    @property
    def s(self) -> Situation:
        """As the acts so far have left it."""

    def attempt(self, seat: str, command: BaseCommand) -> bool:
        """Gives the command from that seat, if every rule allows it."""

    def note(self, events: Iterable[BaseEvent], cause: Situation | None = None) -> None:
        """With a `cause`, their sequels follow as if a command in that situation had brought them about."""


ProcedureT = TypeVar("ProcedureT", bound=Callable[[Acts, Any], None])
PROCEDURES: set[type[BaseCommand]] = set()


def procedure(command: type[BaseCommand]) -> Callable[[ProcedureT], ProcedureT]:
    """In place of an effect."""

    def declare(function: ProcedureT) -> ProcedureT:
        declare_once(EFFECTS, command, function)
        PROCEDURES.add(command)
        return function

    return declare
