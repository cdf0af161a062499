"""A lean view holds the menus that its console has open, and they stay true."""

import json

from interlocking import engine
from interlocking.commands import Fault, SignOn
from interlocking.vocabulary.terms import FaultKind
from operations import wire
from tests.operations.helpers import Player, live, plain


def controls_of(socket, menu):
    sheets = (sheet["sections"] for sheet in socket.view["sheets"] if sheet["key"] == menu)
    groups = next(sheets, None) or [group for group in socket.view["faults"] if group["menu"] == menu]
    controls = (control for group in groups for control in group["controls"])
    return sorted(json.dumps([control["command"], control["refusal"]]) for control in controls)


def test_an_open_menu_follows_the_railway_and_others_at_the_seat_are_not_sent_it(web, railway):
    ann = Player(railway)
    opener, other, released = (web.watch(ann, "instructor") for _ in range(3))
    other.open()
    opener.open("post:p")
    before = controls_of(opener, "post:p")
    assert before and controls_of(opener, "post:a") == []

    sequence = ann.do("instructor", Fault("p", "a>b", FaultKind.PHONE_DOWN))
    for socket in (opener, other, released):
        socket.catch_up(sequence)

    assert before != controls_of(opener, "post:p") == controls_of(released, "post:p")
    assert controls_of(other, "post:p") == []
    opener.open()
    assert opener.view == other.view


def test_a_sync_holds_the_menus_that_are_open(web, railway):
    ann = Player(railway)
    ann.do("a.master", SignOn())
    socket = web.watch(ann, "a.master")
    socket.open("working-list", "no such menu")

    socket.send_raw('{"type": "resync"}')

    network, state, _ = live(railway)
    expected = engine.view(network, state, "a.master", frozenset({"working-list", "no such menu"}))
    assert expected.working_list and socket.next("sync")["view"] == plain(expected)


def test_too_many_menus_are_refused(web, railway):
    socket = web.watch(Player(railway), "lobby")

    socket.send_raw(json.dumps({"type": "open", "menus": list(map(str, range(wire.MAX_OPEN_MENUS + 1)))}))

    assert socket.next("answer")["refusal"]["rule"] == "server.malformed"
