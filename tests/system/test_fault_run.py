"""The fault run of docs/reliability.md, with each kind of fault once and none held for long."""

import asyncio
import shutil

import pytest

from benchmarks.faults import plan, report, trial
from benchmarks.faults.catalogue import KINDS
from benchmarks.faults.checks import STALE_WITHIN_S
from benchmarks.faults.installations import ManyProcesses, OneProcess
from benchmarks.faults.link import SILENCE_S

SEED = 1


@pytest.mark.skipif(not shutil.which("prlimit"), reason="a full disk is simulated with Linux's prlimit")
@pytest.mark.parametrize("installation", [OneProcess, ManyProcesses])
def test_nothing_is_lost_or_doubled_and_everything_heals(installation, tmp_path):
    kinds = KINDS[installation]
    rounds = plan.rounds(kinds, len(kinds), SEED, brief=True)

    result = asyncio.run(trial.run(installation, rounds, SEED, tmp_path))

    print(*report.lines(result), sep="\n")
    assert [breach for breach in result.breaches if not breach.promise.is_timed] == []
    assert {fault.kind for fault in result.struck} == set(kinds)
    assert [name for name, number in report.counts(result).items() if not number] == []


def test_the_console_gives_up_on_a_silent_server_in_time():
    assert SILENCE_S < STALE_WITHIN_S
