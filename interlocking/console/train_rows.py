"""One row for each train that concerns a seat."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import dropwhile, islice, pairwise, takewhile
from operator import attrgetter
from typing import NamedTuple

from msgspec.structs import replace

from interlocking.console.controls import Desk
from interlocking.console.desk_model import Stage, TrainRow
from interlocking.console.timetable import working_list
from interlocking.console.turn_notes import notes_at
from interlocking.core.platforms import platform_on_arrival
from interlocking.core.runs import legs_ahead, starts_to_come, station_call
from interlocking.layout import Network, Track
from interlocking.layout.meetings import booked
from interlocking.layout.timetable import Leg
from interlocking.state import State
from interlocking.state.derived import derived, has_come, minute_ms
from interlocking.state.traffic import Readiness
from interlocking.state.train import Train
from interlocking.state.whereabouts import place_of
from interlocking.vocabulary.seats import guard_of
from interlocking.vocabulary.terms import TrainKind
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import DAY, MINUTE

YET_TO_START = 5

_HELD = Text("Venter på {trains}", "Waits for {trains}")
_DRIVER_READY = Text("Lokomotivfører klar", "Driver ready")
_STANDS = Text("Holder foran {post}", "Stands outside {post}")
_TIME = attrgetter("at_ms")


class Call(NamedTuple):
    """A train at a post by the timetable. At a block post, both legs are the one that runs past it."""

    train: str
    day_ms: int
    legs: Sequence[Leg]  # of its whole run
    inwards: Leg | None
    onwards: Leg | None
    at_ms: int  # its arrival, or its departure where it starts


@derived
def running_trains(network: Network, state: State) -> dict[str, tuple[Track, Train]]:
    return {
        train.number: (network.tracks[name], train)
        for name, track_state in state.tracks.items()
        for train in track_state.trains
        if train.kind is not TrainKind.WAGONS
    }


def _calls(network: Network, train: str, legs: Sequence[Leg], day_ms: int, post: str) -> Iterator[Call]:
    for inwards, onwards in pairwise((None, *legs, None)):
        track = network.tracks[inwards.track] if inwards else None
        if track and inwards and track.arrival.id == post:
            yield Call(train, day_ms, legs, inwards, onwards, day_ms + inwards.arrival_ms)
        elif track and inwards and (index := track.index.get(post)):
            running_ms = sum(track.running_ms(section, inwards) for section in range(index))
            yield Call(train, day_ms, legs, inwards, inwards, day_ms + inwards.departure_ms + running_ms)
        elif not track and onwards and network.tracks[onwards.track].departure.id == post:
            yield Call(train, day_ms, legs, None, onwards, day_ms + onwards.departure_ms)


def _next_call(network: Network, post: str, track: Track, train: Train) -> Call | None:
    """However late the train is, the call stands until it has left the post."""
    run = train.run
    if run.day_ms is None:
        return None
    legs = run.legs or network.services[train.number].legs
    known: dict[tuple[str, int], list[Call]] = {} if run.legs else network.table(("calls", post))
    if (train.number, run.day_ms) not in known:
        known[train.number, run.day_ms] = list(_calls(network, train.number, legs, run.day_ms, post))
    for call in known[train.number, run.day_ms]:
        last = call.onwards or call.inwards
        if last and last.departure_ms >= run.leg_ms:
            on_it = last == legs_ahead(network, train)[0]
            if not (on_it and call.onwards and train.position >= track.index.get(post, track.last + 1)):
                return call
    return None


def will_start(state: State, train: str, first: Leg, day_ms: int) -> bool:
    track_state = state.tracks[first.track]
    to_come = (day_ms + first.departure_ms, train) > (track_state.started_ms, track_state.started_train)
    return to_come and state.traffic.cancelled.get(train) != day_ms


@derived
def next_calls(network: Network, state: State, post: str) -> list[Call]:
    """Of every train that is on its way to the post or stands there, and of the next to start."""
    running = running_trains(network, state)
    found = [call for track, train in running.values() if (call := _next_call(network, post, track, train))]
    for number, extra in state.traffic.extras.items():
        if extra.purpose and not extra.started:
            found += islice(_calls(network, number, extra.service.legs, extra.day_ms, post), 1)

    def timetable() -> list[Call]:
        runs = booked(network, today_ms, today_ms + 2 * DAY)
        return sorted((c for s, day in runs for c in _calls(network, s.number, s.legs, day, post)), key=_TIME)

    now_ms = minute_ms(network, state)
    today_ms = now_ms - now_ms % DAY
    days = network.shared(("timetable", post), (today_ms,), timetable)
    this_minute = islice(days, bisect_left(days, now_ms, key=_TIME), None)
    later = dropwhile(lambda call: has_come(network, state, call.at_ms + 1), this_minute)
    found += islice(
        (call for call in later if will_start(state, call.train, call.legs[0], call.day_ms)), YET_TO_START
    )
    first_of_each = {call.train: call for call in reversed(found)}
    return sorted(first_of_each.values(), key=attrgetter("at_ms", "train"))


def destination(network: Network, call: Call) -> tuple[Track, str]:
    """The track that it is on at the post, and how far it goes in that direction."""
    leg = call.inwards or call.legs[0]
    track, ahead = network.tracks[leg.track], call.legs[call.legs.index(leg) :]
    straight_on = takewhile(lambda t: t.heading == track.heading, (network.tracks[x.track] for x in ahead))
    return track, [*straight_on][-1].arrival.name


@derived
def at_a_post(network: Network, state: State, seat: str, post: str) -> list[TrainRow]:
    desk = Desk(network, state, seat)
    minute_ms(network, state)  # the remarks are those of the day
    running = running_trains(network, state)
    calls = next_calls(network, state, post)
    rows = [_calling(desk, post, call, running.get(call.train)) for call in calls]
    listed = {call.train for call in calls}
    for track in network.tracks_at[post]:
        for train in state.tracks[track.id].trains:
            off_the_timetable = train.run.day_ms is None or train.backwards
            if train.number not in listed and train.kind is not TrainKind.WAGONS and off_the_timetable:
                row = beside_a_post(desk, post, track, train)
                rows += [row] if row.stage != "gone" else []
    return rows


def _calling(desk: Desk, post: str, call: Call, now_at: tuple[Track, Train] | None) -> TrainRow:
    network, state, inwards, onwards = desk.network, desk.state, call.inwards, call.onwards
    stage: Stage = "due"
    at_ms, late = call.at_ms, 0
    platform = inwards.platform if inwards and inwards is not onwards else None
    if not inwards and (starts := station_call(network, call.train, 0)):
        platform = starts[1].track
    remarks = _booked_remarks(desk, post, call)
    if now_at and now_at[1].run.day_ms == call.day_ms:
        track, train = now_at
        track_state, leg = state.tracks[track.id], legs_ahead(network, train)[0]
        stage, late = "coming", state.traffic.delays.get(call.train, 0)
        if track.departure.id == post and track_state.waiting(train):
            stage, at_ms = "here", call.day_ms + leg.departure_ms
            late, remarks = _late_minutes(desk, track, train), (*_held(desk, track, train), *remarks)
        elif leg == inwards and not track_state.waiting(train):
            stage = "here" if track.arrival.id == post and track_state.arrived(train) else "coming"
            late = _late_minutes(desk, track, train)
        if leg == inwards and inwards is not onwards:
            platform = train.run.platform or platform
        if network.posts[post].tracks and stage == "here":
            platform = train.platform or (None if inwards else platform)
        elif network.posts[post].tracks and leg == inwards and not track_state.waiting(train):
            platform = platform_on_arrival(network, state, track, train)
        if post in state.stations:
            platform = state.stations[post].platform_of(call.train) or platform
    return TrainRow(
        call.train,
        stage,
        at_ms,
        late,
        origin=network.tracks[inwards.track].departure.name if inwards and stage != "here" else "",
        onward=network.tracks[onwards.track].arrival.name if onwards else "",
        platform=platform or "",
        remarks=remarks,
    )


def _booked_remarks(desk: Desk, post: str, call: Call) -> tuple[Text, ...]:
    if not desk.network.posts[post].is_station:
        return ()
    listed = working_list(desk.situation, post).trains
    remarks = desk.network.remembered(
        ("remarks", post),
        (listed,),
        lambda: {(one.train, (one.departure_ms or one.arrival_ms or 0) % DAY): one.remarks for one in listed},
    )
    until_ms = call.onwards.departure_ms if call.onwards else call.at_ms
    return remarks.get((call.train, until_ms % DAY), ())


def _held(desk: Desk, track: Track, train: Train) -> Iterator[Text]:
    """What a waiting train waits for, or no longer does."""
    if Readiness(train.number, track.id, train.run.day_ms) in desk.state.traffic.drivers_ready.values():
        yield _DRIVER_READY
    if others := desk.on(track).trains_elsewhere.waits.get(train.number):
        yield _HELD.fill(trains=", ".join(others))


def _late_minutes(desk: Desk, track: Track, train: Train) -> int:
    """At the signal that it is running towards, or on leaving where it stands."""
    legs = legs_ahead(desk.network, train)
    if not legs or train.run.day_ms is None or train.backwards:
        return 0
    sections = range(min(train.next_signal, track.last))
    booked_ms = train.run.day_ms + legs[0].departure_ms + sum(track.running_ms(n, legs[0]) for n in sections)
    return max(train.run.due_ms - booked_ms, 0) // MINUTE


def beside_a_post(desk: Desk, post: str, track: Track, train: Train) -> TrainRow:
    """For a train that has no call to come there."""
    track_state, here = desk.state.tracks[track.id], track.index.get(post)
    start, end = (track.arrival, track.departure) if train.backwards else (track.departure, track.arrival)
    if here is None or (train.position < here if train.backwards else train.position >= here):
        arrived = here is not None and track_state.arrived(train) and end.id == post
        return TrainRow(train.number, "here" if arrived else "gone", onward="" if arrived else end.name)
    if start.id == post:
        return TrainRow(train.number, "here", onward=end.name, remarks=tuple(_held(desk, track, train)))
    return TrainRow(train.number, "coming", origin=start.name, onward="" if end.id == post else end.name)


def on_the_line(desk: Desk, track: Track, train: Train) -> TrainRow:
    """For a seat that follows the train itself."""
    track_state, legs = desk.state.tracks[track.id], legs_ahead(desk.network, train)
    start, end = (track.arrival, track.departure) if train.backwards else (track.departure, track.arrival)
    waiting, at_ms = track_state.waiting(train), None
    if legs and train.run.day_ms is not None and not train.backwards:
        at_ms = train.run.day_ms + (legs[0].departure_ms if waiting else legs[0].arrival_ms)
    late = _late_minutes(desk, track, train)
    notes = _for_the_crew(desk, train, len(legs), waiting)
    if waiting:
        remarks = (*_held(desk, track, train), *notes)
        return TrainRow(train.number, "here", at_ms, late, "", start.name, end.name, remarks=remarks)
    if track_state.arrived(train):
        return TrainRow(train.number, "here", at_ms, late, station=end.name, remarks=notes)
    stands = [_STANDS.fill(post=track.posts[place_of(track_state, train)].name)] * train.standing
    return TrainRow(train.number, "coming", at_ms, late, start.name, "", end.name, remarks=(*stands, *notes))


def _for_the_crew(desk: Desk, train: Train, legs_left: int, waiting: bool) -> tuple[Text, ...]:
    """What is booked for the station where it stands, or else for the next."""
    service = desk.network.services.get(train.number)
    if not (service and legs_left and desk.seat == guard_of(train.number)) or train.backwards:
        return ()
    found = station_call(desk.network, train.number, len(service.legs) - legs_left + (not waiting))
    return notes_at(desk.network, train.number, found[0]) if found else ()


def on_tracks(desk: Desk, tracks: Iterable[Track]) -> list[TrainRow]:
    return [
        on_the_line(desk, track, train)
        for track in tracks
        for train in desk.state.tracks[track.id].trains
        if train.kind is not TrainKind.WAGONS
    ]


def at_a_centre(desk: Desk, stations: Sequence[str]) -> list[TrainRow]:
    """The trains on the tracks of its stations, and the next that start there or come from beyond them."""
    network, state = desk.network, desk.state
    tracks = list(dict.fromkeys(track for name in stations for track in network.tracks_at[name]))
    present = on_tracks(desk, tracks)
    rows = {row.train: row for row in present}
    calls = [(call, name) for name in stations for call in next_calls(network, state, name)]
    for call, name in sorted(calls, key=lambda each: each[0].at_ms):
        if call.train in rows or len(rows) == len(present) + YET_TO_START:
            continue
        row = _calling(desk, name, call, running_trains(network, state).get(call.train))
        rows[call.train] = replace(row, station=network.posts[name].name)
    return list(rows.values())


def next_to_start(desk: Desk, tracks: Sequence[Track]) -> list[TrainRow]:
    network, state = desk.network, desk.state
    starts = [
        (at_ms, number, track)
        for track in tracks
        for at_ms, number in islice(starts_to_come(network, track, state.tracks[track.id]), YET_TO_START)
        if state.traffic.cancelled.get(number) != at_ms - at_ms % DAY
    ]
    for number, extra in state.traffic.extras.items():
        first = extra.service.legs[0]
        if extra.purpose and not extra.started and network.tracks[first.track] in tracks:
            starts.append((extra.day_ms + first.departure_ms, number, network.tracks[first.track]))
    rows: dict[str, TrainRow] = {}
    for at_ms, number, track in sorted(starts, key=lambda start: start[:2]):
        if len(rows) < YET_TO_START and number not in rows and number not in running_trains(network, state):
            rows[number] = TrainRow(
                number, "due", at_ms, station=track.departure.name, onward=track.arrival.name
            )
    return list(rows.values())
