import pytest
from django.urls import reverse

from operations.models import Role, Wiring
from tests.frontend.pages import account, browser_of

ADDRESSES = {
    "broker_host": "broker.invalid",
    "broker_port": 8883,
    "broker_username": "layout",
    "broker_tls": "on",
    "clock_port": 2000,
}


@pytest.fixture
def administrator(railway):
    browser = browser_of(account("ada", railway, [Role.INSTRUCTOR], is_administrator=True))
    browser.post(reverse("addresses", args=[railway.pk]), ADDRESSES | {"broker_password": "hush"})
    return browser


def test_it_is_never_shown_again(railway, administrator):
    addresses, hardware = (reverse(route, args=[railway.pk]) for route in ("addresses", "hardware"))
    mistaken = administrator.post(addresses, ADDRESSES | {"broker_port": 0, "broker_password": "hush"})

    assert Wiring.objects.get().broker_password == "hush"
    for page in (mistaken, administrator.get(addresses), administrator.get(hardware)):
        assert (page.status_code, "hush" in page.text) == (200, False)


@pytest.mark.parametrize(
    ("change", "kept"),
    [
        ({"topic_prefix": "trains"}, "hush"),
        ({"broker_host": "other.invalid"}, ""),
        ({"broker_port": 1883}, ""),
        ({"broker_username": "other"}, ""),
        ({"broker_tls": ""}, ""),
    ],
    ids=str,
)
def test_it_is_forgotten_when_a_change_would_send_it_elsewhere_or_in_the_clear(
    railway, administrator, change, kept
):
    assert administrator.post(reverse("addresses", args=[railway.pk]), ADDRESSES | change).status_code == 302
    assert Wiring.objects.get().broker_password == kept
