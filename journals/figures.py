"""What a report covers, and what it counts."""

from typing import NamedTuple

from msgspec import Struct

from interlocking.vocabulary.times import DAY, HOUR, MINUTE

SHIFTS_IN_A_DAY = 3
SHIFT_MS = DAY // SHIFTS_IN_A_DAY
WHOLE_DAY = 0
# An arrival is on time if it is less late than the first. The others part the late ones into classes.
LATENESS_MS = (3 * MINUTE, 6 * MINUTE, 15 * MINUTE)


class Period(NamedTuple):
    day: int  # from 0
    shift: int = WHOLE_DAY  # from 1

    @classmethod
    def nth_shift(cls, count: int) -> "Period":
        """Shifts are counted from 0 at the midnight that began the first day."""
        return cls(count // SHIFTS_IN_A_DAY, count % SHIFTS_IN_A_DAY + 1)

    @property
    def from_ms(self) -> int:
        return self.day * DAY + max(self.shift - 1, 0) * SHIFT_MS

    @property
    def until_ms(self) -> int:
        return self.from_ms + (SHIFT_MS if self.shift else DAY)

    @property
    def hours(self) -> range:
        """Counted from the first midnight."""
        return range(self.from_ms // HOUR, self.until_ms // HOUR)

    @property
    def clock_span(self) -> str:
        return f"{self.hours.start % 24:02}–{self.hours.stop - self.day * 24:02}"


class Figures(Struct, frozen=True, kw_only=True):
    entries_by_kind: dict[str, int]  # without the kinds that did not occur
    trains: int  # different trains in the train journals
    trains_by_hour: tuple[int, ...]
    interventions_by_hour: tuple[int, ...]
    findings_by_hour: tuple[int, ...]
    findings_by_rule: dict[str, int]
    arrivals: tuple[int, ...]  # of timetabled trains at stations, by class of lateness
    distance_ms_by_track: dict[str, int]  # under station distance
    open_chains: int  # at the end
    refused: int
    people: tuple[str, ...]  # the names of those who acted
    never_left: int = 0  # timetabled trains that were cancelled, or still stand at their first station
    missed_arrivals: int = 0  # that those were booked to have made

    @property
    def entries(self) -> int:
        return sum(self.entries_by_kind.values())

    @property
    def interventions(self) -> int:
        return sum(self.interventions_by_hour)

    @property
    def findings(self) -> int:
        return sum(self.findings_by_hour)

    @property
    def on_time_percent(self) -> int | None:
        booked = sum(self.arrivals) + self.missed_arrivals
        return 100 * self.arrivals[0] // booked if booked else None

    @property
    def distance_minutes(self) -> int:
        return sum(map(whole_minutes, self.distance_ms_by_track.values()))


def whole_minutes(duration_ms: int) -> int:
    """Rounded up, so that a short spell does not vanish."""
    return -(-duration_ms // MINUTE)
