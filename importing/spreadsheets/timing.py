"""Makes times of day of what a table's cells say, and finds which way each train is to be read.

A time may lack its hour, or the half of the day. It is then the first after the train's last that fits.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from importing.drafts import NO_TIME, DraftCall, DraftTrain
from importing.report import Place, Report
from importing.spreadsheets.cells import REQUEST_MARKS, Written, entry_of
from importing.times import DAY_S, HOUR_S, Times, apart, span
from importing.wording import translated

_HALF_DAY_S = DAY_S // 2
_BARE, _ZERO = re.compile(r"[0-9]{1,2}(?:[.,]0)?"), re.compile(r"0[.,][0-5][0-9]?")

_MINUTES_OR_HOURS = translated("Times such as “{text}” may be minutes without their hour.")
_MINUTES = (("minutes", translated("minutes without their hour")), ("hours", translated("whole times")))
_WHICH_CLOCK = translated("No time is later than 12:59, and “{text}” seems to be in the afternoon.")
_CLOCKS = (("12", translated("a 12-hour clock")), ("24", translated("a 24-hour clock")))
_NO_HOUR = translated("Train {train}: “{text}” has no hour, and nor have its other times.")
_CUT_SHORT = translated("Train {train}: “{text}” lacks a figure, and is read with a 0 at the end.")
_ONE_TOO_MANY = translated("Train {train}: “{text}” is a third time at {post}.")


@dataclass(slots=True)
class Moment:
    place: Place
    text: str  # of its cell
    written: Written
    side: str | None = None  # "arr" or "dep", where the table says
    half: str | None = None
    seconds: int = 0
    period_s: int = DAY_S  # `seconds` is only known to within whole periods


@dataclass(slots=True)
class Visit:
    call: DraftCall
    moments: list[Moment] = field(default_factory=list)
    marks: list[tuple[Place, str, str]] = field(default_factory=list)  # each with its cell's text
    order: str = ""  # its number among the train's, where the table gives one
    passes: bool = False
    is_spoilt: bool = False  # it had something that is no time
    after_a_bar: bool = False  # its arrival is a line, and only its departure a time

    def read(self, text: str, place: Place, side: str | None, train: str, report: Report) -> None:
        entry = entry_of(text)
        if entry is None:
            if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
                self.moments.append(Moment(place, text, Written(text), side))
            else:
                report.left_out(place, NO_TIME, train=train, text=text)
                self.is_spoilt = True
            return
        sides = ("arr", "dep") if len(entry.times) == 2 else (side,)
        for written, its_side in zip(entry.times, sides, strict=True):
            self.moments.append(Moment(place, text, written, its_side, entry.half))
        self.marks += ((place, mark, text) for mark in entry.marks)
        self.passes |= entry.passes
        self.call.on_request |= not REQUEST_MARKS.isdisjoint(entry.marks)


@dataclass(slots=True)
class Run:
    """A train as its table has it, from top to bottom."""

    train: DraftTrain
    visits: list[Visit] = field(default_factory=list)
    in_a_grid: bool = False  # it may run upwards, and one time at a station is both arrival and departure
    half: str | None = None  # of the day, at its topmost time
    upwards: bool = False

    @property
    def moments(self) -> list[Moment]:
        return [moment for visit in self.visits for moment in visit.moments]


def set_times(runs: Sequence[Run], report: Report) -> None:
    """Gives each run's train its calls."""
    times = Times((m.written.figures for run in runs for m in run.moments if not m.written.hourless), report)
    in_figures = Counter(
        len(m.written.figures) > 2 and m.written.figures.isdigit() for r in runs for m in r.moments
    )
    for run in runs:
        _read(run, times, in_figures[True] > in_figures[False], report)
    for shape in (_BARE,) if times.fractions else (_ZERO, _BARE):
        _find_minutes(runs, shape, times, report)
    for run in runs:
        _drop_unusable(run, times, report)
    guessing = _is_on_12_hours(runs, report)
    for run in runs:
        moments = run.moments
        if (guessing or run.half or any(m.half for m in moments)) and all(
            m.seconds < 13 * HOUR_S or m.half for m in moments
        ):
            _halve(moments, run.half)
        _put_in_order(run, times.zeros_dropped)
    if guessing:
        _move_to_the_afternoon(runs)
    for run in runs:
        _make_calls(run, report)


def _read(run: Run, times: Times, in_figures: bool, report: Report) -> None:
    """A moment that is no time gets the period 0, since it may yet be found to be minutes."""
    for moment in run.moments:
        figures, part_s, hourless = moment.written
        if hourless or (in_figures and figures.isdigit() and len(figures) <= 2):  # 0005, as a number
            seconds = int(figures) * 60 if int(figures) < 60 else None
        else:
            seconds = times.read(figures, moment.place)
        moment.seconds = (seconds or 0) + part_s
        moment.period_s = 0 if seconds is None else HOUR_S if hourless else DAY_S
        if (
            seconds is not None
            and not (times.zeros_dropped or times.fractions)
            and re.fullmatch(r"\d\d?[.,][1-9]", figures)
        ):
            report.repaired(moment.place, _CUT_SHORT, train=run.train.number, text=moment.text)


def _as_minutes(moment: Moment, shape: re.Pattern[str]) -> int | None:
    figures = moment.written.figures
    if moment.written.hourless or not shape.fullmatch(figures):
        return None
    minutes = int(figures[2:].ljust(2, "0")) if shape is _ZERO else int(re.split("[.,]", figures)[0])
    return minutes if minutes < 60 else None


def _find_minutes(runs: Sequence[Run], shape: re.Pattern[str], times: Times, report: Report) -> None:
    """A "12" may be 12:00, and "0.12" what a spreadsheet made of ".12". The times beside them tell."""
    votes: Counter[bool] = Counter()
    open_to_doubt: list[Moment] = []
    for run in runs:
        moments = run.moments
        own = [(i, m) for i, m in enumerate(moments) if _as_minutes(m, shape) is not None]
        open_to_doubt += (moment for _, moment in own)
        sure = [
            (i, m)
            for i, m in enumerate(moments)
            if m.period_s == DAY_S and not shape.fullmatch(m.written.figures)
        ]
        sure = [(i, m) for i, m in sure if not _BARE.fullmatch(m.written.figures)] or sure
        for i, moment in own:
            if shape is _BARE and (moment.period_s == 0 or moment.seconds > DAY_S):
                votes[True] += 1
            elif sure:
                steps, nearest = min(
                    ((abs(i - j), m.seconds) for j, m in sure[:200]), key=lambda pair: pair[0]
                )
                reach_s = 3 * HOUR_S if shape is _ZERO else min(steps + 0.5, 4) * HOUR_S
                votes[
                    apart(moment.seconds, nearest) > reach_s or bool(re.fullmatch(r"0\d", moment.text))
                ] += 1
    likely = votes[True] > votes[False]
    whole_hours = [m for m in open_to_doubt if shape is _BARE and m.seconds >= HOUR_S]
    if not (likely or (whole_hours and votes and not (times.zeros_dropped or times.fractions))):
        return
    first = open_to_doubt[0]
    option = "whole numbers" if shape is _BARE else "leading zeros"
    question = _MINUTES_OR_HOURS.fill(text=first.text)
    if report.ask(first.place, option, question, _MINUTES, "minutes" if likely else "hours") == "minutes":
        for run in runs:
            _take_as_minutes(run.moments, shape, times.zeros_dropped)


def _take_as_minutes(moments: list[Moment], shape: re.Pattern[str], zeros_dropped: bool) -> None:
    found = [(m, minutes) for m in moments if (minutes := _as_minutes(m, shape)) is not None]
    if found and len(found) == sum(m.period_s != HOUR_S for m in moments):  # none of them has an hour
        if shape is _ZERO:
            return
        ends = [m for m in (moments[0], moments[-1]) if m.period_s == DAY_S and m.seconds <= DAY_S]
        found = [pair for pair in found if not (zeros_dropped and ends and pair[0] is ends[0])]
    for moment, minutes in found:
        moment.seconds, moment.period_s = minutes * 60 + moment.written.part_s, HOUR_S


def _drop_unusable(run: Run, times: Times, report: Report) -> None:
    hourless = all(moment.period_s <= HOUR_S for moment in run.moments)
    for visit in run.visits:
        for moment in visit.moments:
            if hourless or not moment.period_s:
                visit.is_spoilt = True
                cause = _NO_HOUR if moment.period_s else NO_TIME
                report.left_out(moment.place, cause, train=run.train.number, text=moment.text)
        visit.moments = [moment for moment in visit.moments if moment.period_s and not hourless]


def _is_on_12_hours(runs: Sequence[Run], report: Report) -> bool:
    """With nothing to say so, but a train or a row of trains that goes from about noon to one or two."""
    whole = [[m for m in run.moments if m.period_s == DAY_S] for run in runs]
    if any(run.half for run in runs) or any(
        m.half or m.written.figures.startswith("0") or not HOUR_S <= m.seconds < 13 * HOUR_S
        for its in whole
        for m in its
    ):
        return False
    steps = [pair for its in whole for a, b in pairwise(its) for pair in ((a, b), (b, a))]
    steps += pairwise(its[0] for its in whole if its)
    late = next((b for a, b in steps if a.seconds >= 10 * HOUR_S and b.seconds < 5 * HOUR_S), None)
    return (
        late is not None
        and report.ask(late.place, "clock", _WHICH_CLOCK.fill(text=late.text), _CLOCKS, "12") == "12"
    )


def _halve(moments: list[Moment], half: str | None) -> None:
    whole = [moment for moment in moments if moment.period_s == DAY_S]
    if whole and not any(moment.half for moment in whole):
        whole[0].half = half
    for moment in whole:
        moment.seconds = moment.seconds % _HALF_DAY_S + _HALF_DAY_S * (moment.half == "pm")
        moment.period_s = DAY_S if moment.half else _HALF_DAY_S


def _filled(moments: Sequence[Moment], zeros_dropped: bool) -> list[int]:
    """Outwards from the first time that is best known."""
    start = max(range(len(moments)), key=lambda i: (moments[i].period_s, -i))
    filled = [moment.seconds for moment in moments]
    for i in range(start + 1, len(moments)):
        moment, last = moments[i], filled[i - 1]
        if moment.period_s < DAY_S:
            filled[i] = last + (moment.seconds - last) % moment.period_s
            next_hour = last // HOUR_S + 1
            if zeros_dropped and moment.text == str(next_hour) and filled[i] > next_hour * HOUR_S:
                filled[i] = next_hour * HOUR_S  # it was 9.00
            filled[i] %= DAY_S if last < DAY_S else 2 * DAY_S
    for i in range(start - 1, -1, -1):
        filled[i] = (filled[i + 1] - (filled[i + 1] - moments[i].seconds) % moments[i].period_s) % DAY_S
    return filled


def _cost(
    run: Run, upwards: bool, moments: Sequence[Moment], filled: list[int]
) -> tuple[int, bool, int, int]:
    """A train's first time is printed with its hour."""
    starts_badly = moments[0].period_s == HOUR_S and not run.visits[-upwards].is_spoilt
    back = [(a - b) % DAY_S for a, b in pairwise(filled) if (b - a) % DAY_S > _HALF_DAY_S]
    return len(back), starts_badly, sum(back), span(filled)


def _orders(run: Run) -> Iterator[tuple[bool, list[Moment]]]:
    yield False, run.moments
    if run.in_a_grid:
        # An upward train's arrival is the lower of a station's two rows, or the one that is marked so.
        yield True, run.moments[::-1]
        yield True, [moment for visit in reversed(run.visits) for moment in visit.moments]


def _put_in_order(run: Run, zeros_dropped: bool) -> None:
    if not run.moments:
        return
    tried = ((upwards, moments, _filled(moments, zeros_dropped)) for upwards, moments in _orders(run))
    run.upwards, moments, filled = min(tried, key=lambda way: _cost(run, *way))
    rank = {id(moment): place for place, moment in enumerate(moments)}
    for moment, seconds in zip(moments, filled, strict=True):
        moment.seconds = seconds
    for visit in run.visits:
        visit.moments.sort(key=lambda moment: rank[id(moment)])
    if run.upwards:
        run.visits.reverse()


def _move_to_the_afternoon(runs: Sequence[Run]) -> None:
    """A table lists the trains from each station in order of time."""
    last: dict[object, int] = {}
    for run in (run for run in runs if run.moments):
        first = next(visit for visit in run.visits if visit.moments)
        start, among = first.moments[0].seconds % _HALF_DAY_S, (run.train.listing, run.upwards, first.call.at)
        later = start < 5 * HOUR_S or start < last.get(among, 0) - 3 * HOUR_S
        last[among] = start + _HALF_DAY_S * later
        shift = last[among] - first.moments[0].seconds
        for moment in run.moments:
            moment.seconds = (moment.seconds + shift) % DAY_S


def _make_calls(run: Run, report: Report) -> None:
    for visit in run.visits:
        call, moments = visit.call, visit.moments
        for moment in moments[1:-1]:
            report.left_out(
                moment.place, _ONE_TOO_MANY, train=run.train.number, text=moment.text, post=call.at
            )
        if not moments:
            continue
        call.place, first, last = moments[0].place, moments[0], moments[-1]
        call.arr, call.dep = first.seconds, last.seconds
        if (
            len(moments) == 1
            and not run.in_a_grid
            and not (call.on_request and run.visits[0] is not visit is not run.visits[-1])
        ):
            call.arr, call.dep = (None if first.side == side else first.seconds for side in ("dep", "arr"))
        elif (
            run.in_a_grid
            and (first.side, last.side) != ("arr", "dep")
            and (last.seconds - first.seconds) % DAY_S > _HALF_DAY_S
        ):
            call.arr, call.dep = call.dep, call.arr
        if len(moments) == 1 and (visit.passes or (visit.after_a_bar and not run.upwards)):
            call.arr, call.dep = None, first.seconds
    timed = [place for place, visit in enumerate(run.visits) if visit.moments]
    visits = run.visits[timed[0] : timed[-1] + 1] if run.in_a_grid and timed else run.visits
    run.train.calls = [v.call for v in visits if v.moments or v.call.untimed or not run.in_a_grid]
