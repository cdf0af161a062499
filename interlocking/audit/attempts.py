"""A refused attempt in words."""

from interlocking.commands import Command
from interlocking.core.commands import label
from interlocking.layout import Network
from interlocking.verification.scenario import step_text
from interlocking.vocabulary.text import Text, verbatim


def attempted(network: Network, seat: str, command: Command) -> Text:
    """What its control says. A command that has none, or names what is not there, is given as its verb."""
    try:
        return label(network, seat, command)
    except (LookupError, AttributeError):
        return verbatim(step_text(seat, command).partition(": ")[2])
