"""The most axles and the heaviest load (SR 16)."""

from collections.abc import Iterator

from interlocking.rolling_stock.consist import Consist, axles_of, weight_of
from interlocking.rolling_stock.remarks import Remark, fails, tonnes
from interlocking.rolling_stock.speed import ceilings


def limits(c: Consist) -> tuple[int, int]:
    """Axles and tonnes."""
    if c.make_up.brake == "G":
        return 140, 1600
    if not c.goods:
        return 60, 800
    fit_for_85 = all(ceiling.kmh >= 85 for ceiling in ceilings(c))
    return (100, 1200) if c.make_up.brake == "P" and fit_for_85 else (80, 1000)


def check(c: Consist) -> Iterator[Remark]:
    """It names the vehicles that are beyond the limit."""
    (most_axles, most_load), hauled = limits(c), c.hauled
    if (axles := axles_of(hauled)) > most_axles:
        first = next(i for i in range(len(hauled)) if axles_of(hauled[: i + 1]) > most_axles)
        yield fails(
            "SR 16.2",
            f"toget får {axles} aksler og må højst have {most_axles}",
            f"the train comes to {axles} axles, and may have {most_axles}",
            *hauled[first:],
        )
    if (load := weight_of(hauled)) > most_load:
        first = next(i for i in range(len(hauled)) if weight_of(hauled[: i + 1]) > most_load)
        yield fails(
            "SR 16.2",
            f"belastningen bliver {tonnes(load).da} og må højst være {most_load} t",
            f"the load comes to {tonnes(load).en}, and may be {most_load} t",
            *hauled[first:],
        )
