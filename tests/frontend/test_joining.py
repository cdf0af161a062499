from datetime import timedelta

import pytest
import segno
from django.test import Client
from django.utils import timezone

from interlocking.commands import SignOn
from operations.models import JoinLink, Role, User
from operations.people import links
from operations.rights import access
from tests.frontend.pages import Html, account, browser_of, text_of
from tests.operations.helpers import Player, live


@pytest.fixture
def instructor(railway):
    return Player(railway, "Ida").browser


@pytest.fixture
def link(railway):
    return links.create_link(railway, [Role.SIGNALLER], lifetime=timedelta(hours=2))


def join(link, name="Ann"):
    browser = Client()
    return browser, browser.post(links.path_of(link), {"name": name})


def expire(link):
    JoinLink.objects.filter(pk=link.pk).update(expires_at=timezone.now())


def link_page(instructor, link, host):
    path = f"/railways/{link.railway_id}/links/{link.pk}/"
    return Html(instructor.get(path, headers={"host": f"{host}:8000"}, SERVER_PORT="8000"))


def test_an_instructors_link_and_its_qr_code_let_people_in_with_its_roles(railway, instructor):
    form = {"roles": ["station-master", "supervisor"], "lifetime": 2}
    page = Html(instructor.post(f"/railways/{railway.pk}/links/new/", form, follow=True))
    code = page.all("img", **{"class": "qr-code"})[0]["src"]
    assert code == segno.make_qr(page.address, error="m").svg_data_uri(light="#fff", omitsize=True)
    link = JoinLink.objects.get()
    assert round((link.expires_at - link.created_at) / timedelta(minutes=1)) == 120

    for name in ("Ann", "Bo"):
        assert Client().post(page.address, {"name": name})["Location"] == f"/railways/{railway.pk}/"
        assert access.roles_of(User.objects.get(name=name), railway.pk) == set(form["roles"])


def test_looking_at_a_link_makes_nobody(link):
    assert "Signaller" in text_of(Client().get(links.path_of(link)))
    assert not User.objects.exists()


def test_a_supervisor_lands_in_the_journals(railway):
    link = links.create_link(railway, [Role.SUPERVISOR], lifetime=timedelta(hours=2))
    assert join(link)[1]["Location"] == f"/railways/{railway.pk}/journals/"


def test_someone_signed_in_joins_as_themselves(link):
    ann = account("ann")
    browser_of(ann).post(links.path_of(link), {"name": "Somebody else"})
    assert list(User.objects.filter(memberships__join_link=link)) == list(User.objects.all()) == [ann]


def test_an_expired_link_stops_newcomers_and_still_leads_members_back(link):
    member, _ = join(link)
    expire(link)
    _, refusal = join(link, "Late")
    assert (refusal.status_code, "has expired" in text_of(refusal)) == (410, True)
    assert not User.objects.filter(name="Late").exists()
    assert member.get(links.path_of(link), follow=True).status_code == 200


@pytest.mark.parametrize("has_expired", [False, True])
def test_revoking_ends_roles_and_seats(
    railway, instructor, link, has_expired, django_capture_on_commit_callbacks
):
    ann = Player(railway, roles=[])
    ann.browser.post(links.path_of(link))
    ann.do("p", SignOn())
    if has_expired:
        expire(link)
    path = f"/railways/{railway.pk}/links/{link.pk}/"
    assert path in Html(instructor.get(f"/railways/{railway.pk}/people/")).links
    assert "Ann" in text_of(instructor.get(f"{path}revoke/"))

    with django_capture_on_commit_callbacks(execute=True):
        overview = instructor.post(f"{path}revoke/", follow=True)
    assert path not in Html(overview).links
    assert link.token not in instructor.get(path).text
    assert live(railway).state.holder("p") is None
    assert ann.browser.get(f"/railways/{railway.pk}/").status_code == 404
    assert "has been revoked" in text_of(ann.browser.post(links.path_of(link)))


def test_an_instructor_is_warned_before_revoking_their_own_way_in(railway):
    link = links.create_link(railway, [Role.INSTRUCTOR], lifetime=timedelta(hours=2))
    browser, _ = join(link)
    path = f"/railways/{railway.pk}/links/{link.pk}/revoke/"
    assert "lose your own access" in text_of(browser.get(path))
    assert browser.post(path)["Location"] == "/"


def test_removing_someone_warns_while_their_link_would_let_them_back(railway, instructor, link):
    join(link)
    path = f"/railways/{railway.pk}/people/{User.objects.get(name='Ann').pk}/"
    assert "Ann can get the roles back" in text_of(instructor.post(path, follow=True))
    assert not link.memberships.exists()


@pytest.mark.parametrize("name", ["", "  ", "x" * 61, "Ann\0", "Ann\x1b[2J", "\u202ennA", "A\u200bnn", "…"])
def test_a_name_that_cannot_sign_a_journal_is_refused(link, name):
    _, response = join(link, name)
    assert Html(response).all("input", name="name", **{"aria-invalid": "true"})
    assert not User.objects.exists()


def test_a_name_is_tidied_and_otherwise_kept(link):
    join(link, "  A\u030ase \n O'Brien-Ørum ")
    assert User.objects.get().name == "Åse O'Brien-Ørum"


@pytest.mark.parametrize("host", ["localhost", "127.0.0.1", "[::1]"])
def test_a_link_to_loopback_comes_with_a_warning(instructor, link, host):
    assert "works only on this computer" in link_page(instructor, link, host).text


@pytest.mark.parametrize("host", ["localhost", "192.0.2.7"])
def test_on_a_network_the_link_has_the_address_that_others_can_reach(instructor, link, settings, host):
    settings.ALLOWED_HOSTS = ["localhost", "127.0.0.1", "signalbox", "192.0.2.7"]
    page = link_page(instructor, link, host)
    assert page.address == f"http://192.0.2.7:8000/join/{link.token}/"
    assert "works only on this computer" not in page.text


def test_a_public_address_is_used_when_there_is_one(instructor, link, settings):
    settings.PUBLIC_ORIGIN = "https://blokpost.example.org"
    assert link_page(instructor, link, "localhost").address == f"{settings.PUBLIC_ORIGIN}/join/{link.token}/"
