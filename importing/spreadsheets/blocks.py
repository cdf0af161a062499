"""Cuts a sheet into its tables, which may stand side by side and one above another."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from importing.days import speaks_of_days
from importing.names import folded
from importing.spreadsheets.cells import Cell, Kind, entry_of
from importing.spreadsheets.headings import half_of_day, side_of, station_and_side
from importing.times import HOUR_S, apart

_NEAR_S = 1.5 * HOUR_S  # as two times of one train are, in rows that follow each other
_ROWS_LOOKED_AT = 30
_OF_HEADINGS = frozenset(("train", "station"))
_OF_DETAILS = frozenset(("track", "days", "remark", "detail", "other", "formation", "km", "miles"))


@dataclass(eq=False)
class Strip:
    """A row of the sheet, or a column where the table is turned."""

    index: int
    cells: dict[int, Cell]
    after_a_gap: bool = False
    after_a_title: bool = False
    timed: bool = False  # it gives trains' times

    @cached_property
    def meanings(self) -> set[str]:
        return {meaning for cell in self.cells.values() if (meaning := cell.meaning)}

    @cached_property
    def figures(self) -> dict[int, Cell]:
        return {place: cell for place, cell in self.cells.items() if cell.is_numeric}

    @cached_property
    def names(self) -> dict[int, str]:
        """Its cells that could be stations."""
        return {place: name for place, cell in self.cells.items() if (name := name_in(cell))}

    @property
    def is_set_apart(self) -> bool:
        return self.after_a_gap or self.after_a_title

    @property
    def name(self) -> str:
        return next(iter(self.names.values()), "")

    @cached_property
    def has_a_side(self) -> bool:
        words = (cell.text for cell in self.cells.values() if cell.kind is Kind.WORD)
        return any(
            (side_of(text) or station_and_side(text)[1]) in ("arr", "dep", "pass")
            for text in words
            if len(text) > 1 or text.islower()
        )


@dataclass
class Block:
    head: list[Strip] = field(default_factory=list)  # with the titles above it
    body: list[Strip] = field(default_factory=list)

    @property
    def timed(self) -> list[Strip]:
        return [strip for strip in self.body if strip.timed]


def name_in(cell: Cell) -> str:
    if cell.kind is not Kind.WORD or cell.meaning or half_of_day(cell.text) or cell.text in ("a", "d", "o"):
        return ""
    is_a_number = re.fullmatch(r"(?i)(?:tog|tåg|train|zug|nr|no)\b.*\d.*|\D{0,4}\d+\W*\w?\W*", cell.text)
    if (
        cell.text.startswith("#") or sum(map(str.isdigit, cell.text)) > 2
    ):  # an error value, or a mistyped time
        return ""
    return "" if is_a_number or speaks_of_days(cell.text) else folded(station_and_side(cell.text)[0])


def turned(strips: Sequence[Strip]) -> list[Strip]:
    columns: dict[int, dict[int, Cell]] = {}
    for strip in strips:
        for place, cell in strip.cells.items():
            columns.setdefault(place, {})[strip.index] = cell
    return [Strip(place, columns[place]) for place in sorted(columns)]


def side_by_side(strips: Sequence[Strip]) -> Iterator[list[Strip]]:
    """Cut at each empty column that has stations and times on both sides."""
    counts: dict[int, Counter[str]] = {}
    for strip in (strip for strip in strips if strip.figures):
        for place, cell in strip.cells.items():
            kind = "name" if place in strip.names else "figure" if cell.is_numeric else "other"
            counts.setdefault(place, Counter())[kind] += 1
    groups: list[list[int]] = []
    for before, place in pairwise([-2, *sorted(counts)]):
        groups += [[]] * (place > before + 1)
        groups[-1] = [*groups[-1], place]

    def is_a_table(group: list[int]) -> bool:
        named = any(counts[place]["name"] > max(counts[place]["figure"], 1) for place in group)
        return named and any(counts[place]["figure"] > 1 for place in group)

    if len(groups) < 2 or not all(map(is_a_table, groups)):
        yield list(strips)
        return
    for start, end in pairwise([0, *(group[0] for group in groups[1:]), float("inf")]):
        parts = ((s.index, {p: cell for p, cell in s.cells.items() if start <= p < end}) for s in strips)
        yield [Strip(index, cells) for index, cells in parts if cells]


def stacked(strips: Sequence[Strip]) -> list[Block]:
    """A new table begins at each heading that follows times."""
    usual = min((b.index - a.index for a, b in pairwise(strips)), default=1)
    for above, strip in pairwise(strips):
        strip.after_a_gap = strip.index - above.index > usual
        strip.after_a_title = len(above.cells) == 1 and not above.figures
    _drop_details(strips)
    blocks = [Block()]
    finder = _Finder(strips)
    between: list[Strip] = []
    for place, strip in enumerate(strips):
        block = blocks[-1]
        is_open = bool(block.body) and not any(map(finder.is_heading, between))
        strip.timed = finder.is_timed(
            place, block if is_open else Block(between if block.body else block.head)
        )
        if not strip.timed:
            (between if block.body else block.head).append(strip)
            continue
        if block.body and (not is_open or _heads_a_turned_table(between, strip, block)):
            cut = _end_of_table(between, block, finder)
            block.body += between[:cut]
            blocks.append(block := Block(between[cut:]))
        else:
            block.body += between
        block.body.append(strip)
        between = []
    blocks[-1].body += between
    return blocks


def _drop_details(strips: Sequence[Strip]) -> None:
    """Where the trains are rows, what stands under "Days" or "Remarks" is no station."""
    details: list[int] = []
    for strip in strips:
        if "train" in strip.meanings:
            is_turned = len(strip.names) > 1 and not strip.figures
            details = [
                place for place, cell in strip.cells.items() if is_turned and cell.meaning in _OF_DETAILS
            ]
        for place in details:
            strip.names.pop(place, None)


def _heads_a_turned_table(between: list[Strip], below: Strip, block: Block) -> bool:
    known = {name for strip in block.head for name in strip.names.values()}
    return not below.names and any(
        len(strip.names.keys() & below.figures.keys()) > 1
        and (strip.after_a_gap or len(between) > 1 or known & set(strip.names.values()))
        for strip in between
    )


def _end_of_table(between: list[Strip], block: Block, finder: "_Finder") -> int:
    """How many of the rows between two tables belong to the upper."""
    has_days_on_top = any("days" in strip.meanings for strip in block.head)
    for place, strip in enumerate(between):
        is_a_foot = "track" in strip.meanings or ("days" in strip.meanings and not has_days_on_top)
        is_a_station = bool(strip.names) and any(cell.kind is Kind.FILLER for cell in strip.cells.values())
        if strip.after_a_gap or finder.is_heading(strip) or not (is_a_foot or is_a_station):
            return place
    return len(between)


class _Finder:
    """Tells rows of times from rows of train numbers, where both are bare figures such as 1015."""

    def __init__(self, strips: Sequence[Strip]) -> None:
        self._strips = strips
        self._numbers: set[Strip] = set()
        named = [
            strip for strip in strips if strip.names and not strip.meanings & (_OF_HEADINGS | _OF_DETAILS)
        ]
        self._has_minutes = (
            sum(any(_is_minutes(cell) for cell in strip.figures.values()) for strip in named) > 1
        )
        kinds = Counter(
            cell.kind for strip in strips for cell in strip.figures.values() if len(cell.text) > 2
        )
        self._in_figures = kinds[Kind.FIGURE] > kinds[Kind.TIME]

    def is_heading(self, strip: Strip) -> bool:
        sides = sum(cell.meaning in ("arr", "dep") for cell in strip.cells.values())
        numbered = any(
            cell.kind is Kind.WORD and re.match(r"(?i)(tog|tåg|train|zug)\W+(n[ro]\W*)?\w*\d+\W*$", cell.text)
            for cell in strip.cells.values()
        )
        labelled = bool(strip.meanings & _OF_HEADINGS) and len(strip.cells) > 1
        return labelled or numbered or strip in self._numbers or (sides > 1 and not strip.names)

    def is_timed(self, place: int, block: Block) -> bool:
        strip = self._strips[place]
        if any(cell.kind is Kind.TIME for cell in strip.figures.values()):
            return True
        if not strip.figures or strip.meanings & (_OF_HEADINGS | _OF_DETAILS):
            return False
        if strip.has_a_side:
            return True
        below = self._strips[place + 1 : place + 1 + _ROWS_LOOKED_AT]
        timed = (
            self._follows_times(strip, block, below) if block.body else self._comes_first(strip, block, below)
        )
        if not timed and any(later.figures for later in below):
            self._numbers.add(strip)
        return timed

    def _comes_first(self, strip: Strip, block: Block, below: Sequence[Strip]) -> bool:
        is_numbered = any(
            above.figures and (len(above.cells) > 1) and self.is_heading(above) for above in block.head
        )
        if not strip.names:
            has_stations = any(len(above.names.keys() & strip.figures.keys()) > 1 for above in block.head)
            return has_stations and not any(later.names and later.figures for later in below[:1])
        could_be_times = self._in_figures or self._has_minutes
        return _is_near(strip, below) or (is_numbered and could_be_times and _are_all_times(strip))

    def _follows_times(self, strip: Strip, block: Block, below: Sequence[Strip]) -> bool:
        above = [each for each in block.body[-_ROWS_LOOKED_AT:] if each.timed][::-1]
        if not any(each.names for each in above):  # its trains are rows
            return True
        is_near = _is_near(strip, above)
        are_minutes = all(_is_minutes(cell) or cell.rough_time is None for cell in strip.figures.values())
        if (strip.names and is_near) or (are_minutes and self._has_minutes and not strip.after_a_gap):
            return True
        following = [later for later in below if later.figures][:2]
        ends = {block.body[0].name, above[0].name} - {""}
        if len(following) == 2 and following[0].name in ends and strip.name not in ends:
            return False
        return is_near or (bool(strip.names) and (not strip.after_a_gap or self._in_figures))


def _is_minutes(cell: Cell) -> bool:
    return re.fullmatch(r"\D?[0-5]\d\D?", cell.text) is not None


def _are_all_times(strip: Strip) -> bool:
    timed = [cell for cell in strip.figures.values() if len(cell.text) > 1 and entry_of(cell.text)]
    return 2 * len(timed) > len(strip.figures)


def _is_near(strip: Strip, others: Sequence[Strip]) -> bool:
    """Whether most of its figures, as times, are close to the next in their columns."""
    votes = []
    for place, cell in strip.figures.items():
        other = next((each.figures[place] for each in others if place in each.figures), None)
        if other is None or (
            re.fullmatch(r"0|\d+[.,][0-9]", cell.text) and place < min(strip.names, default=0)
        ):
            continue
        one, two = cell.rough_time, other.rough_time
        alike = other.kind is Kind.FIGURE or (len(cell.text.split(".")[0]) <= 2 and ":" not in other.text)
        if re.fullmatch(r"0?[.,]\d\d?", other.text):  # minutes, which any whole hour may come before
            votes.append(one is not None and one >= 4 * HOUR_S and len(cell.text) <= 4)
        else:
            votes.append(one is not None and two is not None and alike and apart(one, two) <= _NEAR_S)
    return 2 * sum(votes) >= len(votes) > 0
