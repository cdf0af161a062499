"""Finding room between other trains for one that is not in the timetable."""

from collections.abc import Sequence
from statistics import median_low

from interlocking.layout.meetings import Dated, Passage, crowded, passages, stops
from interlocking.layout.network import Network, Track
from interlocking.layout.timetable import Leg, Service
from interlocking.vocabulary.times import DAY, HOUR, MINUTE

SEARCHED_MS = 6 * HOUR
_MARGIN_MS = MINUTE  # between two trains in a section, and at each station


def find_path(
    network: Network,
    number: str,
    way: Sequence[Track],
    from_ms: int,
    others: Sequence[Dated],
    highest_kmh: int | None = None,
) -> Dated | None:
    """The earliest. It stops at each station, and waits there for whatever is booked in the next section."""
    busy, day_ms = passages(network, others), from_ms - from_ms % DAY
    for start_ms in range(from_ms, from_ms + SEARCHED_MS, 5 * MINUTE):
        legs, ready_ms = [], start_ms
        for track in way:
            running_ms = _running_ms(track, busy[track.id], highest_kmh)
            departure_ms = _first_gap(busy[track.id], ready_ms, running_ms)
            legs.append(Leg(track.id, departure_ms - day_ms, departure_ms + running_ms - day_ms))
            ready_ms = departure_ms + running_ms + _MARGIN_MS
        if day_ms + legs[0].departure_ms >= from_ms + SEARCHED_MS:
            break
        run = Service(number, tuple(legs)), day_ms
        too_many = (there for at in stops(network, [*others, run]).values() for there in crowded(network, at))
        if not any(stop.train == number for there in too_many for stop in there):
            return run
    return None


def _running_ms(track: Track, busy: Sequence[Passage], highest_kmh: int | None) -> int:
    """In whole minutes: what other trains take, if this one may run so fast."""
    untimed_ms = sum(track.running_ms(section, None) for section in range(track.last))
    times = [passage.arrival_ms - passage.departure_ms for passage in busy] or [untimed_ms]
    least_ms = round(track.length_km / highest_kmh * HOUR) if highest_kmh else 0
    return -(-max(median_low(times), least_ms) // MINUTE) * MINUTE


def _first_gap(busy: Sequence[Passage], from_ms: int, running_ms: int) -> int:
    for passage in busy:
        if (
            from_ms < passage.arrival_ms + _MARGIN_MS
            and passage.departure_ms < from_ms + running_ms + _MARGIN_MS
        ):
            from_ms = passage.arrival_ms + _MARGIN_MS
    return from_ms
