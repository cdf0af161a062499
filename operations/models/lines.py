from django.db import models
from django.utils import timezone

from operations.models.user import User


class SavedLine(models.Model):
    """A line in the editor, valid or not. A railway takes a copy, and never looks here again."""

    owner = models.ForeignKey(User, models.CASCADE, related_name="saved_lines")
    name = models.TextField()
    document = models.TextField()  # JSON, as text so that its keys stay in order
    revision = models.IntegerField(default=1)
    saved_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name


class Verification(models.Model):
    """A run of `blokpost verify`. See `operations.jobs.verifications`."""

    digest = models.CharField(max_length=64, primary_key=True)  # of what was searched
    asked_by = models.ForeignKey(User, models.CASCADE, related_name="+")
    is_running = models.BooleanField(default=True)
    heard_at = models.DateTimeField(default=timezone.now)
    percent = models.IntegerField(default=0)
    verdict = models.JSONField(null=True, blank=True)

    def __str__(self) -> str:
        return f"verification {self.digest[:8]}"
