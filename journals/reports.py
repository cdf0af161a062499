"""Daily reports. Each is worked out from the journals alone, so a late one says what a punctual one would."""

from django.db import IntegrityError, transaction
from django.db.models import Count
from django.utils import timezone

from interlocking.terms import Book
from interlocking.times import DAY
from journals.models import DailyReport, JournalEntry, LogRecord, RefusedCommand


def draft_report(railway_id: int, day: int) -> DailyReport:
    """The day's figures so far, unsaved."""
    during = {"log_id": railway_id, "at_ms__gte": day * DAY, "at_ms__lt": (day + 1) * DAY}
    entries = JournalEntry.objects.filter(**during)
    by_kind = dict(entries.values_list("kind").annotate(Count("id")))
    names = entries.exclude(person_id="").values_list("person_id", "person_name").distinct()
    last = LogRecord.objects.filter(log_id=railway_id, at_ms__lt=(day + 1) * DAY).latest("sequence")
    return DailyReport(
        log_id=railway_id,
        day=day,
        written_at=timezone.now(),
        entries=sum(by_kind.values()),
        entries_by_kind=by_kind,
        trains=entries.filter(book=Book.TRAIN).exclude(train="").values("train").distinct().count(),
        refused=RefusedCommand.objects.filter(**during).count(),
        people=sorted(name for _, name in names),
        sequence=last.sequence,
        last_entry=last.last_entry,
        hash=last.hash,
    )


def write_report(railway_id: int, day: int) -> DailyReport:
    """Write the report of a day that is over, unless it has been written already."""
    report = draft_report(railway_id, day)
    try:
        with transaction.atomic():
            report.save()
    except IntegrityError:
        return DailyReport.objects.get(log_id=railway_id, day=day)
    return report
