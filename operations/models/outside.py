from django.db import models

from operations.models.railway import Railway
from operations.models.user import User


class Wiring(models.Model):
    """What a railway is connected to. Only an administrator sets the addresses. See `operations.links`."""

    railway = models.OneToOneField(Railway, models.CASCADE, primary_key=True, related_name="wiring")

    broker_host = models.CharField(max_length=253, blank=True)  # empty: no broker
    broker_port = models.PositiveIntegerField(default=1883)
    broker_username = models.CharField(max_length=200, blank=True)
    broker_password = models.CharField(max_length=200, blank=True)
    broker_tls = models.BooleanField(default=False)
    broker_authority = models.TextField(blank=True)  # the certificate of a club's own, in PEM form
    topic_prefix = models.CharField(max_length=60, blank=True)
    own_ids = models.JSONField(default=dict)  # as `hardware.devices.Topics` takes them
    aspects = models.JSONField(default=dict)  # those that differ from `hardware.payloads.ASPECTS`

    clock_address = models.CharField(max_length=15, blank=True)  # empty: no MRclock
    clock_port = models.PositiveIntegerField(default=2000)
    clock_url = models.CharField(max_length=200, blank=True)  # of a module meeting clock, instead
    clock_name = models.CharField(max_length=60, blank=True)

    # The process that keeps the links, for as long as it goes on saying so.
    kept_by = models.CharField(max_length=32, blank=True)
    kept_uptime_ms = models.BigIntegerField(default=0)
    broker_trouble = models.TextField(blank=True)
    clock_trouble = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"wiring of railway {self.pk}"


class ApiToken(models.Model):
    """It acts through an account of its own, so that the journals name it and roles limit it."""

    railway = models.ForeignKey(Railway, models.CASCADE, related_name="api_tokens")
    user = models.OneToOneField(User, models.CASCADE, related_name="api_token")
    seat = models.CharField(max_length=100, blank=True)  # empty: it only reads
    digest = models.CharField(max_length=64, unique=True)  # the token itself is not kept
    created_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"API token {self.pk}"
