"""Addresses that are meant to be opened on another device."""

from dataclasses import dataclass
from ipaddress import IPv4Address, ip_address
from urllib.parse import urlsplit

import segno
from django.conf import settings
from django.http import HttpRequest


@dataclass(frozen=True)
class SharedAddress:
    url: str

    @property
    def only_works_here(self) -> bool:
        return _is_loopback(urlsplit(self.url).hostname or "")

    @property
    def qr_code(self) -> str:
        """For an image's `src`. Black on white in both themes, since some cameras read nothing else."""
        return str(segno.make_qr(self.url, error="m").svg_data_uri(light="#fff", omitsize=True))


def share(request: HttpRequest, path: str) -> SharedAddress:
    if settings.PUBLIC_ORIGIN:
        return SharedAddress(settings.PUBLIC_ORIGIN + path)
    as_opened = SharedAddress(request.build_absolute_uri(path))
    if as_opened.only_works_here and (address := _network_address()):
        return SharedAddress(f"{request.scheme}://{address}:{request.get_port()}{path}")
    return as_opened


def _network_address() -> IPv4Address | None:
    """Where others reach this machine, if it was started with --lan."""
    for host in settings.ALLOWED_HOSTS:
        try:
            address = IPv4Address(host)
        except ValueError:
            continue
        if not _is_loopback(host):
            return address
    return None


def _is_loopback(host: str) -> bool:
    try:
        address = ip_address(host)
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
    return address.is_loopback or address.is_unspecified
