from datetime import timedelta

import pytest

from hardware.mrclock import Tick
from interlocking import engine
from interlocking.commands import SignOn
from interlocking.vocabulary.hardware import TimeSource
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import HOUR
from operations.life_cycle import ending
from operations.links import clocks
from operations.models import Railway, Role, Wiring
from operations.people import links, tokens
from operations.railways.starting import create_railway, start_from
from operations.state import states
from tests.frontend.pages import browser_of
from tests.operations.helpers import QUIET_LINE, Player, live, now_ms

FORM = {"name": "Afternoon", "day": "sun", "at_ms": "06:00", "paused": "on"}


@pytest.fixture
def morning(db):
    return create_railway(QUIET_LINE, name="Morning", created_by=None, live=True, rate=4)


def go_on(player, railway):
    for _ in range(2):  # a double tap
        player.browser.post(f"/railways/{railway.pk}/next-session/", FORM)
    return Railway.objects.get(ended_at=None)


def test_it_has_the_same_people_seats_tokens_and_hardware(morning):
    ida, ann = Player(morning, "Ida"), Player(morning, "Ann", [Role.SIGNALLER])
    ann.do("p", SignOn())
    token = tokens.issue(morning, "Robot", "a", None)
    Wiring.objects.create(railway=morning, broker_host="hall.invalid", own_ids={"sensor/p.to.b": "12"})

    afternoon = go_on(ida, morning)

    network, state, _ = live(afternoon)
    assert (state.live, state.rate, state.paused, state.holder("p").name) == (True, 4, True, "Ann")
    assert (network.line.first_day, now_ms(afternoon)) == ("sun", 6 * HOUR)
    assert tokens.presented(f"Bearer {token}")[0] == afternoon.pk
    assert Wiring.objects.values_list("pk", "own_ids").get() == (afternoon.pk, {"sensor/p.to.b": "12"})
    assert ann.browser.get(f"/railways/{morning.pk}/seat/p/").url == f"/railways/{afternoon.pk}/seat/p/"
    assert "Afternoon, session 3" in ida.browser.get(f"/railways/{afternoon.pk}/next-session/").text


def test_a_link_gives_the_earlier_record_too_until_it_is_revoked(morning):
    link = links.create_link(morning, [Role.SUPERVISOR], lifetime=timedelta(hours=1))
    sven = browser_of(links.join_as_guest(link, "Sven"))
    go_on(Player(morning), morning)
    link.refresh_from_db()

    assert sven.get(f"/railways/{morning.pk}/journals/").status_code == 200
    assert "Morning" in sven.get("/?q=morn").text
    links.revoke(link)
    assert sven.get(f"/railways/{morning.pk}/journals/").status_code == 404


def test_deleting_the_last_session_leaves_the_earlier_readable(morning):
    ida = Player(morning)
    afternoon = go_on(ida, morning)
    ending.end(afternoon, None)
    ending.delete(afternoon, None)
    assert ida.browser.get(f"/railways/{morning.pk}/journals/").status_code == 200


def test_a_clock_that_is_set_back_to_the_morning_offers_it(morning):
    def offered(hours):
        clocks.follow(morning.pk, TimeSource.MRCLOCK, Tick("", hours * HOUR, 4, paused=True))
        return any("Next session" in a.en for a in engine.view(*live(morning)[:2], "instructor").alarms)

    assert [offered(8), offered(14), offered(5)] == [False, False, True]
    assert 'value="05:00"' in Player(morning).browser.get(f"/railways/{morning.pk}/next-session/").text


def test_trying_a_live_railway_again_from_its_very_beginning_gives_a_live_one(morning):
    first = states.at_sequence(morning.pk, 0)
    chosen = {"name": "Again", "created_by": Player(morning).user, "mode": Mode.STRICT, "same_people": False}
    assert live(start_from(morning, first, first.state.at_ms, **chosen)).state.live
