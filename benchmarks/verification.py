"""Runs the whole of `blokpost verify` on each bundled line, and says what it found and how long it took."""

import argparse
import json
import os
import subprocess
import sys
import time

from interlocking.layout import bundled_names


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.verification", description=__doc__)
    parser.add_argument("lines", nargs="*", metavar="LINE", default=bundled_names())
    status = 0
    for line in parser.parse_args().lines:
        started_s, started_cpu_s = time.perf_counter(), _children_cpu_s()
        command = [sys.executable, "-m", "blokpost", "verify", line, "--json", "--afresh"]
        run = subprocess.run(command, stdout=subprocess.PIPE, check=False)
        status = max(status, run.returncode)
        if run.stdout:
            verdict = json.loads(run.stdout)
            found = ", ".join(f"{key} {verdict[key]}" for key in ("safe", "recoverable", "complete"))
            print(
                f"{line}: {found}, {verdict['states']:.3g} states in {time.perf_counter() - started_s:.0f} s "
                f"({_children_cpu_s() - started_cpu_s:.0f} s of processor time, {os.cpu_count()} cores)"
            )
            print(verdict["scenario"] or "", end="")
    return status


def _children_cpu_s() -> float:
    times = os.times()
    return times.children_user + times.children_system


if __name__ == "__main__":
    sys.exit(main())
