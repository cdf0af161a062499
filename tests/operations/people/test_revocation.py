from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.utils import timezone

from interlocking.commands import Assign, Clear, SignOff, SignOn
from operations import refusals, tasks, wire
from operations.models import Role, User
from operations.people import revocation
from operations.sockets import hub
from tests.operations.helpers import Player, everything_stored, live

WAYS_OUT = {
    "signing out": lambda player: player.browser.logout(),
    "an expired session": lambda player: Session.objects.update(expire_date=timezone.now() - timedelta(1)),
    "a deactivated account": lambda player: User.objects.update(is_active=False),
    "a deleted account": lambda player: User.objects.all().delete(),
    "a changed password": lambda player: User.objects.update(password="another"),
}


@pytest.fixture
def ann(web, railway, monkeypatch):
    monkeypatch.setattr(hub, "HEARTBEAT_S", 3600)  # so that no routine round does the work under test
    ann = Player(railway, roles=[Role.SIGNALLER, Role.STATION_MASTER])
    ann.do("a", SignOn())
    ann.do("a.master", SignOn())
    return ann


@pytest.mark.parametrize("way", WAYS_OUT)
def test_an_open_socket_loses_its_rights_by(web, ann, way):
    acting, watching = web.watch(ann, "a"), web.watch(ann, "a.master")
    WAYS_OUT[way](ann)
    before = everything_stored()

    assert acting.ask(Clear("a>b"))["refusal"]["rule"] == refusals.SIGNED_OUT.rule
    assert everything_stored() == before
    web.heartbeat()
    assert acting.close_code() == watching.close_code() == wire.CLOSE_SIGNED_OUT


def test_signing_out_closes_sockets_and_frees_seats_at_once(web, railway, ann):
    lobby = web.watch(ann, "lobby")
    ann.browser.logout()

    revocation.signed_out(ann.user.pk)

    assert lobby.close_code() == wire.CLOSE_SIGNED_OUT
    assert live(railway).state.duties == {}
    assert not railway.held_seats.exists()


def test_a_withdrawn_role_takes_only_the_seats_that_needed_it(web, railway, ann):
    post, desk = web.watch(ann, "a"), web.watch(ann, "a.master")
    ann.user.memberships.filter(role=Role.STATION_MASTER).delete()

    revocation.rights_changed([ann.user.pk])

    assert desk.close_code() == wire.CLOSE_NOT_ALLOWED
    assert "master" not in post.next("sync")["you"]["seat_kinds"]
    assert set(live(railway).state.duties) == {"a"}


def test_the_rounds_enforce_a_withdrawal_that_nobody_announced(web, railway, ann):
    lobby = web.watch(ann, "lobby")
    ann.user.memberships.all().delete()

    web.heartbeat()
    tasks.watch_seats()

    assert lobby.close_code() == wire.CLOSE_NOT_ALLOWED
    assert live(railway).state.duties == {}


def test_a_console_is_told_nothing_more_once_its_seat_is_taken_away(web, railway, ann):
    post = web.watch(ann, "a")

    Player(railway, "Instructor").do("instructor", Assign("a"))

    assert post.receive() == {"type": "close", "code": wire.CLOSE_NOT_ALLOWED}


def test_signing_off_is_answered_before_the_socket_closes(web, ann):
    post = web.watch(ann, "a")

    assert post.ask(SignOff())["refusal"] is None
    assert post.close_code() == wire.CLOSE_NOT_ALLOWED
