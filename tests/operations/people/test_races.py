"""Two people acting at the same moment, on connections of their own."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from functools import partial
from threading import Barrier

import pytest
from django.core.exceptions import ValidationError
from django.db import connection

from operations.models import Role, User
from operations.people import accounts, links, members, setup, throttling
from tests.operations.helpers import Player

ROUNDS = 10


def race(*actions):
    """How many of the actions were carried out."""
    start = Barrier(len(actions))

    def run(action):
        try:
            connection.ensure_connection()
            start.wait()
            action()
        except ValidationError:
            return False
        finally:
            connection.close()
        return True

    with ThreadPoolExecutor(len(actions)) as threads:
        return sum(threads.map(run, actions))


@pytest.mark.parametrize("second_removal", ["is_administrator", "is_active"])
def test_two_administrators_cannot_remove_each_other(committing, second_removal):
    pair = [User.objects.create_user(name, "lever bell crank") for name in ("ada", "bo")]
    for _ in range(ROUNDS):
        User.objects.update(is_administrator=True, is_active=True)
        first = partial(accounts.update, pair[0], is_administrator=False)
        assert race(first, partial(accounts.update, pair[1], **{second_removal: False})) == 1
        assert User.objects.filter(is_administrator=True, is_active=True).count() == 1


def test_the_set_up_link_makes_only_one_of_two_an_administrator(committing):
    pair = [User.objects.create_user(name, "lever bell crank") for name in ("ada", "bo")]
    for _ in range(ROUNDS):
        User.objects.update(is_administrator=False)
        assert race(*(partial(setup.promote, user) for user in pair)) == 1


def test_attempts_made_together_do_not_get_past_a_throttle(committing):
    def attempt(who):
        if not throttling.Throttle("test", 2).admit(who):
            raise ValidationError("throttled")

    for who in range(ROUNDS):
        assert race(*[partial(attempt, str(who))] * 4) == 2


def test_two_instructors_cannot_remove_each_other(committing, railway):
    pair = [Player(railway, name).user for name in ("Ida", "Ib")]
    for _ in range(ROUNDS):
        for user in pair:
            members.add(railway, user, [Role.INSTRUCTOR])
        assert race(*(partial(members.set_roles, railway, user, []) for user in pair)) == 1


def test_nobody_keeps_a_role_by_joining_while_the_link_is_revoked(committing, railway):
    for _ in range(ROUNDS):
        link = links.create_link(railway, [Role.SIGNALLER], lifetime=timedelta(hours=1))
        race(partial(links.join_as_guest, link, "Ann"), partial(links.revoke, link))
        assert not railway.memberships.exists()
