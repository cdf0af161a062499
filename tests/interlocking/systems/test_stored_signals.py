"""The fold sets automatic signals as release 0.1.0 did, whatever becomes of the rules."""

from hashlib import sha256
from random import Random

from msgspec.structs import replace

from interlocking import engine
from interlocking.layout.apparatus import Apparatus, Role
from interlocking.state import Awaited, OpenOffer, TrackState
from interlocking.state.automatic_signals import with_signals_set
from interlocking.state.track import HiddenFault
from interlocking.state.train import Leave, Run, Train
from interlocking.vocabulary.terms import FaultKind, Fitting, System, TrainKind
from tests.interlocking.helpers import play

KINDS = [TrainKind.ORDINARY] * 6 + [TrainKind.WORK, TrainKind.WRONG_LINE, TrainKind.WAGONS]


def any_track(random):
    def pick(*values):
        return values[int(random.random() * len(values))]  # only `random` is the same in every Python

    def some(make):
        return tuple(make() for _ in range(pick(0, 0, 1, 2)))

    def train():
        where = {"position": pick(-1, 0, 1, 2, 3), "backwards": pick(False, False, True)}
        return Train("1", Run(0, 0), pick(*KINDS), leave=pick(Leave.NONE, Leave.PASS), **where)

    fittings = pick(frozenset(), frozenset([Fitting.SHARED_RAILS]))
    apparatus = tuple(
        Apparatus(role, System.AUTOMATIC_BLOCK, fittings, clear=pick(False, True), tripped=pick(False, True))
        for role in (Role.EXIT, Role.BLOCK, Role.BLOCK, Role.ENTRY)
    )
    faults = some(lambda: HiddenFault(pick(0, 1, 2), pick(FaultKind.CIRCUIT_FAILED, FaultKind.SIGNAL_DEAD)))
    return replace(
        TrackState.normal(apparatus).with_post_state(pick(0, 1, 2), spent=True),
        trains=some(train),
        faults=frozenset(faults),
        awaited=some(lambda: Awaited("1", pick(*KINDS), 0)),
        offer=pick(None, OpenOffer("1", pick(*KINDS), False, 0, 0)),
    )


def test_the_aspects_are_those_of_the_first_release():
    random = Random(0)
    tracks = (with_signals_set(any_track(random)) for _ in range(5000))
    aspects = [(a.clear, w.spent) for t in tracks for a, w in zip(t.apparatus, t.post_states, strict=True)]
    assert sha256(repr(aspects).encode()).hexdigest()[:16] == "cecc1eddcd936fef"  # as 0.1.0 gives it


def test_a_change_in_what_the_rules_ask_does_not_change_history(monkeypatch):
    player = play("instructor: place 11 a>b", line="automatic-double")
    start = engine.start(player.network, player.state.mode, player.state.at_ms)
    monkeypatch.setattr(TrackState, "has_fault", lambda *_: True)
    assert engine.evolve(start, player.records[0]).tracks["a>b"].apparatus[1].clear
