"""The bells between neighbouring posts (LB IV A 3), and what a query brings to light."""

from collections.abc import Iterator

from interlocking import events as ev
from interlocking.apparatus.parts import INWARD, OUTWARD, Field
from interlocking.commands import RaiseFlap, Ring
from interlocking.procedures.messages import send
from interlocking.registry import effect, fact
from interlocking.situation import OnTrack
from interlocking.state import BellNote, TrackState, facts
from interlocking.terms import NOT_UNBLOCKED, Bell, Part, Topic
from interlocking.text import Text
from interlocking.wording import track_phrase

_HAS_BLOCKED = Text(
    "På {track}: der er blokeret her på normal måde", "On {track}: this post has blocked as usual"
)
_HAS_NOT = Text("På {track}: der er endnu ikke blokeret her", "On {track}: this post has not blocked yet")


def awaited_field(ts: TrackState, post: int, neighbour: int) -> Part | None:
    """The field that the post is waiting for this neighbour to unblock."""
    apparatus, watch = ts.apparatus[post], ts.watches[post]
    part = (OUTWARD if neighbour > post else INWARD)[apparatus.role]
    expected = neighbour > post or watch.passed is not None or watch.set_back
    return part if expected and apparatus.field(part) is Field.BLOCKED else None


def _incoming(s: OnTrack) -> OnTrack:
    """The same post on the other track, where the bell from this neighbour is kept."""
    here = s.track.last - s.here
    return OnTrack(s, s.network.tracks[s.track.opposite], here, here, None)


def _last_bell(s: OnTrack) -> BellNote | None:
    incoming = _incoming(s)
    return incoming.ts.notes[incoming.here].bell


@fact("flap-is-up", on=RaiseFlap, da="Faldklappen er oppe.", en="The flap is up.")
def _(s: OnTrack, command: RaiseFlap) -> bool:
    note = _last_bell(s)
    return note is not None and note.flap_down


@effect(RaiseFlap)
def _raise_flap(s: OnTrack, command: RaiseFlap) -> Iterator[ev.BaseEvent]:
    yield ev.BellAttended(s.track.opposite, _incoming(s).here)


@effect(Ring)
def _ring(s: OnTrack, command: Ring) -> Iterator[ev.BaseEvent]:
    yield ev.BellRung(s.track.id, s.here, command.signal)
    incoming = _incoming(s)
    towards_the_neighbour = ((s, s.here + 1), (incoming, incoming.here - 1))
    if command.signal is Bell.DANGER:
        for track in s.network.tracks_of[s.track.seats[s.here + 1]]:
            yield ev.SignalHeld(track.id, track.index[command.post])
        yield from (
            ev.Alarmed(side.track.id, side.here, neighbour) for side, neighbour in towards_the_neighbour
        )
    elif command.signal is Bell.QUERY:
        for side, neighbour in towards_the_neighbour:
            if awaited_field(side.ts, side.here, neighbour):
                yield ev.Queried(side.track.id, side.here)
    elif command.signal is Bell.UNDERSTOOD and (note := _last_bell(s)) and note.unanswered:
        yield ev.BellAttended(incoming.track.id, incoming.here, answered=True)
        for side, neighbour in towards_the_neighbour:
            yield from _explain(side, neighbour)


def _explain(s: OnTrack, asker: int) -> Iterator[ev.BaseEvent]:
    """Answering a query, the post says whether it has blocked. That is how a deaf field is found out."""
    part = awaited_field(s.ts, asker, s.here)
    if part is None or s.ts.notes[asker].queried_ms is None:
        return
    watch, section_empty = s.ts.watches[asker], not facts.in_section(s.ts, min(asker, s.here))
    if facts.can_telephone(s.ts, asker, s.here):
        vanished = asker < s.here and section_empty and not (s.watch.passed or s.watch.set_back)
        failed = part in watch.missed or vanished
        text = (_HAS_BLOCKED if part in watch.missed else _HAS_NOT).fill(track=track_phrase(s.track))
        yield from send(s, s.track.seats[asker], Topic.ANSWER, text)
    else:
        failed = section_empty
    if failed and NOT_UNBLOCKED[part] not in watch.troubles:
        yield ev.TroubleSeen(s.track.id, asker, NOT_UNBLOCKED[part])
