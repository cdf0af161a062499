"""The log is the truth. The cache and snapshots may only ever agree with it."""

import pytest
from django.db import connection

from interlocking import engine
from interlocking.commands import Clear, Fault, Ring, SignOn
from interlocking.vocabulary.seats import Actor
from interlocking.vocabulary.terms import Bell, FaultKind, Part
from journals import log, triggers
from journals.models import LogRecord
from operations.commands import ledger
from operations.models import Snapshot
from operations.state import states
from tests.operations.helpers import Player, live


@pytest.fixture(autouse=True)
def frequent_snapshots(monkeypatch):
    monkeypatch.setattr(states, "SNAPSHOT_EVERY", 10)


def replayed(railway):
    return states.at_sequence(railway.pk, live(railway).head.sequence, use_snapshots=False).state


def after_a_restart(railway):
    states._cache.clear()
    return live(railway).state


def test_replaying_the_log_gives_the_state_that_was_lived(committing, busy_railway, wall):
    ann = Player(busy_railway)
    ann.do("lyngby", SignOn())
    ann.do("instructor", Fault("gentofte", "gentofte>lyngby", FaultKind.NO_UNBLOCK, Part.EXIT))
    for _ in range(4):
        wall.run(10)
        lived = states.cached(busy_railway.pk).state
        assert replayed(busy_railway) == lived
        assert after_a_restart(busy_railway) == lived


def test_a_restart_reads_only_the_records_since_the_last_snapshot(busy_railway, monkeypatch):
    sequence, folded, evolve = live(busy_railway).head.sequence, [], engine.evolve
    monkeypatch.setattr(
        engine, "evolve", lambda state, record: folded.append(record) or evolve(state, record)
    )

    after_a_restart(busy_railway)

    assert sequence > 20
    assert len(folded) == sequence % 10


@pytest.mark.parametrize(
    "damage", [{"state": "{"}, {"state": "{}"}, {"hash": "other"}, {"format_version": -1}]
)
def test_an_unusable_snapshot_is_passed_over(busy_railway, damage):
    expected = replayed(busy_railway)
    oldest = Snapshot.objects.earliest("sequence")
    Snapshot.objects.update(**{"state": oldest.state} | damage)

    assert after_a_restart(busy_railway) == expected


def test_a_cache_that_another_process_has_overtaken_catches_up(railway):
    stale, ann = live(railway), Player(railway)
    ann.do("a", SignOn())
    states.remember(railway.pk, stale)

    assert ann.do("a", Clear("a>b")) == 2


@pytest.mark.parametrize("commands_since", [0, 1, 2])
def test_a_cache_from_a_history_that_never_was_is_not_believed(railway, commands_since):
    ann = Player(railway)
    with pytest.raises(InterruptedError), ledger.writing(railway.pk) as rolled_back:
        rolled_back.carry_out(Actor("b", ann.user.person), SignOn())
        raise InterruptedError
    for command in [SignOn(), Ring("p", Bell.QUERY)][:commands_since]:
        ann.do("a", command)
    states.remember(railway.pk, rolled_back.live)

    assert live(railway).state.holder("b") is None


def test_a_log_with_a_hole_is_not_worked(railway):
    ann = Player(railway)
    ann.do("a", SignOn())
    ann.do("a", Clear("a>b"))
    triggers.remove(connection)
    LogRecord.objects.filter(sequence=1).delete()

    with pytest.raises(log.UnreadableLog, match="journal verify"):
        after_a_restart(railway)


def test_a_log_from_a_newer_version_is_not_misread(railway, monkeypatch):
    monkeypatch.setattr(engine, "FORMAT_VERSION", engine.FORMAT_VERSION - 1)

    with pytest.raises(log.UnreadableLog, match="newer"):
        after_a_restart(railway)
