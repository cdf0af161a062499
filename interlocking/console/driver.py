"""A driver's console follows the duty all day: its next trains, and the times and papers of the first."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from msgspec.structs import replace

from interlocking.console import train_rows
from interlocking.console.controls import Desk
from interlocking.console.desk_model import TrainRow
from interlocking.console.forms import forms
from interlocking.console.line import line_view
from interlocking.console.model import Hint, Notice, View
from interlocking.console.sheets import BookletCall, calls_in
from interlocking.core.runs import legs_ahead
from interlocking.layout import Track
from interlocking.layout.duties import duties_of
from interlocking.layout.turns import Working
from interlocking.state.train import Train
from interlocking.vocabulary.seats import guard_of
from interlocking.vocabulary.text import Text, joined, verbatim
from interlocking.vocabulary.times import DAY, clock_face
from interlocking.working.drivers import ReportReady

_MOST_TRAINS = 5
_TIMES = Text("Tog {train}, {start}–{end}", "Train {train}, {start}–{end}")
_TRACK = Text("spor {track}", "track {track}")
_THROUGH = Text("gennemkørsel", "runs through")
_TAKE_OVER = Text("Overtages i {station} kl. {time}", "Yours from {station} at {time}")
_REPORT = Text(
    "Gå til tog {train} i {station}, og meld klar.", "Go to train {train} at {station}, and report ready."
)
_NEXT = Text(
    "Dit næste tog er {train} fra {station} kl. {time}.",
    "Your next train is {train}, from {station} at {time}.",
)
_DRIVE = Text(
    "Før tog {train} til {station}. Kør kun på signal eller afgangstilladelse.",
    "Drive train {train} to {station}. Go only on a signal, or when the station tells you.",
)
_NO_MORE = Text("Turen har ikke flere tog i dag.", "The duty has no more trains today.")


class _Run(NamedTuple):
    working: Working
    at_ms: int  # its departure with this driver
    now_at: tuple[Track, Train] | None
    taken_over: bool


def _runs(desk: Desk) -> Iterator[_Run]:
    """Those that are not over, in order."""
    network, state = desk.network, desk.state
    running, today_ms = train_rows.running_trains(network, state), state.at_ms - state.at_ms % DAY
    found = []
    for working in duties_of(network)[desk.seat].workings:
        number = working.train.number
        service, now_at = network.services.get(number), running.get(number)
        if now_at and (day_ms := now_at[1].run.day_ms) is not None:
            track, train = now_at
            arrived = state.tracks[track.id].arrived(train)
            ahead = [network.tracks[leg.track] for leg in legs_ahead(network, train)[arrived:]]
            if any(each.arrival.id == working.end for each in ahead):
                later = ahead if arrived else ahead[1:]
                taken_over = all(each.departure.id != working.start for each in later)
                found.append(_Run(working, day_ms + working.departure_ms, now_at, taken_over))
        elif service:
            days = (day for day in (today_ms, today_ms + DAY) if network.runs_on(service, day))
            to_come = (day for day in days if train_rows.will_start(state, number, service.legs[0], day))
            found += (_Run(working, day + working.departure_ms, None, False) for day in islice(to_come, 1))
    soon = (run for run in found if run.at_ms < max(today_ms + DAY, state.at_ms + DAY // 2))
    return islice(sorted(soon, key=lambda run: run.at_ms), _MOST_TRAINS)


def rows(desk: Desk) -> Iterator[TrainRow]:
    for run in _runs(desk):
        working, posts = run.working, desk.network.posts
        start, number = posts[working.start].name, working.train.number
        remarks = tuple(map(verbatim, filter(None, [working.part.remark])))
        if run.now_at is None:
            platform, end = working.train.calls[working.first].track or "", posts[working.end].name
            yield TrainRow(number, "due", run.at_ms, 0, "", start, end, platform, remarks)
            continue
        row = train_rows.on_the_line(desk, *run.now_at)
        if not run.taken_over:
            remarks = (_TAKE_OVER.fill(station=start, time=clock_face(run.at_ms)), *remarks)
        elif row.stage == "here" and row.station == start:
            row = replace(row, platform=working.train.calls[working.first].track or "")
        ready = desk.control(ReportReady(number))
        yield replace(row, remarks=(*row.remarks, *remarks), action=None if ready.refusal else ready)


def with_the_duty(desk: Desk, shown: View) -> View:
    network, state, run = desk.network, desk.state, next(_runs(desk), None)
    if run is None:
        return replace(shown, line=line_view(network, state, everything=False), hints=(Hint(_NO_MORE),))
    working, number = run.working, run.working.train.number
    start, end = network.posts[working.start].name, network.posts[working.end].name
    times = Notice(
        _TIMES.fill(train=number, start=start, end=end), tuple(map(_call, calls_in(network, working)))
    )
    if desk.refusal(ReportReady(number)) is None:
        hint = Hint(_REPORT.fill(train=number, station=start), ReportReady(number))
    elif run.taken_over:
        hint = Hint(_DRIVE.fill(train=number, station=end))
    else:
        hint = Hint(_NEXT.fill(train=number, station=start, time=clock_face(run.at_ms)))
    guards = Desk(network, state, guard_of(number)).situation
    return replace(
        shown,
        line=line_view(network, state, everything=False, only_train=number),
        papers=(times,),
        forms=forms(guards, [run.now_at[0]]) if run.now_at else (),
        hints=(hint,) if desk.guided else (),
    )


def _call(call: BookletCall) -> Text:
    times = "–".join(
        dict.fromkeys(clock_face(ms) for ms in (call.arrival_ms, call.departure_ms) if ms is not None)
    )
    track = [_TRACK.fill(track=call.platform)] if call.platform else []
    return joined(
        (verbatim(f"{times} {call.station}"), *track, *[_THROUGH] * call.runs_through, *call.remarks), " · "
    )
