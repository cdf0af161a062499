"""What a block system can have or do. Shared code asks for these, and never for a system by name."""

from interlocking.vocabulary.terms import System

TRAITS: dict[System, frozenset[str]] = {}  # of each system that is plugged in


class Trait:
    """`system in trait` says whether a system has it, and `one + other` means either."""

    __slots__ = ("names",)

    def __init__(self, *names: str) -> None:
        self.names = frozenset(names)

    def __contains__(self, system: object) -> bool:
        return not self.names.isdisjoint(TRAITS.get(system, ()))  # type: ignore[call-overload]

    def __add__(self, other: "Trait") -> "Trait":
        return Trait(*self.names, *other.names)


WITH_SIGNALS = Trait("trains are let out and in by signals")
WITHOUT_SIGNALS = Trait("blocking the exit field is the leave to go")
BY_HAND = Trait("people work every signal")
AUTOMATIC = Trait("track circuits hold the signals")
BLOCK_SIGNALS = Trait("it has automatic signals on the open line")
WITH_FIELDS = Trait("it has block fields")
LINE_BLOCK = Trait("its fields keep trains at block distance")
SECTION_FIELDS = Trait("the arrival station gives the section for each train")
USED_IN_DISORDER = Trait("it stays in use while out of order, by the orders of LB IX")
BY_TELEGRAM = Trait("every train is offered and reported back")
TELEGRAMS_ALONE = Trait("nothing but telegrams keeps trains apart")
