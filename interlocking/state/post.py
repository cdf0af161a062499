"""What a post knows and has been told about one track, beside its apparatus."""

from enum import StrEnum
from typing import Self

from msgspec import Struct
from msgspec.structs import replace

from interlocking.vocabulary.terms import Bell, Part, Trouble

DUMMY = "-"  # an exit signal cleared for no train (LB VIII B)


class Blocking(StrEnum):
    USUAL = "usual"
    ORDERED = "ordered"
    ONCE = "once"  # behind the train for which form D 12 was written (LB IX D 15 b)
    FORBIDDEN = "forbidden"


class Passed(Struct, frozen=True):
    train: str
    complete: bool  # it carried its tail signal, or has since been reported complete


class PostState(Struct, frozen=True, omit_defaults=True):
    """Everything at a post that a rule depends on."""

    passed: Passed | None = None  # since the post last blocked
    set_back: bool = False  # the train that it was waiting for has gone back
    cleared_for: str | None = None  # the exit signal is for this train alone
    spent: bool = False  # a train has passed since the lever was reversed
    held: bool = False
    passed_on_sight: bool = False  # that is why it is held, and either station may end it (LB IX D 14)
    blocking: Blocking = Blocking.USUAL
    missed: frozenset[Part] = (
        frozenset()
    )  # fields that ignored a neighbour's current; it takes asking to know
    troubles: frozenset[Trouble] = frozenset()
    reported: frozenset[Trouble] = frozenset()
    must_seal: bool = False  # form D 12 is carried out, and the pliers are still at the post
    pliers: str | None = None  # the seat that has them; None while they are in their box


class BellNote(Struct, frozen=True):
    signal: Bell
    ref: int
    since_ms: int
    flap_down: bool = True
    unanswered: bool = False

    def after(self, earlier: "BellNote | None") -> Self:
        """A query or danger bell waits for its answer, whatever is rung meanwhile."""
        asks = self.signal in (Bell.QUERY, Bell.DANGER)
        return replace(self, unanswered=asks or bool(earlier and earlier.unanswered))

    def attended(self, answered: bool) -> Self:
        return replace(self, flap_down=False, unanswered=self.unanswered and not answered)


class Notes(Struct, frozen=True, omit_defaults=True):
    """What consoles, timeouts and findings need. Of the rules that refuse, only line ringing reads this."""

    last_train: str | None = None
    last_train_ms: int = 0
    last_tail: bool = True
    last_backwards: bool = False
    announced: bool = False  # the announce bell has been rung for the next train
    unblocking_due_ms: int = 0
    queried_ms: int | None = None
    held_ms: int = 0
    alarmed: frozenset[int] = frozenset()  # neighbours given the danger bell since the last train
    bell: BellNote | None = None  # from the post in rear
    bell_ahead: BellNote | None = None  # only beside a post that serves one direction
