"""Going on with a brake that has failed on the way (SR 17.2), or a control cable (the circular, 3.2)."""

from collections.abc import Iterator

from interlocking.rolling_stock.brakes import enough_brake_weight, tail_has_failed
from interlocking.rolling_stock.consist import Consist, axles_of, weight_of
from interlocking.rolling_stock.remarks import CIRCULAR, Remark, fails, note, tonnes
from interlocking.vocabulary.terms import Defect

# Up to each speed, the axles and tonnes that may run behind the end brake (SR 17.2.2.1.1).
_BEHIND_THE_END_BRAKE = ((45, 14, 100), (60, 8, 80), (75, 6, 60), (90, 4, 40))


def check(c: Consist) -> Iterator[Remark]:
    loose = [v for v in c.vehicles if v.place in c.make_up.off_pipe]
    if not c.on_line:
        if loose:
            yield fails(
                "SR 17.2.2.1.2",
                "ikke tilsluttet bremseledningen, og må kun føres til næste station",
                "off the brake pipe, and may go only as far as the next station",
                *loose,
            )
        if Defect.CONTROL_CABLE in c.make_up.defects and not c.vehicles[0].working:
            yield fails(
                f"{CIRCULAR} 3.2",
                "uden styreledning skal trækkraften omrangeres til forenden",
                "with no control cable, the traction must be brought to the front",
                *c.units,
            )
    elif loose or not c.has_air:
        yield note(
            "SR 17.2.2.1.2" if c.has_air else "SR 17.2.2.2.1",
            "kør med forsigtighed til næste station, og stands foran det første signal",
            "go with caution to the next station, and stop short of the first signal",
        )
    if not c.has_air:
        yield from enough_brake_weight(c, "SR 17.2.2.2.1") if c.on_line else ()
    elif tail_has_failed(c):
        yield from () if loose else _within_the_table(c)
        yield from _passengers_behind(c, "SR 17.2.2.1.2" if loose else "SR 17.2.2.1.1")


def _within_the_table(c: Consist) -> Iterator[Remark]:
    most = next((limits for kmh, *limits in _BEHIND_THE_END_BRAKE if c.kmh <= kmh), [0, 0])
    axles, weight = axles_of(c.tail), weight_of(c.tail)
    if axles > most[0] or weight > most[1]:
        yield fails(
            "SR 17.2.2.1.1",
            f"{axles} aksler og {tonnes(weight).da} efter slutbremsen; ved {c.kmh} km/t er højst "
            f"{most[0]} aksler og {most[1]} t tilladt",
            f"{axles} axles and {tonnes(weight).en} behind the end brake; {c.kmh} km/h allows "
            f"{most[0]} axles and {most[1]} t",
            *c.tail,
        )


def _passengers_behind(c: Consist, citation: str) -> Iterator[Remark]:
    occupied = [v for v in c.tail if v.passengers]
    if occupied and occupied[-1].place not in c.make_up.manned:
        yield fails(
            citation,
            "bageste vogn med passagerer skal have betjent skruebremse",
            "the last vehicle with passengers must have its screw brake manned",
            occupied[-1],
        )
