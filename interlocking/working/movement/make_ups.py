"""What becomes of a train's vehicle list when it starts, and when it comes in after a failure."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.events import BaseEvent
from interlocking.core.situation import Situation
from interlocking.rolling_stock.trains import as_listed, make_up_of
from interlocking.state.train import Train
from interlocking.working.movement.events import IncidentChanged, MakeUpChanged


def formed(s: Situation, train: str) -> Iterator[BaseEvent]:
    service = s.network.services[train]
    if service.formation:
        yield MakeUpChanged(train, as_listed(s.network, service))


def in_doubt(s: Situation, train: str) -> bool:
    incident = s.state.traffic.incidents.get(train)
    return incident is not None and incident.in_doubt


def brought_in(s: Situation, train: str) -> Iterator[BaseEvent]:
    """Its form S 8 held only as far as this station."""
    if train in s.state.traffic.incidents:
        yield IncidentChanged(train, None)
        yield MakeUpChanged(train, replace(s.state.traffic.make_ups[train], examined=False, ready=False))


def is_unready(s: Situation, train: Train) -> bool:
    """It has yet to be reported on form S 8, or will have to be again at the next station."""
    made = make_up_of(s.state, train) if s.state.traffic.make_ups else None
    incident = s.state.traffic.incidents.get(train.number) if made else None
    return made is not None and (not made.ready or (incident is not None and incident.to_next_station))
