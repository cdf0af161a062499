"""How far to move a railway's clock so that it agrees with another, which tells only the time of day."""

from interlocking.vocabulary.times import DAY, MINUTE, SECOND

LONGEST_WAIT_MS = 5 * MINUTE


def correction_ms(own_ms: int, other_ms: int, rate: float, longest_wait_ms: int = LONGEST_WAIT_MS) -> int:
    """Railway time never runs backwards. So a clock that is a little ahead waits, which is a negative
    correction, and one that is far ahead goes on to that time on the next day.
    """
    ahead_ms = (own_ms - other_ms) % DAY
    # The other clock gives whole seconds, and its message has been under way for a moment.
    slack_ms = SECOND + rate * SECOND / 2
    if min(ahead_ms, DAY - ahead_ms) <= slack_ms:
        return 0
    return -ahead_ms if ahead_ms <= longest_wait_ms else DAY - ahead_ms


def nearest_in_the_minute(own_ms: int, minute_ms: int) -> int:
    """Of a clock that gives no seconds, any time within its minute may be the right one."""
    into_ms = (own_ms - minute_ms + DAY // 2) % DAY - DAY // 2
    return (minute_ms + min(max(into_ms, 0), MINUTE - SECOND)) % DAY
