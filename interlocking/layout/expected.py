"""What each key of a line file must hold, in the words of an error message."""

from typing import get_args

from interlocking.files.toml import KeyPath, Misfit
from interlocking.layout.frames import FRAMES, STATION_BLOCKS
from interlocking.layout.model import Call, Line, Post, Section, Siding, TimetabledTrain, TurnPart
from interlocking.layout.plan import Derailer, LevelCrossing, Plan, Points, RouteChange, Table
from interlocking.layout.vehicles import (
    BrakeRow,
    BrakeTable,
    BrakeWeights,
    Formation,
    Kind,
    ListedVehicle,
    Protection,
    Tables,
    VehicleType,
)
from interlocking.vocabulary.terms import BrakeType, System


def _one_of(choices: object) -> str:
    return "one of " + ", ".join(f'"{choice}"' for choice in get_args(choices))


_VEHICLE_TABLES: dict[str, type[Table]] = {
    "vehicle": VehicleType,
    "brake_weight": BrakeWeights,
    "formation": Formation,
    "vehicles": ListedVehicle,
    "tables": Tables,
    "brake_1": BrakeTable,
    "rows": BrakeRow,
    "protection": Protection,
}
_TABLES: dict[str, type[Table]] = {
    "post": Post,
    "section": Section,
    "train": TimetabledTrain,
    "calls": Call,
    **dict.fromkeys(("engines", "wagons", "duties"), TurnPart),
    "siding": Siding,
    "plan": Plan,
    "points": Points,
    "derailers": Derailer,
    "crossings": LevelCrossing,
    "routes": RouteChange,
    **_VEHICLE_TABLES,
}
_ID = "lower-case letters, digits and hyphens, in quotes"
_TIME = 'a time such as "08:05"'
_EXPECTED = {
    "format": "1",
    "name": "a name of at most 80 characters, in quotes",
    "rulebook": '"SR" or "TR"',
    "kind": _one_of(Post.__annotations__["kind"]),
    "fields": "2 or 4",
    "tracks": "1 or 2",
    "direction": '"both", "up" or "down"',
    "days": 'a list of days, such as ["sat", "sun"]',
    "first_day": 'a day, such as "sat"',
    "frame": ", ".join(f'"{name}"' for name in FRAMES),
    "station_block": ", ".join(f'"{name}"' for name in STATION_BLOCKS),
    "signal_fields": '"each", "common" or "group"',
    "track": 'the name of a station track, such as "2"',
    "km": "a number such as 3.5, without quotes",
    "system": ", ".join(f'"{system}"' for system in System),
    **dict.fromkeys(("via", "halts"), 'a list of post ids, such as ["p"]'),
    "number": "up to 12 letters, digits and hyphens",
    **dict.fromkeys(("id", "from", "to", "at", "covers", "under", "locking_post"), _ID),
    **dict.fromkeys(("arr", "dep", "every", "until", "begins", "ends"), _TIME),
    "remark": "one line of at most 200 characters, in quotes",
}
_SPEED = "a speed from 20 to 200 that is divisible by 5"
_DESIGNATION = "up to 24 letters, digits, spaces, full stops and hyphens, in quotes"
_ANYWHERE = {
    **dict.fromkeys(("speed", "max_speed", "hauled_speed", "from_speed"), _SPEED),
    "gradient": "a whole number from 0 to 20",
}
_IN_A_TRAIN = dict.fromkeys(("max_speed", "max_axles", "place"), "a whole number from 1 to 999")
_IN_VEHICLE_TABLES = {
    **dict.fromkeys(("id", "type", "number"), _DESIGNATION),
    **dict.fromkeys(("weight", "load", "R", "P", "G"), "a number of tonnes, such as 12.5, without quotes"),
    **{key: _one_of(ListedVehicle.__annotations__[key]) for key in ("link", "danger", "coupling")},
    "kind": _one_of(Kind),
    "brake": _one_of(BrakeType),
    "purpose": _one_of(Formation.__annotations__["purpose"]),
    "brake_weight": "tonnes for each setting, such as { P = 14, G = 12 }",
    "vehicles": 'a list of vehicles, such as [{ type = "Mx" }, { type = "Gs", count = 8 }]',
}


def explain(misfit: Misfit) -> tuple[KeyPath, str]:
    if not (keys := misfit.keys):
        return misfit.explained(Line)
    expected = {
        **({} if keys[0] == "plan" else _EXPECTED),
        **_ANYWHERE,
        **(_IN_A_TRAIN if keys[0] == "train" else {}),
        **(_IN_VEHICLE_TABLES if keys[0] in _VEHICLE_TABLES else {}),
    }
    return misfit.explained(_TABLES.get(keys[-1], Line), expected.get(keys[-1]))
