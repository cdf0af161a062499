"""Each limit of SR 16–24: a train just within it, and one just beyond."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from interlocking.equipment.formation.alterations import altered, can_suffer, is_possible, with_defect
from interlocking.equipment.formation.remedies import remedy
from interlocking.rolling_stock.checks import changed, permitted_kmh
from interlocking.rolling_stock.consist import Way
from interlocking.vocabulary.terms import Defect
from tests.interlocking.equipment.formation.helpers import (
    STRONG,
    engine,
    found,
    train,
    unbraked,
    vehicle,
    wagon,
)

TABLES = {
    "brake_1": {"speeds": [95, 100, 120], "rows": [{"gradient": 0, "percent": [10, 80, 90]}]},
    "protection": [{"from_speed": 65, "over_load": 30, "compartments": 2}],
}
P, PEOPLE = {"brake": "P", "tables": TABLES}, {"brake": "P", "tables": TABLES, "goods": False}
R = {"brake": "R", "tables": TABLES}
E, TRAILER, COACH = (
    engine(),
    vehicle("driving-trailer", axles=4, steel=True),
    vehicle("coach", axles=4, steel=True),
)
PUSHER, IDLE = engine(link="control-cable"), vehicle("motor-locomotive", listed={"working": False})


def heavy(tonnes, **of_type):
    return vehicle(weight=tonnes, brake={"R": tonnes, "P": tonnes, "G": tonnes}, **of_type)


def bomb(count=1, danger="explosive"):
    return unbraked(count, danger=danger)


def tractor(number, **of_type):
    return vehicle("tractor", listed={"working": False, "number": number}, **of_type)


# The citation, the vehicles named, the first value that fails and one that passes, and the train.
LIMITS = [
    ("SR 16.2", [72], 71, 70, lambda n: train(E, wagon(n))),
    ("SR 16.2", [2], 1600.1, 1600, lambda t: train(E, heavy(t))),
    ("SR 16.2", [32], 31, 30, lambda n: train(E, wagon(n), **PEOPLE)),
    ("SR 16.2", [2], 801, 800, lambda t: train(E, heavy(t), **PEOPLE)),
    ("SR 16.2", [52], 51, 50, lambda n: train(E, wagon(n), **P)),
    ("SR 16.2", [2], 1201, 1200, lambda t: train(E, heavy(t, max_speed=85), **P)),
    ("SR 16.2", [2], 1001, 1000, lambda t: train(E, heavy(t, max_speed=80), **P)),
    ("SR 16.2", [42], 41, 40, lambda n: train(E, wagon(n), **R)),
    ("SR 17.1.1", [*range(2, 21)], 19, 18, lambda n: train(E, unbraked(n), wagon())),
    (
        "SR 17.1.1",
        [1, 2],
        True,
        False,
        lambda off: train(engine(brake_off=True), wagon(brake_off=off), wagon(9)),
    ),
    ("SR 17.1.2", [3], True, False, lambda off: train(E, wagon(), wagon(brake_off=off))),
    (
        "SR 17.1.2",
        [2],
        65,
        60,
        lambda v: train(E, vehicle("coach", emergency_brake=False), speed=v, **PEOPLE),
    ),
    ("SR 17.1.5", [3], False, True, lambda off: train(E, bomb(), wagon(brake_off=off), wagon())),
    (
        *("SR 17.1.5", [3], True, False),
        lambda plain: train(E, bomb(), heavy(900, plain_bearings=plain), wagon()),
    ),
    ("SR 17.1.7", [2], "G", "P", lambda kind: train(E, vehicle(brake={kind: 10}), **R)),
    ("SR 17.1.7", [], 101, 100, lambda t: train(E, vehicle(weight=t, brake={"R": 10}), **R)),  # 160 t is 80 %
    ("SR 17.1.8", [2], 76, 75, lambda t: train(E, vehicle(brake={"G": t}), **P)),  # beside the engine's 150 t
    ("SR 17.1.8", [2], 85, 80, lambda v: train(E, vehicle(brake={"G": 10}), speed=v, **P)),
    ("SR 17.1.9", [1], "motor-locomotive", "railcar", lambda k: train(vehicle(k, brake={"P": 9}), wagon())),
    ("SR 17.1.10", [], "P", "R", lambda kind: train(E, COACH, speed=105, brake=kind, tables=TABLES)),
    ("SR 17.1.10", [], 100, 95, lambda v: train(E, COACH, speed=v, **PEOPLE)),
    ("SR 18 A 1", [2], "steam-locomotive", "motor-locomotive", lambda kind: train(E, engine(kind))),
    ("SR 18 A 1 a", [3], 3, 2, lambda n: train(engine("steam-locomotive", n, link="buzzer"))),
    ("SR 18 A 1 b", [3], 3, 2, lambda n: train(engine(count=n, link="buzzer"))),
    (
        *("SR 18 A 1 c", [1, 2, 3], "control-cable", "buzzer"),
        lambda link: train(engine("railcar", 2, link="control-cable"), engine("railcar", link=link)),
    ),
    ("SR 18 A 1 d", [3], 3, 2, lambda n: train(engine("express-railcar", n, link="control-cable"))),
    (
        *("SR 18 A 1 e", [2, 3], 2, 1),
        lambda n: train(engine("electric-railcar"), vehicle("coach", n, electric_stock=True)),
    ),
    ("SR 18 A 1 f", [3], 3, 2, lambda n: train(engine("tractor", n, link="buzzer"))),
    ("SR 18 A 1 g", [2], 2, 1, lambda n: train(engine("work-vehicle", n))),
    ("SR 18 A 1", [1], True, False, lambda auto: replace(train(engine("tractor")), way=Way(0, None, auto))),
    ("SR 18 A 2, 24.6 e", [1], 30, 25, lambda v: train(wagon(), E, speed=v)),
    ("SR 18 A 2, 24.6 e", [1], "none", "buzzer", lambda link: train(E, wagon(), engine(link=link))),
    ("SR 18 A 3", [3], -1, 1, lambda way: train(E, *(IDLE, wagon())[::way])),
    (
        "SR 18 A 3",
        [2],
        55,
        60,
        lambda v: train(E, vehicle("railcar", hauled_speed=v, listed={"working": False})),
    ),
    ("SR 18 A 4", [2], "147", "146", lambda n: train(E, tractor(n, max_weight_behind=10), wagon())),
    ("SR 18 A 4 a", [2], 9, 10, lambda t: train(E, tractor("251", max_weight_behind=t), wagon())),
    ("SR 18 A 4 b", [2], False, True, lambda may: train(E, tractor("40", may_be_hauled=may))),
    ("SR 18 A 4 c", [2], 65, 60, lambda v: train(E, tractor("60"), speed=v)),
    ("SR 18 B 1 a", [2], False, True, lambda s: train(engine("electric-railcar"), vehicle(electric_stock=s))),
    (
        "SR 18 B 1 b",
        [2],
        False,
        True,
        lambda p: train(E, vehicle(foreign_unmarked=True, listed={"permit": p})),
    ),
    ("SR 18 B 1 c", [2], 65, 60, lambda v: train(E, vehicle(id="Fdk"), speed=v)),
    ("SR 18 B 1 c", [2], False, True, lambda goods: train(E, vehicle(id="FDK"), goods=goods)),
    ("SR 18 B 1 d", [2, 3], 55, 60, lambda v: train(E, vehicle(count=2, max_speed=v))),
    (
        "SR 18 B 3",
        [2],
        9,
        8,
        lambda t: train(E, vehicle(max_load_over_80=8, listed={"load": t}), speed=85, **P),
    ),
    ("SR 18 B 4", [2], 3, 2, lambda n: train(E, vehicle(max_weight_behind=20), wagon(n))),
    ("SR 18 B 5", [2], False, True, lambda permit: train(E, wagon(coupling="bar", permit=permit))),
    ("SR 18 B 5", [2, 3], 75, 70, lambda v: train(E, wagon(2, coupling="shared-load"), speed=v)),
    (
        "SR 18 B 5",
        [2],
        False,
        True,
        lambda goods: train(E, wagon(coupling="shared-load"), COACH, goods=goods),
    ),
    ("SR 18 B 5", [2], 1, -1, lambda way: train(E, *(wagon(coupling="long-shared-load"), wagon())[::way])),
    ("SR 18 B 6", [2], 1, -1, lambda way: train(E, *(vehicle("snowplough"), wagon())[::way])),
    ("D-cirk. 2", [1, 2], 37, 36, lambda axles: train(TRAILER, vehicle("coach", axles=axles), PUSHER)),
    ("D-cirk. 3.1", [3], 2, 1, lambda n: train(TRAILER, engine(count=n, link="control-cable"))),
    ("D-cirk. 3.3", [3], IDLE, COACH, lambda last: train(TRAILER, PUSHER, last)),
    ("D-cirk. 5", [1], 31, 30, lambda cm: train(TRAILER, PUSHER, snow_cm=cm)),
    ("SR 19.1.1", [2], False, True, lambda goods: train(E, bomb(), unbraked(), wagon(), goods=goods)),
    (
        "SR 19.1.1",
        [2, 4],
        1,
        2,
        lambda n: train(E, wagon(danger="flame"), unbraked(n), bomb(), unbraked(), wagon()),
    ),
    ("SR 19.1.1", [4], "flammable-goods", "none", lambda d: train(E, bomb(), unbraked(), wagon(danger=d))),
    (
        *("SR 19.1.3", [15], 3, 4),
        lambda n: train(
            E,
            bomb(10, "explosive-wagonload"),
            unbraked(n),
            bomb(1, "explosive-wagonload"),
            unbraked(),
            wagon(),
        ),
    ),
    (
        "SR 20.1",
        [2],
        1,
        2,
        lambda n: train(E, vehicle("coach", 4), speed=65, closed_compartments=n, **PEOPLE),
    ),
    ("SR 20.1", [2], False, True, lambda s: train(E, vehicle("coach", 4, steel=s), speed=65, **PEOPLE)),
    ("SR 23.1", [2], "tractor", "steam-locomotive", lambda kind: train(E, engine(kind, banking=True))),
    (
        *("SR 23.1", [3, 2], "load", "screw"),
        lambda c: train(E, wagon(coupling=c, permit=True), engine(banking=True)),
    ),
    ("SR 23.2", [2, 3, 4], 3, 2, lambda n: train(E, wagon(n, banking=True), engine(banking=True))),
    ("SR 23.2", [*range(3, 10)], 7, 6, lambda n: train(E, engine(banking=True), wagon(n, banking=True))),
    ("SR 24.1", [], 55, 60, lambda v: train(E, line_speed=v)),
    ("SR 24.2", [1], 55, 60, lambda v: train(vehicle("railcar", brake=STRONG, max_speed=v))),
    ("SR 24.4", [], 30, 25, lambda v: train(E, speed=v, purpose="work")),
    ("SR 24.4", [], 50, 45, lambda v: train(E, speed=v, purpose="announced-work")),
    ("SR 24.5", [], 55, 50, lambda v: train(E, speed=v, purpose="snowplough")),
    ("SR 24.6 a", [1], 95, 90, lambda v: train(engine(brake_off=True), wagon(9), speed=v, **P)),
    ("SR 24.6 f", [1], 30, 25, lambda v: with_defect(train(E, speed=v), Defect.WHISTLE)),
    (
        *("D-cirk. 3.2", [1], 30, 25),
        lambda v: with_defect(replace(train(TRAILER, PUSHER, speed=v), on_line=True), Defect.CONTROL_CABLE),
    ),
    (
        *("SR 17.2.2.1.1", [2], frozenset(), frozenset({2})),
        lambda manned: changed(with_defect(train(E, COACH, **PEOPLE), Defect.END_BRAKE), manned=manned),
    ),
]


@pytest.mark.parametrize(
    ("citation", "named", "beyond", "within", "build"), LIMITS, ids=[row[0] for row in LIMITS]
)
def test_the_limit(citation, named, beyond, within, build):
    assert found(build(within)) == []
    assert found(build(beyond)) == [(citation, named)]


def test_without_the_table_of_sr_20_only_a_wooden_first_coach_goes_unchecked():
    assert found(train(E, vehicle("coach"), goods=False), "unchecked") == [("SR 20.1", [2])]
    assert found(train(E, COACH, vehicle("coach"), goods=False), "unchecked") == []


def put_right(consist):
    steps = []
    while step := remedy(consist, "a>b"):
        assert is_possible(consist, step)
        assert len(steps) < 60, steps
        steps.append(step)
        consist = altered(consist, step)
    return consist, [(type(step).__name__, getattr(step, "vehicle", None)) for step in steps]


def test_staff_choose_the_least_drastic_remedy():
    assert put_right(train(E, wagon(brake_off=True)))[1] == [("SwitchBrake", 2)]
    assert put_right(train(E, vehicle(max_speed=40)))[1] == [("SetSpeed", None)]
    assert put_right(train(E, vehicle(max_speed=35), wagon()))[1] == [("SetOut", 2)]
    assert put_right(train(E, wagon(), unbraked()))[1] == [("Marshal", 3)]
    assert put_right(train(E, wagon(72)))[1] == [("SetOut", 73), ("SetOut", 72)]


STOCK = [E, PUSHER, IDLE, TRAILER, COACH, wagon(3), unbraked(2), bomb(), heavy(700), tractor("60")]
STOCK += [wagon(danger="flame"), vehicle("coach", 4, screw_axles=2), vehicle(brake={"G": 5}, max_speed=45)]


@settings(max_examples=60, deadline=None)
@given(
    stock=st.lists(st.sampled_from(STOCK), max_size=6),
    kind=st.sampled_from([{}, P, PEOPLE, R]),
    speed=st.sampled_from([20, 60, 100, 120]),
    defect=st.sampled_from([None, *Defect]),
)
def test_staff_get_any_train_with_a_sound_engine_out_of_the_station(stock, kind, speed, defect):
    consist = train(E, *stock, speed=speed, **kind)
    consist = with_defect(consist, defect) if defect and can_suffer(consist, defect) else consist
    after = put_right(consist)[0]
    assert (found(after), after.kmh) == ([], permitted_kmh(after))
