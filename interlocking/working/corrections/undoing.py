"""Taking a report back, for as long as nothing rests on it."""

from collections.abc import Iterator
from contextlib import contextmanager
from operator import ne

from msgspec.structs import replace

from interlocking.core.events import BaseEvent
from interlocking.core.procedures import Acts, procedure
from interlocking.core.rules import fact
from interlocking.core.situation import Situation
from interlocking.core.verdict import Verdict, broken_if, met_if
from interlocking.layout import Track
from interlocking.state import StationState, TrackState
from interlocking.state.derived import differing
from interlocking.state.reports import Passage, Report, TrackWorking
from interlocking.state.track import Timing
from interlocking.state.traffic import Traffic
from interlocking.state.train import Train
from interlocking.vocabulary.seats import INSTRUCTOR
from interlocking.working.corrections.apparatus import is_made_ready, is_offered, take_back_idle_signals
from interlocking.working.corrections.commands import UndoReport
from interlocking.working.corrections.events import (
    PassageEntered,
    PassageTakenBack,
    ReportKept,
    ReportUndone,
    StationPutRight,
    TrackPutRight,
    TrafficPutRight,
    only_in,
    track_put_right,
)
from interlocking.working.corrections.itinerary import itinerary
from interlocking.working.movement.events import TrainPassed


@contextmanager
def undoable(acts: Acts, train: str) -> Iterator[None]:
    """The acts within it are one report about the train."""
    before, first = acts.s.state, len(acts.events)
    yield
    if any(isinstance(event, TrackPutRight) for event in acts.events[first:]):
        take_back_idle_signals(acts, train, list(differing(before.tracks, acts.s.state.tracks)))
    s, after = acts.s, acts.s.state
    changed = [s.network.tracks[name] for name in differing(before.tracks, after.tracks)]
    names = (name for track in changed for name in (track.id, track.opposite)[: 1 + track.single])
    passed = (event for event in acts.events[first:] if isinstance(event, TrainPassed | PassageEntered))
    report = Report(
        s.actor,
        s.ref,
        s.now_ms,
        {name: (TrackWorking.of(before.tracks[name]), TrackWorking.of(after.tracks[name])) for name in names},
        {
            name: (before.stations[name], after.stations[name])
            for name in differing(before.stations, after.stations)
        },
        only_in(before.traffic, after.traffic),
        only_in(after.traffic, before.traffic),
        tuple(Passage(event.train, event.track, event.post) for event in passed),
        _made_ready(s, train),
    )
    acts.note([ReportKept(train, report)])


def _made_ready(s: Situation, train: str) -> tuple[str, ...]:
    """A simple station's signal does not count, since nobody has decided anything by it."""
    way = itinerary(s, train)
    return tuple(
        track.id
        for track in (way.tracks[way.at.leg :][:2] if way else ())
        if (is_offered if track.departure.tracks else is_made_ready)(s, track, train)
    )


def _as_worked(track: Track, working: TrackWorking) -> object:
    """What an act would have changed. Bells and other stations' waiting trains are no part of it, and nor is
    a signal that a simple station's box has cleared by itself.
    """
    posts = []
    for post, apparatus, post_state in zip(track.posts, working.apparatus, working.post_states, strict=True):
        if post.tracks and not post_state.spent:
            apparatus = replace(apparatus, lever_reversed=False, clear=False)
            post_state = replace(post_state, cleared_for=None)
        posts.append((apparatus, post_state))
    out = [(t.number, t.position, t.backwards) for t in working.trains if t.position >= 0]
    return posts, out, replace(working, apparatus=(), post_states=(), notes=(), trains=())


def _as_set(station_state: StationState) -> object:
    """A real train has cleared the points once it is reported, so its route lock goes with the report."""
    routes = [replace(route, held=route.held and not route.done) for route in station_state.routes]
    return routes, [element.reversed for element in station_state.elements], station_state.platforms


def _worked(s: Situation, report: Report) -> list[str]:
    """The tracks on which it did more than stand a train at the departure station."""
    tracks = [s.network.tracks[name] for name in report.tracks]
    changed = {t.id for t in tracks if ne(*(_as_worked(t, each) for each in report.tracks[t.id]))}
    return [t.id for t in tracks if t.id in changed or (t.single and t.opposite in changed)]


def _moved(report: Report) -> set[str]:
    ways = report.tracks.values()
    return {t.number for before, after in ways for t in set(before.trains) ^ set(after.trains)}


def _whereabouts(trains: tuple[Train, ...], numbers: set[str]) -> list[Train]:
    return [replace(train, platform=None) for train in trains if train.number in numbers]


def something_rests_on(s: Situation, train: str, report: Report) -> bool:
    state, moved = s.state, _moved(report)
    if not (
        report.tracks.keys() <= s.network.tracks.keys() and report.stations.keys() <= state.stations.keys()
    ):
        return True  # a station has been closed
    if any(state.track_of(number) not in (None, *report.tracks) for number in moved):
        return True
    for name, (_, after) in report.tracks.items():
        if _whereabouts(state.tracks[name].trains, moved) != _whereabouts(after.trains, moved):
            return True
    for name in _worked(s, report):
        track, now = s.network.tracks[name], TrackWorking.of(state.tracks[name])
        if _as_worked(track, now) != _as_worked(track, report.tracks[name][1]):
            return True
    if any(_as_set(state.stations[name]) != _as_set(after) for name, (_, after) in report.stations.items()):
        return True
    return not set(_made_ready(s, train)).issubset(report.made_ready)


@fact(
    "no-report-to-undo",
    on=UndoReport,
    da="Der er ingen melding om toget at fortryde. Angiv i stedet, hvor toget er.",
    en="There is no report about the train to undo. Say where the train is instead.",
)
def train_has_been_reported(s: Situation, command: UndoReport) -> Verdict:
    return met_if(command.train in s.state.outside.reports)


@fact(
    "another-seats-report",
    on=UndoReport,
    da="Kun den, der meldte, og instruktøren kan fortryde meldingen.",
    en="Only whoever made the report, and the instructor, can undo it.",
)
def report_is_ones_own(s: Situation, command: UndoReport) -> Verdict:
    by = s.state.outside.reports[command.train].by
    return met_if(s.actor.seat in (INSTRUCTOR, by.seat) or (by.person and by.person == s.actor.person))


@fact(
    "report-acted-on",
    on=UndoReport,
    da="Der er allerede handlet efter meldingen. Angiv i stedet, hvor toget er (locate-train).",
    en="Something has already been done on the strength of the report. Say where the train is instead "
    "(locate-train).",
)
def nothing_rests_on_the_report(s: Situation, command: UndoReport) -> Verdict:
    return broken_if(something_rests_on(s, command.train, s.state.outside.reports[command.train]))


@procedure(UndoReport)
def _undo(acts: Acts, command: UndoReport) -> None:
    report = acts.s.state.outside.reports[command.train]
    acts.note(_as_before(acts.s, command.train, report))
    take_back_idle_signals(acts, command.train, report.tracks)


def _as_before(s: Situation, train: str, report: Report) -> Iterator[BaseEvent]:
    worked, moved = _worked(s, report), _moved(report)
    yield ReportUndone(train, report.at_ms)
    yield from (PassageTakenBack(each.track, each.train, each.post) for each in report.passages)
    for name, (before, _) in report.tracks.items():
        now = s.state.tracks[name]
        new = _as_it_was(now, before, report, moved) if name in worked else now
        yield track_put_right(name, now, replace(new, trains=_trains_as_they_were(now, before, moved)))
    for name, (was, _) in report.stations.items():
        at = s.state.stations[name]
        back = replace(
            at, routes=was.routes, platforms=was.platforms, entered=was.entered, passing=was.passing
        )
        damage = zip(at.elements, was.elements, report.stations[name][1].elements, strict=True)
        elements = (replace(now, damage=old.damage) if old != then else now for now, old, then in damage)
        yield StationPutRight(name, replace(back, elements=tuple(elements)))
    if (report.added, report.removed) != (Traffic(), Traffic()):
        yield TrafficPutRight(report.added, report.removed)


def _as_it_was(now: TrackState, before: TrackWorking, report: Report, moved: set[str]) -> TrackState:
    notes = (
        replace(old, bell=new.bell, bell_ahead=new.bell_ahead)
        for old, new in zip(before.notes, now.notes, strict=True)
    )
    out = {train.number for train in before.trains if now.on_line(train)}
    timings: list[Timing] = []
    for timing in now.timings:
        if timing.train in out & moved and timing.arrived_ms == report.at_ms:
            timings.append(replace(timing, arrived_ms=None))
        elif timing.train not in moved - out or timing.left_ms < report.at_ms:
            timings.append(timing)
    messages = tuple(message for message in now.messages if message.ref != report.ref)
    return replace(before.onto(now), notes=tuple(notes), timings=tuple(timings), messages=messages)


def _trains_as_they_were(now: TrackState, before: TrackWorking, moved: set[str]) -> tuple[Train, ...]:
    """Others may have come to the departure station since, or been taken away from it."""
    others = {(train.number, train.kind): train for train in now.trains if train.number not in moved}
    earlier = [t if t.number in moved else others.pop((t.number, t.kind), None) for t in before.trains]
    return (*filter(None, earlier), *others.values())
