import secrets

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from operations.models.railway import Railway
from operations.models.user import User


class Role(models.TextChoices):
    SIGNALLER = "signaller", _("Signaller")
    STATION_MASTER = "station-master", _("Station master")
    INSTRUCTOR = "instructor", _("Instructor")
    SUPERVISOR = "supervisor", _("Supervisor")


def new_token() -> str:
    return secrets.token_urlsafe(18)


class JoinLink(models.Model):
    railway = models.ForeignKey(Railway, models.CASCADE, related_name="join_links")
    roles = models.JSONField()  # a list of Role values
    label = models.CharField(max_length=60, blank=True)
    token = models.CharField(max_length=64, unique=True, default=new_token)
    expires_at = models.DateTimeField()
    revoked_at = models.DateTimeField(null=True, blank=True)
    created_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"join link {self.pk}"

    @property
    def is_open(self) -> bool:
        return self.revoked_at is None and timezone.now() < self.expires_at


class DisplayLink(models.Model):
    """It lets a screen in the hall show one picture, with no sign-in."""

    railway = models.ForeignKey(Railway, models.CASCADE, related_name="display_links")
    shows = models.CharField(max_length=60)  # "clock", "line", or "departures:" and a station's id
    token = models.CharField(max_length=64, unique=True, default=new_token)

    def __str__(self) -> str:
        return f"display link {self.pk}"

    @property
    def station(self) -> str:
        return self.shows.partition(":")[2]


class Membership(models.Model):
    """One grant of a role, made directly or by a link. The role lasts while any grant of it does."""

    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    railway = models.ForeignKey(Railway, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=20, choices=Role)
    join_link = models.ForeignKey(JoinLink, models.CASCADE, null=True, blank=True, related_name="memberships")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["user", "role", "join_link"], name="role_once_by_link"),
            models.UniqueConstraint(
                fields=["user", "railway", "role"],
                condition=models.Q(join_link=None),
                name="role_once_directly",
            ),
        )

    def __str__(self) -> str:
        return f"{self.user}: {self.role}"
