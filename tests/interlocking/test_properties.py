"""People who press whatever their consoles allow, in any order."""

from collections import Counter
from random import Random

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from interlocking import engine
from interlocking.commands import Fault, HandOver, Remove, Say, SignOff
from interlocking.decision import Record
from interlocking.layout import Network, load_line
from interlocking.planning import schedule
from interlocking.vocabulary.refusal import Outcome
from interlocking.vocabulary.seats import INSTRUCTOR, Actor
from interlocking.vocabulary.terms import FaultKind, Mode
from interlocking.vocabulary.times import HOUR
from tests.interlocking.helpers import FOLDER, controls_of

LINES = [load_line(f"lines/{name}.toml", FOLDER) for name in ("no-post", "one-post", "two-posts")]
BUSY = [
    msgspec.structs.replace(line, trains=(msgspec.structs.replace(line.trains[0], every="0:05"),))
    for line in LINES
]
STATIONS = [
    load_line(f"lines/{name}.toml", FOLDER)
    for name in ("key", "mechanical", "alternating", "contacts", "direct")
]
SINGLE = [
    load_line(name)
    for name in (
        "vaerslev-kalundborg",
        "aalborg-noerresundby",
        "helsingoer-gilleleje",
        "helsingoer-havn",
        "lejre-kalundborg",
        "nyborg-fredericia",
    )
]
games = given(line=st.sampled_from(BUSY + STATIONS + SINGLE), seed=st.integers(0, 2**32))


def game(line, mode, seed, steps, instructors_share=0.02):
    """Yields (network, state, record). Automatic staff keep the trains going between the random acts."""
    network, random = Network(line), Random(seed)
    state = engine.start(network, mode, 7 * HOUR)
    for _ in range(steps):
        step = schedule.next_step(network, state)
        if random.random() < 0.35:
            seats = [info.seat for info in engine.view(network, state, "lobby").roster]
            seat = INSTRUCTOR if random.random() < instructors_share else random.choice(seats)
            controls = [c for c in controls_of(engine.view(network, state, seat)) if _worth_trying(c)]
            if controls:
                control = random.choice(controls)
                step = schedule.Step(state.at_ms, Actor(control.seat), control.command)
        record, after = schedule.take(network, state, step)
        yield network, state, record
        state = after


def _worth_trying(control):
    command = control.command
    breach = isinstance(command, Fault) and command.kind is FaultKind.BLOCKED_EARLY
    return (
        control.refusal is None and not breach and not isinstance(command, Say | SignOff | HandOver | Remove)
    )


@settings(max_examples=15)
@games
def test_no_two_trains_are_ever_in_one_block_section(line, seed):
    for _, state, _ in game(line, Mode.STRICT, seed, 300, instructors_share=0):
        for track_state in state.tracks.values():
            assert (
                max(
                    Counter(t.position for t in track_state.trains if track_state.on_line(t)).values(),
                    default=0,
                )
                <= 1
            )


@settings(max_examples=10)
@games
def test_strict_mode_has_no_hazard_whatever_fails(line, seed):
    *_, (_, state, _) = game(line, Mode.STRICT, seed, 300, instructors_share=0.1)
    assert state.hazard_count == 0


@pytest.mark.parametrize("mode", Mode)
@settings(max_examples=6)
@games
def test_replaying_the_log_gives_the_state(mode, line, seed):
    replayed = engine.start(Network(line), mode, 7 * HOUR)
    for network, state, record in game(line, mode, seed, 200):
        assert replayed == state
        assert all(entry.text.da and entry.text.en for entry in engine.entries(network, state, record))
        replayed = engine.evolve(replayed, msgspec.json.decode(msgspec.json.encode(record), type=Record))


@pytest.mark.parametrize("mode", Mode)
@settings(max_examples=4)
@games
def test_views_agree_with_decide_and_with_views_made_afresh(mode, line, seed):
    random = Random(seed)
    for network, state, _ in game(line, mode, seed, 150, instructors_share=0.1):
        seat = random.choice(
            [INSTRUCTOR, *(info.seat for info in engine.view(network, state, "lobby").roster)]
        )
        view = engine.view(network, state, seat)
        assert view == engine.view(Network(line), state, seat)
        controls = list(controls_of(view))
        for control in controls:
            if not (control.refusal and control.refusal.outcome is Outcome.UNAUTHORISED):
                result = engine.decide(network, state, Actor(control.seat), control.command, state.at_ms)
                assert (None if isinstance(result, Record) else result) == control.refusal
        for hint in view.hints:
            assert hint.command is None or hint.command in [c.command for c in controls if c.refusal is None]
