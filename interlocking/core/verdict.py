"""What a rule says of one command: met, broken, or not concerned."""

from typing import NoReturn

from msgspec import Struct

from interlocking.vocabulary.text import Text


class Verdict(Struct, frozen=True):
    concerned: bool
    broken: bool
    culprit: Text | None = None  # the particular lever, route or train, added to the rule's message
    cause: Text | None = None  # said instead of the rule's message, where that names several conditions

    def __bool__(self) -> NoReturn:
        raise TypeError("a verdict is neither true nor false: ask whether it is broken")


MET = Verdict(concerned=True, broken=False)
BROKEN = Verdict(concerned=True, broken=True)
NOT_CONCERNED = Verdict(concerned=False, broken=False)


def met_if(condition: object) -> Verdict:
    return MET if condition else BROKEN


def broken_if(condition: object) -> Verdict:
    return BROKEN if condition else MET


def broken_by(culprit: Text) -> Verdict:
    return Verdict(concerned=True, broken=True, culprit=culprit)


def because(da: str, en: str) -> Verdict:
    return Verdict(concerned=True, broken=True, cause=Text(da, en))
