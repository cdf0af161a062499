"""Ways to put a live railway right: on a train's row, and in the sheet that the row opens."""

from collections.abc import Iterable, Iterator
from itertools import islice

from msgspec.structs import replace

from interlocking import commands as cmd
from interlocking.console.control_model import Control
from interlocking.console.controls import Desk
from interlocking.console.desk_model import TrainRow
from interlocking.console.model import ControlGroup
from interlocking.console.reports import ARRIVED, ARRIVED_AT, NUMBER, extra_trains, possible
from interlocking.console.subjects import TRAIN
from interlocking.console.train_rows import beside_a_post, running_trains
from interlocking.equipment.live.commands import ReportPassed
from interlocking.equipment.live.witnesses import is_unattended
from interlocking.layout import Network
from interlocking.state import State
from interlocking.state.derived import derived, minute_ms
from interlocking.vocabulary.seats import SeatKind, kind_of, post_of
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import MINUTE
from interlocking.working.corrections.commands import LocateTrain, UndoReport
from interlocking.working.corrections.itinerary import Itinerary, Spot, itinerary
from interlocking.working.shunting.holding import BeginShunting

UNDO_ON_THE_ROW_MS = 10 * MINUTE

_CORRECTIONS = Text("Ret, hvor toget er", "Put right where a train is")
_EXTRA_TRAINS = Text("Ekstratog", "Extra trains")
_SHUNTING = Text("Rangering", "Shunting")
_UNDO = (
    Text("Fortryd: ikke afgået", "Undo: it has not left"),
    Text("Fortryd: ikke passeret", "Undo: it has not passed"),
    Text("Fortryd: ikke ankommet", "Undo: it has not arrived"),
)
_UNDO_ANY = Text("Fortryd den sidste melding", "Undo the last report")
_STILL_HERE = Text("Det holder her endnu", "It is still here")
_ANOTHER_IS_HERE = Text("Et andet tog holder her", "Another train is here")
_ENDED = Text("har endt sin kørsel", "has ended its run")


@derived
def _latest_reports(network: Network, state: State, seat: str) -> dict[str, Control]:
    """The seat's own, each with its undo. Apart, since every report on the line bears on it."""
    desk, since_ms = Desk(network, state, seat), minute_ms(network, state) - UNDO_ON_THE_ROW_MS
    reports = state.outside.reports.items()
    return {train: _undo(desk, train) for train, r in reports if r.by.seat == seat and r.at_ms >= since_ms}


def _undo(desk: Desk, train: str) -> Control:
    last = desk.state.outside.reports[train].passages[-1:]
    track = desk.network.tracks.get(last[0].track) if last else None
    label = _UNDO[(last[0].post > 0) + (last[0].post == track.last)] if track else _UNDO_ANY
    return replace(desk.control(UndoReport(train)), label=label)


def with_corrections(desk: Desk, rows: Iterable[TrainRow]) -> list[TrainRow]:
    """A train that has just gone keeps its row, since that is where a wrong tap is put right."""
    found, post = {row.train: row for row in rows}, post_of(desk.seat)
    if not desk.state.live or kind_of(desk.seat) not in UndoReport.given_by:
        return list(found.values())
    network, state = desk.network, desk.state
    own = _latest_reports(network, state, desk.seat)
    just_left = (
        train.number
        for track in network.tracks_at.get(post or "", ())
        for train in state.tracks[track.id].trains
        if train.position == track.index[post or ""] < track.last
    )
    for number in (*just_left, *(train for train, undo in own.items() if not undo.refusal)):
        name = state.track_of(number)
        train = state.tracks[name].train(number) if name else None
        if name is None:
            found[number] = TrainRow(number, "here", remarks=(_ENDED,))
        elif post and train and (number not in found or found[number].stage == "due"):  # that is tomorrow's
            found[number] = beside_a_post(desk, post, network.tracks[name], train)
    return [replace(row, also=tuple(_on_the_row(desk, row, own.get(row.train)))) for row in found.values()]


def _on_the_row(desk: Desk, row: TrainRow, undo: Control | None) -> Iterator[Control]:
    post = post_of(desk.seat)
    if undo and not undo.refusal:
        yield undo
    elif undo and post and row.stage == "gone":
        yield from possible(desk, LocateTrain(row.train, post), _STILL_HERE)
    way = itinerary(desk.situation, row.train) if post and row.stage in ("coming", "gone") else None
    if way is None or post is None:
        return
    if row.stage == "gone":  # for a neighbour with nobody on duty
        yield from _arrival(desk, way, way.at, ARRIVED_AT) if way.is_outside(way.at) else ()
    elif (entry := _next_entry(way, post)) and entry > way.at and _may_come_unreported(desk, way, entry):
        yield from _arrival(desk, way, entry, ARRIVED)


def _next_entry(way: Itinerary, post: str) -> Spot | None:
    entries = (spot for spot in way.signals if spot >= way.at and spot.post and way.post_at(spot) == post)
    return next(entries, None)


def _may_come_unreported(desk: Desk, way: Itinerary, entry: Spot) -> bool:
    """Nobody is on duty on the way, or it has been let out of the station before."""
    track_state = desk.state.tracks[way.tracks[entry.leg].id]
    let_out = way.at.leg == entry.leg and (way.at.position >= 0 or track_state.apparatus[0].clear)
    between = {way.post_at(spot) for spot in way.signals if way.at <= spot < entry}
    return let_out or all(is_unattended(desk.situation, post) for post in between)


def _arrival(desk: Desk, way: Itinerary, entry: Spot, label: Text) -> Iterator[Control]:
    post = desk.network.posts[way.post_at(entry)]
    command = ReportPassed(way.train.number, post.id, track=way.tracks[entry.leg].id)
    words = label if post.is_station else Text("Passeret", "Passed")
    return possible(desk, command, words.fill(post=post.name))


def menus(desk: Desk, rows: Iterable[TrainRow]) -> Iterator[ControlGroup]:
    """Worked out only for a sheet that is open."""
    kind, post = kind_of(desk.seat), post_of(desk.seat)
    if not desk.state.live or kind not in UndoReport.given_by:
        return
    trains = [row.train for row in rows if desk.has_open(TRAIN + row.train)]
    controls = [control for train in trains for control in _in_the_sheet(desk, train)]
    if post and desk.has_open(f"post:{post}"):
        if kind is SeatKind.MASTER:
            shunting = possible(desk, BeginShunting(), BeginShunting.label)
            yield ControlGroup(_SHUNTING, tuple(shunting), folded=True)
        # Any train that could be here stands in until the number is typed.
        trains = [*running_trains(desk.network, desk.state), *desk.network.services]
        could_be = (c for n in trains for c in possible(desk, LocateTrain(n, post), _ANOTHER_IS_HERE, NUMBER))
        controls += islice(could_be, 1)
        yield ControlGroup(_EXTRA_TRAINS, tuple(extra_trains(desk)), folded=True)
    yield from [ControlGroup(_CORRECTIONS, tuple(controls), folded=True)] if controls else []


def _in_the_sheet(desk: Desk, train: str) -> Iterator[Control]:
    way, post = itinerary(desk.situation, train), post_of(desk.seat)
    if train in desk.state.outside.reports:
        yield _undo(desk, train)
    if way is None:
        return
    for spot in (*way.signals, way.end):
        there, outside = way.post_at(spot), way.is_outside(spot)
        if post not in (None, there):
            continue
        if outside and spot > way.at and (post or kind_of(desk.seat) is SeatKind.GUARD):
            yield from _arrival(desk, way, spot, ARRIVED_AT)
        if kind_of(desk.seat) in LocateTrain.given_by and (
            spot != way.at or way.train.in_hazard or way.to_start
        ):
            yield from _allowed(desk, LocateTrain(train, there, outside=outside))
        if post and there in desk.network.stations and not outside:
            for platform in desk.network.platforms[there]:
                yield from _allowed(desk, LocateTrain(train, there, platform))
    if kind_of(desk.seat) in cmd.CancelTrain.given_by:
        yield from _allowed(desk, cmd.CancelTrain(train))


def _allowed(desk: Desk, command: cmd.Command) -> Iterator[Control]:
    control = desk.control(command)
    yield from [] if control.refusal else [control]
