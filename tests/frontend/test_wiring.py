import re

import pytest

from operations.models import ApiToken, Role, Wiring
from operations.railways.starting import create_railway
from tests.frontend.pages import account, browser_of, text_of
from tests.operations.helpers import QUIET_LINE


@pytest.fixture
def ida(db):
    return browser_of(account("ida", is_administrator=True))


@pytest.mark.parametrize(
    ("page", "form", "complaint"),
    [
        ("addresses", {"broker_host": "mqtt://localhost:1883"}, "only the name"),
        ("addresses", {"topic_prefix": "club/#"}, "cannot hold + or #"),
        ("addresses", {"clock_address": "clock"}, "four numbers"),
        ("addresses", {"clock_url": "file:///clock"}, "valid URL"),
        ("addresses", {"clock_url": "http://localhost/"}, "Give the name"),
        ("addresses", {"broker_tls": "on", "broker_authority": "hello"}, "not a certificate"),
        ("hardware", {"stop": "Stop; Unlit"}, "cannot hold ;"),
        ("hardware", {"own_ids": "sensor/nowhere = 1"}, "must name a device"),
        ("hardware", {"own_ids": "sensor/p.to.b = #"}, "must name a device"),
        ("hardware", {"own_ids": "signalmast/p.to.b = 1\nsignalmast/p.to.a = 1"}, "Only sensors can share"),
    ],
)
def test_bad_wiring_is_refused(world, ida, page, form, complaint):
    assert complaint in text_of(ida.post(world.path(page), {"broker_port": 1883, "clock_port": 2000, **form}))
    assert not Wiring.objects.exists()


def test_a_second_railway_on_the_same_topics_is_refused_until_the_hardware_is_moved(world, ida):
    form = {"broker_host": "localhost", "broker_port": 1883, "clock_port": 2000}
    morning = create_railway(QUIET_LINE, name="Morning", created_by=None)
    Wiring.objects.create(
        railway=morning, broker_host="LocalHost", broker_password="hush", aspects={"stop": "Hp0"}
    )

    assert "Move the hardware over from “Morning”" in text_of(ida.post(world.path("addresses"), form))
    assert Wiring.objects.count() == 1
    assert ida.post(world.path("addresses"), form | {"take_over": "on"}).status_code == 302
    moved = Wiring.objects.exclude(broker_host="").get()
    assert (moved.railway != morning, moved.broker_password, moved.aspects) == (True, "hush", {"stop": "Hp0"})


def test_reloading_the_page_of_a_new_token_neither_makes_another_nor_shows_it_again(world):
    ida = browser_of(account("ida", world.railway, [Role.INSTRUCTOR]))
    before = ApiToken.objects.count()
    shown = ida.post(world.path("tokens"), {"name": "Robot"}, follow=True)
    secret = re.search(r"blokpost_[\w-]{20,}", shown.text)[0]
    assert shown.request["REQUEST_METHOD"] == "GET"
    assert secret not in ida.get(world.path("tokens")).text
    assert ApiToken.objects.count() == before + 1
