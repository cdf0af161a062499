"""The timetable as it is shown: a station's working list, and the train graph."""

from collections.abc import Hashable, Iterator
from typing import Literal

from interlocking.console.traffic_model import (
    ClosureMark,
    Graph,
    ListedTrain,
    MeetingMark,
    PlannedRun,
    Stretch,
    WorkingList,
)
from interlocking.console.turn_notes import notes_at
from interlocking.core.runs import station_call
from interlocking.core.situation import Situation
from interlocking.core.wording import PURPOSE, capital, meeting_name
from interlocking.layout import Network, Track
from interlocking.layout.meetings import Dated, Meeting, Stop, booked, meetings, stops
from interlocking.layout.model import WEEKDAYS
from interlocking.state.traffic import Precedence
from interlocking.vocabulary.terms import Matter
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import DAY, HOUR, MINUTE, clock_face

GRAPH_BEFORE_MS, GRAPH_MS = HOUR, 3 * HOUR
WATCH_BEFORE_MS = 15 * MINUTE  # SR 7.1 says only "a suitable time"

_DAYS = (
    ("mandag", "Monday"),
    ("tirsdag", "Tuesday"),
    ("onsdag", "Wednesday"),
    ("torsdag", "Thursday"),
    ("fredag", "Friday"),
    ("lørdag", "Saturday"),
    ("søndag", "Sunday"),
)
_TITLE = Text("Togplan for {station}, {day}", "Working list for {station}, {day}")
_WATCH = Text("Televagt kl. {start}–{end}", "Telephone watch {start}–{end}")
_CROSSES = Text("krydser {train}", "crosses {train}")
_OVERTAKEN = Text("overhales af {train}", "overtaken by {train}")
_OVERTAKES = Text("overhaler {train}", "overtakes {train}")
_MOVED = Text("{meeting} med {train} er forlagt til {station}", "{meeting} with {train} moved to {station}")
_THROUGH = Text("gennemkørende", "runs through")
_GOODS = Text("godstog", "goods")


def weekday(network: Network, at_ms: int) -> Text:
    return Text(*_DAYS[(WEEKDAYS.index(network.line.first_day) + at_ms // DAY) % len(WEEKDAYS)])


def _runs(s: Situation, from_ms: int, to_ms: int) -> list[Dated]:
    extras = (extra for extra in s.state.traffic.extras.values() if extra.purpose)
    return [*booked(s.network, from_ms, to_ms), *((extra.service, extra.day_ms) for extra in extras)]


def _plan(s: Situation) -> tuple[Hashable, ...]:
    traffic = s.state.traffic
    return (
        traffic.precedences,
        traffic.called_off,
        tuple((e.service, e.purpose) for e in traffic.extras.values()),
    )


def _is_called_off(s: Situation, stop: Stop) -> bool:
    return any(
        train == stop.train and 0 <= stop.until_ms - from_ms < DAY // 2
        for train, from_ms in s.state.traffic.called_off
    )


def working_list(s: Situation, station: str) -> WorkingList:
    day_ms = s.now_ms - s.now_ms % DAY
    return s.network.shared(
        ("working list", station), (day_ms, *_plan(s)), lambda: _working_list(s, station, day_ms)
    )


def _working_list(s: Situation, station: str, day_ms: int) -> WorkingList:
    network = s.network
    every = stops(network, _runs(s, day_ms, day_ms + DAY)).get(station, [])
    met = list(meetings(network, [stop for stop in every if not _is_called_off(s, stop)]))
    today = sorted(
        (stop for stop in every if day_ms <= stop.until_ms < day_ms + DAY), key=lambda stop: stop.until_ms
    )
    return WorkingList(
        _TITLE.fill(station=network.posts[station].name, day=weekday(network, day_ms)),
        _watch(today),
        tuple(_listed(s, stop, met) for stop in today),
    )


def _watch(today: list[Stop]) -> Text | None:
    """From before the first train enters a section beside the station until the last has left one."""

    def span(stop: Stop) -> Iterator[int]:
        if stop.inwards and stop.arrival_ms is not None:
            yield stop.arrival_ms - stop.inwards.arrival_ms + stop.inwards.departure_ms
        yield stop.until_ms
        if stop.onwards:
            yield stop.until_ms + stop.onwards.arrival_ms - stop.onwards.departure_ms

    times = [at_ms for stop in today for at_ms in span(stop)]
    if not times:
        return None
    times.sort()
    # It is let go in the night's break, which need not be at midnight.
    breaks = zip(times, (*times[1:], times[0] + DAY), strict=True)
    last_ms, first_ms = max(breaks, key=lambda pair: pair[1] - pair[0])
    if first_ms - last_ms <= WATCH_BEFORE_MS:
        return None
    return _WATCH.fill(start=clock_face(first_ms - WATCH_BEFORE_MS), end=clock_face(last_ms))


def _listed(s: Situation, stop: Stop, met: list[Meeting]) -> ListedTrain:
    tracks, through = s.network.tracks, stop.onwards is not None and stop.onwards.through
    service = s.network.services.get(stop.train)
    legs = service.legs if service else ()
    place = legs.index(stop.onwards) if stop.onwards in legs else len(legs)
    found = station_call(s.network, stop.train, place) if service else None
    notes = notes_at(s.network, stop.train, found[0]) if found else ()
    return ListedTrain(
        stop.train,
        tracks[stop.inwards.track].departure.name if stop.inwards else "",
        tracks[stop.onwards.track].arrival.name if stop.onwards else "",
        None if through else stop.arrival_ms,
        stop.departure_ms,
        (stop.inwards.platform if stop.inwards else found and found[1].track) or "",
        tuple(map(capital, (*_remarks(s, stop, met), *notes))),
        _is_called_off(s, stop),
    )


def _remarks(s: Situation, stop: Stop, met: list[Meeting]) -> Iterator[Text]:
    traffic, train = s.state.traffic, stop.train
    if (extra := traffic.extras.get(train)) and extra.purpose:
        yield PURPOSE[extra.purpose]
    elif s.network.services[train].goods:
        yield _GOODS
    if stop.onwards and stop.onwards.through:
        yield _THROUGH
    moved = {
        p.second if p.first == train else p.first: p
        for p in traffic.precedences[::-1]
        if train in (p.first, p.second)
    }
    for meeting in met:
        if meeting.waiting is stop and meeting.awaited.train not in moved:
            yield (_CROSSES if meeting.crossing else _OVERTAKEN).fill(train=meeting.awaited.train)
        elif meeting.awaited is stop and not meeting.crossing and meeting.waiting.train not in moved:
            yield _OVERTAKES.fill(train=meeting.waiting.train)
    for other, change in moved.items():
        if any(stop.station in name.split(">") for name in change.tracks):
            yield _MOVED.fill(
                meeting=meeting_name(change.matter), train=other, station=s.network.posts[change.station].name
            )


def graph(s: Situation) -> Graph:
    from_ms = s.now_ms - s.now_ms % HOUR - GRAPH_BEFORE_MS
    closures = tuple(
        ClosureMark(track.departure.km, track.arrival.km, closure.since_ms, closure.until_ms, track.id)
        for track in s.network.tracks.values()
        if (closure := s.state.tracks[track.id].closure) and not (track.single and track.heading == "left")
    )
    return s.network.shared("graph", (from_ms, closures, *_plan(s)), lambda: _graph(s, from_ms, closures))


def _graph(s: Situation, from_ms: int, closures: tuple[ClosureMark, ...]) -> Graph:
    network, runs = s.network, _runs(s, from_ms, from_ms + GRAPH_MS)
    marks = {
        frozenset(pair := (m.waiting.train, m.awaited.train)): MeetingMark(
            pair, m.awaited.since_ms, network.posts[station].km, m.crossing, post=station
        )
        for station, there in stops(network, runs).items()
        for m in meetings(network, [stop for stop in there if not _is_called_off(s, stop)])
        if m.waiting.inwards and m.awaited.onwards
    }
    marks |= {frozenset((p.first, p.second)): _moved_mark(s, p) for p in s.state.traffic.precedences[::-1]}
    return Graph(
        from_ms, from_ms + GRAPH_MS, tuple(_planned(s, run) for run in runs), tuple(marks.values()), closures
    )


def _moved_mark(s: Situation, moved: Precedence) -> MeetingMark:
    tracks = (
        [] if moved.matter is Matter.NEW_OVERTAKING else [s.network.tracks[name] for name in moved.tracks]
    )
    at_ms = moved.since_ms + sum(
        track.running_ms(section, None) for track in tracks for section in range(track.last)
    )
    km = s.network.posts[moved.station].km
    crossing = moved.matter is Matter.CROSSING
    return MeetingMark((moved.first, moved.second), at_ms, km, crossing, moved=True, post=moved.station)


def _planned(s: Situation, run: Dated) -> PlannedRun:
    service, day_ms = run
    points: list[tuple[int, float]] = []
    tracks: list[str] = []
    for leg in service.legs:
        track = s.network.tracks[leg.track]
        points += [
            (day_ms + leg.departure_ms, track.departure.km),
            *(
                (day_ms + leg.departure_ms + after_ms, track.halts[call.halt].km)
                for call in leg.halts or ()
                for after_ms in (call.arrival_ms, call.departure_ms)
            ),
            (day_ms + leg.arrival_ms, track.arrival.km),
        ]
        tracks += [track.id] * (len(points) - len(tracks))
    off = any(
        train == service.number and points[0][0] <= at_ms <= points[-1][0]
        for train, at_ms in s.state.traffic.called_off
    )
    kind: Literal["booked", "extra"] = "booked" if service.number in s.network.services else "extra"
    return PlannedRun(service.number, tuple(points), "cancelled" if off else kind, tuple(tracks))


def actual(s: Situation, from_ms: int) -> tuple[Stretch, ...]:
    return tuple(stretch for track in s.network.tracks.values() for stretch in _stretches(s, track, from_ms))


def _stretches(s: Situation, track: Track, from_ms: int) -> Iterator[Stretch]:
    track_state = s.state.tracks[track.id]
    for timing in track_state.timings:
        start, end = (
            (track.arrival, track.departure) if timing.backwards else (track.departure, track.arrival)
        )
        if timing.arrived_ms is not None and timing.arrived_ms >= from_ms:
            yield Stretch(timing.train, timing.left_ms, start.km, timing.arrived_ms, end.km, True, track.id)
        elif timing.arrived_ms is None and (train := track_state.train(timing.train)):
            signal = track.posts[min(max(train.next_signal, 0), track.last)]
            yield Stretch(
                timing.train, timing.left_ms, start.km, train.run.due_ms, signal.km, False, track.id
            )
