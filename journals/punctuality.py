"""How a period's trains kept to the timetable, counting also those that did not run."""

from bisect import bisect_right
from collections import Counter

import msgspec
from django.db.models import Q, QuerySet

from interlocking.layout import Network
from interlocking.layout.meetings import booked
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.times import HOUR
from journals import log
from journals.figures import LATENESS_MS
from journals.models import JournalEntry

GRACE_MS = LATENESS_MS[-1]  # a train that is less late than this may be about to leave
EARLY_MS = 2 * HOUR


def arrivals(entries: QuerySet[JournalEntry]) -> tuple[int, ...]:
    """By class of lateness. One that has been taken back does not count."""
    found: dict[tuple[str, str, str], list[int]] = {}
    told = entries.filter(Q(late_ms__isnull=False) | Q(book=Book.TRAIN, kind=EntryKind.CORRECTION))
    for train, track, post, late_ms in told.order_by("number").values_list(
        "train", "track", "post", "late_ms"
    ):
        its = found.setdefault((train, track, post), [])
        if late_ms is not None:
            its.append(late_ms)
        elif its:
            its.pop()
    classes = Counter(bisect_right(LATENESS_MS, late_ms) for its in found.values() for late_ms in its)
    return tuple(classes[index] for index in range(len(LATENESS_MS) + 1))


def never_left(railway_id: int, from_ms: int, end_ms: int) -> tuple[int, int]:
    """How many trains were to start and had not by the end, and how many arrivals they missed by then."""
    try:
        opening, _ = log.opening(railway_id)
    except (log.UnreadableLog, msgspec.DecodeError):
        return 0, 0  # the integrity check names the damage
    network, first_ms = Network(opening.line), max(from_ms - GRACE_MS, opening.at_ms + 1)
    moves = JournalEntry.objects.filter(
        log_id=railway_id,
        book=Book.TRAIN,
        kind__in=(EntryKind.TRAIN, EntryKind.CORRECTION),
        at_ms__range=(first_ms - EARLY_MS, end_ms),
    )
    last_word = {
        (train, post): kind
        for train, post, kind in moves.exclude(track="")
        .order_by("number")
        .values_list("train", "post", "kind")
    }
    missed = [
        sum(day_ms + leg.arrival_ms <= end_ms for leg in service.legs)
        for service, day_ms in booked(network, first_ms, end_ms)
        if first_ms <= day_ms + service.legs[0].departure_ms < end_ms - GRACE_MS
        and last_word.get((service.number, network.tracks[service.legs[0].track].departure.id))
        != EntryKind.TRAIN
    ]
    return len(missed), sum(missed)
