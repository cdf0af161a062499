"""Where the server listens, and the addresses that it answers to."""

import argparse
import socket
from ipaddress import IPv4Address
from typing import NamedTuple

import ifaddr

LOOPBACK = "127.0.0.1"
_EVERY_INTERFACE = "0.0.0.0"
DEFAULT_PORT = 8000
# Containers and virtual machines on this host, which no tablet can reach.
_VIRTUAL_ADAPTERS = ("docker", "br-", "veth", "virbr", "vbox", "vmnet")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port",
        type=_port,
        default=DEFAULT_PORT,
        metavar="N",
        help="default %(default)s; 0 takes a free one",
    )
    parser.add_argument("--lan", action="store_true", help="let other devices on the network connect")


def _port(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"{text!r} is not a port number from 0 to 65535")
    return int(text)


class Reach(NamedTuple):
    interface: str
    link_host: str
    more_hosts: list[str]  # for ALLOWED_HOSTS


def reach(*, lan: bool) -> Reach:
    if not lan:
        return Reach(LOOPBACK, LOOPBACK, [])
    addresses, name = _lan_addresses(), socket.gethostname().lower()
    names = [name, f"{name.partition('.')[0]}.local"]
    return Reach(_EVERY_INTERFACE, next(iter(addresses), LOOPBACK), [*addresses, *names])


def _lan_addresses() -> list[str]:
    """This machine's IPv4 addresses, the one most likely to reach it from the same room first."""
    found = [
        (adapter.nice_name.startswith(_VIRTUAL_ADAPTERS), IPv4Address(ip.ip))
        for adapter in ifaddr.get_adapters()
        for ip in adapter.ips
        if ip.is_IPv4
    ]
    found.sort(key=lambda pair: (pair[0], pair[1].is_link_local, not pair[1].is_private))
    return [str(address) for _, address in found if not address.is_loopback]
