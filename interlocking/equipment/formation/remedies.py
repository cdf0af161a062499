"""The least drastic way to make a train fit to run, one step at a time.

It always ends: each step sets a vehicle out, leaves fewer failures, mans one more brake or settles the speed.
"""

from functools import lru_cache

from interlocking.equipment.formation.alterations import altered, of_a_vehicle, of_the_train
from interlocking.equipment.formation.commands import (
    Alteration,
    ManBrake,
    Marshal,
    MendTrain,
    SetBrakes,
    SetOut,
    SetSpeed,
)
from interlocking.rolling_stock.checks import booked_kmh, changed, failed, permitted_kmh
from interlocking.rolling_stock.consist import Consist
from interlocking.rolling_stock.speed import CRAWL_KMH
from interlocking.vocabulary.fields import LOWEST_KMH


def _tolerable_kmh(c: Consist) -> int:
    """Rather than run at less than two thirds of the booked speed, staff shunt."""
    return LOWEST_KMH if c.on_line else max(booked_kmh(c) * 2 // 15 * 5, LOWEST_KMH)


def _failures(c: Consist) -> int:
    return sum(len(failed(changed(c, kmh=kmh))) for kmh in (_tolerable_kmh(c), booked_kmh(c)))


@lru_cache(maxsize=256)
def remedy(c: Consist, track: str) -> Alteration | None:
    """None if the train is as good as it can be made, which may not be good enough."""
    best = permitted_kmh(c)
    if best != booked_kmh(c) and (step := _improvement(c, track, shunting=(best or 0) < _tolerable_kmh(c))):
        return step
    return SetSpeed(track, best) if best and best != c.kmh else None


def _improvement(c: Consist, track: str, shunting: bool) -> Alteration | None:
    options = [*of_the_train(c, track), *(o for v in c.present[::-1] for o in of_a_vehicle(c, v, track))]
    if not c.has_air:
        return _without_air(c, options)
    # A train is not rebraked merely to dodge a table that the line lacks.
    blind = c.tables.brake_1 is None
    options = [o for o in options if not (isinstance(o, SetBrakes) and o.brake != "G" and blind)]
    by_hand = [o for o in options if not isinstance(o, SetOut | Marshal | MendTrain)]
    moves: list[Alteration] = [o for o in options if isinstance(o, Marshal)]
    # A loose wagon is sooner set out than mended.
    worth_mending = c.make_up.defects or any(v.place in c.make_up.off_pipe for v in c.units)
    mending: list[Alteration] = [o for o in options if isinstance(o, MendTrain) and worth_mending]
    for choices in (by_hand, moves, mending) if shunting else (by_hand,):
        step = min(choices, key=lambda o: _failures(altered(c, o)), default=None)
        if step and _failures(altered(c, step)) < _failures(c):
            return step
    removals = [o for o in options if isinstance(o, SetOut)] if shunting else []
    named = {v.place for remark in failed(changed(c, kmh=_tolerable_kmh(c))) for v in remark.vehicles}

    def harm(command: SetOut) -> tuple[int, bool, int]:
        after = altered(c, command)
        return _failures(after), command.vehicle not in named, -after.percent()

    return min(removals, key=harm, default=None)


def _without_air(c: Consist, options: list[Alteration]) -> Alteration | None:
    if not c.on_line:
        return next(o for o in options if isinstance(o, MendTrain))
    if not failed(changed(c, kmh=min(CRAWL_KMH, booked_kmh(c)))):
        return None
    posts = [o for o in options if isinstance(o, ManBrake) and o.manned]
    strongest = max(posts, key=lambda o: c.listed[o.vehicle - 1].screw_brake_weight, default=None)
    return strongest if strongest and c.listed[strongest.vehicle - 1].screw_brake_weight else None
