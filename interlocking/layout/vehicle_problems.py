"""What vehicle lists must satisfy to be read at all. Whether a train may run is for `formation` to say."""

from collections.abc import Iterator
from itertools import pairwise

from interlocking.layout.model import Line
from interlocking.layout.problem import Problem
from interlocking.layout.vehicles import BrakeTable, Formation, VehicleType
from interlocking.vocabulary.fields import MOST_VEHICLES
from interlocking.vocabulary.phrase import Phrase


def vehicle_problems(line: Line) -> Iterator[Problem]:
    named = {"vehicle": [v.id for v in line.vehicles], "formation": [f.id for f in line.formations]}
    for table, ids in named.items():
        seen = set()
        for i, id in enumerate(ids):
            if id in seen:
                yield Problem(
                    (table, i, "id"),
                    Phrase('there is already a {table} with the id "{id}"', table=table, id=id),
                )
            seen.add(id)
    for i, vehicle in enumerate(line.vehicles):
        if vehicle.screw_axles > vehicle.axles:
            yield Problem(
                ("vehicle", i, "screw_axles"),
                Phrase('"{id}" has only {axles} axles', id=vehicle.id, axles=vehicle.axles),
            )
    types = {vehicle.id: vehicle for vehicle in line.vehicles}
    for i, formation in enumerate(line.formations):
        yield from (Problem(("formation", i, *path), cause) for path, cause in _in_a_list(formation, types))
    known = {None, *(formation.id for formation in line.formations)}
    for i, train in enumerate(line.trains):
        if train.formation not in known:
            yield Problem(
                ("train", i, "formation"),
                Phrase('there is no [[formation]] with the id "{formation}"', formation=train.formation),
            )
    if line.tables.brake_1:
        yield from (
            Problem(("tables", "brake_1", *path), cause) for path, cause in _in_a_table(line.tables.brake_1)
        )


def _in_a_list(formation: Formation, types: dict[str, VehicleType]) -> Iterator[Problem]:
    vehicles = formation.vehicles
    if sum(vehicle.count for vehicle in vehicles) > MOST_VEHICLES:
        yield Problem(("vehicles",), Phrase("a train has at most {limit} vehicles", limit=MOST_VEHICLES))
    for i, vehicle in enumerate(vehicles):
        if vehicle.type not in types:
            yield Problem(
                ("vehicles", i, "type"),
                Phrase('there is no [[vehicle]] with the id "{type}"', type=vehicle.type),
            )
        if vehicle.number and vehicle.count > 1:
            yield Problem(("vehicles", i, "count"), Phrase("several vehicles cannot share one number"))
        if vehicle.banking and (i == 0 or not all(later.banking for later in vehicles[i:])):
            yield Problem(
                ("vehicles", i, "banking"),
                Phrase("a banking engine and its vehicles come behind the whole train"),
            )


def _in_a_table(table: BrakeTable) -> Iterator[Problem]:
    if any(a >= b for a, b in pairwise(table.speeds)):
        yield Problem(("speeds",), Phrase("the speeds must rise"))
    if any(a.gradient >= b.gradient for a, b in pairwise(table.rows)):
        yield Problem(("rows",), Phrase("the gradients must rise"))
    for i, row in enumerate(table.rows):
        if len(row.percent) > len(table.speeds):
            yield Problem(("rows", i), Phrase("the row has more percentages than the table has speeds"))
        if any(a > b for a, b in pairwise(row.percent)):
            yield Problem(("rows", i), Phrase("a higher speed cannot need a lower percentage"))
