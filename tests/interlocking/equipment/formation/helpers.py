import msgspec

from interlocking.layout import Line, Network
from interlocking.rolling_stock.checks import remarks
from interlocking.rolling_stock.trains import as_listed, consist_for

STRONG = {"R": 200, "P": 150, "G": 100}


def vehicle(kind="wagon", count=1, axles=2, weight=10, brake=None, id=None, listed=None, **of_type):
    brakes = {"P": 10, "G": 10} if brake is None else brake
    return {"id": id, "kind": kind, "axles": axles, "weight": weight, "brake_weight": brakes, **of_type}, {
        "count": count,
        **(listed or {}),
    }


def engine(kind="motor-locomotive", count=1, **listed):
    return vehicle(kind, count, 6, 100, STRONG, listed=listed)


def wagon(count=1, **listed):
    return vehicle(count=count, listed=listed)


def unbraked(count=1, **listed):
    return vehicle(count=count, brake={}, listed=listed)


def train(*vehicles, brake="G", speed=60, gradient=0, goods=True, tables=None, line_speed=None, **formation):
    types = [of_type | {"id": of_type["id"] or f"T{i}"} for i, (of_type, _) in enumerate(vehicles)]
    entries = [listed | {"type": t["id"]} for t, (_, listed) in zip(types, vehicles, strict=True)]
    calls = [{"at": "a", "dep": "12:00"}, {"at": "b", "arr": "12:30"}]
    line = {
        "format": 1,
        "name": "Test",
        "post": [{"id": id, "name": id, "kind": "station", "km": km} for id, km in (("a", 0), ("b", 9))],
        "section": [
            {"from": "a", "to": "b", "system": "telegraph", "gradient": gradient, "speed": line_speed}
        ],
        "vehicle": types,
        "formation": [{"id": "f", "brake": brake, "speed": speed, "vehicles": entries, **formation}],
        "train": [{"number": "1", "goods": goods, "formation": "f", "calls": calls}],
        "tables": tables or {},
    }
    network = Network(msgspec.convert(line, Line))
    service = network.services["1"]
    return consist_for(network, service, as_listed(network, service), service.legs)


def found(consist, status="fails"):
    """Each citation, with the places of the vehicles that it names."""
    return [(r.citation, [v.place for v in r.vehicles]) for r in remarks(consist) if r.status == status]
