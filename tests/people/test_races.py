"""Two people acting at the same moment, on connections of their own."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from functools import partial
from threading import Barrier

from django.core.exceptions import ValidationError
from django.db import connection

from operations.models import Role, User
from operations.people import accounts, links, members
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


def test_two_administrators_cannot_remove_each_other(committing):
    pair = [User.objects.create_user(name, "lever bell crank") for name in ("ada", "bo")]
    for _ in range(ROUNDS):
        User.objects.update(is_administrator=True)
        assert race(*(partial(accounts.update, user, is_administrator=False) for user in pair)) == 1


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
