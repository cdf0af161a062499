"""The kind of brake, where the brakes are, and how much they hold (SR 17.1)."""

from collections.abc import Iterator
from itertools import pairwise

from interlocking.rolling_stock.consist import RAILCARS, Consist, Vehicle, axles_of
from interlocking.rolling_stock.remarks import Remark, fails, note, tonnes, unchecked
from interlocking.rolling_stock.tables import TABLE_II, percent_for, row_for

MOST_UNBRAKED_AXLES = 36


def required_percent(c: Consist, kmh: int) -> int | Remark:
    """The figure, or why there is none."""
    by_table_ii = c.make_up.brake == "G" or not c.has_air
    table, name = (TABLE_II, "II") if by_table_ii else (c.tables.brake_1, "I")
    if table is None:
        return unchecked("SR 17.1.11", "linjen ikke har bremsetavle I", "the line has no brake table I")
    if c.way.gradient is None:
        return unchecked("SR 17.1.11", "et banestykke mangler faldtal", "a section has no gradient figure")
    row = row_for(table, c.way.gradient)
    if row is None:
        return unchecked(
            "SR 17.1.11",
            f"bremsetavle {name} ikke når til faldtal {c.way.gradient}",
            f"brake table {name} does not reach gradient {c.way.gradient}",
        )
    return percent_for(table, row, kmh) or fails(
        "SR 17.1.11",
        f"bremsetavle {name} tillader ikke {kmh} km/t ved faldtal {c.way.gradient}",
        f"brake table {name} does not allow {kmh} km/h at gradient {c.way.gradient}",
    )


def enough_brake_weight(c: Consist, citation: str) -> Iterator[Remark]:
    needed = required_percent(c, c.kmh)
    if isinstance(needed, Remark):
        yield needed
    elif c.percent() < needed:
        has, lacks = tonnes(c.brake_weight), tonnes(needed * c.weight / 100 - c.brake_weight)
        yield fails(
            citation,
            f"bremsevægten {has.da} giver {c.percent()} %, men {c.kmh} km/t ved faldtal {c.way.gradient} "
            f"kræver {needed} %; der mangler {lacks.da}",
            f"a brake weight of {has.en} gives {c.percent()} %, but {c.kmh} km/h at gradient "
            f"{c.way.gradient} needs {needed} %; it is {lacks.en} short",
        )


def check(c: Consist) -> Iterator[Remark]:
    if c.has_air:
        yield from _spacing(c)
        yield from _kinds(c)
        yield from enough_brake_weight(c, "SR 17.1.11")
        yield from _near_explosives(c)
    elif not c.on_line:
        yield fails("SR 17.1.1", "trykluftbremsen er ubrugbar", "the air brake is out of use")


def tail_has_failed(c: Consist) -> bool:
    """The train left with an end brake, and SR 17.2 governs what is now behind the last one."""
    return any(v.place in c.make_up.failed | c.make_up.off_pipe for v in c.tail)


def _spacing(c: Consist) -> Iterator[Remark]:
    vehicles = c.vehicles
    braked = [i for i, v in enumerate(vehicles) if v.place in c.settings]
    if not braked or braked[0] > 1:
        yield fails(
            "SR 17.1.1",
            "forreste eller næstforreste køretøj skal have virksom trykluftbremse",
            "the first or the second vehicle must have a working air brake",
            *vehicles[:2],
        )
    for one, other in pairwise(braked):
        if (axles := axles_of(vehicles[one + 1 : other])) > MOST_UNBRAKED_AXLES:
            yield fails(
                "SR 17.1.1",
                f"{axles} aksler mellem to virksomme bremser; højst {MOST_UNBRAKED_AXLES} er tilladt",
                f"{axles} axles between two working brakes; at most {MOST_UNBRAKED_AXLES} are allowed",
                *vehicles[one + 1 : other],
            )
    if c.tail and not tail_has_failed(c):
        yield fails(
            "SR 17.1.2",
            "bageste køretøj skal have virksom trykluftbremse",
            "the last vehicle must have a working air brake",
            vehicles[-1],
        )


def _may_mix(c: Consist, v: Vehicle) -> bool:
    match c.make_up.brake, c.settings[v.place]:
        case "R", "P":
            return True
        case "P", "G":
            return not v.working
        case "G", "P":
            return v.working and v.kind in RAILCARS
        case train, own:
            return train == own


def _kinds(c: Consist) -> Iterator[Remark]:
    brake, braked = c.make_up.brake, [v for v in c.vehicles if v.place in c.settings]
    citation = {"R": "SR 17.1.7", "P": "SR 17.1.8", "G": "SR 17.1.9"}[brake]
    for v in braked:
        if not _may_mix(c, v):
            yield fails(
                citation,
                f"{c.settings[v.place]}-bremsen må ikke bruges i et {brake}-bremset tog",
                f"its {c.settings[v.place]} brake may not be used in a train braked {brake}",
                v,
            )
    slow = [v for v in braked if c.settings[v.place] == "G"]
    if brake == "P" and round(3 * sum(map(c.brake_weight_of, slow)), 3) > c.brake_weight:
        yield fails(
            citation,
            "G-bremsevægten er over en tredjedel af den samlede",
            "the G brake weight is more than a third of the whole",
            *slow,
        )
    if brake == "R" and not c.make_up.failed:  # after a failure the train only runs slower
        yield from _fit_for_r(c)
    goods_stock = c.goods and any(v.kind not in ("coach", "driving-trailer", "van") for v in c.hauled)
    normal = "G" if goods_stock and c.kmh <= 80 else "P"
    if c.kmh < 100 and brake != normal:
        yield note(
            "SR 17.1.10",
            f"et sådant tog er normalt {normal}-bremset",
            f"such a train is normally {normal}-braked",
        )


def _fit_for_r(c: Consist) -> Iterator[Remark]:
    needed = required_percent(c, 100)
    if not any("R" in v.brake_weights for v in c.vehicles if v.place in c.settings):
        yield fails("SR 17.1.7", "intet køretøj har virksom R-bremse", "no vehicle has a working R brake")
    elif c.percent() < needed if isinstance(needed, int) else needed.status == "fails":
        yield fails(
            "SR 17.1.7",
            "R-bremsen kræver en bremsevægt, der rækker til 100 km/t",
            "the R brake needs enough brake weight for 100 km/h",
        )


def _near_explosives(c: Consist) -> Iterator[Remark]:
    near = {j for i, v in enumerate(c.vehicles) if v.explosive for j in (i - 1, i, i + 1)}
    for i, v in enumerate(c.vehicles if near else ()):
        if i not in near or v.traction or v.place not in c.settings:
            continue
        needed = required_percent(c, c.kmh)
        if v.type.plain_bearings or not v.type.spark_guards:
            yield fails(
                "SR 17.1.5",
                "ved eksplosiver må en vogn med glidelejer eller uden gnistplader aldrig bremse",
                "by explosives, a wagon with plain bearings or no spark guards must never brake",
                v,
            )
        elif isinstance(needed, int) and c.percent(without=c.brake_weight_of(v)) >= needed:
            yield fails(
                "SR 17.1.5",
                "ved eksplosiver skal bremsen være udkoblet, når toget kan undvære den",
                "by explosives, the brake must be off when the train can do without it",
                v,
            )
