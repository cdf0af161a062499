"""Which tables a backup holds. Their names here and their models' columns are part of its format."""

from typing import NamedTuple

from django.db.models import Field, Model

from journals.models import Deletion, RefusedCommand, Report
from operations import models


class Table(NamedTuple):
    model: type[Model]
    railway: str | None = None  # the column with its railway's id, or None if it belongs to the server
    has_id: bool = False  # other rows refer to it; else its rows are simply numbered anew
    left_out: tuple[str, ...] = ()

    @property
    def fields(self) -> dict[str, "Field[object, object]"]:
        skipped = self.left_out if self.has_id else (*self.left_out, "id")
        return {f.attname: f for f in self.model._meta.concrete_fields if f.attname not in skipped}

    @property
    def account_columns(self) -> list[str]:
        return [name for name, field in self.fields.items() if field.related_model is models.User]


# Each comes after those that it refers to.
TABLES = {
    "account": Table(models.User, has_id=True),
    "saved-line": Table(models.SavedLine),
    "deletion": Table(Deletion),
    "railway": Table(models.Railway, "id", has_id=True, left_out=("slowed_uptime_ms", "used_uptime_ms")),
    "join-link": Table(models.JoinLink, "railway_id", has_id=True),
    "display-link": Table(models.DisplayLink, "railway_id"),
    "api-token": Table(models.ApiToken, "railway_id"),
    "membership": Table(models.Membership, "railway_id"),
    "held-seat": Table(models.HeldSeat, "railway_id"),
    "wiring": Table(
        models.Wiring, "railway_id", left_out=("kept_by", "kept_uptime_ms", "broker_trouble", "clock_trouble")
    ),
    "own-exercise": Table(models.OwnExercise, "school_id", has_id=True),
    "attempt": Table(models.Attempt, "railway_id"),
    "snapshot": Table(models.Snapshot, "railway_id"),
    "refused": Table(RefusedCommand, "log_id"),
    "report": Table(Report, "log_id"),
}
SESSIONS = "session"

# Every other model is in one of these two, or a test fails.
IN_ANOTHER_FORM = {
    "journals.Log": "a section's head, and the ids in its links",
    "journals.LogRecord": "links",
    "journals.JournalEntry": "links",
    "operations.Uptime": "the heading",
    "sessions.Session": "rows without their signature, which is of the secret key",
}
LEFT_OUT = {
    "operations.Job": "exports, which are deleted after a day",
    "operations.JobPart": "the same",
    "operations.Asker": "who is at a console just now",
    "operations.Verification": "a cache of the editor's verdicts",
    "operations.Tally": "throttling, over within minutes",
    "axes": "the same",
    "auth": "Django's groups and permissions, which are not used",
    "contenttypes": "made by migrating",
}
