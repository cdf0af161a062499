from django.db import models
from django.utils import timezone

from operations.models.railway import Railway
from operations.models.user import User


class Job(models.Model):
    """An export or an integrity check. See `operations.jobs.exports_and_checks`."""

    CHECK = "check"

    class State(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    railway = models.ForeignKey(Railway, models.CASCADE, related_name="jobs")
    asked_by = models.ForeignKey(User, models.CASCADE, related_name="+")
    asked_at = models.DateTimeField(auto_now_add=True)
    kind = models.TextField()  # CHECK, or the name of an export's format
    language = models.TextField()
    request = models.JSONField()  # a `jobs.Request`
    description = models.TextField(blank=True)
    file_name = models.TextField(blank=True)

    state = models.TextField(choices=State, default=State.WAITING, db_index=True)
    tries = models.IntegerField(default=0)
    heard_at = models.DateTimeField(default=timezone.now)
    percent = models.IntegerField(default=0)
    size = models.BigIntegerField(default=0)  # of the file, in bytes
    verdict = models.JSONField(null=True, blank=True)  # of a check

    def __str__(self) -> str:
        return f"{self.kind} job {self.pk}"

    @property
    def is_pending(self) -> bool:
        return self.state in (Job.State.WAITING, Job.State.RUNNING)


class JobPart(models.Model):
    """A compressed piece of an export. It is in the database, which is all that the processes share."""

    job = models.ForeignKey(Job, models.CASCADE, related_name="parts", db_index=False)
    index = models.IntegerField()
    data = models.BinaryField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["job", "index"], name="job_part_once"),)

    def __str__(self) -> str:
        return f"part {self.index}"
