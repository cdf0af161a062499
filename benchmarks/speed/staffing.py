"""Runs the scripts that need a server's own database."""

import subprocess
import sys
from collections.abc import Mapping
from typing import Literal, NamedTuple

import msgspec

from tests.support.processes import ROOT

# Automatic staff work a running railway. The others are paused.
Kind = Literal["new", "existing", "running", "meeting"]


class Staffed(NamedTuple):
    railway_id: int
    cookies: dict[str, str]  # by seat
    kind: Kind


def staff(environment: Mapping[str, str], kind: Kind, railways: int = 1) -> list[Staffed]:
    printed = run(environment, "benchmarks.speed.population", kind, railways)
    return msgspec.json.decode(printed, type=list[Staffed])


def run(environment: Mapping[str, str], module: str, *arguments: object) -> bytes:
    command = [sys.executable, "-m", module, *map(str, arguments)]
    return subprocess.check_output(command, cwd=ROOT, env=environment)
