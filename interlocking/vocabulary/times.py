"""Railway time: milliseconds since the midnight that began a railway's first day."""

SECOND = 1000
MINUTE = 60 * SECOND
HOUR = 60 * MINUTE
DAY = 24 * HOUR


def clock_face(at_ms: int) -> str:
    return f"{at_ms % DAY // HOUR:02}:{at_ms % HOUR // MINUTE:02}"
