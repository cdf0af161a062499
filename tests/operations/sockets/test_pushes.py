"""An old view plus the pushes since is what a fresh console would be given."""

import random
import threading
from unittest.mock import ANY

import pytest

from interlocking import engine
from interlocking.commands import Clear, Ring, SignOn
from interlocking.console.control_model import Control
from interlocking.vocabulary.terms import Bell
from operations import broadcast, wire
from operations.sockets import drawing, hub
from operations.state import news
from tests.operations.helpers import Player, live
from tests.operations.web_process import TIMEOUT_S

SEATS = ["gentofte", "vintappergaardsvej", "lyngby.master", "lineman"]
LEFT_ALONE = {"sign-off", "hand-over", "assign", "set-clock"}  # the seats stay held and the clock runs


def controls_in(value):
    if isinstance(value, Control):
        yield value
    elif isinstance(value, tuple):
        for item in value:
            yield from controls_in(item)
    elif hasattr(value, "__struct_fields__"):
        yield from controls_in(tuple(getattr(value, name) for name in value.__struct_fields__))


def assert_like_fresh(web, player, socket):
    socket.catch_up(live(player.railway).head.sequence)
    fresh = web.watch(player, socket.seat)
    assert (socket.sequence, socket.view) == (fresh.sequence, fresh.view)
    assert socket.journal[-wire.JOURNAL_LINES :] == fresh.journal
    fresh.hang_up()


def test_slow_views_hold_up_no_other_railway_and_arrive_in_one_push(
    web, railway, busy_railway, wall, monkeypatch
):
    ann, bo, view, go_on = Player(busy_railway), Player(railway, "Bo"), engine.view, threading.Event()
    slow, other = web.watch(ann, "instructor"), web.watch(bo, "lobby")

    def slow_view(network, state, seat, *opened):
        if seat == "instructor":
            wall.processor_s += 2 * drawing.LONGEST_ON_THE_LOOP_S
            assert go_on.wait(TIMEOUT_S)
        return view(network, state, seat, *opened)

    monkeypatch.setattr(engine, "view", slow_view)
    go_on.set()
    slow.catch_up(ann.do(SEATS[0], SignOn()))
    go_on.clear()
    before = len(slow.received)

    for seat in SEATS[1:]:
        ann.do(seat, SignOn())
    other.catch_up(bo.do("a", SignOn()))
    web.heartbeat()
    other.next("heartbeat")
    go_on.set()

    assert_like_fresh(web, ann, slow)
    assert [message["type"] for message in slow.received[before:]].count("push") <= 2


@pytest.mark.parametrize("seed", range(3))
def test_whatever_people_and_trains_do_and_whichever_news_is_lost(web, busy_railway, wall, monkeypatch, seed):
    chance, ann, publish = random.Random(seed), Player(busy_railway), broadcast.publish
    for seat in SEATS:
        ann.do(seat, SignOn())
    sockets = [web.watch(ann, seat) for seat in [*SEATS, "lobby", "instructor"]]
    start = live(busy_railway).head.sequence
    losses = random.Random(seed)
    monkeypatch.setattr(hub, "LAG_S", 3600)
    monkeypatch.setattr(broadcast, "publish", lambda *a, **k: losses.random() < 0.2 or publish(*a, **k))

    for turn in range(1, 61):
        network, state, _ = live(busy_railway)
        controls = controls_in(engine.view(network, state, chance.choice([*SEATS, "instructor"])))
        usable = [c for c in controls if not c.refusal and c.command.__struct_config__.tag not in LEFT_ALONE]
        if usable and chance.random() < 0.7:
            control = chance.choice(usable)
            ann.ask(control.seat, control.command)
        else:
            wall.run(1)
        if turn % 20 == 0:
            web.heartbeat()
            for socket in sockets:
                assert_like_fresh(web, ann, socket)

    assert live(busy_railway).head.sequence > start + 40
    assert all([m["type"] for m in socket.received].count("sync") == 1 for socket in sockets)


@pytest.fixture
def ann(web, railway, monkeypatch):
    monkeypatch.setattr(hub, "HEARTBEAT_S", 3600)
    ann = Player(railway)
    ann.do("a", SignOn())
    return ann


def test_a_console_far_behind_is_started_afresh(web, ann, monkeypatch):
    post = web.watch(ann, "a")
    monkeypatch.setattr(news, "MAX_LINES", 2)
    monkeypatch.setattr(broadcast, "publish", lambda *_, **__: None)
    for _ in range(3):
        ann.do("a", Ring("p", Bell.QUERY))

    web.heartbeat()

    assert post.receive()["type"] == "sync"
    assert_like_fresh(web, ann, post)


def test_a_console_that_asks_is_given_everything_again(web, ann):
    post = web.watch(ann, "a")

    post.send_raw('{"type": "resync"}')

    assert post.next("sync") == {**post.received[0], "stamp": ANY}


@pytest.mark.parametrize(
    ("spoil", "asks_the_database"),
    [
        (lambda commit: commit, False),
        (lambda commit: None, True),
        (lambda commit: commit[:-9], True),
        (lambda commit: commit.replace(b'"a"', b'"b"'), True),
    ],
    ids=["whole", "bare", "cut off", "altered"],
)
def test_a_hint_from_another_process_is_enough(web, ann, settings, monkeypatch, spoil, asks_the_database):
    settings.CHANNEL_LAYERS = {"default": {"BACKEND": "channels.layers.InMemoryChannelLayer"}}
    post = web.watch(ann, "a")

    def only_hint(topic, _, hint):
        web.run(broadcast._send(topic, hint._replace(commit=spoil(hint.commit))))

    monkeypatch.setattr(broadcast, "publish", only_hint)
    post.catch_up(ann.do("a", Ring("p", Bell.QUERY)))
    asked, since = [], news.since
    monkeypatch.setattr(news, "since", lambda *args: asked.append(args) or since(*args))

    for command in (Clear("a>b"), Ring("p", Bell.QUERY)):
        sequence = ann.do("a", command)
        assert post.next("push")["sequence"] == sequence

    assert bool(asked) == asks_the_database

    assert_like_fresh(web, ann, post)


def test_a_seats_view_is_worked_out_once_however_many_watch_it(web, ann, monkeypatch):
    sockets = [web.watch(ann, seat) for seat in ("a", "a", "a", "lobby", "lobby")]
    viewed, view = [], engine.view
    monkeypatch.setattr(engine, "view", lambda *args: viewed.append(args[2]) or view(*args))

    sequence = ann.do("a", Clear("a>b"))
    for socket in sockets:
        socket.catch_up(sequence)

    assert sorted(viewed) == ["a", "lobby"]


def test_a_view_that_fails_closes_its_own_consoles_and_no_others(web, ann, monkeypatch):
    post, lobby, view = web.watch(ann, "a"), web.watch(ann, "lobby"), engine.view
    monkeypatch.setattr(engine, "view", lambda *args: 1 / 0 if args[2] == "a" else view(*args))

    sequence = ann.do("a", Clear("a>b"))

    assert post.receive() == {"type": "close", "code": wire.CLOSE_UNAVAILABLE}
    assert lobby.next("push")["sequence"] == sequence


def test_the_sender_has_its_push_and_its_answer_before_other_views_are_drawn(web, ann, monkeypatch):
    other, sender, view, sent_by_then = web.watch(ann, "instructor"), web.watch(ann, "a"), engine.view, {}

    def noting(network, state, seat, opened):
        sent_by_then[seat] = sender._from_server.qsize()
        return view(network, state, seat, opened)

    monkeypatch.setattr(engine, "view", noting)
    sender.send(Clear("a>b"))
    other.next("push")

    assert sent_by_then == {"a": 0, "instructor": 2}
    assert [sender.receive()["type"] for _ in range(2)] == ["push", "answer"]
