from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError

from interlocking.commands import SignOn
from operations.models import JoinLink, Role, User
from operations.people import links, members
from operations.rights.access import roles_of
from tests.operations.helpers import Player, live


def link_for(railway, *roles, lifetime=timedelta(hours=1)):
    return links.create_link(railway, roles, lifetime=lifetime)


def test_revoking_takes_back_only_what_that_link_gave(railway):
    revoked = link_for(railway, Role.SIGNALLER, Role.SUPERVISOR, Role.INSTRUCTOR)
    ann = links.join_as_guest(revoked, "Ann")
    links.join(link_for(railway, Role.SIGNALLER), ann)
    members.add(railway, ann, [Role.SUPERVISOR])
    links.revoke(revoked)
    assert roles_of(ann, railway.pk) == {Role.SIGNALLER, Role.SUPERVISOR}


def test_saving_someones_roles_does_not_free_them_from_their_link(railway):
    link = link_for(railway, Role.SIGNALLER)
    ann = links.join_as_guest(link, "Ann")
    members.set_roles(railway, ann, [Role.SIGNALLER, Role.SUPERVISOR])
    links.revoke(link)
    assert roles_of(ann, railway.pk) == {Role.SUPERVISOR}


def test_a_link_revoked_while_the_name_was_being_typed_lets_nobody_in(railway):
    link = link_for(railway, Role.SIGNALLER)
    links.revoke(JoinLink.objects.get())
    with pytest.raises(ValidationError):
        links.join_as_guest(link, "Ann")
    assert not User.objects.exists()


def test_an_expired_link_lets_nobody_in(railway):
    with pytest.raises(ValidationError):
        links.join_as_guest(link_for(railway, Role.SIGNALLER, lifetime=timedelta(0)), "Ann")


def test_joining_or_revoking_twice_is_the_same_as_once(railway):
    link = link_for(railway, Role.SIGNALLER)
    links.join(link, links.join_as_guest(link, "Ann"))
    assert link.memberships.count() == 1
    links.revoke(link)
    first_time = link.revoked_at
    links.revoke(link)
    assert link.revoked_at == first_time


def test_a_withdrawn_role_frees_only_the_seats_that_needed_it(railway, django_capture_on_commit_callbacks):
    bo = Player(railway, "Bo", [Role.STATION_MASTER])
    bo.do("a", SignOn())
    bo.do("a.master", SignOn())
    with django_capture_on_commit_callbacks(execute=True):
        members.set_roles(railway, bo.user, [Role.SIGNALLER])
    assert list(live(railway).state.duties) == ["a"]


def test_the_last_instructor_cannot_give_up_the_role(railway):
    ida, ib = Player(railway, "Ida").user, Player(railway, "Ib").user
    members.set_roles(railway, ib, [])
    with pytest.raises(ValidationError, match="last instructor"):
        members.set_roles(railway, ida, [Role.SUPERVISOR])
    assert [(member.user, member.roles) for member in members.roll(railway)] == [(ida, [Role.INSTRUCTOR])]
