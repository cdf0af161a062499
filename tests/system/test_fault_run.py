"""The fault run of docs/reliability.md, with each kind of fault once and none held for long."""

import asyncio
import shutil

import pytest

from benchmarks.faults import plan, report, trial
from benchmarks.faults.catalogue import KINDS
from benchmarks.faults.checks import STALE_WITHIN_S
from benchmarks.faults.link import SILENCE_S

SEED = 1


async def try_each_kind(installation, folder):
    kinds = KINDS[installation]
    folder.mkdir()
    return await trial.run(installation, plan.rounds(kinds, len(kinds), SEED, brief=True), SEED, folder)


@pytest.mark.skipif(not shutil.which("prlimit"), reason="a full disk is simulated with Linux's prlimit")
@pytest.mark.timeout(900)  # the run gives up on a round by itself, and says what it waited for
def test_nothing_is_lost_or_doubled_and_everything_heals(tmp_path):
    async def side_by_side():  # both mostly wait
        return await asyncio.gather(*(try_each_kind(each, tmp_path / each.__name__) for each in KINDS))

    for kinds, result in zip(KINDS.values(), asyncio.run(side_by_side()), strict=True):
        print(*report.lines(result), sep="\n")
        assert [breach for breach in result.breaches if not breach.promise.is_timed] == []
        assert {fault.kind for fault in result.struck} == set(kinds)
        assert [name for name, number in report.counts(result).items() if not number] == []


def test_the_console_gives_up_on_a_silent_server_in_time():
    assert SILENCE_S < STALE_WITHIN_S
