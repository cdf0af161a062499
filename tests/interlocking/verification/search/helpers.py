"""Small searches, and the plain engine to compare them with."""

import re
from pathlib import Path

import msgspec

from interlocking.decision import decide, evolve
from interlocking.layout import load_line
from interlocking.rules import ALL_RULES
from interlocking.state import State
from interlocking.verification.player import Player
from interlocking.verification.scenario import parse_scenario
from interlocking.verification.search.moves import moves_of
from interlocking.verification.search.reachability import TrackSearch
from interlocking.verification.search.scope import GONE, Limits, Scope
from interlocking.verification.verdict import scenario_text
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import Actor

TRACK = "a>b"
LINES = Path(__file__).parents[3] / "scenarios" / "lines"
NO_POST, ONE_POST, TWO_POSTS = (
    (LINES / f"{name}.toml").as_posix() for name in ("no-post", "one-post", "two-posts")
)


def search_of(line, rules=ALL_RULES, trains=None, only=object):
    """`only` limits it to some verbs."""
    scope = Scope(load_line(line), TRACK, Limits(trains, nodes=1 << 23))
    moves = [move for move in moves_of(scope) if isinstance(move.steps[0].command, only)]
    return TrackSearch(scope, rules, moves)


def played(line, steps, rules=ALL_RULES):
    player = Player(parse_scenario(scenario_text(line, steps)), rules)
    assert player.play() is None
    return player


def after(search, state, move):
    """What the engine makes of a move, with nothing left out of the state. None if it is refused."""
    if move.when and not move.when(state.tracks[TRACK]):
        return None
    if move.new_train:
        state = _renumbered(state, search.scope.numbers)
    for seat, command, optional in move.steps:
        record = decide(search.scope.network, state, Actor(seat), command, state.at_ms + 1000, search.rules)
        if not isinstance(record, Refusal):
            state = evolve(state, record)
        elif not optional:
            return None
    return state


def _renumbered(state, numbers):
    following = dict(zip(numbers, (*numbers[1:], GONE), strict=True))
    text = re.sub(r"\bT\d\b", lambda match: following[match[0]], msgspec.json.encode(state).decode())
    return msgspec.json.decode(text, type=State)


def point(search, state):
    """The set that holds this state alone."""
    encoding, space = search.encoding, search.space
    encoding.reader.start(search.start.pick_cube(), set(space.variables))
    return space.point(encoding.changes(state))
