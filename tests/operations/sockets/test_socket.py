import json
import threading

import pytest
from django.db import OperationalError

from interlocking.commands import Clear, Fault, OrderTrain, Restore, Ring, Say, SignOn
from interlocking.vocabulary.terms import Bell, FaultKind, Part
from operations import refusals, wire
from operations.commands import submission
from operations.models import Role
from operations.sockets import consumer, hub, parsing, stamps
from tests.operations.helpers import Player, entries, everything_stored, live, plain


@pytest.fixture
def ann(web, railway):
    ann = Player(railway)
    ann.do("a", SignOn())
    return ann


def message(**changes):
    whole = {"type": "command", "id": "some-id-1", "seat": "a", "command": {"verb": "clear", "track": "a>b"}}
    return json.dumps(whole | changes)


def say(words):
    return message(command={"verb": "say", "track": "a>b", "to": "p", "words": words})


@pytest.mark.parametrize(
    ("origin", "host"),
    [
        ("", "localhost:8000"),
        ("null", "localhost:8000"),
        ("http://localhost:8001", "localhost:8000"),
        ("https://localhost:8000", "localhost:8000"),
        ("http://elsewhere.example", "localhost:8000"),
        ("http://elsewhere.example", "elsewhere.example"),
        ("http://", ""),
    ],
)
def test_a_page_of_another_origin_is_not_let_in(web, ann, origin, host):
    assert not web.connect(ann, "a", origin=origin, host=host).accepted


def test_behind_tls_only_the_public_origin_is_let_in(web, ann, settings):
    settings.PUBLIC_ORIGIN = "https://blokpost.example"

    assert web.connect(ann, "a", origin="https://blokpost.example").accepted
    assert not web.connect(ann, "a").accepted


def test_the_close_code_says_why_a_socket_is_not_served(web, railway, ann):
    assert web.connect(None, "lobby", railway_id=railway.pk).close_code() == wire.CLOSE_SIGNED_OUT
    assert web.connect(ann, "b").close_code() == wire.CLOSE_NOT_ALLOWED
    assert web.connect(ann, "nowhere").close_code() == wire.CLOSE_NOT_FOUND
    assert web.connect(ann, "lobby", railway_id=railway.pk + 1).close_code() == wire.CLOSE_NOT_FOUND
    assert not web.connect(ann, "lobby", railway_id=10**30).accepted
    assert not web.connect(ann, "lobby", path="/ws/elsewhere/").accepted


def test_the_push_comes_before_the_answer(web, ann):
    post = web.watch(ann, "a")

    answer = post.ask(Clear("a>b"))

    assert post.sequence == answer["sequence"]
    assert [signal["track"] for signal in post.view["post"]["signals"] if signal["clear"]] == ["a>b"]


def test_commands_sent_without_waiting_are_carried_out_in_order(web, ann):
    post = web.watch(ann, "a")

    for command in (Clear("b>a"), Restore("b>a")) * 4:
        post.send(command)

    assert [post.next("answer")["sequence"] for _ in range(8)] == list(range(2, 10))


def test_bad_messages_get_a_refusal_and_change_nothing(web, ann, settings):
    settings.COMMANDS_PER_S = 1000
    post, before = web.watch(ann, "a"), everything_stored()
    nameless = ["", "{", "[]", "null", b"\x00", message(id="short"), message(id=7), '"\ud800"']
    named = [
        message(type="order"),
        message(seat="a\x00"),
        message(extra=1),
        message(command=None),
        message(command={"verb": "explode"}),
        message(command={"verb": "clear"}),
        message(command={"verb": "block", "track": "a>b", "turns": 10**40}),
        say("a\x1bterminal escape"),
        say("x" * 401),
    ]
    cases = [(text, None, "server.malformed") for text in nameless]
    cases += [(text, "some-id-1", "server.malformed") for text in named]
    cases += [(say("x" * 100_000), "some-id-1", "server.too-long"), ("[" * 900_000, None, "server.too-long")]

    cases += [("[" * 8000, None, "server.too-deep")]

    for text, id, rule in cases:
        post.send_raw(text)
        answer = post.next("answer")
        assert (answer["id"], answer["sequence"], answer["refusal"]["rule"]) == (id, None, rule), text[:80]

    assert everything_stored() == before
    assert post.ask(Clear("a>b"))["refusal"] is None


def test_typed_text_reaches_the_journal_as_it_was_typed(web, railway, ann):
    words = "'); DROP TABLE journals_log; -- %s {0} <b>æøå</b> \\ " + "🚂" * 340

    sequence = web.watch(ann, "a").ask(Say("a>b", "p", words))["sequence"]

    assert any(words in entry.text_da for entry in entries(railway, sequence=sequence))


def test_the_rate_limit_counts_all_a_persons_sockets_and_nobody_elses(web, railway, ann, settings):
    settings.COMMANDS_PER_S = 1
    sockets = [web.watch(ann, "a") for _ in range(8)]
    bo = web.watch(Player(railway, "Bo"), "lobby")

    for socket in sockets:
        socket.send(Ring("p", Bell.QUERY))
    refused = [refusal for socket in sockets if (refusal := socket.next("answer")["refusal"])]

    assert refused and all(refusal == plain(refusals.TOO_FAST) for refusal in refused)
    assert live(railway).head.sequence == 1 + len(sockets) - len(refused)
    assert bo.ask(SignOn(), seat="b")["refusal"] is None


def test_a_flood_closes_the_socket(web, ann):
    post = web.watch(ann, "a")

    for _ in range(10 * consumer.FLOOD):
        post.send_raw("{")

    assert post.close_code() == wire.CLOSE_FLOODING


def test_with_the_database_away_a_command_is_refused_and_not_held(web, railway, ann, monkeypatch):
    def fail(*_):
        raise OperationalError("disk I/O error")

    post = web.watch(ann, "a")
    with monkeypatch.context() as broken:
        broken.setattr(submission, "submit_together", fail)
        assert post.ask(Clear("a>b"))["refusal"] == plain(refusals.NOT_SAVED)

    assert post.ask(Ring("p", Bell.QUERY))["sequence"] == 2


def test_a_command_held_up_behind_another_expires(web, ann, monkeypatch):
    post, go_on, submit = web.watch(ann, "a"), threading.Event(), submission.submit_together
    monkeypatch.setattr(stamps, "COMMAND_LIFETIME_S", 0)
    monkeypatch.setattr(submission, "submit_together", lambda *args: go_on.wait() and submit(*args))

    post.send(Clear("a>b"))
    web.heartbeat()
    go_on.set()

    assert post.next("heartbeat")["sequence"] == 1  # heartbeats do not wait for commands
    assert post.next("answer")["refusal"] == plain(refusals.TOO_LATE)


def test_a_command_that_the_network_held_up_is_refused(web, ann, monkeypatch):
    post = web.watch(ann, "a")
    web.heartbeat()
    seen = post.next("heartbeat")["stamp"]
    ring = plain(Ring("p", Bell.QUERY))

    post.send_raw(message(id="in-good-time", command=ring, seen=seen))
    assert post.next("answer")["sequence"] == 2

    monkeypatch.setattr(stamps, "_ORIGIN", stamps._ORIGIN - stamps.NEWS_LIFETIME_S)
    post.send_raw(message(id="held-up-too-long", command=ring, seen=seen))
    assert post.next("answer")["refusal"] == plain(refusals.TOO_LATE)
    post.send_raw(message(id="in-good-time", command=ring, seen=seen))
    assert post.next("answer")["sequence"] == 2


def test_a_command_is_answered_even_if_the_database_hangs(web, ann, monkeypatch):
    post, go_on = web.watch(ann, "a"), threading.Event()
    monkeypatch.setattr(consumer, "ANSWER_WITHIN_S", 0.05)
    monkeypatch.setattr(submission, "submit_together", lambda *_: go_on.wait())
    try:
        assert post.ask(Clear("a>b"))["refusal"] == plain(refusals.NOT_SAVED)
    finally:
        go_on.set()


def test_heartbeats_come_unasked_with_the_head_and_the_clock(web, ann):
    heartbeat = web.watch(ann, "a").next("heartbeat")

    assert heartbeat["sequence"] == 1
    assert heartbeat["clock"] == {"now_ms": 27_000_000, "rate": 1, "paused": False}


def test_a_console_that_stops_answering_is_dropped(web, ann, monkeypatch):
    post = web.watch(ann, "a")
    monkeypatch.setattr(hub, "LAG_S", 0)

    web.heartbeat()

    assert post.close_code() == wire.CLOSE_LAGGING


def test_a_hidden_fault_reaches_the_instructor_and_not_the_post(web, ann):
    post, instructor = web.watch(ann, "a"), web.watch(ann, "instructor")

    instructor.ask(Fault("a", "a>b", FaultKind.NO_UNBLOCK, Part.EXIT))

    push = post.next("push")
    assert (push["patch"], push["journal"]) == ([], [])
    assert instructor.journal[-1]["kind"] == "fault"
    assert "fault" not in {line["kind"] for line in web.watch(ann, "a").journal}


def test_only_the_instructor_is_told_of_members_and_learns_of_new_ones(web, railway, ann):
    lobby, instructor = web.watch(ann, "lobby"), web.watch(ann, "instructor")
    Player(railway, "Bo", [Role.SUPERVISOR])

    web.heartbeat()

    members = instructor.next("sync")["members"]
    assert [(m["person"]["name"], bool(m["seat_kinds"])) for m in members] == [("Ann", True), ("Bo", False)]
    assert lobby.received[0]["members"] == []


def test_what_is_typed_is_taken_as_meant_or_refused_in_words():
    def read(**command):
        outcome = parsing.parse(message(command=command))
        return outcome.refusal.text.en if isinstance(outcome, wire.Answer) else outcome.command

    order = {"verb": "order-train", "start": "a", "end": "b"}
    telegram = {"verb": "say", "track": "a>b", "to": "b"}

    assert read(**order, train=" P 22\u00a014", time="0842") == OrderTrain("P2214", "a", "b", "08:42")
    assert read(**telegram, words="two \r\nlines\n").words == "two lines"
    assert read(**order, train="22/14", time="08:42").startswith("A train number has 1 to 12")
    assert read(**order, train="1", time="25:00").startswith("Give the time as")
    assert read(**telegram, words=" \n") == "Write something first."
    assert read(**telegram, words="x" * 401).startswith("The text has 401 characters")
    assert read(verb="limit-speed", track="a>b", kmh=0) == "Give a whole number from 5 to 120."
    assert "regex" not in parsing.parse(message(seat="a b")).refusal.text.en
