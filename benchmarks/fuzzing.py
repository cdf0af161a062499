"""Gives spoilt files to every reader: `python -m benchmarks.fuzzing [READER...] [--seconds S] [--seed N]`.

A file must be refused with a message, or work. A traceback, a hang or running out of memory is a fault. Each
kind of fault is shown once, with the seed that brings it back.
"""

import argparse
import faulthandler
import os
import resource
import shutil
import signal
import sys
import tempfile
import traceback
from collections import Counter
from itertools import count
from pathlib import Path
from typing import NoReturn

from tests.fuzzing.readers import READERS, attempt

HANG_S = 10  # of processor time, for one file
STUCK_S = 300  # by the clock; a loop in C hears no signal
MEMORY_BYTES = 2_000_000_000


class Hang(BaseException):
    """Not an `Exception`, so that no reader can take it for a fault in its file."""


def _give_up(*_: object) -> NoReturn:
    raise Hang(f"more than {HANG_S} s")


def _processor_s() -> float:
    """With that of the processes that open workbooks."""
    return sum(os.times()[:4])


def fuzz(name: str, first_seed: int, seconds: float, folder: Path) -> int:
    outcomes, seen = Counter[str](), set()
    until = _processor_s() + seconds
    for seed in count(first_seed):
        signal.setitimer(signal.ITIMER_PROF, HANG_S)
        faulthandler.dump_traceback_later(STUCK_S, exit=True)
        try:
            outcomes["refused" if attempt(name, seed, folder) else "worked"] += 1
        except (Exception, Hang) as error:
            signal.setitimer(signal.ITIMER_PROF, 0)
            outcomes["faults"] += 1
            last = traceback.extract_tb(error.__traceback__)[-1]
            if (kind := (type(error), last.filename, last.lineno)) not in seen:
                seen.add(kind)
                file = folder / READERS[name].file_name
                kept = shutil.copy(file, file.with_name(f"{name}-{seed}{file.suffix}"))
                print(f"{name} --seed {seed}, kept as {kept}")
                print("".join(each[:500] for each in traceback.format_exception(error, limit=-3)), flush=True)
        if _processor_s() >= until:
            break
    signal.setitimer(signal.ITIMER_PROF, 0)
    faulthandler.cancel_dump_traceback_later()
    counts = ", ".join(f"{outcomes[what]} {what}" for what in ("worked", "refused", "faults"))
    print(f"{name}: seeds {first_seed} to {seed}: {counts}", flush=True)
    return outcomes["faults"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("readers", nargs="*", metavar="READER", help=f"default all: {', '.join(READERS)}")
    parser.add_argument("--seconds", type=float, default=60, help="of processor time for each reader (60)")
    parser.add_argument("--seed", type=int, default=0, help="the first one")
    args = parser.parse_args()
    if unknown := set(args.readers) - set(READERS):
        parser.error(f"there is no reader {min(unknown)}")
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    signal.signal(signal.SIGPROF, _give_up)
    folder = Path(tempfile.mkdtemp(prefix="blokpost-fuzzing-"))
    faults = sum(fuzz(name, args.seed, args.seconds, folder) for name in args.readers or READERS)
    if not faults:
        shutil.rmtree(folder)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
