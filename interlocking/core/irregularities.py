"""What a seat knows to be irregular on a track: the board's lines (SR 6.3), and what a relief is told."""

from collections.abc import Iterator

from interlocking.core.feature import notices_of_features
from interlocking.core.wording import PART, REASON, capital, trouble_names
from interlocking.layout import Track
from interlocking.state import Blocking, State, TrackState
from interlocking.state.troubles import troubles_at
from interlocking.state.way_of_working import impassable
from interlocking.vocabulary.seats import SeatKind, kind_of
from interlocking.vocabulary.terms import DISORDER, LAMPS, Topic
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.times import clock_face

_DISTANCE = Text(
    "kørsel med stationsafstand siden kl. {time} ({reason})", "station distance since {time} ({reason})"
)
_IN_ORDER = Text("blokken er meldt i orden", "the block is reported in order")
_LINEMAN = Text("fejlretningspersonalet er tilkaldt", "the lineman has been called")
_LEADING = Text("ankomststationen leder toggangen", "the arrival station is leading the trains")
_SINGLE_LINE = Text("enkeltsporkørsel", "single-line working")
_IMPASSABLE = Text("sporet er ufarbart", "the track is impassable")
_WAGONS = Text("vogne fra tog {train} står på fri bane", "wagons of train {train} stand on the line")
_CLOSED = Text("sporet er spærret", "the track is closed")
_CUT = Text("stationerne har ingen teleforbindelse", "the stations have no connection")
_LIMIT = Text("hastigheden er nedsat til {kmh} km/t", "speed is limited to {kmh} km/h")
_AT = Text("{post}: {what}", "{post}: {what}")
_UNSEALED = Text("{part} er uplomberet", "{part} is unsealed")
_HELD = Text("signalet holdes på stop", "the signal is held at stop")
_NO_PLIERS = Text("plombertangen er borttaget", "the pliers have been taken away")
_BLOCKING = {
    Blocking.ORDERED: Text("ordre til at blokere efter togene", "ordered to block behind the trains"),
    Blocking.FORBIDDEN: Text("ordre til ikke at blokere", "ordered not to block"),
}


def irregularities(state: State, track: Track, seat: str) -> Iterator[Text]:
    track_state = state.tracks[track.id]
    signaller = kind_of(seat) is SeatKind.SIGNALLER
    not_told = any(
        m.topic is Topic.STATION_DISTANCE and m.to == seat and m.carrier is not None
        for m in track_state.messages
    )
    if track_state.distance and not not_told:
        yield _DISTANCE.fill(
            time=clock_face(track_state.distance.since_ms), reason=REASON[track_state.distance.reason]
        )
    flags = (
        (track_state.distance is not None and track_state.distance.in_order, _IN_ORDER),
        (track_state.lineman_called_ms is not None and not signaller, _LINEMAN),
        (track_state.leading, _LEADING),
        (track_state.single_line, _SINGLE_LINE),
        (impassable(track_state), _CLOSED if track_state.closure else _IMPASSABLE),
        (track.id in state.traffic.cut, _CUT),
    )
    yield from (text for applies, text in flags if applies)
    if limit := state.traffic.limits.get(track.id):
        yield _LIMIT.fill(kmh=limit.kmh)
    for notices in notices_of_features():
        yield from notices(state, track, seat)
    if track_state.wagons and track_state.wagons.checked:
        yield _WAGONS.fill(train=track_state.wagons.number)
    here = track.seat_index.get(seat)
    for index, post in enumerate(track.posts):
        if index == here:
            yield from _at_post(track_state, index, own=True)
        elif not signaller:
            yield from (
                _AT.fill(post=post.name, what=line) for line in _at_post(track_state, index, own=False)
            )


def _at_post(track_state: TrackState, post: int, own: bool) -> Iterator[Text]:
    post_state = track_state.post_states[post]
    yield from (
        trouble_names(track_state.system, [trouble])
        for trouble in sorted(troubles_at(track_state, post) if own else post_state.reported)
    )
    if own:
        yield from (_UNSEALED.fill(part=PART[part]) for part in sorted(track_state.apparatus[post].unsealed))
    if post_state.pliers:
        yield _NO_PLIERS
    if post_state.held:
        yield _HELD
    if post_state.blocking in _BLOCKING:
        yield _BLOCKING[post_state.blocking]


def faults_to_mend(track_state: TrackState, track: Track) -> list[Text]:
    """What the stations can tell the lineman: each post with its troubles and its broken seals."""
    found = []
    for index, post in enumerate(track.posts):
        at_station = index in (0, track.last)
        seen = troubles_at(track_state, index) if at_station else frozenset()
        troubles = (track_state.post_states[index].reported | seen) & (DISORDER | LAMPS)
        what = [trouble_names(track.system, troubles)] if troubles else []
        if troubles or at_station:
            what += (
                _UNSEALED.fill(part=PART[part]) for part in sorted(track_state.apparatus[index].unsealed)
            )
        if what:
            found.append(_AT.fill(post=post.name, what=joined(what, "; ")))
    if impassable(track_state) and not track_state.closure:
        found.append(capital(_IMPASSABLE))
    return found
