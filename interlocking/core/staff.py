"""Something that a seat means to do."""

from typing import NamedTuple

from interlocking.core.commands import BaseCommand
from interlocking.vocabulary.text import Text


class Intent(NamedTuple):
    command: BaseCommand
    advice: Text | None = None  # for a person in the seat; may name {train}, {post} and {signal}
    train: str = ""
    not_before_ms: int = 0  # a last resort, or a journey: other things get their chance first
    needs_room_on: str | None = None  # the track that the train will wait for once it is let in
