"""Each way of withdrawing a right, done as a user does it, while a console is open."""

from datetime import timedelta

import pytest
from django.urls import reverse

from interlocking.commands import Assign, Clear, SignOn
from interlocking.exercises import bundled
from interlocking.vocabulary.terms import Mode
from operations import wire
from operations.models import Role, User
from operations.people import links, passwords, tokens
from operations.sockets import hub
from operations.training import attempts
from tests.frontend.pages import PASSWORD, account, new_password
from tests.operations.helpers import Player, live

SIGNED_OUT, NOT_ALLOWED = wire.CLOSE_SIGNED_OUT, wire.CLOSE_NOT_ALLOWED


class Hall:
    """Ann has come by a link and works a post. Ida is instructor and administrator."""

    def __init__(self, railway):
        self.railway, self.ann, self.ida = railway, Player(railway, roles=[]), Player(railway, "Ida")
        User.objects.filter(pk=self.ida.user.pk).update(is_administrator=True)
        self.link = links.create_link(railway, [Role.SIGNALLER], lifetime=timedelta(hours=1))
        links.join(self.link, self.ann.user)
        self.ann.do("a", SignOn())

    def sign_out(self):
        self.ann.browser.post(reverse("sign-out"))

    def sign_in_as_another(self):
        self.ann.browser.post(reverse("sign-in"), {"username": account("bo").username, "password": PASSWORD})

    def use_a_password_link(self):
        self.ida.browser.post(passwords.link_path(self.ann.user), {"username": "ann", **new_password()})

    def disable_the_account(self):
        self.ida.browser.post(reverse("account", args=[self.ann.user.pk]), {"name": "Ann"})

    def revoke_the_link(self):
        self.ida.browser.post(reverse("revoke-link", args=[self.railway.pk, self.link.pk]))

    def untick_the_role(self):
        self.ida.browser.post(reverse("member", args=[self.railway.pk, self.ann.user.pk]))

    def take_the_seat(self):
        self.ida.do("instructor", Assign("a", self.ida.user.person))


@pytest.fixture
def hall(web, railway, monkeypatch):
    monkeypatch.setattr(hub, "HEARTBEAT_S", 3600)  # so that no routine round does the work under test
    return Hall(railway)


@pytest.mark.parametrize(
    ("act", "code"),
    [
        (Hall.sign_out, SIGNED_OUT),
        (Hall.sign_in_as_another, SIGNED_OUT),
        (Hall.use_a_password_link, SIGNED_OUT),
        (Hall.disable_the_account, SIGNED_OUT),
        (Hall.revoke_the_link, NOT_ALLOWED),
        (Hall.untick_the_role, NOT_ALLOWED),
        (Hall.take_the_seat, NOT_ALLOWED),
    ],
)
def test_a_console_is_closed_at_once_and_cannot_come_back(web, hall, act, code):
    post, lobby = web.watch(hall.ann, "a"), web.watch(hall.ann, "lobby")

    act(hall)

    assert hall.ann.ask("a", Clear("a>b")).refusal.outcome == "unauthorised"
    assert post.close_code() in (code, NOT_ALLOWED)  # the seat may be freed first
    assert act is Hall.take_the_seat or lobby.close_code() == code
    assert web.connect(hall.ann, "a").close_code() == code


def test_revoking_a_token_closes_its_sockets_and_frees_its_seat(web, railway, hall):
    token = tokens.issue(railway, "Robot", "p", None)
    lobby = web.connect_program(token, "lobby")
    lobby.next("sync")
    assert lobby.ask(SignOn(), seat="p")["refusal"] is None

    hall.ida.browser.post(reverse("revoke-token", args=[railway.pk, railway.api_tokens.get().pk]))

    assert lobby.close_code() == web.connect_program(token, "lobby").close_code() == SIGNED_OUT
    assert live(railway).state.holder("p") is None


@pytest.mark.parametrize("act", [Hall.revoke_the_link, Hall.untick_the_role])
def test_losing_the_last_role_ends_an_exercise_that_was_started_there(web, railway, hall, act):
    ann, bo = hall.ann, Player(railway, "Bo", [Role.SUPERVISOR])
    links.join(hall.link, bo.user)
    anns, bos = (
        attempts.start(railway, each.user, "first-train", bundled()["first-train"], Mode.STRICT)
        for each in (ann, bo)
    )
    console = web.connect(ann, "lobby", railway_id=anns.pk)
    console.next("sync")

    act(hall)

    assert console.close_code() == NOT_ALLOWED
    assert list(railway.attempts.filter(is_over=False)) == [bos]
    assert bo.browser.get(reverse("railway", args=[bos.pk])).status_code == 200
