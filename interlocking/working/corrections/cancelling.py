"""A real train that is cancelled, or no longer offered, takes its routes and its signals with it."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.events import BaseEvent
from interlocking.core.rules import sequel
from interlocking.core.situation import OnTrack, Situation
from interlocking.working.corrections.apparatus import Resetting, is_made_ready
from interlocking.working.corrections.itinerary import itinerary
from interlocking.working.offers.events import OfferChanged
from interlocking.working.offers.rules import box_takes_the_signal_back
from interlocking.working.train_order.events import TrainCancelled


@sequel(TrainCancelled)
def _take_everything_back(s: Situation, event: TrainCancelled) -> Iterator[BaseEvent]:
    way = itinerary(s, event.train) if s.state.live and s.state.track_of(event.train) else None
    if way is None:
        return
    resetting = Resetting(s, event.train, {}, {})
    resetting.take_off()
    for track in way.tracks[way.at.leg :][:2]:
        on_it = track is way.tracks[way.at.leg] and way.at.position >= 0
        if on_it or is_made_ready(s, track, event.train):
            old = resetting.track_state(track.id)
            awaited = tuple(each for each in old.awaited if each.train != event.train)
            resetting.tracks[track.id] = replace(old, awaited=awaited)
            resetting.bring_into_step(track)
    yield from resetting.events()


@sequel(OfferChanged)
def _signal_goes_with_the_offer(s: OnTrack, event: OfferChanged) -> Iterator[BaseEvent]:
    offer = s.state.tracks[event.track].offer if s.state.live and event.offer is None else None
    if offer and offer.accepted and not (offer.backwards or offer.unsent) and box_takes_the_signal_back(s):
        resetting = Resetting(s, offer.train, {}, {})
        resetting.bring_into_step(s.track)
        yield from resetting.events()
