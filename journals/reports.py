"""Shift and daily reports. Each is worked out from the journals alone, so a late one says the same."""

from collections import Counter, defaultdict
from collections.abc import Iterable

import msgspec
from django.db import IntegrityError, transaction
from django.db.models import Count, F, QuerySet
from django.utils import timezone

from interlocking.audit.entries import FINDINGS
from interlocking.audit.places import tracks_at
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.times import HOUR
from journals import log, punctuality, register, search
from journals.figures import Figures, Period
from journals.models import JournalEntry, RefusedCommand, Report


def draft_report(railway_id: int, period: Period, now_ms: int) -> Report:
    """The period's figures so far, unsaved."""
    head = log.head_before(railway_id, period.until_ms)
    numbers = range(search.number_before(railway_id, period.from_ms) + 1, head.last_entry + 1)
    return Report(
        log_id=railway_id,
        day=period.day,
        shift=period.shift,
        written_at=timezone.now(),
        counts=msgspec.to_builtins(_figures(railway_id, period, numbers, min(now_ms, period.until_ms))),
        **head._asdict(),
    )


def write_report(railway_id: int, period: Period, ended_ms: int | None = None) -> Report:
    """Write the report of a period that is over, or in which the railway ended, unless it has one."""
    report = draft_report(railway_id, period, period.until_ms if ended_ms is None else ended_ms)
    try:
        with transaction.atomic():
            report.save()
    except IntegrityError:
        return Report.objects.get(log_id=railway_id, day=period.day, shift=period.shift)
    return report


def _figures(railway_id: int, period: Period, numbers: range, end_ms: int) -> Figures:
    entries = JournalEntry.objects.filter(
        log_id=railway_id, number__gte=numbers.start, number__lt=numbers.stop
    ).annotate(hour=F("at_ms") / HOUR)
    tally = list(entries.values_list("hour", "kind", "rule").annotate(Count("id")))
    by_kind, by_rule = Counter[str](), Counter[str]()
    for _, kind, rule, count in tally:
        by_kind[kind] += count
        by_rule[rule] += count if rule else 0

    def hourly(*kinds: str) -> tuple[int, ...]:
        return tuple(
            sum(n for at, kind, _, n in tally if at == hour and kind in kinds) for hour in period.hours
        )

    running = set(entries.filter(book=Book.TRAIN).exclude(train="").values_list("hour", "train").distinct())
    trains_by_hour = Counter(hour for hour, _ in running)
    never_left, missed_arrivals = punctuality.never_left(railway_id, period.from_ms, end_ms)
    names = entries.exclude(person_id="").values_list("person_id", "person_name").distinct()
    inherited = register.unfinished(railway_id, numbers.start - 1)
    return Figures(
        entries_by_kind=dict(by_kind),
        trains=len({train for _, train in running}),
        trains_by_hour=tuple(trains_by_hour[hour] for hour in period.hours),
        interventions_by_hour=hourly(EntryKind.INTERVENTION),
        findings_by_hour=hourly(*FINDINGS),
        findings_by_rule=dict(+by_rule),
        arrivals=punctuality.arrivals(entries),
        never_left=never_left,
        missed_arrivals=missed_arrivals,
        distance_ms_by_track=_distance_ms(inherited, entries, period.from_ms, end_ms),
        open_chains=len(register.unfinished(railway_id, numbers.stop - 1)),
        refused=RefusedCommand.objects.filter(
            log_id=railway_id, at_ms__gte=period.from_ms, at_ms__lt=period.until_ms
        ).count(),
        people=tuple(sorted(name for _, name in names)),
    )


def _distance_ms(
    inherited: Iterable[JournalEntry], entries: QuerySet[JournalEntry], from_ms: int, end_ms: int
) -> dict[str, int]:
    """Each step in a track's chain says whether station distance is in force after it."""
    since_ms: dict[str, int] = {}
    total_ms: dict[str, int] = defaultdict(int)
    for step in (*inherited, *entries.filter(place__isnull=False).order_by("number")):
        place = step.place or ""
        if step.track not in tracks_at(place):
            continue
        if step.station_distance is not None:
            since_ms.setdefault(place, max(step.at_ms, from_ms))
        elif place in since_ms:
            total_ms[place] += step.at_ms - since_ms.pop(place)
    for track, began_ms in since_ms.items():
        total_ms[track] += max(end_ms - began_ms, 0)
    return dict(total_ms)
