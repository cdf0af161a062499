"""Controls: a command, its label, and what the rules say to it now."""

from collections.abc import Callable, Iterable

from interlocking import commands as cmd
from interlocking.console.control_model import Control
from interlocking.console.model import EVERY_MENU, GRAPH, WORKING_LIST, Check, ControlGroup, Opened
from interlocking.core.commands import label
from interlocking.core.refusals import NOT_YOUR_SEAT
from interlocking.core.rules import Layer
from interlocking.core.situation import NOWHERE, OnTrack
from interlocking.decision import Enquirer, Record, decide, verdicts
from interlocking.events import FormWritten, MessageSent, PaperHanded
from interlocking.layout import Network, Track
from interlocking.state import State
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import SeatKind, kind_of
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.text import Text


class Desk:
    """Makes one seat's controls."""

    def __init__(
        self, network: Network, state: State, seat: str, operable: bool = True, opened: Opened = None
    ) -> None:
        self.network, self.state, self.seat, self.operable = network, state, seat, operable
        self.opened = opened
        self._enquirer = Enquirer(network, state, seat)
        self.situation = self._enquirer.situation
        # Each as it was last made. Most come out the same, and one that is the same object is quick to
        # compare.
        self._made: dict[cmd.Command, Control] = (
            {} if kind_of(seat) is SeatKind.GUARD else network.table(("controls", seat))
        )

    @property
    def guided(self) -> bool:
        return self.state.mode is Mode.STRICT

    def has_open(self, menu: str) -> bool:
        if self.opened is None or menu in self.opened:
            return True
        return EVERY_MENU in self.opened and menu not in (GRAPH, WORKING_LIST)

    def menu(self, name: str, title: Text, controls: Callable[[], Iterable[Control]]) -> ControlGroup:
        """A folded group, whose controls are worked out only while it is open."""
        return ControlGroup(title, tuple(controls()) if self.has_open(name) else (), folded=True, menu=name)

    def on(self, track: Track) -> OnTrack:
        here = track.seat_index.get(self.seat, NOWHERE)
        return OnTrack(self.situation, track, here, here, None)

    def refusal(self, command: cmd.Command, mode: Mode | None = None) -> Refusal | None:
        if not self.operable:
            return NOT_YOUR_SEAT
        return self._enquirer.refusal(command, mode or self.state.mode)

    def control(self, command: cmd.Command, **values: Text | str) -> Control:
        return self.refused_by(self.refusal(command), command, **values)

    def refused_by(self, refusal: Refusal | None, command: cmd.Command, **values: Text | str) -> Control:
        """For a caller that has already asked."""
        made = None if values else self._made.get(command)
        if made and (made.refusal is refusal or made.refusal == refusal):
            return made
        words = made.label if made else label(self.network, self.seat, command, **values)
        made = Control(self.seat, command, words, refusal, None, command.prompt, command.confirmation)
        if not values:
            self._made[command] = made
        return made

    def telegram(self, command: cmd.Command) -> Control:
        """With the very words that it would send."""
        control = self.control(command)
        if control.refusal or control.prompt or command.has_a_result:
            return control
        record = decide(self.network, self.state, self.situation.actor, command, self.state.at_ms)
        for event in record.events if isinstance(record, Record) else ():
            if isinstance(event, MessageSent | FormWritten | PaperHanded):
                formula = event.message.text if isinstance(event, MessageSent) else event.paper.text
                return Control(self.seat, command, control.label, None, formula, None, control.confirm)
        return control

    def checks(self, command: cmd.Command) -> tuple[Check, ...]:
        """The command's preconditions. An exam does not spell them out."""
        found = verdicts(self.network, self.state, self.situation.actor, command) if self.guided else ()
        return tuple(
            Check(met, rule.text, rule.citation)
            for rule, met in found
            if rule.layer is Layer.RULEBOOK or not met
        )
