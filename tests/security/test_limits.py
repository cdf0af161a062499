import gc
import json

import pytest
from django.test import Client
from hypothesis import given
from hypothesis import strategies as st

from frontend.forms.railways import bundled_lines
from importing.line_files import document_of
from interlocking.commands import SignOn
from operations import wire
from operations.commands import allowance
from operations.people import tokens
from operations.railways.starting import create_railway
from operations.sockets import consumer, nesting, parsing
from tests.operations.helpers import QUIET_LINE, Player

SIGN_ON = '{"id": "some-id-1", "command": {"verb": "sign-on"}'


def nested(depth):
    return f'{SIGN_ON}, "more": {"[" * (depth - 1)}{"]" * (depth - 1)}}}'


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        (f'{SIGN_ON}, "more": 1}}'.ljust(wire.MAX_MESSAGE_BYTES), "server.malformed"),
        (f'{SIGN_ON}, "more": 1}}'.ljust(wire.MAX_MESSAGE_BYTES + 1), "server.too-long"),
        (f'{SIGN_ON}, "more": "{"ø" * (wire.MAX_MESSAGE_BYTES // 2)}"}}', "server.too-long"),
        (nested(wire.MAX_NESTING), "server.malformed"),
        (nested(wire.MAX_NESTING + 1), "server.too-deep"),
    ],
    ids=["longest", "too long", "too long in bytes", "deepest", "too deep"],
)
def test_a_socket_and_the_api_have_the_same_limits(railway, text, rule):
    program = Client(headers={"Authorization": f"Bearer {tokens.issue(railway, 'Robot', 'a', None)}"})
    over_http, on_a_socket = program.post("/api/v1/commands/", text, "application/json"), parsing.parse(text)

    assert over_http.status_code == 400
    assert (over_http.json()["id"], over_http.json()["refusal"]["rule"]) == ("some-id-1", rule)
    assert (on_a_socket.id, on_a_socket.refusal.rule) == ("some-id-1", rule)


@given(st.lists(st.tuples(st.booleans(), st.text('[]{}"\\ø')), min_size=14, max_size=19))
def test_brackets_and_quotes_in_text_do_not_count_as_nesting(levels):
    value = 0
    for is_a_list, text in levels:
        value = [text, value] if is_a_list else {text: value}

    assert nesting.is_too_deep(json.dumps(value).encode()) == (len(levels) > wire.MAX_NESTING)


def test_no_bundled_line_is_too_deep_for_the_editor():
    for line in bundled_lines().values():
        assert not nesting.is_too_deep(json.dumps({"document": document_of(line)}).encode())


def test_the_editor_refuses_a_line_that_is_too_deep_to_write(railway):
    draft = f'{{"document": {{"more": {"[" * 400}{"]" * 400}}}}}'
    assert Player(railway).browser.post("/lines/do/download/", draft, "application/json").status_code == 422


def test_sockets_are_limited_for_each_person_and_railway(web, railway, monkeypatch):
    monkeypatch.setattr(consumer, "MAX_SOCKETS", 2)
    ann, other = Player(railway), create_railway(QUIET_LINE, name="Other", created_by=None)
    ann.user.memberships.create(railway=other, role="instructor")
    first, _ = web.watch(ann, "lobby"), web.watch(ann, "instructor")

    assert web.connect(ann, "lobby").close_code() == wire.CLOSE_FLOODING
    assert web.connect(ann, "lobby", railway_id=other.pk).receive()["type"] == "sync"
    assert web.connect(Player(railway, "Bo"), "lobby").receive()["type"] == "sync"
    first.hang_up()
    assert web.connect(ann, "lobby").receive()["type"] == "sync"


def test_connecting_anew_does_not_refill_the_allowance(web, railway, monkeypatch):
    monkeypatch.setattr(consumer, "BURST_S", 3600)
    monkeypatch.setattr(allowance, "time", type("Stopped", (), {"monotonic": lambda: 0}))
    ann = Player(railway)
    first = web.watch(ann, "lobby")
    while web.hub.allowance_of(ann.user.pk).spend():
        pass
    first.hang_up()
    gc.collect()

    assert web.watch(ann, "lobby").ask(SignOn(), seat="a")["refusal"]["rule"] == "server.too-fast"
