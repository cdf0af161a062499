"""The compartments at the front that are kept empty (SR 20)."""

from collections.abc import Iterator

from interlocking.rolling_stock.consist import LOCOMOTIVES, Consist, Vehicle, weight_of
from interlocking.rolling_stock.remarks import Remark, fails, unchecked


def _exposed(c: Consist) -> Vehicle | None:
    first = next((v for v in c.vehicles if v.kind not in (*LOCOMOTIVES, "tractor")), None)
    return first if first and first.passengers and not (first.type.steel or c.electric) else None


def compartments_needed(c: Consist) -> int:
    load, rows = weight_of(c.hauled), c.tables.protection if _exposed(c) else ()
    return max(
        (row.compartments for row in rows if c.kmh >= row.from_speed and load > row.over_load), default=0
    )


def check(c: Consist) -> Iterator[Remark]:
    first, needed = _exposed(c), compartments_needed(c)
    if first and not c.tables.protection:
        yield unchecked(
            "SR 20.1",
            "linjen ikke har tabellen over beskyttelsesrum",
            "the line has no table of protective compartments",
            first,
        )
    elif first and c.make_up.closed_compartments < needed:
        yield fails(
            "SR 20.1",
            f"vognafdelinger, der skal afspærres forrest: {needed}",
            f"compartments to be closed off at the front: {needed}",
            first,
        )
