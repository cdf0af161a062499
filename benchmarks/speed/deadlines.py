"""Prints, as JSON, when each record of the running railways was due, in seconds by `time.time`."""

# ruff: noqa: E402  (models can be imported only once Django is set up)
import os

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "blokpost.settings")
django.setup()

from journals.log import as_json
from journals.models import LogRecord
from operations.models import Railway
from operations.state import situations


def main() -> None:
    due_s: dict[int, dict[int, float]] = {}
    running = Railway.objects.filter(clock_paused=False).values_list("pk", flat=True)
    for railway_id, (_, gearing, uptime, *_) in situations.positions(list(running)).items():
        began_ms = uptime.counted_at_unix_ms - uptime.total_ms
        # A step is dated when it was due, however late it was taken.
        steps = LogRecord.objects.filter(log_id=railway_id, at_ms__gt=gearing.at_ms)
        due_s[railway_id] = {
            sequence: (began_ms + (gearing.uptime_at(at_ms) or 0)) / 1000
            for sequence, at_ms in steps.values_list("sequence", "at_ms")
        }
    print(as_json(due_s))


if __name__ == "__main__":
    main()
