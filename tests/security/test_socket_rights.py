"""Every socket route and kind of message. `tests/operations/rights/` has the verbs and the views."""

import json
from typing import get_args

import pytest

from interlocking.commands import SetClock
from operations import refusals, wire
from operations.commands import submission
from operations.models import Role, User
from operations.people import tokens
from operations.railways.starting import create_railway
from tests.operations.examples import EVERY_COMMAND
from tests.operations.helpers import QUIET_LINE, Player, everything_stored, plain

MEMBERS = {role.value for role in Role}
OUTSIDERS = {"anonymous", "no role", "administrator", "instructor elsewhere", "disabled"}
ROUTES = {
    "ConsoleConsumer": ("/ws/railways/{railway}/lobby/", MEMBERS),
    "ApiConsumer": ("/ws/api/v1/lobby/", {"token"}),
    "_Nowhere": ("/ws/", set()),
}
AN_INSTRUCTORS_COMMAND = {"id": "some-id-1", "seat": "instructor", "command": plain(SetClock(rate=2))}
# With its fields, and for whom it changes the railway.
MESSAGES = {
    "command": (AN_INSTRUCTORS_COMMAND, {"instructor"}),
    "tried": (AN_INSTRUCTORS_COMMAND | {"id": "some-id-2"}, set()),
    "resync": ({}, set()),
    "open": ({"menus": ["graph"]}, set()),
    "turn-back": ({"before": 5}, set()),
    "pong": ({}, set()),
}
REPLIES = {"resync": "sync", "open": "push", "turn-back": "page"}


@pytest.fixture
def connect(web, railway):
    elsewhere = create_railway(QUIET_LINE, name="Elsewhere", created_by=None)
    people = {role.value: Player(railway, roles=[role]) for role in Role} | {
        "no role": Player(railway, roles=[]),
        "administrator": Player(railway, roles=[]),
        "instructor elsewhere": Player(elsewhere, roles=list(Role)),
        "disabled": Player(railway, roles=list(Role)),
    }
    User.objects.filter(pk=people["administrator"].user.pk).update(is_administrator=True)
    User.objects.filter(pk=people["disabled"].user.pk).update(is_active=False)
    bearer = f"Bearer {tokens.issue(railway, 'Robot', '', None)}"

    def connect(who, path):
        path = path.format(railway=railway.pk)
        return web.connect(people.get(who), "lobby", path=path, authorization=bearer * (who == "token"))

    return connect


def is_served(socket):
    return socket.accepted and socket.receive()["type"] == "sync"


def test_every_route_opens_for_exactly_those_allowed(web, connect):
    assert [route.callback.consumer_class.__name__ for route in web.application.routes] == list(ROUTES)
    for path, allowed in ROUTES.values():
        assert {who for who in MEMBERS | OUTSIDERS | {"token"} if is_served(connect(who, path))} == allowed


def test_every_message_changes_the_railway_for_exactly_those_allowed(connect):
    assert [kind.__struct_config__.tag for kind in get_args(wire.ClientMessage)] == list(MESSAGES)
    for who in sorted(MEMBERS | OUTSIDERS | {"token"}):
        socket = connect(who, ROUTES["ApiConsumer" if who == "token" else "ConsoleConsumer"][0])
        served = is_served(socket)
        for kind, (fields, allowed) in MESSAGES.items():
            before = everything_stored()
            socket.send_raw(json.dumps({"type": kind, **fields}))
            if served and kind != "pong":
                socket.next(REPLIES.get(kind, "answer"))
            assert (everything_stored() != before) == (who in allowed), (who, kind)
        before = everything_stored()
        socket.hang_up()  # which waits until all that was sent has been dealt with
        assert everything_stored() == before
        assert served or socket.has_nothing_more(), who


@pytest.mark.parametrize(
    ("roles", "refusal"), [([], refusals.NOT_A_MEMBER), ([Role.STATION_MASTER], refusals.ROLE_LACKING)]
)
def test_trying_a_verb_tells_nothing_to_someone_who_could_not_give_it(railway, roles, refusal):
    credential = Player(railway, roles=roles).credential
    tried = (wire.Tried(f"tried-{n:04}", "instructor", command) for n, command in enumerate(EVERY_COMMAND))

    assert {submission.submit(railway.pk, credential, message).refusal for message in tried} == {refusal}
