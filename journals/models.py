"""The stored record of a railway. Triggers (see `triggers`) let rows be added and nothing else."""

from functools import cached_property

import msgspec
from django.db import models

from interlocking.vocabulary.text import Text
from journals.figures import Figures, Period


class Log(models.Model):
    """Where a railway's chain ends. Without it, a cut-off end would look like a shorter chain."""

    railway_id = models.BigIntegerField(primary_key=True)
    sequence = models.BigIntegerField()
    last_entry = models.BigIntegerField()
    hash = models.CharField(max_length=64)
    # A link's hash covers the railway's id, which a restore changes if it is taken. For each earlier id:
    # [the last record written under it, the id], oldest first.
    former_ids = models.JSONField(default=list)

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
        indexes = (models.Index(fields=["log", "at_ms", "sequence"], name="record_by_time"),)

    def __str__(self) -> str:
        return f"record {self.sequence}"


class JournalEntry(models.Model):
    """A line in a journal. Names and wording are copied in, so they stay as they were written.

    Text that does not apply is empty: `post` in the instructor's journal, `person_id` for automatic staff.
    The seat and the person of a finding are those at fault.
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
    # These are explained at `AuditedEntry`. A null keeps an entry out of the index.
    place = models.TextField(null=True)  # noqa: DJ001
    late_ms = models.BigIntegerField(null=True)
    refers_to = models.BigIntegerField(null=True)
    signed_day = models.IntegerField(null=True)
    hash = models.CharField(max_length=64)

    class Meta:
        verbose_name_plural = "journal entries"
        constraints = (models.UniqueConstraint(fields=["log", "number"], name="entry_number_once"),)
        indexes = (
            models.Index(fields=["log", "sequence"], name="entry_by_record"),
            models.Index(fields=["log", "at_ms", "number"], name="entry_by_time"),
            models.Index(fields=["log", "post", "number"], name="entry_by_post"),
            models.Index(fields=["log", "kind", "number"], name="entry_by_kind"),
            models.Index(fields=["log", "train", "number"], name="entry_by_train"),
            models.Index(fields=["log", "person_id", "number"], name="entry_by_person"),
            *(
                models.Index(
                    fields=["log", column, "number"],
                    condition=models.Q(**{f"{column}__isnull": False}),
                    name=f"entry_by_{column}",
                )
                for column in ("place", "refers_to", "signed_day")
            ),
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


class Report(models.Model):
    """The figures of one shift or one railway day, and where the chain stood at its end."""

    log = models.ForeignKey(Log, models.PROTECT, related_name="reports", db_index=False)
    day = models.IntegerField()  # at_ms // DAY, so the first is 0
    shift = models.IntegerField()  # from 1; 0 is the whole day
    written_at = models.DateTimeField()
    counts = models.JSONField()
    sequence = models.BigIntegerField()
    last_entry = models.BigIntegerField()
    hash = models.CharField(max_length=64)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["log", "day", "shift"], name="report_once"),)

    def __str__(self) -> str:
        return f"report of day {self.day + 1}, shift {self.shift}"

    @property
    def period(self) -> Period:
        return Period(self.day, self.shift)

    @cached_property
    def figures(self) -> Figures:
        return msgspec.convert(self.counts, Figures)


class Deletion(models.Model):
    """What is left of a deleted railway: who deleted it, and where its chain ended."""

    railway_id = models.BigIntegerField(primary_key=True)
    name = models.TextField()
    person_id = models.TextField()  # empty from the command line
    person_name = models.TextField()
    deleted_at = models.DateTimeField()
    sequence = models.BigIntegerField()
    last_entry = models.BigIntegerField()
    hash = models.CharField(max_length=64)

    def __str__(self) -> str:
        return f"deletion of railway {self.railway_id}"
