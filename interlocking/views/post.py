"""A post's apparatus, and the line as it is seen from there."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.apparatus.parts import PARTS, Apparatus, Field, Role
from interlocking.layout import Post, Track
from interlocking.seats import post_of
from interlocking.situation import all_that_bears_on
from interlocking.state import State
from interlocking.terms import Act, Bell, Part
from interlocking.text import Text
from interlocking.views.controls import Desk
from interlocking.views.line import mark, train_views
from interlocking.views.model import BellView, PartView, Passage, PostView, Side, SignalView

_NAME = {
    Part.EXIT: Text("Udkørselsfelt", "Exit field"),
    Part.APPROACH: Text("Meldefelt", "Approach field"),
    Part.SIGNAL: Text("Signalfelt", "Signal field"),
    Part.ENTRY: Text("Indkørselsfelt", "Entry field"),
    Part.LOCK: Text("Passagespærre", "Passage lock"),
}
_FIELD = {
    Field.BLOCKED: Text("blokeret", "blocked"),
    Field.UNBLOCKED: Text("deblokeret", "unblocked"),
    Field.HALF: Text("halvt", "half"),
}
_LOCK = {True: Text("udløst", "released"), False: Text("spærrer", "engaged")}
_PLATE = {
    Role.EXIT: Text("Udkørsel mod {b}", "Exit to {b}"),
    Role.BLOCK: Text("Mod {b}", "Towards {b}"),
    Role.ENTRY: Text("Indkørsel fra {a}", "Entry from {a}"),
}
_OTHER: dict[Side, Side] = {"left": "right", "right": "left"}


def post_view(desk: Desk) -> PostView:
    """A signaller's own apparatus. A master sees every box's, and works it if holding that seat too."""
    network, state, post = desk.network, desk.state, post_of(desk.seat) or ""
    tracks = [(track, track.index[post]) for track in network.tracks_of[desk.seat]]
    parts = []
    for track, i in tracks:
        seat, holder = track.seats[i], state.holder(desk.seat)
        operable = seat == desk.seat or (holder is not None and holder == state.holder(seat))
        parts.append(_signal_and_bell(Desk(network, state, seat, operable), track))
    bells = sorted((bell for _, bell in parts if bell), key=lambda bell: bell.side)
    return PostView(
        mark(network.posts[post]),
        tuple(mark(network.posts[bell.post]) for bell in bells),
        tuple(signal for signal, _ in parts),
        tuple(bells),
        tuple(view for track, i in tracks for view in train_views(state, track, (i - 1, i))),
        tuple(passage for track, i in tracks if (passage := _passage(state, track, i))),
    )


def _signal_and_bell(desk: Desk, track: Track) -> tuple[SignalView, BellView | None]:
    network, state, post = desk.network, desk.state, track.seat_index[desk.seat]
    ts = state.tracks[track.id]
    # For someone who only looks on, every control is refused alike.
    inputs = (
        (*all_that_bears_on(network, state, track), state.mode) if desk.operable else (ts.apparatus[post],)
    )
    key = (desk.seat, track.id, desk.operable)
    return (
        network.remembered(("signal", *key), inputs, lambda: _signal(desk, track)),
        network.remembered(("bell", *key), (ts.notes[post].bell,), lambda: _bell(desk, track)),
    )


def _signal(desk: Desk, track: Track) -> SignalView:
    apparatus = desk.state.tracks[track.id].apparatus[track.seat_index[desk.seat]]
    role = apparatus.role
    parts = {part: _part(desk, track, apparatus, part) for part in PARTS[role]}
    return SignalView(
        track.posts[track.seat_index[desk.seat]].id,
        track.id,
        role.value,
        _PLATE[role].fill(a=track.departure.name, b=track.arrival.name),
        track.heading,
        {Role.EXIT: track.heading, Role.ENTRY: _OTHER[track.heading]}.get(role),
        apparatus.clear,
        apparatus.lever_reversed,
        tuple(view for part, view in parts.items() if part is not Part.LOCK),
        parts.get(Part.LOCK),
        desk.control(cmd.Restore(track.id) if apparatus.lever_reversed else cmd.Clear(track.id)),
        desk.control(cmd.Block(track.id)),
    )


def _part(desk: Desk, track: Track, apparatus: Apparatus, part: Part) -> PartView:
    meaning = _LOCK[apparatus.lock_released] if part is Part.LOCK else _FIELD[apparatus.field(part)]
    controls = tuple(
        map(desk.control, _work_by_hand(track, track.posts[track.seat_index[desk.seat]], apparatus, part))
    )
    return PartView(
        part, _NAME[part], apparatus.colour(part), meaning, part not in apparatus.unsealed, controls
    )


def _work_by_hand(track: Track, post: Post, apparatus: Apparatus, part: Part) -> Iterator[cmd.Command]:
    """What could be done to the part as it stands."""
    act: cmd.Command
    if part is Part.LOCK:
        request, act = cmd.Request(track.id, Act.RELEASE_LOCK), cmd.ReleaseLock(track.id)
    elif apparatus.field(part) is Field.UNBLOCKED:
        request, act = cmd.Request(track.id, Act.BLOCK_BY_HAND, part), cmd.BlockByHand(track.id, part)
    else:
        request, act = cmd.Request(track.id, Act.UNBLOCK_BY_HAND, part), cmd.UnblockByHand(track.id, part)
    needs_no_order = part is Part.APPROACH and request.act is Act.UNBLOCK_BY_HAND
    if not needs_no_order:
        yield request
    if part not in apparatus.unsealed:
        yield cmd.BreakSeal(track.id, part)
    yield act


def _bell(desk: Desk, track: Track) -> BellView | None:
    """The bell from the post in rear on this track."""
    index = track.seat_index[desk.seat]
    if index == 0:
        return None
    neighbour, note = track.posts[index - 1], desk.state.tracks[track.id].notes[index].bell
    return BellView(
        neighbour.id,
        neighbour.name,
        _OTHER[track.heading],
        note.signal if note else None,
        note.ref if note else 0,
        note is not None and note.flap_down,
        tuple(desk.control(cmd.Ring(neighbour.id, signal)) for signal in Bell),
        desk.control(cmd.RaiseFlap(neighbour.id)),
    )


def _passage(state: State, track: Track, post: int) -> Passage | None:
    notes = state.tracks[track.id].notes[post]
    if notes.last_train is None:
        return None
    heading = _OTHER[track.heading] if notes.last_backwards else track.heading
    return Passage(notes.last_train, track.id, heading, notes.last_train_ms, notes.last_tail)
