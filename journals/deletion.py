"""Deleting a railway's whole record. The triggers allow it only once a note of it has been written."""

from django.db import connection, transaction
from django.utils import timezone

from interlocking.vocabulary.seats import Person
from journals import log, word_index
from journals.models import Deletion, JournalEntry, Log, LogRecord, RefusedCommand, Report


@transaction.atomic
def delete_record(railway_id: int, name: str, by: Person | None) -> None:
    Deletion.objects.create(
        railway_id=railway_id,
        name=name,
        person_id=by.id if by else "",
        person_name=by.name if by else "",
        deleted_at=timezone.now(),
        **log.stored_head(railway_id)._asdict(),
    )
    word_index.forget(railway_id)
    with connection.cursor() as cursor:
        for model in (Report, RefusedCommand, JournalEntry, LogRecord):
            cursor.execute(f"DELETE FROM {model._meta.db_table} WHERE log_id = %s", [railway_id])
        cursor.execute(f"DELETE FROM {Log._meta.db_table} WHERE railway_id = %s", [railway_id])
