"""All the checks together."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any

import msgspec

from interlocking.rolling_stock import (
    banking,
    brakes,
    composition,
    explosives,
    failures,
    protection,
    size,
    speed,
)
from interlocking.rolling_stock.consist import Consist
from interlocking.rolling_stock.remarks import Remark, fails
from interlocking.vocabulary.fields import LOWEST_KMH

Check = Callable[[Consist], Iterator[Remark]]


def changed(c: Consist, **changes: Any) -> Consist:
    return replace(c, make_up=msgspec.structs.replace(c.make_up, **changes))


def braking(c: Consist) -> Iterator[Remark]:
    """With the one rule that turns on every other: R at 100 km/h if the train allows it."""
    yield from brakes.check(c)
    if (c.make_up.brake, c.kmh) == ("P", 100) and not c.on_line and not failed(changed(c, brake="R")):
        yield fails(
            "SR 17.1.10",
            "ved 100 km/t skal toget være R-bremset, når det er muligt",
            "at 100 km/h the train must be R-braked, since it can be",
        )


_ON_THE_WAY: tuple[Check, ...] = (braking, failures.check, speed.check)
_AT_A_STATION = (
    size.check,
    *_ON_THE_WAY,
    composition.check,
    explosives.check,
    protection.check,
    banking.check,
)


def checks_for(c: Consist) -> tuple[Check, ...]:
    """On the open line nothing can be done about the others."""
    return _ON_THE_WAY if c.on_line else _AT_A_STATION


def failed(c: Consist) -> list[Remark]:
    return [remark for check in checks_for(c) for remark in check(c) if remark.status == "fails"]


@lru_cache(maxsize=256)
def remarks(c: Consist) -> tuple[Remark, ...]:
    """The gravest first."""
    found = dict.fromkeys(remark for check in checks_for(c) for remark in check(c))
    return tuple(sorted(found, key=lambda remark: ("fails", "unchecked", "note").index(remark.status)))


def booked_kmh(c: Consist) -> int:
    return min(c.formation.speed, c.way.kmh or c.formation.speed)


@lru_cache(maxsize=256)
def permitted_kmh(c: Consist) -> int | None:
    """The highest speed, up to the timetable's, at which nothing fails (SR 24.2)."""
    speeds = range(booked_kmh(c), LOWEST_KMH - 1, -5)
    return next((kmh for kmh in speeds if not failed(changed(c, kmh=kmh))), None)
