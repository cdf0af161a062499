"""Limits on attempts at getting in. They are counted in the database, so all processes count together.

A whole hall may share one address. Wrong links and tokens are therefore counted only after they have been
found wrong, and nobody's guessing keeps a good one out.
"""

from contextlib import suppress
from datetime import timedelta
from ipaddress import IPv6Address, ip_address, ip_network
from typing import NamedTuple

from django.conf import settings
from django.db.models import F
from django.http import HttpRequest
from django.utils import timezone

from operations.models import Tally

PERIOD: timedelta = settings.THROTTLE_PERIOD
_IPV6_SUBSCRIBER_BITS = 64  # one subscriber has all the addresses under such a prefix


class Throttle(NamedTuple):
    name: str
    most: int  # in a PERIOD that begins with the first

    def admit(self, who: str) -> bool:
        """Counts an attempt, unless it is one too many."""
        key, now = f"{self.name} {who}", timezone.now()
        own = Tally.objects.filter(key=key)
        if own.filter(count__gte=self.most, ends_at__gt=now).exists():
            return False  # with no write, so that a flood does not hold up commands
        Tally.objects.filter(ends_at__lte=now).delete()
        Tally.objects.bulk_create([Tally(key=key, ends_at=now + PERIOD)], ignore_conflicts=True)
        return bool(own.filter(count__lt=self.most).update(count=F("count") + 1))

    def forgive(self, who: str) -> None:
        """Takes back one that `admit` counted."""
        Tally.objects.filter(key=f"{self.name} {who}", count__gt=0).update(count=F("count") - 1)


WRONG_PASSWORDS = Throttle("password", 100)  # over all user names; django-axes counts those of each
WRONG_LINKS = Throttle("link", 20)
WRONG_TOKENS = Throttle("token", 20)
NEWCOMERS = Throttle("newcomer", 300)


def address_of(request: HttpRequest) -> str:
    return client_address(request.META.get("REMOTE_ADDR", ""), request.headers.get("X-Forwarded-For", ""))


def client_address(peer: str, forwarded_for: str) -> str:
    """Each of our proxies appends whom it heard from. What stands before that, the client made up."""
    hops = [*filter(None, map(str.strip, forwarded_for.split(","))), peer]
    for written in (hops[max(len(hops) - 1 - settings.PROXIES, 0)], peer):
        with suppress(ValueError):
            return _subscriber(written)
    return "0.0.0.0"  # a Unix socket has no address


def _subscriber(written: str) -> str:
    if written.startswith("[") or written.count(":") == 1:  # some proxies add the port
        written = written[1:].partition("]")[0] if written.startswith("[") else written.partition(":")[0]
    address = ip_address(written)
    if not isinstance(address, IPv6Address):
        return str(address)
    return str(address.ipv4_mapped or ip_network((address.packed, _IPV6_SUBSCRIBER_BITS), strict=False)[0])
