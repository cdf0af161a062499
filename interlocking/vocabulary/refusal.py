"""Why a command was not carried out."""

from enum import StrEnum

from msgspec import Struct

from interlocking.vocabulary.text import Text


class Outcome(StrEnum):
    LOCKED = "locked"  # the apparatus, or the plain facts, make it impossible
    FORBIDDEN = "forbidden"  # possible, but against the rulebook
    UNAUTHORISED = "unauthorised"  # not this person's seat, or not this seat's job
    INVALID = "invalid"  # malformed, or names something that does not exist


class Refusal(Struct, frozen=True):
    outcome: Outcome
    rule: str
    citation: str  # empty where no regulation is involved
    text: Text
