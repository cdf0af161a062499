"""Which traction and which wagons may run together, and where (SR 18, and the circular on control cables)."""

from collections.abc import Iterator

from interlocking.rolling_stock.consist import LOCOMOTIVES, Consist, Vehicle, axles_of, weight_of
from interlocking.rolling_stock.remarks import CIRCULAR, Remark, fails, note, tonnes

# The letter in SR 18 A 1, and the most units. Electric trains go by their number of cars.
_GROUPS = {
    "steam-locomotive": ("a", 2),
    "motor-locomotive": ("b", 2),
    "railcar": ("c", 3),
    "express-railcar": ("d", 2),
    "electric-railcar": ("e", 8),
    "tractor": ("f", 2),
    "work-vehicle": ("g", 1),
}


def is_main_line_tractor(v: Vehicle) -> bool:
    """Those of SR 18 A 4 a, which are known by their numbers."""
    number = int(v.listed.number) if v.listed.number and v.listed.number.isdecimal() else 0
    return v.kind == "tractor" and (101 <= number <= 146 or 251 <= number <= 290)


def driven_from_the_front(c: Consist) -> bool:
    """SR 18 A 2. The second of two units at the front can be directed by whistle."""
    head = c.vehicles[0]
    by_whistle = len(c.units) == 2 and c.vehicles[:2] == c.units
    linked = by_whistle or all(v is head or v.listed.link != "none" for v in c.units)
    return linked and (head.working or head.kind == "driving-trailer")


def check(c: Consist) -> Iterator[Remark]:
    yield from _traction(c)
    yield from _control_cables(c)
    for i, v in enumerate(c.vehicles):
        if not v.working:
            yield from (_hauled_traction if v.traction else _wagon)(c, i, v)
        most = v.type.max_weight_behind
        if most is not None and not v.working and (behind := weight_of(c.vehicles[i + 1 :])) > most:
            yield fails(
                "SR 18 A 4 a" if v.kind == "tractor" else "SR 18 A 3" if v.traction else "SR 18 B 4",
                f"{tonnes(behind).da} løber efter køretøjet, som højst tåler {tonnes(most).da}",
                f"{tonnes(behind).en} run behind it, and it may have {tonnes(most).en}",
                v,
            )


def _traction(c: Consist) -> Iterator[Remark]:
    units = c.units
    if not units:
        yield fails("SR 18 A 1", "der er ingen arbejdende trækkraft", "there is no working traction")
        return
    kind = units[0].kind
    letter, most = _GROUPS[kind]
    citation = f"SR 18 A 1 {letter}"
    if others := [v for v in units if v.kind != kind]:
        yield fails(
            "SR 18 A 1",
            "al arbejdende trækkraft skal være af samme gruppe",
            "all working traction must be of one group",
            *others,
        )
    elif c.electric:
        if len(c.vehicles) > most or 2 * len(units) < len(c.vehicles):
            yield fails(
                citation,
                "højst 8 vogne, hvoraf mindst halvdelen er arbejdende motorvogne",
                "at most 8 cars, at least half of them working motor cars",
                *(c.vehicles[most:] or c.hauled),
            )
    elif len(units) > most:
        yield fails(citation, f"højst {most} sådanne enheder", f"at most {most} such units", *units[most:])
    elif len(units) == 3 and not (c.vehicles[0].working and _cabled(c) == 1):
        yield fails(
            citation,
            "af tre motorvogne skal én løbe forrest, og netop to være forbundet med styreledninger",
            "of three railcars one must lead, and exactly two be joined by control cables",
            *units,
        )
    elif kind == "express-railcar" and len(units) == 2 and not _cabled(c):
        yield note(
            citation, "to lyntog har normalt styreledninger", "two sets normally have control cables", *units
        )
    light = all(v.kind == "tractor" or v.is_of_class("MH") for v in units)
    if light and c.way.automatic_block and not c.hauled and "work" not in c.formation.purpose:
        yield fails(
            "SR 18 A 1",
            "skal have mindst én vogn med på automatisk linieblok",
            "must take at least one wagon on automatic block",
            *units,
        )


def _cabled(c: Consist) -> int:
    return sum(v.listed.link == "control-cable" for v in c.units if v is not c.vehicles[0])


def _control_cables(c: Consist) -> Iterator[Remark]:
    """For a motor locomotive that is worked from the front, with carriages ahead of it."""
    vehicles, head = c.vehicles, c.vehicles[0]
    remote = (
        i
        for i, v in enumerate(vehicles)
        if v.working and (v.kind, v.listed.link) == ("motor-locomotive", "control-cable")
    )
    ahead = next((vehicles[:i] for i in remote if not all(v.traction for v in vehicles[:i])), ())
    if not ahead:
        return
    if idle := [v for v in c.hauled if v.traction]:
        yield fails(
            f"{CIRCULAR} 3.3",
            "ikke-arbejdende trækkraft må ikke løbe i et styreledningstog",
            "traction that is not working may not run in a train with control cables",
            *idle,
        )
    if head.kind != "driving-trailer":
        return
    if axles_of(ahead) > 40:
        yield fails(
            f"{CIRCULAR} 2",
            f"{axles_of(ahead)} aksler foran trækkraften; højst 40 er tilladt",
            f"{axles_of(ahead)} axles ahead of the traction; at most 40 are allowed",
            *ahead,
        )
    if len(c.units) > 1:
        yield fails(
            f"{CIRCULAR} 3.1",
            "kun én trækkraftenhed, når en styrevogn er forrest",
            "only one traction unit when a driving trailer leads",
            *c.units[1:],
        )
    if c.formation.snow_cm > 30:
        yield fails(
            f"{CIRCULAR} 5",
            "en styrevogn må ikke løbe forrest i over 30 cm sne",
            "a driving trailer may not lead in more than 30 cm of snow",
            head,
        )


def _neighbours(c: Consist, i: int) -> tuple[Vehicle, ...]:
    return (*c.vehicles[max(i - 1, 0) : i], *c.vehicles[i + 1 : i + 2])


def _hauled_traction(c: Consist, i: int, v: Vehicle) -> Iterator[Remark]:
    by_an_engine = any(other.working and other.kind in LOCOMOTIVES for other in _neighbours(c, i))
    if v.kind == "motor-locomotive" and not (by_an_engine or v.listed.permit):
        yield fails(
            "SR 18 A 3",
            "skal løbe op til et arbejdende lokomotiv",
            "must run next to a working locomotive",
            v,
        )
    if not v.type.may_be_hauled:
        yield fails("SR 18 A 4 b", "må ikke befordres på egne hjul", "may not be hauled on its own wheels", v)
    elif v.kind == "tractor" and v is c.vehicles[-1]:
        yield note("SR 18 A 4", "traktor bag på toget", "a tractor at the rear of the train", v)
    elif v.kind == "tractor" and not (is_main_line_tractor(v) and v.type.max_weight_behind is not None):
        yield fails("SR 18 A 4", "traktoren skal løbe bagest", "the tractor must run last", v)


def _wagon(c: Consist, i: int, v: Vehicle) -> Iterator[Remark]:
    coupling, behind = v.listed.coupling, c.vehicles[i + 1 :]
    if c.electric and not v.type.electric_stock:
        yield fails("SR 18 B 1 a", "er ikke bygget til elektriske tog", "is not built for electric trains", v)
    if v.type.foreign_unmarked and not v.listed.permit:
        yield fails(
            "SR 18 B 1 b",
            "en fremmed vogn uden mærke kræver særlig tilladelse",
            "an unmarked foreign vehicle needs special permission",
            v,
        )
    if v.is_of_class("Fdk") and not c.goods:
        yield fails("SR 18 B 1 c", "må ikke løbe i personførende tog", "may not run in a passenger train", v)
    if coupling in ("bar", "load") and not v.listed.permit:
        yield fails(
            "SR 18 B 5",
            "kobling med stang eller ved læsset kræver særlig tilladelse",
            "coupling by a bar or by the load needs special permission",
            v,
        )
    if coupling.endswith("shared-load") and any(other.passengers for other in _neighbours(c, i)):
        yield fails(
            "SR 18 B 5",
            "en sammenlæsset vogn må ikke løbe op til passagerer",
            "a wagon that shares a load may not run next to passengers",
            v,
        )
    if coupling == "long-shared-load" and any(other.listed.coupling != coupling for other in behind):
        yield fails(
            "SR 18 B 5",
            "et læs på over 60 m skal løbe efter de andre vogne",
            "a load of more than 60 m must run behind the other wagons",
            v,
        )
    if v.kind == "snowplough" and c.formation.purpose != "snowplough":
        yield (
            fails("SR 18 B 6", "sneploven skal løbe bagest", "the snowplough must run last", v)
            if behind
            else note("SR 18 B 6", "sneplov bag på toget", "a snowplough at the rear of the train", v)
        )
