"""Settings of the interpreter for a process that serves consoles."""

import gc
import sys


def for_serving() -> None:
    """Call it once everything is imported."""
    gc.freeze()  # or each full collection would go through all the code, and hold up every console
    gc.set_threshold(5000)  # working out views makes much that is dropped at once
    # A command gives way at every statement, and would then wait 5 ms each time for a busy thread.
    sys.setswitchinterval(0.001)
