"""What a report at a simple station stands for, besides the train's move."""

from collections.abc import Iterator

from interlocking.core.commands import BaseCommand
from interlocking.core.events import BaseEvent
from interlocking.core.procedures import Acts
from interlocking.core.rules import sequel
from interlocking.core.situation import Situation
from interlocking.layout import Track
from interlocking.systems.single_track_block.commands import Give
from interlocking.vocabulary.seats import post_of
from interlocking.vocabulary.terms import Bell, Topic
from interlocking.vocabulary.traits import LINE_BLOCK
from interlocking.working.messages.events import MessageAcknowledged, MessageSent
from interlocking.working.offers.commands import ReportArrived
from interlocking.working.signals.commands import Block, Clear, Restore, Ring
from interlocking.working.train_order.commands import Inform, ReportDelay


def _by_the_box(acts: Acts, track: Track, post: int, command: BaseCommand) -> None:
    if acts.s.state.worker(track.seats[post]) is None:
        acts.attempt(track.seats[post], command)


def before_the_train(acts: Acts, track: Track, post: int, train: str) -> None:
    """Automatic staff would have done this in a moment. The one who reports is not made to wait for them."""
    if post == 0:
        acts.attempt(track.departure_master, Inform(train, track.id))
        _by_the_box(acts, track, track.last, Give(track.id))
    rung = track.system in LINE_BLOCK or track.line_ringing
    if rung and post < track.last and not acts.s.state.tracks[track.id].notes[post].announced:
        _by_the_box(acts, track, post, Ring(track.posts[post + 1].id, Bell.ANNOUNCE))
    _by_the_box(acts, track, post, Clear(track.id))


def behind_the_train(acts: Acts, track: Track, post: int, train: str) -> None:
    _by_the_box(acts, track, post, Restore(track.id))
    _by_the_box(acts, track, post, Block(track.id))
    if post:
        acts.attempt(track.arrival_master, ReportArrived(train, track.id))
    elif track.by_telegram:
        acts.attempt(track.departure_master, ReportDelay(train, track.id))


@sequel(MessageSent)
def _routine_receipt(s: Situation, event: MessageSent) -> Iterator[BaseEvent]:
    """With real trains, an arrival or a delay is read off the train's row, and needs no tap for a receipt."""
    message = event.message
    routine = message.topic is Topic.ARRIVAL or (message.topic, message.subject) == (Topic.LINE, "delay")
    if routine and s.state.live and message.awaits_receipt:
        receiver = s.network.posts.get(post_of(message.to) or "")
        yield from [MessageAcknowledged(event.track, message)] if receiver and receiver.tracks else []
