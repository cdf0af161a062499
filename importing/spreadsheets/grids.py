"""Reads the usual printed timetable: stations down the side and trains along the top, or the other way."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from statistics import median

from importing.days import is_a_date, is_british, speaks_of_days
from importing.drafts import DraftCall, DraftTrain, Listing, check_calls, check_trains
from importing.limits import MAX_CELLS
from importing.names import plain_number
from importing.report import Place, too_many
from importing.sheets import Row
from importing.spreadsheets.blocks import Block, Strip, name_in, side_by_side, stacked, turned
from importing.spreadsheets.cells import REQUEST_MARKS, Cell, Kind, is_bar
from importing.spreadsheets.columns import (
    GridColumn,
    TrainColumns,
    assign_roles,
    columns_of,
    is_named,
    is_numeric,
    number_row,
    trains_of,
)
from importing.spreadsheets.headings import half_of_day, side_of
from importing.spreadsheets.reading import ROLES, Reading, cells_of
from importing.spreadsheets.running_days import Said, title_days
from importing.spreadsheets.stops import Stop, parts_of, stops_of
from importing.spreadsheets.timing import Run, Visit, set_times
from importing.times import apart
from importing.wording import translated

_NUMBER = re.compile(r"(?i)^(?:(?:tog|tåg|train|zug)\b\.?[ -]*)?(?:(?:nr|no)\b\.?:? *)?(?=\S)")
_IN_A_TITLE = re.compile(r"(?i)\b(?:tog|tåg|train|zug)\b\.?[ -]*(?:(?:nr|no)\b\.?:? *)?([A-Z]{0,3} ?\d+\w*)")
_NO_TIMES = re.compile(r"(?i)stops?|halt|ends?|slut|ende")

_NO_NUMBER = translated("A train has times but no number. It is called {train}.")
_WHICH_WAY = translated(
    "Both the side and the top of the table have names, and either could be the stations."
)
_WAYS = (("side", translated("stations down the side")), ("top", translated("stations along the top")))
_NO_STATION = translated("The row has no station, so its times are read as departures from {post}.")
_AGAINST_THE_SIDES = translated(
    "Train {train}: by its times it runs upwards, from a row marked as arrivals to one marked as departures."
)
_SPANS = translated("“{text}” is taken to stand over the columns to its right too.")
_BETWEEN = translated(
    "The kilometres do not rise or fall, so they are read as the distance from the last station."
)
_DATED = translated("Train {train}: the date “{text}” is not kept, since a line has only days of the week.")
_UNEXPLAINED = translated("Train {train}: the file does not explain the mark “{text}”, so it is passed over.")


def read_grids(rows: list[Row], reading: Reading) -> list[DraftTrain]:
    strips = [Strip(row.place.row or 0, cells_of(row)) for row in rows]
    check_calls(sum(cell.kind is Kind.TIME for strip in strips for cell in strip.cells.values()) // 4)
    found: list[tuple[Run, list[Said]]] = []
    for part in side_by_side(strips):
        for block in stacked(part):
            found += _Grid(block, reading).read()
            check_trains(len(found))
    set_times([run for run, _ in found], reading.report)
    for run, said in found:
        run.train.trim_ends()
        reading.days.add(run.train, said + reading.days.marked(run, reading.footnotes))
        timed = [visit.moments for visit in run.visits if visit.moments]
        if run.upwards and [[m.side for m in its] for its in (timed[0], timed[-1])] == [["arr"], ["dep"]]:
            reading.report.warn(run.train.place, _AGAINST_THE_SIDES, train=run.train.number)
    reading.account_for(cell for strip in strips for cell in strip.cells.values())
    return [run.train for run, _ in found]


class _Grid:
    def __init__(self, block: Block, reading: Reading, is_turned: bool = False) -> None:
        self._block, self._reading, self._is_turned = block, reading, is_turned
        self._columns = columns_of(block)
        if len(self._columns) * len(block.body) > MAX_CELLS:
            too_many(MAX_CELLS, translated("cells"), _place_of(block.body[0]))
        self._numbers = number_row(block, self._columns)
        self._spanned: dict[Strip, dict[int, Cell]] = {}

    def read(self) -> Iterator[tuple[Run, list[Said]]]:
        if not self._is_turned:
            self._read_titles()
            if start := self._top_row_of_stations():
                yield from self._read_turned(start)
                return
        assign_roles(self._columns, self._numbers, {} if self._is_turned else self._reading.said)
        by_side: dict[tuple[int, ...], list[TrainColumns]] = {}
        for train in trains_of(self._columns):
            by_side.setdefault(tuple(c.index for c in (train.stations, *train.sides)), []).append(train)
        tables = [(trains, stops_of(self._block.body, trains[0])) for trains in by_side.values()]
        tables = [(trains, stops) for trains, stops in tables if len(stops) > 1 or (stops and self._numbers)]
        self._trains = [train for trains, _ in tables for train in trains]
        for trains, stops in tables:
            for part in parts_of(stops, trains):
                self._check(part)
                listing = Listing(
                    _place_of(part[0].rows[0].strip), tuple(s.name for s in part), tuple(s.km for s in part)
                )
                for train in trains:
                    if _is_a_stray_time(train):
                        continue
                    run, said = self._run(train, part, listing)
                    if run.moments or (
                        part[0] is stops[0] and any(column.number for column in train.columns)
                    ):
                        yield run, said
        if tables:
            self._account_for_the_rest([stop for _, stops in tables for stop in stops])

    def _read_titles(self) -> None:
        timed = {column.index for column in self._columns if is_numeric(column)}
        for strip in self._block.head:
            beside = [cell for index, cell in strip.cells.items() if index not in timed]
            is_alone = (
                len(strip.cells) == 1 and (strip is not self._numbers) and self._is_above_the_numbers(strip)
            )
            cells = (
                list(strip.cells.values())
                if is_alone and min(strip.cells) <= min(timed, default=0)
                else beside
            )
            if (
                cells
                and "days" not in strip.meanings
                and (title := title_days(Row(cells[0].place, tuple(c.text for c in cells))))
            ):
                self._reading.title = title
                for cell in cells:
                    cell.used = True

    def _is_above_the_numbers(self, strip: Strip) -> bool:
        return self._numbers is None or strip.index < self._numbers.index

    def _top_row_of_stations(self) -> Strip | None:
        """Where the trains are the rows."""
        timed = [column for column in self._columns if is_numeric(column)]
        indices = {column.index for column in timed}
        top = max(reversed(self._block.head), key=lambda s: len(s.names.keys() & indices), default=None)
        if top is None or len({top.names[index] for index in top.names.keys() & indices}) < 2:
            return None
        said = self._reading.said
        named = [column for column in self._columns if is_named(column) and len(column.names) > 1]
        if "train" in said.values() or not (named or "station" in said.values()):
            return top
        numbers = self._numbers
        is_numbered = (
            numbers
            and sum(any(map(str.isdigit, c.text)) for i, c in numbers.cells.items() if i in indices) > 1
        )
        if (
            "station" in said.values()
            or is_numbered
            or any(column.label == "station" for column in named)
            or any(strip.has_a_side for strip in self._block.timed)
        ):
            return None
        if (
            top.has_a_side
            or all(column.label in ("remark", "detail") for column in named)
            or any(c.label == "train" and c.index not in top.names for c in timed)
        ):
            return top
        down = _usual_step([column.cells for column in timed])
        across = _usual_step([list(strip.figures.values()) for strip in self._block.timed])
        way = self._reading.report.ask(
            _place_of(top), "stations", _WHICH_WAY, _WAYS, "top" if across < down else "side"
        )
        return top if way == "top" else None

    def _read_turned(self, top: Strip) -> Iterator[tuple[Run, list[Said]]]:
        head = [strip for strip in self._block.head if strip.index >= top.index or len(strip.figures) > 1]
        rows = [*head, *(strip for strip in self._block.body if strip.timed or strip.has_a_side)]
        strips = turned(rows)
        title = self._reading.title
        titles = {}
        for strip in self._block.body:
            cells = list(strip.cells.values())
            if not strip.timed and (found := title_days(Row(cells[0].place, tuple(c.text for c in cells)))):
                title = found
                for cell in cells:
                    cell.used = True
            titles[cells[0].place] = title
        for block in _turned_blocks(strips, top.index, self._reading):
            for run, said in _Grid(block, self._reading, is_turned=True).read():
                own = titles.get(run.moments[0].place) if run.moments else None
                yield run, [each for each in said if not each.is_a_title] + ([own] if own else [])
        self._reading.title = title

    def _check(self, stops: list[Stop]) -> None:
        for stop in stops:
            for row in stop.timed[1:]:
                if (
                    not row.name
                    and row.side is None
                    and not row.strip.cells.keys() & {t.stations.index for t in self._trains}
                ):
                    self._reading.report.repaired(_place_of(row.strip), _NO_STATION, post=stop.name)
        given = [stop.km for stop in stops if stop.km is not None]
        turns = sum((b - a) * (c - b) < 0 for a, b, c in zip(given, given[1:], given[2:], strict=False))
        is_one_way = len({stop.name for stop in stops}) == len(stops)
        if (
            is_one_way
            and not stops[0].km
            and len(given) >= len(stops) - 1
            and (turns > 2 or (turns and len(given) < 6) or len(set(given)) < len(given))
            and self._is_run_through(stops)
        ):
            self._reading.report.repaired(_place_of(stops[0].rows[0].strip), _BETWEEN)
            for stop, km in zip(stops, accumulate(stop.km or 0 for stop in stops), strict=True):
                stop.km = km

    def _is_run_through(self, stops: list[Stop]) -> bool:
        """By one train, so that it is no table of a line and its branch."""
        return any(
            all(
                any(c.index in row.strip.figures for row in stop.rows for c in train.columns)
                for stop in stops
            )
            for train in self._trains
        )

    def _run(self, train: TrainColumns, stops: list[Stop], listing: Listing) -> tuple[Run, list[Said]]:
        draft, said = self._numbered(train)
        draft.listing = listing
        run = Run(draft, in_a_grid=True)
        said += self._details(train, run)
        barred = False
        for stop in stops:
            visit = Visit(DraftCall(_place_of(stop.rows[0].strip), stop.name, km=stop.km))
            is_barred = self._visit(visit, stop, train, draft, said)
            if visit.moments:
                visit.call.untimed = None
                if barred and (earlier := [each for each in run.visits if each.moments]):
                    draft.runs_through.add(frozenset((earlier[-1].call.at, stop.name)))
                barred = False
            elif is_barred:
                barred = True
                if not any(
                    cell.is_numeric
                    for row in stop.timed
                    for t in self._trains
                    if (cell := row.strip.cells.get(t.columns[-1].index))
                ):
                    visit.call.untimed = visit.call.untimed or "pass"
            if visit.moments or visit.call.untimed or visit.is_spoilt:
                run.visits.append(visit)
        return run, said + ([self._reading.title] if self._reading.title else [])

    def _visit(
        self, visit: Visit, stop: Stop, train: TrainColumns, draft: DraftTrain, said: list[Said]
    ) -> bool:
        """Tells whether a line shows the train running through."""
        reading, barred = self._reading, False
        for row in stop.rows:
            for column in train.columns:
                cell = row.strip.cells.get(column.index)
                if cell is None:
                    continue
                cell.used = True
                side = column.role if column.role != "time" and row.side != "track" else row.side
                if cell.text in REQUEST_MARKS:
                    visit.call.untimed, visit.call.on_request = "stop", True
                elif cell.kind is Kind.FILLER:
                    barred |= is_bar(cell.text)
                    visit.after_a_bar |= is_bar(cell.text) and side == "arr"
                elif side == "track":
                    visit.call.track = plain_number(cell.text)
                elif (
                    cell.kind is Kind.WORD
                    and not re.search(r"\d", cell.text)
                    and (days := reading.days.remarked(cell.text, cell.place, reading.footnotes))
                ):
                    said += days
                elif not (half_of_day(cell.text) or side_of(cell.text) or _NO_TIMES.fullmatch(cell.text)):
                    visit.read(
                        cell.text, cell.place, "dep" if side == "pass" else side, draft.number, reading.report
                    )
                    visit.passes |= side == "pass"
        return barred

    def _numbered(self, train: TrainColumns) -> tuple[DraftTrain, list[Said]]:
        reading = self._reading
        cell = next((column.number for column in train.columns if column.number), None)
        if cell is None:
            titles = (c for strip in reversed(self._block.head) for c in strip.cells.values())
            for title in titles if len(self._trains) == 1 else ():
                if found := _IN_A_TITLE.search(title.text):
                    return DraftTrain(title.place, found[1]), []
            place = next(
                (c.place for column in train.columns for c in column.cells), _place_of(self._block.body[0])
            )
            number = f"K{train.columns[0].index + (not self._is_turned)}"
            reading.report.repaired(place, _NO_NUMBER, train=number)
            return DraftTrain(place, number), []
        cell.used = True
        number = _NUMBER.sub("", cell.text)
        found = re.fullmatch(
            r"(\W*)(\D{0,4}\d+(?:[A-Z]\d\d)?)[ ,]*(\D.*)?",
            re.sub("[¹²³⁴⁵⁶⁷⁸⁹]", lambda m: f" ({plain_number(m[0])})", number),
        )
        said: list[Said] = []
        if found and plain_number(number).isdigit() is False:
            for mark in filter(None, (found[1].strip(), (found[3] or "").strip())):
                said += (
                    days := reading.days.remarked(
                        mark.strip("()") if len(mark) > 4 else mark, cell.place, reading.footnotes
                    )
                )
                is_explained = days or reading.footnotes.find(mark, cell.place)
                if is_explained or not any(map(str.isalnum, mark)) or mark[0] == "(" or mark[-1] == ")":
                    number = found[2]
                    if not is_explained and len(mark) <= 3:
                        reading.report.warn(cell.place, _UNEXPLAINED, train=number, text=mark)
        return DraftTrain(cell.place, plain_number(number)), said

    def _details(self, train: TrainColumns, run: Run) -> list[Said]:
        """What the rows that are no stations say of the train."""
        reading, said = self._reading, []
        for strip in (strip for strip in (*self._block.head, *self._block.body) if not strip.timed):
            cell = next((c for column in train.columns if (c := self._cell_over(strip, column.index))), None)
            if (
                cell is None
                or any(cell is column.number for column in train.columns)
                or self._is_a_foot(strip)
            ):
                continue
            label = reading.said.get(strip.index) if self._is_turned else None
            if label == "days" or (label is None and self._is_labelled_days(strip)):
                said += reading.days.labelled(cell.text, cell.place, reading.footnotes)
                cell.used = True
            elif half := half_of_day(cell.text):
                run.half = run.half or (half if strip in self._block.head else None)
            elif cell.meaning == "goods" or cell.text in ("G", "Gz", "Gt"):
                run.train.goods = not reading.footnotes.find(cell.text, cell.place)
            elif strip in self._block.head and is_a_date(cell.text) and len(strip.cells) > 1:
                reading.report.warn(cell.place, _DATED, train=run.train.number, text=cell.text)
                cell.used = True
            elif "formation" in strip.meanings:
                run.train.formation = cell.text
            elif (
                not (
                    self._reading.title and cell.place == self._reading.title.place and len(strip.cells) == 1
                )
                and "track" not in strip.meanings
                and (len(strip.cells) > 1 or len(cell.text) < 30)
            ):
                found = reading.days.remarked(cell.text, cell.place, reading.footnotes)
                said += found
                cell.used |= bool(found)
                if (
                    not found
                    and (
                        re.fullmatch(r"[*†‡§#]+|\(?\w\)", cell.text)
                        or (
                            "remark" in strip.meanings
                            and len(cell.text) <= 2
                            and cell.kind is not Kind.FILLER
                        )
                    )
                    and not reading.footnotes.find(cell.text, cell.place)
                ):
                    reading.report.warn(cell.place, _UNEXPLAINED, train=run.train.number, text=cell.text)
        return said

    def _is_a_foot(self, strip: Strip) -> bool:
        """Text under the table begins in the first column, whether or not that is a train's."""
        is_below = bool(self._block.body) and strip.index > self._block.body[0].index and not self._is_turned
        return (
            is_below
            and min(strip.cells) <= self._columns[0].index
            and not strip.meanings
            and (len(strip.cells) == 1 or _place_of(strip) in self._reading.footnotes.places)
        )

    def _is_labelled_days(self, strip: Strip) -> bool:
        return "days" in strip.meanings and strip is not self._numbers

    def _cell_over(self, strip: Strip, index: int) -> Cell | None:
        """Days and "p.m." are often written once, over several trains."""
        if strip not in self._spanned:
            self._spanned[strip] = dict(self._spread(strip))
        return strip.cells.get(index) or self._spanned[strip].get(index)

    def _spread(self, strip: Strip) -> Iterator[tuple[int, Cell]]:
        indices = sorted(train.columns[0].index for train in self._trains)
        words = [strip.cells[index] for index in indices if index in strip.cells]
        are_days = bool(words) and all(speaks_of_days(c.text) and not is_british(c.text) for c in words)
        spans = (
            are_days
            and indices[0] in strip.cells
            and strip in self._block.head
            and "days" not in strip.meanings
            and self._is_above_the_numbers(strip)
            and not self._is_turned
        )
        last: Cell | None = None
        for index in indices:
            if index in strip.cells:
                last = strip.cells[index]
            elif last:
                place, column = (
                    (Place(last.place.sheet, index), strip.index) if self._is_turned else (last.place, index)
                )
                is_merged = self._reading.merged_into(place, column) == last.text
                if is_merged or spans or half_of_day(last.text):
                    if spans and not is_merged and len(strip.cells) > 1:
                        self._reading.report.warn(last.place, _SPANS, text=last.text)
                    yield index, last

    def _account_for_the_rest(self, stops: list[Stop]) -> None:
        reading = self._reading
        read = {
            column.index
            for train in self._trains
            for column in (*train.columns, train.stations, *train.sides)
        }
        for column in self._columns:
            if column.role in ("km", "miles", "station", "side"):
                for cell in (
                    column.cells
                    if column.index not in read and not any(t.distances is column for t in self._trains)
                    else ()
                ):
                    cell.used |= cell.kind is not Kind.TIME or column.role != "side"
            elif column.index not in read:
                column.role = "ignore"
            if not self._is_turned and column.cells:
                _note_role(column, reading)
        in_stops = {row.strip for stop in stops for row in stop.rows}
        timed = {column.index for train in self._trains for column in train.columns}
        for strip in (*self._block.head, *self._block.body):
            lost = [cell for index, cell in strip.figures.items() if index in timed and not cell.used]
            is_harmless = strip.meanings & {"detail", "train", "km", "miles"} or (
                len(strip.cells) == 1 and not strip.timed
            )
            if lost and strip not in in_stops and not is_harmless and not self._is_turned:
                reading.lose(lost[0].place, (cell.text for cell in strip.cells.values() if not cell.used))
                for cell in strip.cells.values():
                    cell.used = True


def _is_a_stray_time(train: TrainColumns) -> bool:
    return (
        not any(column.number for column in train.columns) and sum(len(c.cells) for c in train.columns) == 1
    )


def _note_role(column: GridColumn, reading: Reading) -> None:
    place = column.cells[0].place
    if column.guessed:
        reading.guess(column.index, column.role, place)
    elif column.role != "ignore":
        reading.take(column.index, column.role)
    else:
        cells = [*column.head[-1:], *column.cells]
        reading.pass_over(column.index, place, [cell.text for cell in cells])
        for cell in cells:
            cell.used = True


def _turned_blocks(strips: list[Strip], top: int, reading: Reading) -> Iterator[Block]:
    """The sheet's columns as rows. Those of numbers, days and remarks head the times that follow them."""
    blocks = [Block()]
    for before, strip in pairwise([None, *strips]):
        assert strip
        name, said = strip.cells.get(top), reading.said.get(strip.index)
        label = said or (name.meaning if name else None)
        has_times = any(cell.kind is Kind.TIME for cell in strip.cells.values())
        is_a_station = bool(name and name_in(name)) or strip.has_a_side
        strip.timed = label in ("time", "arr", "dep") or (
            label is None
            and bool(strip.figures)
            and (
                has_times
                or (
                    is_a_station
                    and bool(
                        blocks[-1].head
                        or blocks[-1].body
                        or len(next(iter(strip.figures.values())).text) != 3
                    )
                )
            )
        )
        strip.after_a_gap = before is not None and strip.index > before.index + 1
        is_of_numbers = label == "train" or (
            label in (None, "station") and not strip.timed and bool(strip.figures)
        )
        if (is_of_numbers and blocks[-1].body and label == "train") or (
            is_of_numbers and strip.after_a_gap and blocks[-1].body
        ):
            blocks.append(Block())
        (
            blocks[-1].body if strip.timed or (blocks[-1].body and not is_of_numbers) else blocks[-1].head
        ).append(strip)
        role = "time" if strip.timed else "train" if is_of_numbers else label
        if role in ROLES:
            reading.take(strip.index, role)
        elif any(speaks_of_days(cell.text) for cell in strip.cells.values()):
            reading.take(strip.index, "days")
        elif not is_a_station or not any(cell.kind is Kind.FILLER for cell in strip.cells.values()):
            reading.pass_over(strip.index, _place_of(strip), [cell.text for cell in strip.cells.values()])
            for cell in strip.cells.values():
                cell.used = True
    yield from (block for block in blocks if block.body)


def _place_of(strip: Strip) -> Place:
    return next(iter(strip.cells.values())).place


def _usual_step(lines: Sequence[Sequence[Cell]]) -> float:
    times = ([time for cell in cells if (time := cell.rough_time) is not None] for cells in lines)
    return median([apart(a, b) for its in times for a, b in pairwise(its)] or [float("inf")])
