"""The product's settings, with a planner that wastes processor time on the lines that are measured."""

import os
import time

from blokpost.settings import *  # noqa: F403
from interlocking import engine
from interlocking.layout import Network, load_line

_WASTED_S = int(os.environ["SLOW_STEP_MS"]) / 1000
_SPARED = load_line("hellerup-holte").name
_next_step = engine.next_step


def _slow_next_step(network: Network, state: engine.State) -> engine.Step | None:
    until_s = time.thread_time() + (0 if network.line.name == _SPARED else _WASTED_S)
    while time.thread_time() < until_s:
        sum(number * number for number in range(1000))
    return _next_step(network, state)


engine.next_step = _slow_next_step
