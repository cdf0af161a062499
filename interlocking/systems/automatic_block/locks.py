"""What the track circuits hold at the stations' signals, and how an automatic block answers a train."""

from collections.abc import Iterator

from interlocking.core.events import BaseEvent
from interlocking.core.rules import EXIT, effect, fact, lock
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import NOT_CONCERNED, Verdict, broken_if, met_if
from interlocking.layout.apparatus import Role
from interlocking.state import circuits
from interlocking.state.train import Leave
from interlocking.systems.automatic_block.commands import SwitchDrawForward
from interlocking.systems.automatic_block.events import DrawForwardSwitched, SignalPassed, WrongLineSignalled
from interlocking.vocabulary.terms import TrainKind
from interlocking.vocabulary.traits import AUTOMATIC
from interlocking.working.movement.commands import Move, SignalWrongLine
from interlocking.working.signals.commands import Clear
from interlocking.working.signals.events import SignalDropped


def taken_from_the_other_end(s: OnTrack) -> bool:
    return circuits.used_backwards(s.track_state) or (s.track.single and circuits.in_use(s.other))


@lock(
    "signal-needs-circuit-free",
    "SR 10.3",
    on=Clear,
    at=EXIT,
    under=AUTOMATIC,
    da="Sporisolationen viser blokafsnittet efter signalet besat.",
    en="The track circuit shows the block section beyond the signal occupied.",
)
def section_ahead_shows_free(s: OnTrack, command: Clear) -> Verdict:
    return broken_if(circuits.shows_occupied(s.track_state, 0))


@lock(
    "one-direction-at-a-time",
    "SR 10.3",
    on=Clear,
    at=EXIT,
    under=AUTOMATIC,
    da="Sporet er taget i brug fra den anden ende.",
    en="The track has been taken from the other end.",
)
def track_is_not_taken_from_the_other_end(s: OnTrack, command: Clear) -> Verdict:
    return broken_if(taken_from_the_other_end(s))


@fact(
    "no-wrong-line-train",
    on=SignalWrongLine,
    da="Et tog ad venstre spor skal vente på signal ud fra eller ind til din station.",
    en="A wrong-line train must be waiting for its signal out of or into your station.",
)
def wrong_line_train_waits_at_the_station(s: OnTrack, command: SignalWrongLine) -> Verdict:
    waiting = s.train.kind is TrainKind.WRONG_LINE and s.train.leave is not Leave.PASS
    return met_if(waiting and not s.track_state.arrived(s.train) and s.here == s.post)


@lock(
    "wrong-line-signal-needs-track-free",
    "SR 10.3, A1 III",
    on=SignalWrongLine,
    da="Hele sporet skal vise frit, og udkørselssignalet for højre spor skal stå på stop.",
    en="The whole track must show free, and the exit signal for the right-hand direction must be at stop.",
)
def whole_track_shows_free(s: OnTrack, command: SignalWrongLine) -> Verdict:
    if not s.track_state.waiting(s.train):
        return NOT_CONCERNED
    return broken_if(
        circuits.in_use(s.track_state)
        or any(circuits.shows_occupied(s.track_state, i) for i in range(s.track.last))
    )


@fact(
    "stop-before-drawing-forward",
    on=Move,
    under=AUTOMATIC,
    da="Signalet viser »stop og ryk frem«, så toget skal først standse.",
    en="The signal shows “stop and draw forward”, so the train must first stop.",
)
def train_has_stopped_before_drawing_forward(s: OnTrack, command: Move) -> Verdict:
    return met_if(s.train.standing or s.train.special or not s.apparatus.draws_forward)


@fact(
    "draw-forward-with-signal-at-stop",
    on=SwitchDrawForward,
    at=EXIT,
    da="Udkørselssignalets håndtag skal stå i normalstilling.",
    en="The exit signal's lever must be normal.",
)
def exit_lever_is_normal(s: OnTrack, command: SwitchDrawForward) -> Verdict:
    return broken_if(s.apparatus.lever_reversed)


def has_written_leave(s: OnTrack) -> bool:
    """Form S 101 counts only while station distance keeps the train alone."""
    return s.role is Role.BLOCK and s.train.run.past_signals and s.track_state.distance is not None


def goes_on_sight(s: OnTrack, on_signal: bool) -> bool:
    """As far as the next signal. With written leave only the first train does (SR A1 II A 3 e, B 5 d)."""
    if s.train.special or s.train.backwards:
        return False
    if on_signal:
        return s.apparatus.draws_forward
    written = has_written_leave(s) if s.post else s.track.departure.id not in s.state.traffic.remote
    if s.track_state.distance is None or not written:
        return True
    earlier = (
        t
        for t in s.track_state.timings
        if t.left_ms > s.track_state.distance.since_ms and t.train != s.train.number
    )
    return not any(earlier)


def train_passes(s: OnTrack, on_signal: bool) -> Iterator[BaseEvent]:
    if s.role is not Role.BLOCK and on_signal:
        yield SignalDropped(s.track.id, s.post)
    at_proceed = on_signal and not s.apparatus.draws_forward
    if s.track_state.distance or at_proceed == s.post_state.passed_on_sight:
        yield SignalPassed(s.track.id, s.post, at_proceed)


@effect(SignalWrongLine)
def _signal_wrong_line(s: OnTrack, command: SignalWrongLine) -> Iterator[BaseEvent]:
    yield WrongLineSignalled(s.track.id, command.train)


@effect(SwitchDrawForward)
def _switch_draw_forward(s: OnTrack, command: SwitchDrawForward) -> Iterator[BaseEvent]:
    yield DrawForwardSwitched(s.track.id, s.post, not s.apparatus.draws_forward)
