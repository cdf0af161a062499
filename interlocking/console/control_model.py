"""A control, as every part of a view has them."""

from msgspec import Struct

from interlocking.commands import Command
from interlocking.core.commands import Prompt
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.terms import Bell
from interlocking.vocabulary.text import Text


class Control(Struct, frozen=True):
    """A command ready to send, and why it would be refused now."""

    seat: str
    command: Command
    label: Text
    refusal: Refusal | None
    formula: Text | None = None  # the telegram it sends: always shown in Danish, with the English as gloss
    prompt: Prompt | None = None
    confirm: Text | None = None  # ask this first: the act needs a deliberate second step


class BellState(Struct, frozen=True):
    last_signal: Bell | None  # the last one received
    rung: int  # sequence number of the last one received; ring when it grows
    flap_down: bool
    buttons: tuple[Control, ...]  # one for each bell signal
    raise_flap: Control
