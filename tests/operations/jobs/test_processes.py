import os
import subprocess

import psutil

from operations.jobs import processes

STARTS_ANOTHER = """
import subprocess, sys
other = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"])
print(other.pid, flush=True)
other.wait()
"""


def test_work_and_its_children_end_when_the_one_who_started_it_lets_go(tmp_path, monkeypatch):
    (tmp_path / "starts_another.py").write_text(STARTS_ANOTHER)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    with processes.start("starts_another", stdout=subprocess.PIPE) as work:
        assert psutil.pid_exists(int(work.stdout.readline()))
        work.stdin.close()
        assert work.stdout.read() == b""  # which comes only when all who could write to it are gone
    assert work.returncode != 0
