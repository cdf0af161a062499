"""The drawings can be read on every size of screen, on the largest bundled line too."""

import pytest
from playwright.sync_api import expect

from tests.browser.legibility import flaws
from tests.browser.user import DESKTOP, PHONE, TABLET


def expect_legible(user, *sizes):
    for size in sizes:
        user.resize(size)
        user.page.evaluate(
            "async () => { for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame) }"
        )
        assert flaws(user.page) == [], size


def test_a_masters_apparatus_and_a_block_post_on_a_phone(join, instructor):
    for train in ("9001", "9003"):
        instructor.do("place", train=train, track="lyngby>holte")
    ann = join("Ann", locale="da-DK").take("lyngby.master")
    expect_legible(ann, TABLET)

    expect_legible(ann.take("virumvej"), PHONE)
    for bell, bay, name in zip(
        *(ann.page.locator(part).all() for part in (".bell-board > .enamel", ".bay")),
        ("Lyngby", "Holte"),
        strict=True,
    ):
        expect(bell).to_have_text(name)
        expect(bell).to_be_in_viewport(ratio=1)
        expect(bay).to_contain_text(f"Mod {name}")
    ann.part("lyngby>holte", "approach").click()
    expect(ann.sheet).to_contain_text("blokeret (hvid")
    expect(ann.sheet).to_contain_text("intet tog")


@pytest.mark.parametrize("opening", [{"line": "module-meeting", "start": "07:30"}])
def test_a_junction_of_twelve_routes_and_a_graph_of_three_lines(join):
    ann = join("Ann").take("havreholm")
    expect_legible(ann, PHONE, TABLET, DESKTOP)

    bo = join("Bo", locale="da-DK")
    for station in ("korsvig", "mosebro"):  # of one track, and of sixteen routes
        expect_legible(bo.take(station), PHONE)

    ann.take("controller")
    lines = ann.page.locator(".train-graph .one-line")
    expect(lines).to_have_count(3)
    expect(lines.nth(1).locator(".station-names span")).to_have_text(
        ["Havreholm", "Stenbæk", "Egeskov", "Åmose"]
    )
    main, branch = (
        set(lines.nth(n).locator("[data-train]").evaluate_all("all => all.map(it => it.dataset.train)"))
        for n in (0, 1)
    )
    assert branch and main - branch
    expect_legible(ann, DESKTOP)


@pytest.mark.parametrize("opening", [{"line": "helsingoer-gilleleje", "start": "07:30"}])
def test_a_frame_without_fields_has_each_handle_with_its_plate(join):
    ann = join("Ann").take("hornbaek")
    expect_legible(ann, PHONE, TABLET)
    for route in ann.page.locator("[data-route]").all():
        plate, handle = (route.locator(part).bounding_box() for part in (".plate", ".route-handle"))
        assert handle["x"] <= plate["x"] < handle["x"] + handle["width"]
    expect(ann.region("Key frame")).to_contain_text("From Dronningmølle")
