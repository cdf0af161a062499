"""Wagons with explosives (SR 19). Their brakes are in `brakes`, and banking in `banking`."""

from collections.abc import Iterator

from interlocking.rolling_stock.consist import Consist, Vehicle
from interlocking.rolling_stock.remarks import Remark, fails, note

LARGEST_GROUP = 10


def _protects(v: Vehicle) -> bool:
    return not v.traction and v.listed.danger == "none"


def _between(c: Consist, one: int, other: int) -> int:
    return sum(map(_protects, c.vehicles[min(one, other) + 1 : max(one, other)]))


def check(c: Consist) -> Iterator[Remark]:
    loaded = {i: v for i, v in enumerate(c.vehicles) if v.explosive}
    if not loaded:
        return
    yield note("SR 19.1.1", "eksplosive stoffer", "explosives", *loaded.values())
    if not c.goods or any(v.passengers for v in c.vehicles):
        yield fails(
            "SR 19.1.1",
            "eksplosiver må kun løbe i ikke-personførende tog uden passagerer",
            "explosives may run only in a goods train with no passengers",
            *loaded.values(),
        )
    for i, flame in enumerate(c.vehicles):
        if flame.listed.danger == "flame" and (
            close := [v for j, v in loaded.items() if _between(c, i, j) < 2]
        ):
            yield fails(
                "SR 19.1.1",
                "der skal være to beskyttelsesvogne mellem faresedlerne 1 og 2 eller 3",
                "two protective wagons must run between danger label 1 and label 2 or 3",
                flame,
                *close,
            )
    if last := [v for v in c.vehicles[-2:] if not _protects(v)]:
        yield fails(
            "SR 19.1.1",
            "de to bageste skal være vogne uden fareseddel og letantændeligt gods",
            "the last two must be wagons with no danger label and nothing that catches fire easily",
            *last,
        )
    yield from _wagonloads(c, [i for i, v in loaded.items() if v.listed.danger == "explosive-wagonload"])


def _wagonloads(c: Consist, places: list[int]) -> Iterator[Remark]:
    groups: list[list[int]] = []
    for i in places:
        if not groups or _between(c, groups[-1][-1], i) >= 4:
            groups.append([])
        groups[-1].append(i)
    for group in groups:
        vehicles = [c.vehicles[i] for i in group]
        yield note("SR 19.1.3", "vognladning, rangér forsigtigt", "a wagonload; shunt with care", *vehicles)
        if len(group) > LARGEST_GROUP:
            yield fails(
                "SR 19.1.3",
                "højst 10 vognladninger i en gruppe, og fire beskyttelsesvogne mellem grupperne",
                "at most 10 wagonloads in a group, and four protective wagons between groups",
                *vehicles[LARGEST_GROUP:],
            )
