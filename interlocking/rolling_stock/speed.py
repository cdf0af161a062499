"""Everything that sets a fixed limit to a train's speed (SR 24.2). Brake weight is in `brakes`."""

from collections.abc import Iterator
from typing import NamedTuple

from interlocking.rolling_stock.composition import driven_from_the_front, is_main_line_tractor
from interlocking.rolling_stock.consist import Consist, Vehicle
from interlocking.rolling_stock.remarks import CIRCULAR, Remark, fails, unchecked
from interlocking.vocabulary.terms import Defect

WRONG_LINE_KMH = 80  # SR 24.6 b
CRAWL_KMH = 25


class Ceiling(NamedTuple):
    kmh: int
    citation: str
    da: str
    en: str
    vehicles: tuple[Vehicle, ...] = ()


def ceilings(c: Consist) -> Iterator[Ceiling]:
    """Those that come from the train itself."""
    yield from _of_the_train(c)
    yield from _of_defects(c)
    alike: dict[Ceiling, list[Vehicle]] = {}
    for v in c.vehicles:
        for ceiling in _of_a_vehicle(c, v):
            alike.setdefault(ceiling, []).append(v)
    yield from (ceiling._replace(vehicles=tuple(vehicles)) for ceiling, vehicles in alike.items())


def _of_the_train(c: Consist) -> Iterator[Ceiling]:
    head, purpose = c.vehicles[:1], c.formation.purpose
    if c.make_up.brake != "R":
        yield Ceiling(100, "SR 17.1.10", "uden R-bremse", "without the R brake")
    if c.has_air and head[0].place not in c.settings:
        yield Ceiling(90, "SR 24.6 a", "forrest uden virksom bremse", "leading with no working brake", head)
    if not driven_from_the_front(c):
        yield Ceiling(
            CRAWL_KMH,
            "SR 18 A 2, 24.6 e",
            "når al trækkraft ikke styres fra togets spids",
            "unless all traction is directed from a cab at the front",
            head,
        )
    if purpose in ("work", "announced-work"):
        kmh = 45 if purpose == "announced-work" and head[0].working else CRAWL_KMH
        yield Ceiling(kmh, "SR 24.4", "som arbejdstog", "as a work train")
    if purpose == "snowplough":
        yield Ceiling(50, "SR 24.5", "som sneplovtog", "as a snowplough train")


def _of_defects(c: Consist) -> Iterator[Ceiling]:
    defects, head = c.make_up.defects, c.vehicles[:1]
    if not c.has_air:
        yield Ceiling(CRAWL_KMH, "SR 24.6 d", "uden trykluftbremse", "without the air brake")
    if Defect.WHISTLE in defects:
        yield Ceiling(CRAWL_KMH, "SR 24.6 f", "uden fløjte", "without a whistle", head)
    if Defect.CONTROL_CABLE in defects and not head[0].working:
        yield Ceiling(CRAWL_KMH, f"{CIRCULAR} 3.2", "uden styreledning", "without the control cable", head)
    if loose := tuple(v for v in c.vehicles if v.place in c.make_up.off_pipe):
        # "With caution" has no figure here, so it takes that of a train with no air brake at all.
        yield Ceiling(CRAWL_KMH, "SR 17.2.2.1.2*", "uden for bremseledningen", "off the brake pipe", loose)


def _of_a_vehicle(c: Consist, v: Vehicle) -> Iterator[Ceiling]:
    if v.type.max_speed:
        citation = "SR 24.2" if v.traction else "SR 18 B 6" if v.kind == "snowplough" else "SR 18 B 1 d"
        yield Ceiling(v.type.max_speed, citation, "for denne type", "for this class")
    if v.traction and not v.working:
        if v.type.hauled_speed:
            citation = "SR 18 A 4" if v.kind == "tractor" else "SR 18 A 3"
            yield Ceiling(v.type.hauled_speed, citation, "som ikke-arbejdende", "when not working")
        if v.kind == "tractor" and not is_main_line_tractor(v):
            yield Ceiling(60, "SR 18 A 4 c", "med denne traktor", "with this tractor")
    if v.is_of_class("Fdk"):
        yield Ceiling(60, "SR 18 B 1 c", "for litra Fdk", "for class Fdk")
    for kmh, most in ((80, v.type.max_load_over_80), (100, v.type.max_load_over_100)):
        if most is not None and v.listed.load > most:
            yield Ceiling(kmh, "SR 18 B 3", "med denne last", "with this load")
    if v.listed.coupling in ("shared-load", "long-shared-load"):
        yield Ceiling(70, "SR 18 B 5", "som sammenlæsset", "when sharing a load")
    if v.passengers and not v.type.emergency_brake:
        yield Ceiling(
            60, "SR 17.1.2", "med passagerer uden nødbremse", "with passengers and no emergency brake"
        )
    if c.make_up.brake == "P" and c.settings.get(v.place) == "G":
        yield Ceiling(80, "SR 17.1.8", "som G-bremset i et P-bremset tog", "G-braked in a P-braked train")


def check(c: Consist) -> Iterator[Remark]:
    line = [Ceiling(c.way.kmh, "SR 24.1", "på denne bane", "on this line")] if c.way.kmh else []
    for kmh, citation, da, en, vehicles in (*line, *ceilings(c)):
        if c.kmh > kmh:
            yield fails(citation, f"højst {kmh} km/t {da}", f"at most {kmh} km/h {en}", *vehicles)
    for v in c.hauled:
        in_the_timetable = v.kind not in ("steam-locomotive", "work-vehicle", "tractor")
        if v.traction and (in_the_timetable or is_main_line_tractor(v)) and not v.type.hauled_speed:
            yield unchecked(
                "SR 18 A 4" if v.kind == "tractor" else "SR 18 A 3",
                "hastigheden som ikke-arbejdende ikke er angivet",
                "its speed when not working is not given",
                v,
            )
        if v.kind == "snowplough" and not v.type.max_speed:
            yield unchecked("SR 18 B 6", "plovens hastighed ikke er angivet", "its speed is not given", v)
