import re

import pytest

from interlocking.layout import load_line
from operations.models import Role
from operations.railways.starting import create_railway
from tests.frontend.pages import account, browser_of, text_of


@pytest.fixture
def plan_of(db):
    railway = create_railway(load_line("station-types"), name="Stations", created_by=None)
    browser = browser_of(account("ann", railway, [Role.SIGNALLER]))
    return lambda post, **headers: browser.get(f"/railways/{railway.pk}/stations/{post}/", headers=headers)


def test_the_locking_table_has_a_row_for_each_route_under_the_elements(plan_of):
    rows = [
        [re.sub(r"<[^>]*>", "", cell) for cell in re.findall(r"<t[hd]\b[^>]*>(.*?)</t[hd]>", row)]
        for row in re.findall(r"<tr>(.*?)</tr>", plan_of("moellerup").text, re.DOTALL)
    ]
    assert [row[:3] for row in rows[:3]] == [
        ["Route", "01", "02"],
        ["A2 From Havnsted to track 2", "+", "+"],
        ["A3 From Havnsted to track 3", "−", "−"],
    ]
    assert len(rows) == 7


def test_the_steps_name_every_box_that_has_a_part_in_a_route(plan_of):
    steps = text_of(plan_of("lindeskov")).partition("B1 · From Sandby to track 1")[2].partition("D1 ·")[0]
    assert re.findall(r"Lindeskov, (station master|box I+)", steps) == [
        "station master",
        "box II",
        "box III",
        "station master",
        "box II",
    ]


def test_the_plan_is_in_danish_for_a_danish_browser(plan_of):
    text = text_of(plan_of("lindeskov", accept_language="da"))
    assert "Aflåsningstabel" in text
    assert "Omstil sporskifte 01" in text


@pytest.mark.parametrize("post", ["engvad", "nowhere"])
def test_a_post_without_a_track_plan_has_no_page(plan_of, post):
    assert plan_of(post).status_code == 404
