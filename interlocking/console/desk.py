"""The desk, which is the same for every seat: its trains, what needs it, and what it is waiting for.

It is laid out last, from the finished view, so that rows, cards and guidance cannot disagree.
"""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.console import centre, corrections, driver, live, subjects, train_rows
from interlocking.console.clock import with_the_clock
from interlocking.console.controls import Desk
from interlocking.console.desk_model import TrainRow
from interlocking.console.hints import with_the_desk
from interlocking.console.model import GRAPH, WORKING_LIST, Opened, View
from interlocking.console.proposed_path import proposed_path
from interlocking.console.reports import REPORT
from interlocking.layout import Network
from interlocking.state import State
from interlocking.state.derived import derived, minute_ms
from interlocking.vocabulary.seats import SeatKind, kind_of, post_of, train_of

_NOT_SHEETS = frozenset({GRAPH, WORKING_LIST})


def view(network: Network, state: State, seat: str, opened: Opened = None) -> View:
    if not opened and kind_of(seat) in (SeatKind.SIGNALLER, SeatKind.MASTER):
        return _remembered_view(network.with_closed(state.closed), state, seat, opened)
    return _view(network, state, seat, opened)


@derived
def _remembered_view(network: Network, state: State, seat: str, opened: Opened) -> View:
    """A post's view is the very same until something that it shows has changed, or the minute has."""
    minute_ms(network, state)
    return _view(network, state, seat, opened)


def _view(network: Network, state: State, seat: str, opened: Opened) -> View:
    sheets = (opened or frozenset()) - _NOT_SHEETS
    menus = opened and opened | subjects.menus_behind(seat, sheets)
    shown = with_the_clock(network, state, live.view(network, state, seat, menus))
    if shown.kind in (SeatKind.LOBBY, SeatKind.CLOCK):
        return replace(shown, opened=None if opened is None else tuple(sorted(opened)))
    desk = Desk(network.with_closed(state.closed), state, seat)
    rows = corrections.with_corrections(desk, _rows(desk, shown))
    rows.sort(key=lambda row: (row.stage != "gone", row.at_ms or 0))
    if state.live:
        with_menus = Desk(desk.network, state, seat, opened=menus)
        shown = replace(shown, actions=(*corrections.menus(with_menus, rows), *shown.actions))
    shown = replace(shown, trains=tuple(_with_work(row, shown) for row in rows))
    shown = replace(shown, hints=with_the_desk(desk, shown))
    if opened is None:
        return shown
    every = subjects.every_subject(desk, shown)
    return replace(
        shown,
        subjects=subjects.at_hand(every),
        sheets=tuple(subjects.sheets(desk, shown, sheets, every)),
        actions=tuple(group for group in shown.actions if not group.folded),
        proposed_path=proposed_path(desk, opened) if shown.kind is SeatKind.CONTROLLER else None,
        faults=(),
        bookings=(),
        talks=(),
        opened=tuple(sorted(opened)),
    )


def _rows(desk: Desk, shown: View) -> Iterator[TrainRow]:
    network, state = desk.network, desk.state
    post = post_of(desk.seat)
    if shown.kind is SeatKind.GUARD:
        own = train_rows.running_trains(network, state).get(train_of(desk.seat))
        yield from [train_rows.on_the_line(desk, *own)] if own else []
    elif shown.kind is SeatKind.DRIVER:
        yield from driver.rows(desk)
    elif shown.kind is SeatKind.LINEMAN:
        jobs = (t for t in network.tracks.values() if state.tracks[t.id].lineman_called_ms is not None)
        yield from train_rows.on_tracks(desk, jobs)
    elif post and shown.kind is not SeatKind.CENTRE:
        post = network.posts[post].under or post
        rows = [*train_rows.at_a_post(network, state, desk.seat, post)]
        # One that has left keeps its row for as long as something about it is open.
        open_about = {task.train for task in (*shown.tasks, *shown.waiting) if task.train}
        for number in sorted(open_about.difference(row.train for row in rows)):
            if found := train_rows.running_trains(network, state).get(number):
                rows.append(train_rows.beside_a_post(desk, post, *found))
        yield from rows
    elif shown.kind is SeatKind.CENTRE:
        yield from train_rows.at_a_centre(desk, centre.stations_of(desk))
    else:
        tracks = list(network.tracks.values())
        yield from (*train_rows.on_tracks(desk, tracks), *train_rows.next_to_start(desk, tracks))


def _with_work(row: TrainRow, shown: View) -> TrainRow:
    """The row takes one task and one wait. Any more stay cards, as does a wait that is overdue."""
    task = next((t for t in shown.tasks if t.train == row.train and t.controls and not t.wait), None)
    wait = next((each for each in shown.waiting if each.train == row.train), None)
    due = (control for group in shown.actions if not group.folded for control in group.controls)
    steps = list(task.controls if task else ())
    if task is None or task.key.startswith(REPORT):  # a train may be offered onwards before it has come
        steps += (control for control in due if subjects.train_of_control(control) == row.train)
    if not (steps or wait):
        return row
    action = next((c for hint in shown.hints for c in steps if c.command == hint.command), None)
    action = action or next(iter(steps), None)
    also = (*(control for control in steps if control is not action), *row.also)
    return replace(
        row, task=task.key if task else None, wait=wait.key if wait else None, action=action, also=also
    )
