"""Brake cases worked out by hand from table II and SR 17.2."""

from dataclasses import replace

import pytest

from interlocking.equipment.formation.alterations import with_defect
from interlocking.rolling_stock.checks import changed, permitted_kmh, remarks
from interlocking.vocabulary.terms import Defect
from tests.interlocking.equipment.formation.helpers import engine, found, train, vehicle, wagon

TOO_WEAK = [("SR 17.1.11", [])]


def weighing(tonnes, brake_weight, **more):
    """An engine of 100 t with 10 t of brake weight, and one wagon with the rest of both."""
    return train(
        vehicle("motor-locomotive", weight=100, brake={"G": 10}),
        vehicle(weight=tonnes - 100, brake={"G": brake_weight - 10}),
        **more,
    )


@pytest.mark.parametrize(
    ("gradient", "kmh", "tonnes", "needed"),
    [
        (0, 20, 500, 30),  # the four corners: 500 t × 6 % = 30 t
        (0, 80, 500, 195),  # 500 t × 39 % = 195 t
        (20, 20, 500, 100),  # 500 t × 20 % = 100 t
        (20, 80, 500, 365),  # 500 t × 73 % = 365 t
        (0, 45, 1000, 80),  # the first step up from 6 %: 1000 t × 8 % = 80 t
        (10, 60, 850, 272),  # 850 t × 32 % = 272 t
        (8, 60, 700, 203),  # 700 t × 29 % = 203 t, where 0.29 × 700 is inexact in binary
        (9, 60, 700, 224),  # there is no row 9, so row 10: 700 t × 32 % = 224 t
        (5, 70, 333, 113.22),  # 333 t × 34 % = 113.22 t
    ],
)
def test_the_exact_brake_weight_passes_and_ten_kilos_less_fails(gradient, kmh, tonnes, needed):
    assert found(weighing(tonnes, needed, gradient=gradient, speed=kmh)) == []
    assert found(weighing(tonnes, needed - 0.01, gradient=gradient, speed=kmh)) == TOO_WEAK


@pytest.mark.parametrize(
    ("brake_weight", "kmh"),
    # Row 10 for 600 t. 60 km/h: 32 % = 192 t. 55: 27 % = 162 t. 50: 23 % = 138 t. 20: 10 % = 60 t.
    [(400, 60), (192, 60), (191, 55), (162, 55), (161, 50), (60, 20), (59, None)],
)
def test_the_permitted_speed_is_the_highest_column_that_the_train_meets(brake_weight, kmh):
    assert permitted_kmh(weighing(600, brake_weight, gradient=10, speed=60)) == kmh


def test_the_failure_shows_its_arithmetic():
    # 180 t of 600 t is 30 %. 32 % would be 192 t.
    assert remarks(weighing(600, 180, gradient=10))[0].words.en == (
        "The whole train: a brake weight of 180 t gives 30 %, but 60 km/h at gradient 10 needs 32 %; "
        "it is 12 t short (SR 17.1.11)."
    )


def test_table_ii_ends_at_80():
    assert found(weighing(200, 200, speed=85)) == TOO_WEAK
    assert permitted_kmh(weighing(200, 200, speed=85)) == 80


def test_a_brake_that_is_cut_out_adds_weight_but_no_brake_weight():
    # 100 + 3 × 40 = 220 t, and row 20 at 75 km/h needs 65 % = 143 t. The engine gives 100 t, a wagon 15 t.
    def with_first(**listed):
        others = vehicle(count=2, weight=40, brake={"G": 15})
        return train(
            engine(), vehicle(weight=40, brake={"G": 15}, listed=listed), others, gradient=20, speed=75
        )

    assert (found(with_first()), found(with_first(brake_off=True))) == ([], TOO_WEAK)  # 145 t; 130 t


@pytest.mark.parametrize(
    ("tonnes", "kmh"),
    # Two manned wagons and 4 t an axle give 2 × 4 × 4 = 32 t. The motor locomotive's brake does not count.
    # Row 7 needs 8 % at 25 km/h, which is 400 t, and 7 % at 20 km/h, which is 457.1 t.
    [(400, 25), (401, 20), (457, 20), (458, None)],
)
def test_screw_brakes_against_table_ii_whatever_the_kind_of_train(tonnes, kmh):
    whole = train(
        vehicle("motor-locomotive", weight=100, screw_axles=2),
        vehicle(count=2, axles=4, weight=(tonnes - 100) / 2, screw_axles=4),
        brake="P",
        gradient=7,
    )
    stopped = with_defect(replace(whole, on_line=True), Defect.AIR_BRAKE)
    assert permitted_kmh(stopped) is None
    assert permitted_kmh(changed(stopped, manned=frozenset({1, 2, 3}))) == kmh


@pytest.mark.parametrize(
    ("axles", "tonnes", "kmh"),
    [
        *[(4, 40, 90), (5, 40, 75), (4, 41, 75), (6, 60, 75), (7, 60, 60), (6, 61, 60)],
        *[(8, 80, 60), (9, 80, 45), (8, 81, 45), (14, 100, 45), (15, 100, None), (14, 101, None)],
    ],
)
def test_what_may_run_behind_a_failed_end_brake(axles, tonnes, kmh):
    whole = train(engine(), wagon(), vehicle(axles=axles, weight=tonnes), brake="P", speed=100)
    assert permitted_kmh(with_defect(replace(whole, on_line=True), Defect.END_BRAKE)) == kmh


@pytest.mark.parametrize("lacking", [{"brake": "P"}, {"gradient": None}])
def test_without_its_table_or_gradient_the_check_says_that_it_cannot_be_made(lacking):
    consist = train(engine(), wagon(), **lacking)
    assert (found(consist), found(consist, "unchecked")) == ([], [("SR 17.1.11", [])])
