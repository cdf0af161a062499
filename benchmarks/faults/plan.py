"""Turns a seed into rounds of faults. Those of one round overlap, and all must heal before the next."""

from collections.abc import Iterator, Sequence
from itertools import islice
from random import Random
from typing import NamedTuple

from benchmarks.faults.catalogue import Blow, Kind

_MOST_AT_ONCE = 4
_BRIEF_S = (0.0, 1.5)
_LONG_S = (5.5, 10.0)  # past the limits for a silent console, a waiting command and a missing sweep
_SHARE_LONG = 0.25


class Fault(NamedTuple):
    kind: Kind
    after_s: float  # from the start of the round
    blow: Blow

    @property
    def part(self) -> str:
        return self.kind.part or self.blow.target

    def __str__(self) -> str:
        return f"{self.kind.name} {self.blow.target}".strip()


def rounds(kinds: Sequence[Kind], faults: int, seed: int, *, brief: bool = False) -> list[list[Fault]]:
    """Every kind comes once before any comes again. `brief` holds no fault for long, and fills its rounds."""
    chance = Random(seed)
    waiting = [_fault(kind, chance, brief) for kind in islice(_dealt(kinds, chance), faults)]
    planned = []
    while waiting:
        size = _MOST_AT_ONCE if brief else chance.randint(2, _MOST_AT_ONCE)
        by_part: dict[str, Fault] = {}
        for fault in waiting:
            if len(by_part) < size:
                by_part.setdefault(fault.part, fault)
        planned.append(list(by_part.values()))
        waiting = [fault for fault in waiting if fault not in planned[-1]]
    return planned


def _dealt(kinds: Sequence[Kind], chance: Random) -> Iterator[Kind]:
    while True:
        yield from chance.sample(kinds, len(kinds))


def _fault(kind: Kind, chance: Random, brief: bool) -> Fault:
    hold_s = chance.uniform(*(_LONG_S if chance.random() < _SHARE_LONG and not brief else _BRIEF_S))
    blow = Blow(chance.choice(kind.targets), hold_s, Random(chance.random()))
    return Fault(kind, chance.uniform(0, 1), blow)
