"""Limits how fast a console can make this process work."""

import time

BURST_S = 2  # an allowance holds this many seconds' worth


class Allowance:
    """A token bucket."""

    def __init__(self, per_s: int) -> None:
        self._per_s = per_s
        self._left = float(per_s * BURST_S)
        self._at = time.monotonic()

    def spend(self) -> bool:
        now = time.monotonic()
        self._left = min(self._left + (now - self._at) * self._per_s, self._per_s * BURST_S)
        self._at = now
        if self._left < 1:
            return False
        self._left -= 1
        return True
