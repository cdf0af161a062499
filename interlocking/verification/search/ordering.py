"""Orders that affect only speed: of the variables in a diagram, and of the moves in a round."""

from collections.abc import Iterable
from fnmatch import fnmatchcase

from interlocking.verification.search.variables import Variable

# What depends on each other lies close. What is seldom in use lies above or below the apparatus.
_ABOVE = (
    "distance",
    "opposite faults",
    "offer*",
    "trains",
    "train *.position",
    "train *.leave",
    "train *",
    "awaited",
    "messages",
    "track.*",
    "*.pliers",
    "*.must_seal",
)
_AT_A_POST = (
    "inward",
    "missed.[ae][pn]*",
    "*approach*",
    "passed*",
    "clear",
    "cleared_for",
    "spent",
    "lever_reversed",
    "troubles.taken-back",
    "cycled",
    "lock_released",
    "troubles.lock-not-released",
    "troubles.lock-early",
    "troubles.signal-dead",
    "troubles.no-tail",
    "jammed",
    "tripped",
    "set_back",
    "outward",
    "missed.*",
    "troubles.exit-not-unblocked",
)
_BELOW = ("faults", "*.troubles.*", "*.unsealed.*", "distance.*", "*.order.*", "*")


def in_order(variables: Iterable[Variable]) -> list[Variable]:
    return sorted(variables, key=_place)


def _place(variable: Variable) -> tuple[int, int, int, str]:
    name = variable.name.replace(".reported.", ".troubles.")
    owner, _, field = name.partition(".")
    if (rank := _rank(name, _ABOVE)) is not None:
        return 0, 0, rank, field
    if (
        owner.startswith("post ")
        and not field.startswith("order.")
        and (rank := _rank(field, _AT_A_POST)) is not None
    ):
        return 1, int(owner.removeprefix("post ")), rank, field
    return 2, 0, _rank(name, _BELOW) or 0, name


def _rank(name: str, patterns: tuple[str, ...]) -> int | None:
    return next((rank for rank, pattern in enumerate(patterns) if fnmatchcase(name, pattern)), None)
