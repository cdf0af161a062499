"""The stored record of a railway. Triggers (see `triggers`) let rows be added and nothing else."""

from django.db import models

from interlocking.text import Text


class Log(models.Model):
    """Where a railway's chain ends. Without it, a cut-off end would look like a shorter chain."""

    railway_id = models.BigIntegerField(primary_key=True)
    sequence = models.BigIntegerField()
    last_entry = models.BigIntegerField()
    hash = models.CharField(max_length=64)

    def __str__(self) -> str:
        return f"log of railway {self.railway_id}"


class LogRecord(models.Model):
    """One command that was carried out, with its events. Record 0 holds what the railway began with."""

    log = models.ForeignKey(Log, models.PROTECT, related_name="records", db_index=False)
    sequence = models.BigIntegerField()
    at_ms = models.BigIntegerField()  # railway time
    written_at = models.DateTimeField()
    format_version = models.IntegerField()
    # JSON is kept as text because the hash covers its exact bytes, which jsonb would rewrite.
    body = models.TextField()
    seat = models.TextField()
    command = models.TextField()
    command_key = models.TextField()  # a person's id and their console's id for it; empty if automatic
    last_entry = models.BigIntegerField()  # how many entries the journals held after this record
    hash = models.CharField(max_length=64)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["log", "sequence"], name="record_sequence_once"),
            models.UniqueConstraint(
                fields=["log", "command_key"], condition=~models.Q(command_key=""), name="record_command_once"
            ),
        )

    def __str__(self) -> str:
        return f"record {self.sequence}"


class JournalEntry(models.Model):
    """A line in a journal. Names and wording are copied in, so they stay as they were written.

    Text that does not apply is empty: `post` in the instructor's journal, `person_id` for automatic staff.
    """

    log = models.ForeignKey(Log, models.PROTECT, related_name="entries", db_index=False)
    number = models.BigIntegerField()  # from 1, across all the railway's journals
    sequence = models.BigIntegerField()  # of the record that wrote it
    at_ms = models.BigIntegerField()
    written_at = models.DateTimeField()
    seat = models.TextField()
    person_id = models.TextField()
    person_name = models.TextField()
    book = models.TextField()
    post = models.TextField()
    kind = models.TextField()
    text_da = models.TextField()
    text_en = models.TextField()
    track = models.TextField()
    train = models.TextField()
    other_party = models.TextField()
    rule = models.TextField()
    # Sequence numbers of the records that an intervention rests on.
    request = models.BigIntegerField(null=True)
    order = models.BigIntegerField(null=True)
    station_distance = models.BigIntegerField(null=True)
    hash = models.CharField(max_length=64)

    class Meta:
        verbose_name_plural = "journal entries"
        constraints = (models.UniqueConstraint(fields=["log", "number"], name="entry_number_once"),)
        indexes = (
            models.Index(fields=["log", "sequence"], name="entry_by_record"),
            models.Index(fields=["log", "at_ms"], name="entry_by_time"),
            models.Index(fields=["log", "post", "number"], name="entry_by_post"),
            models.Index(fields=["log", "kind", "number"], name="entry_by_kind"),
            models.Index(fields=["log", "train", "number"], name="entry_by_train"),
            models.Index(fields=["log", "person_id", "number"], name="entry_by_person"),
        )

    def __str__(self) -> str:
        return f"entry {self.number}"

    @property
    def text(self) -> Text:
        return Text(self.text_da, self.text_en)

    @property
    def automatic(self) -> bool:
        return not self.person_id


class RefusedCommand(models.Model):
    """An attempt that changed nothing. It is kept so that a repeat gets the same answer."""

    log = models.ForeignKey(Log, models.PROTECT, related_name="refused", db_index=False)
    sequence = models.BigIntegerField()  # the head of the log at the time
    at_ms = models.BigIntegerField()
    written_at = models.DateTimeField()
    seat = models.TextField()
    person_id = models.TextField()
    person_name = models.TextField()
    command = models.TextField()
    command_key = models.TextField()
    refusal = models.TextField()  # JSON of interlocking.refusal.Refusal

    class Meta:
        constraints = (models.UniqueConstraint(fields=["log", "command_key"], name="refused_command_once"),)
        indexes = (models.Index(fields=["log", "at_ms"], name="refused_by_time"),)

    def __str__(self) -> str:
        return f"refused command {self.command_key}"


class DailyReport(models.Model):
    """The figures of one railway day, and where the chain stood at its end."""

    log = models.ForeignKey(Log, models.PROTECT, related_name="reports", db_index=False)
    day = models.IntegerField()  # at_ms // DAY, so the first is 0
    written_at = models.DateTimeField()
    entries = models.IntegerField()
    entries_by_kind = models.JSONField()  # {EntryKind: count}, without the kinds that did not occur
    trains = models.IntegerField()  # different trains in the train journals
    refused = models.IntegerField()
    people = models.JSONField()  # the names of those who acted
    sequence = models.BigIntegerField()
    last_entry = models.BigIntegerField()
    hash = models.CharField(max_length=64)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["log", "day"], name="report_day_once"),)

    def __str__(self) -> str:
        return f"report of day {self.day + 1}"
