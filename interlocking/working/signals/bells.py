"""The bells between neighbouring posts (LB IV A 3), and what a query brings to light."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import Verdict, met_if
from interlocking.core.wording import track_phrase
from interlocking.layout import Network, Track
from interlocking.layout.apparatus import INWARD, OUTWARD, Field
from interlocking.state import BellNote, State, TrackState
from interlocking.state.reach import can_telephone
from interlocking.state.whereabouts import in_section
from interlocking.vocabulary.terms import NOT_UNBLOCKED, Bell, Part, Topic
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import USED_IN_DISORDER
from interlocking.working.messages.sending import send
from interlocking.working.signals.commands import RaiseFlap, Ring
from interlocking.working.signals.events import (
    Alarmed,
    BellAttended,
    BellRung,
    Queried,
    SignalHeld,
    TroubleSeen,
)

_HAS_BLOCKED = Text(
    "På {track}: der er blokeret her på normal måde", "On {track}: this post has blocked as usual"
)
_HAS_NOT = Text("På {track}: der er endnu ikke blokeret her", "On {track}: this post has not blocked yet")


def awaited_field(track_state: TrackState, post: int, neighbour: int) -> Part | None:
    """The field that the post is waiting for this neighbour to unblock."""
    apparatus, post_state = track_state.apparatus[post], track_state.post_states[post]
    part = (OUTWARD if neighbour > post else INWARD)[apparatus.role]
    if track_state.system not in USED_IN_DISORDER or part not in apparatus.parts:
        return None  # elsewhere a field that fails is noticed without asking
    expected = neighbour > post or post_state.passed is not None or post_state.set_back
    return part if expected and apparatus.field(part) is Field.BLOCKED else None


def bells_heard(
    network: Network, state: State, track: Track, post: int
) -> Iterator[tuple[int, BellNote | None]]:
    """The neighbours whose bells are kept with this track, and what each last rang."""
    notes = state.tracks[track.id].notes[post]
    if track.automatic:
        return
    if post > 0:
        yield post - 1, notes.bell
    if post < track.last and network.towards[track.seats[post + 1], track.posts[post].id] is track:
        yield post + 1, notes.bell_ahead


def _sides(s: OnTrack, neighbour: str) -> list[tuple[OnTrack, int]]:
    """On each track where the two posts are next to each other: this post, and the neighbour's place."""
    tracks = (t for t in s.network.tracks_of[s.actor.seat] if neighbour in t.index)
    places = ((t, t.seat_index[s.actor.seat], t.index[neighbour]) for t in tracks)
    return [(OnTrack(s, t, here, here, None), there) for t, here, there in places if abs(here - there) == 1]


def _last_bell(s: OnTrack, neighbour: str) -> tuple[BellNote | None, BellAttended]:
    """And the event that puts its flap up."""
    side, there = min(_sides(s, neighbour), key=lambda pair: pair[1] - pair[0].here)
    notes, ahead = side.track_state.notes[side.here], there > side.here
    return notes.bell_ahead if ahead else notes.bell, BellAttended(side.track.id, side.here, ahead=ahead)


@fact("flap-is-up", on=RaiseFlap, da="Faldklappen er oppe.", en="The flap is up.")
def flap_is_down(s: OnTrack, command: RaiseFlap) -> Verdict:
    note, _ = _last_bell(s, command.post)
    return met_if(note is not None and note.flap_down)


@effect(RaiseFlap)
def _raise_flap(s: OnTrack, command: RaiseFlap) -> Iterator[BaseEvent]:
    yield _last_bell(s, command.post)[1]


@effect(Ring)
def _ring(s: OnTrack, command: Ring) -> Iterator[BaseEvent]:
    there, sides = s.track.index[command.post], _sides(s, command.post)
    yield BellRung(s.track.id, s.here, command.signal, backwards=there < s.here)
    if command.signal is Bell.DANGER:
        for track in s.network.tracks_of[s.track.seats[there]]:
            yield SignalHeld(track.id, track.index[command.post])
        yield from (Alarmed(side.track.id, side.here, neighbour) for side, neighbour in sides)
    elif command.signal is Bell.QUERY:
        for side, neighbour in sides:
            if awaited_field(side.track_state, side.here, neighbour):
                yield Queried(side.track.id, side.here)
    elif command.signal is Bell.UNDERSTOOD:
        note, attended = _last_bell(s, command.post)
        if note and note.unanswered:
            yield replace(attended, answered=True)
            for side, neighbour in sides:
                yield from _explain(side, neighbour)


def _explain(s: OnTrack, asker: int) -> Iterator[BaseEvent]:
    """Answering a query, the post says whether it has blocked. That is how a deaf field is found out."""
    part = awaited_field(s.track_state, asker, s.here)
    if part is None or s.track_state.notes[asker].queried_ms is None:
        return
    post_state, section_empty = (
        s.track_state.post_states[asker],
        not in_section(s.track_state, min(asker, s.here)),
    )
    if can_telephone(s.track_state, asker, s.here):
        vanished = asker < s.here and section_empty and not (s.post_state.passed or s.post_state.set_back)
        failed = part in post_state.missed or vanished
        text = (_HAS_BLOCKED if part in post_state.missed else _HAS_NOT).fill(track=track_phrase(s.track))
        yield from send(s, s.track.seats[asker], Topic.ANSWER, text)
    else:
        failed = section_empty
    if failed and NOT_UNBLOCKED[part] not in post_state.troubles:
        yield TroubleSeen(s.track.id, asker, NOT_UNBLOCKED[part])
