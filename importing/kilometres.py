"""Gives an imported line's posts kilometres that run on through its junctions."""

from collections import Counter, deque
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from importing.drafts import DraftTrain, Stretch

SHORTEST_KM = 0.01
_FURTHEST_KM = 9000


class Chain(NamedTuple):
    """From one station to the next."""

    keys: list[str]
    stretches: list[Stretch]

    def seen_from(self, station: str) -> "Chain":
        return self if self.keys[0] == station else Chain(self.keys[::-1], self.stretches[::-1])

    @property
    def lengths(self) -> list[float]:
        return [max(stretch.length, SHORTEST_KM) for stretch in self.stretches]

    @property
    def rises(self) -> bool:
        """As the file has it."""
        first = self.stretches[0]
        as_written = first.positions is None or first.positions[0] <= first.positions[1]
        return as_written == (first.start == self.keys[0])


def visits(train: DraftTrain, among: set[str]) -> list[str]:
    keys = [call.at for call in train.calls if call.at in among]
    return [key for before, key in pairwise(["", *keys]) if key != before]


def kilometres(chains: list[Chain], trains: Sequence[DraftTrain]) -> dict[str, float]:
    """Outwards from the first station. Distances are kept, except on the stretch that closes a ring."""
    at: dict[str, list[Chain]] = {}
    for chain in (chain for chain in chains if not chain.stretches[0].closes_a_ring):
        for station in (chain.keys[0], chain.keys[-1]):
            at.setdefault(station, []).append(chain.seen_from(station))
    through: Counter[tuple[str, str]] = Counter()  # trains that run on, by station and neighbour
    stations = set(at)
    for train in trains:
        keys = visits(train, stations)
        for a, b, c in zip(keys, keys[1:], keys[2:], strict=False):
            through.update(((b, a), (b, c)) if a != c else ())
    scale = min(1, _FURTHEST_KM / 2 / sum(sum(chain.lengths) for chain in chains))
    km: dict[str, float] = {}
    for root in (station for station in at if station not in km):
        first = at[root][0]
        given = first.stretches[0].positions
        start = given[first.stretches[0].start != root] if given else 0
        km[root] = start if abs(start) < _FURTHEST_KM / 2 else 0
        todo = deque([(root, first.keys[-1], first.rises)])
        while todo:
            station, known, known_is_higher = todo.popleft()
            side = _one_side(at[station], through)
            for chain in (chain for chain in at[station] if chain.keys[-1] not in km):
                there = chain.keys[-1]
                higher = known_is_higher == ((there in side) == (known in side))
                length = sum(max(each * scale, SHORTEST_KM) for each in chain.lengths)
                km[there] = round(km[station] + (length if higher else -length), 3)
                todo.append((there, station, not higher))
    _part_neighbours(chains, km)
    for chain in chains:
        start, end, reach = km[chain.keys[0]], km[chain.keys[-1]], list(accumulate(chain.lengths))
        spare = abs(end - start) - len(reach) * SHORTEST_KM / 5  # the rest keeps the posts apart
        for place, key in enumerate(chain.keys[1:-1]):
            exact = abs(end - start) * reach[place] / reach[-1]
            crowded = min(chain.lengths) * abs(end - start) / reach[-1] < SHORTEST_KM / 5
            away = spare * reach[place] / reach[-1] + (place + 1) * SHORTEST_KM / 5 if crowded else exact
            km[key] = round(start + (away if end > start else -away), 3)
    return km


def _one_side(chains: list[Chain], through: Counter[tuple[str, str]]) -> set[str]:
    """The neighbours on one side of a station. At a junction, that is the trunk which most trains use."""
    falling = [chain for chain in chains if not chain.rises]
    rising = [chain for chain in chains if chain.rises]
    as_written = min(filter(None, (falling, rising)), key=len)
    if len(chains) > 3 and falling and rising:
        return {chain.keys[-1] for chain in as_written}
    trunk = max(chains, key=lambda chain: (through[chain.keys[0], chain.keys[-1]], chain in as_written))
    return {trunk.keys[-1]}


def _part_neighbours(chains: list[Chain], km: dict[str, float]) -> None:
    """The two ends of the stretch that closes a ring may have come to lie at the same kilometre."""
    while close := [c for c in chains if abs(km[c.keys[0]] - km[c.keys[-1]]) < len(c.keys) * SHORTEST_KM / 4]:
        higher = max(close[0].keys[0], close[0].keys[-1], key=km.__getitem__)
        km[higher] = round(km[higher] + len(close[0].keys) * SHORTEST_KM, 3)
