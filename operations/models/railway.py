from django.db import models

from operations.models.user import User


class Railway(models.Model):
    """A line being worked. What has happened on it is in the `journals.Log` with the same id."""

    name = models.CharField(max_length=100)
    line_name = models.TextField()
    is_demo = models.BooleanField(default=False)
    is_exercise = models.BooleanField(default=False)  # made for one `Attempt`
    is_live = models.BooleanField(default=False, db_default=False)  # a copy of the state's, for lists
    created_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    ended_at = models.DateTimeField(null=True, blank=True)
    # The same for all sessions of one railway. Their members, links and tokens are kept with the last.
    series = models.CharField(max_length=32, blank=True, default="", db_default="", db_index=True)

    # Only `operations.commands.ledger` writes the clock and the deadline, under the railway's lock.
    clock_at_ms = models.BigIntegerField()  # the clock showed this...
    clock_uptime_ms = models.BigIntegerField()  # ...at this uptime
    clock_rate = models.FloatField()
    clock_paused = models.BooleanField(default=False)
    due_uptime_ms = models.BigIntegerField(null=True, blank=True, db_index=True)  # no step comes before it
    slowed_uptime_ms = models.BigIntegerField(null=True, blank=True)  # when the clock last waited for a step
    is_resting = models.BooleanField(default=False, db_default=False)  # its clock stands until someone comes

    rests_when_unused = models.BooleanField(default=False, db_default=False)  # a demo always does
    used_uptime_ms = models.BigIntegerField(default=0, db_default=0)

    next_report_shift = models.IntegerField(default=0)  # as `Period.nth_shift` counts

    def __str__(self) -> str:
        return self.name

    def sessions(self) -> "models.QuerySet[Railway]":
        """In order. None if it has had only one."""
        return Railway.objects.filter(series=self.series).exclude(series="").order_by("created_at", "pk")

    def later_session(self) -> "Railway | None":
        last = self.sessions().last() if self.ended_at and self.series else None
        return None if last == self else last


class Snapshot(models.Model):
    """The engine's state after a record. It only saves time: the log can always give it again."""

    railway = models.ForeignKey(Railway, models.CASCADE, related_name="snapshots", db_index=False)
    sequence = models.BigIntegerField()
    hash = models.CharField(max_length=64)  # of that record
    format_version = models.IntegerField()
    state = models.TextField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["railway", "sequence"], name="snapshot_once"),)

    def __str__(self) -> str:
        return f"snapshot after record {self.sequence}"


class HeldSeat(models.Model):
    """A copy of who holds a seat in the engine's state, with when their console was last heard."""

    railway = models.ForeignKey(Railway, models.CASCADE, related_name="held_seats", db_index=False)
    seat = models.TextField()
    # Outlives a deleted account, so that the seat is still found and freed.
    user = models.ForeignKey(User, models.DO_NOTHING, db_constraint=False, related_name="held_seats")
    silent = models.BooleanField(default=False)
    heard_uptime_ms = models.BigIntegerField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["railway", "seat"], name="seat_held_once"),)

    def __str__(self) -> str:
        return self.seat


class Asker(models.Model):
    """Who has asked to relieve a seat's holder in the engine's state, and whether they are still there."""

    railway = models.ForeignKey(Railway, models.CASCADE, related_name="askers", db_index=False)
    seat = models.TextField()
    user = models.ForeignKey(User, models.DO_NOTHING, db_constraint=False, related_name="+")
    heard_uptime_ms = models.BigIntegerField()
    has_left = models.BooleanField(default=False)  # their last console has closed

    class Meta:
        constraints = (models.UniqueConstraint(fields=["railway", "seat"], name="seat_asked_for_once"),)

    def __str__(self) -> str:
        return self.seat


class Uptime(models.Model):
    """One row: how long the server has run, all told. See `operations.clock.timekeeping`."""

    total_ms = models.BigIntegerField()
    counted_at_unix_ms = models.BigIntegerField()
    idle_ms = models.IntegerField(default=0, db_default=0)  # the next count is put off this long

    def __str__(self) -> str:
        return f"{self.total_ms} ms"
