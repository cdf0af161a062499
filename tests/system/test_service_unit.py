import shutil
import subprocess
import sys

import pytest

from blokpost.cli import _parser
from tests.support.processes import ROOT


def test_the_unit_for_starting_at_boot_runs_a_command_that_exists_and_systemd_accepts_it(tmp_path):
    text = (ROOT / "docs" / "blokpost.service").read_text()
    (command,) = (line.split()[1:] for line in text.splitlines() if line.startswith("ExecStart="))
    assert _parser(command).parse_args(command).lan

    unit = tmp_path / "blokpost.service"
    unit.write_text(text.replace("/opt/blokpost/bin/blokpost", sys.executable))
    if not shutil.which("systemd-analyze"):
        pytest.skip("It needs systemd-analyze: apt-get install systemd")
    verdict = subprocess.run(["systemd-analyze", "verify", unit], capture_output=True, text=True)

    assert (verdict.returncode, "blokpost.service" in verdict.stderr) == (0, False)
