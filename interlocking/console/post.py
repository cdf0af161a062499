"""A post's apparatus, and the line as it is seen from there."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking import commands as cmd
from interlocking.console.control_model import Control
from interlocking.console.controls import Desk
from interlocking.console.line import light, mark, train_views
from interlocking.console.model import BellView, FieldBay, PartView, Passage, PostView, Side, SignalView
from interlocking.console.station_model import StationField
from interlocking.core.wording import BRIDGE
from interlocking.layout import Network, Track
from interlocking.layout.apparatus import Apparatus, Field, Role
from interlocking.planning.agenda import agenda
from interlocking.state import BellNote, State
from interlocking.state.derived import derived
from interlocking.state.way_of_working import bridge_locked
from interlocking.vocabulary.refusal import Outcome
from interlocking.vocabulary.seats import post_of
from interlocking.vocabulary.terms import Act, Bell, Colour, Fitting, Part
from interlocking.vocabulary.text import Text, verbatim
from interlocking.vocabulary.traits import WITH_SIGNALS
from interlocking.working.signals.bells import bells_heard
from interlocking.working.signals.effects import would_be_taken_back

_NAME = {
    Part.EXIT: Text("Udkørselsfelt", "Exit field"),
    Part.APPROACH: Text("Meldefelt", "Approach field"),
    Part.SIGNAL: Text("Signalfelt", "Signal field"),
    Part.ENTRY: Text("Indkørselsfelt", "Entry field"),
    Part.SECTION: Text("Strækningsfelt", "Section field"),
    Part.LOCK: Text("Passagespærre", "Passage lock"),
}
_FIELD = {
    Field.BLOCKED: Text("blokeret", "blocked"),
    Field.UNBLOCKED: Text("deblokeret", "unblocked"),
    Field.HALF: Text("halvt", "half"),
}
# A field that receives rests blocked and one that sends rests unblocked, so those words alone mislead (LB V).
_RECEIVES = {
    Field.BLOCKED: Text("intet tog", "no train"),
    Field.UNBLOCKED: Text("tog på vej", "train coming"),
}
_SENDS = {Field.BLOCKED: Text("tog forude", "train ahead"), Field.UNBLOCKED: Text("afsnit frit", "line free")}
# SA 119
_AWAITS_LEAVE = {
    Field.BLOCKED: Text("ikke frigivet", "no leave"),
    Field.UNBLOCKED: Text("frigivet", "leave given"),
}
_GIVES_LEAVE = {Field.BLOCKED: Text("i brug", "in use"), Field.UNBLOCKED: Text("i hvile", "at rest")}
_TELLS = {
    Part.APPROACH: _RECEIVES,
    Part.ENTRY: _RECEIVES,
    Part.SIGNAL: _SENDS,
    Part.EXIT: _SENDS,
    Part.SECTION: _GIVES_LEAVE,
}
_LOCK = {True: Text("udløst", "released"), False: Text("spærrer", "engaged")}
_TAKE_BACK = Text(
    "Toget er ikke kørt. Tages signalet tilbage, skal der indføres stationsafstand. Tag det tilbage?",
    "The train has not left. Taking the signal back brings station distance. Take it back?",
)
_PLATE = {
    Role.EXIT: Text("Udkørsel mod {b}", "Exit to {b}"),
    Role.BLOCK: Text("Mod {b}", "Towards {b}"),
    Role.ENTRY: Text("Indkørsel fra {a}", "Entry from {a}"),
}
_GIVE_TO = Text("Strækning {b}", "Section {b}")
_COVER = Text("Dækningsfelt", "Cover field")
_CUT_OUT = Text("Afbrydningsfelt", "Cut-out field")
_STATION = Text("Overhalingsknap", "Overtaking button")
_LOCKING = Text("Aflåsningsfelt", "Locking field")
_HOLDS = {True: Text("spærrer", "holds"), False: Text("frit", "free")}
_OTHER: dict[Side, Side] = {"left": "right", "right": "left"}


def post_view(desk: Desk) -> PostView:
    """A signaller's own apparatus. A master sees every box's, and works it if holding that seat too."""
    network, state, post = desk.network, desk.state, post_of(desk.seat) or ""
    tracks = [(track, track.index[post]) for track in network.tracks_of[desk.seat]]
    parts = []
    for track, i in tracks:
        seat, holder = track.seats[i], state.holder(desk.seat)
        operable = seat == desk.seat or (holder is not None and holder == state.holder(seat))
        parts.append(_on_one_track(Desk(network, state, seat, operable), track))
    bells = sorted((bell for _, heard, _ in parts for bell in heard), key=lambda bell: bell.side)
    neighbours = dict.fromkeys(
        t.posts[i + step] for t, i in tracks for step in (-1, 1) if 0 <= i + step <= t.last
    )
    return PostView(
        mark(network.posts[post]),
        tuple(map(mark, sorted(neighbours, key=lambda neighbour: neighbour.km))),
        tuple(signal for signal, _, _ in parts),
        tuple(bells),
        tuple(view for track, i in tracks for view in train_views(state, track, (i - 1, i))),
        tuple(passage for track, i in tracks if (passage := _passage(state, track, i))),
        tuple(bay for _, _, bays in parts for bay in bays),
    )


def _on_one_track(desk: Desk, track: Track) -> tuple[SignalView, tuple[BellView, ...], tuple[FieldBay, ...]]:
    network, state, post = desk.network, desk.state, track.seat_index[desk.seat]
    key, heard = ("bell", desk.seat, track.id, desk.operable), tuple(bells_heard(network, state, track, post))
    return (
        _signal(network, state, desk.seat, track, desk.operable),
        network.remembered(key, heard, lambda: tuple(_bell(desk, track, *one) for one in heard)),
        tuple(_bays(desk, track, post)),
    )


def _bays(desk: Desk, track: Track, post: int) -> Iterator[FieldBay]:
    track_state = desk.state.tracks[track.id]
    apparatus, side = track_state.apparatus[post], _OTHER[track.heading] if post else track.heading

    def indicator(plate: str, name: Text, holds: bool, button: cmd.Command | None = None) -> FieldBay:
        window = StationField(
            "fitting", name, Colour.RED if holds else Colour.WHITE, _HOLDS[holds], None, None
        )
        return FieldBay(
            track.id, verbatim(plate), side, None, window, desk.control(button) if button else None
        )

    if Part.SECTION in apparatus.parts:
        window, give = _part(desk, track, apparatus, Part.SECTION), desk.control(cmd.Give(track.opposite))
        yield FieldBay(track.id, _GIVE_TO.fill(b=track.arrival.name), side, window, None, give)
    if Fitting.COVER in apparatus.fittings:
        yield indicator(track.arrival.name, _COVER, not apparatus.tripped)
    if Fitting.CUT_OUT in apparatus.fittings:
        yield indicator(track.arrival.name, _CUT_OUT, apparatus.tripped)
    if Fitting.THROUGH_BLOCK in apparatus.fittings:
        yield indicator(
            track.departure.name, _STATION, apparatus.tripped, cmd.PressOvertakingButton(track.id)
        )
    if post == track.last and Fitting.COVER in track_state.apparatus[-2].fittings:
        yield indicator(
            track.posts[-2].name, _COVER, not track_state.apparatus[-2].tripped, cmd.ReleaseCover(track.id)
        )
    if track.locking_post and post == track.last and track.arrival.id == track.locking_post.under:
        colour = Colour.WHITE if bridge_locked(track_state) else Colour.RED
        locking = StationField("fitting", _LOCKING, colour, BRIDGE[track_state.bridge], None, None)
        free = desk.control(cmd.FreeBridge(track.id))
        yield FieldBay(track.id, verbatim(track.locking_post.name), side, None, locking, free)


def _lever(desk: Desk, track: Track) -> Control:
    """Taking an exit signal back is asked about first, unless there is cause to stop the train at once."""
    s = desk.on(track)
    if not s.apparatus.lever_reversed:
        return desk.control(cmd.Clear(track.id))
    control = desk.control(cmd.Restore(track.id))
    if control.refusal or not would_be_taken_back(s):
        return control
    called_for = (intent.command for intent in agenda(desk.network, desk.state, track).get(desk.seat, ()))
    return control if control.command in called_for else replace(control, confirm=_TAKE_BACK)


@derived
def _signal(network: Network, state: State, seat: str, track: Track, operable: bool) -> SignalView:
    desk = Desk(network, state, seat, operable)
    apparatus = desk.state.tracks[track.id].apparatus[track.seat_index[desk.seat]]
    role = apparatus.role
    parts = {
        part: _part(desk, track, apparatus, part) for part in apparatus.parts if part is not Part.SECTION
    }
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
        _lever(desk, track) if track.system in WITH_SIGNALS else None,
        desk.control(cmd.Block(track.id)) if apparatus.parts else None,
        track.single,
        light(desk.state.tracks[track.id], track.seat_index[desk.seat]),
    )


def _part(desk: Desk, track: Track, apparatus: Apparatus, part: Part) -> PartView:
    meaning = _LOCK[apparatus.lock_released] if part is Part.LOCK else _FIELD[apparatus.field(part)]
    possible = map(desk.control, _work_by_hand(track, apparatus, part))
    controls = tuple(c for c in possible if c.refusal is None or c.refusal.outcome is not Outcome.INVALID)
    sealed = part not in apparatus.unsealed
    return PartView(
        part, _NAME[part], apparatus.colour(part), meaning, sealed, controls, _tells(apparatus, part)
    )


def _tells(apparatus: Apparatus, part: Part) -> Text | None:
    if part is Part.LOCK:
        return None
    awaits_leave = part is Part.EXIT and Part.SECTION in apparatus.parts
    return (_AWAITS_LEAVE if awaits_leave else _TELLS[part]).get(apparatus.field(part))


def _work_by_hand(track: Track, apparatus: Apparatus, part: Part) -> Iterator[cmd.Command]:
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


def _bell(desk: Desk, track: Track, index: int, note: BellNote | None) -> BellView:
    neighbour = track.posts[index]
    return BellView(
        note.signal if note else None,
        note.ref if note else 0,
        note is not None and note.flap_down,
        tuple(desk.control(cmd.Ring(neighbour.id, signal)) for signal in Bell),
        desk.control(cmd.RaiseFlap(neighbour.id)),
        post=neighbour.id,
        name=neighbour.name,
        side=track.heading if index > track.seat_index[desk.seat] else _OTHER[track.heading],
    )


def _passage(state: State, track: Track, post: int) -> Passage | None:
    notes = state.tracks[track.id].notes[post]
    if notes.last_train is None:
        return None
    heading = _OTHER[track.heading] if notes.last_backwards else track.heading
    return Passage(notes.last_train, track.id, heading, notes.last_train_ms, notes.last_tail)
