from django.db import models


class Tally(models.Model):
    """How often something has been tried lately. See `operations.people.throttling`."""

    key = models.CharField(max_length=100, primary_key=True)
    count = models.IntegerField(default=0)
    ends_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key
