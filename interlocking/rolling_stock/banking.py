"""An engine that helps a train to start by pushing it, uncoupled (SR 23)."""

from collections.abc import Iterator

from interlocking.rolling_stock.consist import LOCOMOTIVES, Consist, axles_of
from interlocking.rolling_stock.remarks import Remark, fails, note


def check(c: Consist) -> Iterator[Remark]:
    if not c.banking:
        return
    at = next((i for i, v in enumerate(c.banking) if v.working and v.kind in LOCOMOTIVES), None)
    if at is None:
        yield fails(
            "SR 23.1",
            "kun et damp- eller motorlokomotiv må skyde",
            "only a steam or motor locomotive may bank",
            *c.banking,
        )
        return
    engine = c.banking[at]
    yield note("SR 23.1", "skydelokomotiv til rangergrænsen", "banks as far as the shunting limit", engine)
    fragile = [v for v in c.vehicles if v.explosive or v.listed.coupling in ("bar", "load")]
    if barring := [*fragile, *(v for v in c.vehicles[-1:] if v.kind == "tractor")]:
        yield fails(
            "SR 23.1",
            "der må ikke skydes på eksplosiver, særligt koblede vogne eller en traktor",
            "a train with explosives, specially coupled wagons or a tractor last may not be banked",
            engine,
            *barring,
        )
    for vehicles, most, da, en in (
        (c.banking[:at], 4, "foran", "ahead of"),
        (c.banking[at + 1 :], 12, "bag", "behind"),
    ):
        if axles_of(vehicles) > most:
            yield fails(
                "SR 23.2",
                f"højst {most} aksler {da} skydelokomotivet",
                f"at most {most} axles {en} the banking engine",
                *vehicles,
            )
