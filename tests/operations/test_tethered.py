import subprocess
import sys

import psutil

from tests.support.processes import ROOT

STARTS_ANOTHER = """
import subprocess, sys
other = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"])
print(other.pid, flush=True)
other.wait()
"""


def test_a_command_and_its_children_end_when_the_one_who_started_it_lets_go():
    command = [sys.executable, "-m", "operations.tethered", sys.executable, "-c", STARTS_ANOTHER]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=ROOT) as tether:
        assert psutil.pid_exists(int(tether.stdout.readline()))
        tether.stdin.close()
        assert tether.stdout.read() == b""  # which comes only when all who could write to it are gone
    assert tether.returncode != 0
