"""Saying where a train is."""

from interlocking.core.platforms import platforms_taken
from interlocking.core.procedures import Acts, procedure
from interlocking.core.rules import fact
from interlocking.core.situation import Situation
from interlocking.core.verdict import NOT_CONCERNED, Verdict, met_if
from interlocking.vocabulary.seats import INSTRUCTOR
from interlocking.working.corrections.commands import LocateTrain
from interlocking.working.corrections.events import TrainLocated
from interlocking.working.corrections.itinerary import is_next_to_start, itinerary
from interlocking.working.corrections.relocating import relocate
from interlocking.working.corrections.undoing import undoable
from interlocking.working.movement.commands import BringOn


@fact(
    "post-not-on-the-way",
    on=LocateTrain,
    da="Det skal være et tog, der kører i dag, og stedet skal ligge på dets vej.",
    en="It must be a train that runs today, and the place must be on its way.",
)
def post_is_on_the_trains_way(s: Situation, command: LocateTrain) -> Verdict:
    way = itinerary(s, command.train)
    return met_if(way and way.spot_at(command.post, command.outside))


@fact(
    "earlier-train-to-start",
    on=LocateTrain,
    da="Et tidligere tog skal først være udgået ad samme spor.",
    en="An earlier train must first have started on the same track.",
)
def train_has_started_or_is_next(s: Situation, command: LocateTrain) -> Verdict:
    way = itinerary(s, command.train)
    return met_if(is_next_to_start(s, way)) if way and way.to_start else NOT_CONCERNED


@fact(
    "platform-has-another-train",
    on=LocateTrain,
    da="Der står et andet tog i sporet. Angiv først, hvor det er, eller udelad sporet.",
    en="Another train is on that track. First say where that one is, or leave the track out.",
)
def platform_is_free(s: Situation, command: LocateTrain) -> Verdict:
    if command.platform is None:
        return NOT_CONCERNED
    taken = platforms_taken(s.network, s.state, command.post)
    return met_if(taken.get(command.platform, command.train) == command.train)


@procedure(LocateTrain)
def _locate(acts: Acts, command: LocateTrain) -> None:
    if (way := itinerary(acts.s, command.train)) and way.to_start:
        acts.attempt(INSTRUCTOR, BringOn(command.train))
        way = itinerary(acts.s, command.train)
    to = way.spot_at(command.post, command.outside) if way else None
    assert way is not None and to is not None
    track = way.tracks[to.leg]
    with undoable(acts, command.train):
        post = track.index[command.post]
        acts.note([TrainLocated(track.id, command.train, post, way.is_outside(to), command.platform)])
        relocate(acts, way, to, command.platform)
