import re
import socket

import ifaddr
import segno

from blokpost.server import housekeeping, listening, qr_code
from frontend.sharing import share


def machine(monkeypatch, **addresses):
    adapters = [ifaddr.Adapter(name, name, [ifaddr.IP(ip, 24, name)]) for name, ip in addresses.items()]
    monkeypatch.setattr(ifaddr, "get_adapters", lambda: adapters)
    monkeypatch.setattr(socket, "gethostname", lambda: "Signal-Box.club")


def test_only_lan_opens_the_server_and_its_link_has_the_address_that_tablets_reach(monkeypatch):
    machine(monkeypatch, lo="127.0.0.1", docker0="172.17.0.1", eth0="169.254.3.4", wlan0="192.168.1.20")

    assert listening.reach(lan=False) == ("127.0.0.1", "127.0.0.1", [])
    assert listening.reach(lan=True) == (
        "0.0.0.0",
        "192.168.1.20",
        ["192.168.1.20", "169.254.3.4", "172.17.0.1", "signal-box.club", "signal-box.local"],
    )


def test_with_no_network_the_link_still_works_on_this_machine(monkeypatch):
    machine(monkeypatch, lo="127.0.0.1")

    assert listening.reach(lan=True).link_host == "127.0.0.1"


def test_the_server_follows_the_machine_to_another_network(monkeypatch, settings, rf, capsys):
    settings.ALLOWED_HOSTS = ["localhost"]
    machine(monkeypatch, wlan0="192.168.1.20")
    addresses = housekeeping.Addresses(lan=True)
    machine(monkeypatch, wlan0="10.0.0.7")

    for _ in range(2):
        addresses.follow(8000, "/")

    assert capsys.readouterr().out.count("http://10.0.0.7:8000/") == 1
    assert settings.ALLOWED_HOSTS == ["localhost", "10.0.0.7", "signal-box.club", "signal-box.local"]
    assert share(rf.get("/", headers={"host": "localhost"}), "/join/").url == "http://10.0.0.7:80/join/"


def test_a_terminal_is_shown_the_link_as_a_qr_code_and_a_log_is_not(monkeypatch, capsys):
    link = "http://192.168.1.20:8000/"
    qr_code.show(link)
    assert capsys.readouterr().out == ""

    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    qr_code.show(link)

    rows = re.findall("97;40m(.*)\x1b", capsys.readouterr().out)
    dark = [[square not in light for square in row] for row in rows for light in ("█▀", "█▄")]
    wanted = [list(map(bool, row)) for row in segno.make_qr(link, error="l").matrix_iter(border=2)]
    assert dark[: len(wanted)] == wanted
