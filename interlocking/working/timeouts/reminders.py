"""What is awaited on a track, and when it is overdue. A reminder is given once and changes nothing else."""

from collections.abc import Iterator
from typing import NamedTuple

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import Verdict, met_if
from interlocking.core.wording import PART, track_name
from interlocking.layout import Track
from interlocking.state import Message, TrackState
from interlocking.state.railway import Lapse
from interlocking.state.reach import master_at
from interlocking.state.track import Awaited, OpenOffer, OpenRequest
from interlocking.state.troubles import needs_repair
from interlocking.state.way_of_working import must_be_offered, reporting_end
from interlocking.vocabulary.terms import Part, Topic
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import MINUTE
from interlocking.working.messages.events import Reminded
from interlocking.working.no_connection.rules import interval_ends_ms
from interlocking.working.signals.bells import awaited_field
from interlocking.working.timeouts.commands import NoteAdvice, NoteTime, Remind
from interlocking.working.timeouts.events import FellOverdue, TimeNoted
from interlocking.working.train_order.rules import FOLLOWING_MS, earliest_offer_ms
from interlocking.working.train_order.timekeeping import delay_report_due_ms

ANSWER_WITHIN_MS = 3 * MINUTE
ARRIVAL_MARGIN_MS = 4 * MINUTE
BLOCKING_IN_REAR_WITHIN_MS = MINUTE

_UNBLOCKING = Text(
    "Spor {track}: deblokeringen af {what} er udeblevet", "Track {track}: the unblocking of {what} is overdue"
)
_ARRIVAL = Text(
    "Spor {track}: tilbagemeldingen for tog {what} er udeblevet",
    "Track {track}: the arrival report for train {what} is overdue",
)
_RECEIPT = Text(
    "Spor {track}: der er ikke kvitteret for »{what}«", "Track {track}: no receipt has come for “{what}”"
)
_ANSWER = Text(
    "Spor {track}: der er ikke svaret på »{what}«", "Track {track}: no answer has come to “{what}”"
)
_OFFER = Text(
    "Spor {track}: afmeldingen af tog {what} er ikke besvaret",
    "Track {track}: the offer of train {what} has not been answered",
)
_REQUEST = Text(
    "Spor {track}: anmodningen fra {what} er ikke besvaret",
    "Track {track}: the request from {what} has not been answered",
)


class Timeout(NamedTuple):
    key: str
    due_ms: int
    seats: tuple[str, ...]  # who are told
    words: Text
    what: Text | str
    about: Part | Awaited | Message | OpenOffer | OpenRequest
    since_ms: int
    owed_by: str

    @property
    def waiting(self) -> str:
        return next((seat for seat in self.seats if seat != self.owed_by), self.owed_by)

    def text(self, track: Track) -> Text:
        return self.words.fill(track=track_name(track), what=self.what)


def receipt_key(message: Message) -> str:
    return f"receipt:{message.ref}:{message.to}"


def unblocking_key(post: int, part: Part, due_ms: int) -> str:
    return f"unblocking:{post}:{part}:{due_ms}"


def unblockings_awaited(track_state: TrackState, post: int) -> Iterator[tuple[int, Part, int]]:
    """The neighbour, the field and the expected time."""
    notes = track_state.notes[post]
    if post < track_state.last and (part := awaited_field(track_state, post, post + 1)):
        yield post + 1, part, notes.unblocking_due_ms
    if (
        post > 0
        and track_state.post_states[post].passed
        and (part := awaited_field(track_state, post, post - 1))
    ):
        yield post - 1, part, notes.last_train_ms + BLOCKING_IN_REAR_WITHIN_MS


def timeouts(track: Track, track_state: TrackState) -> Iterator[Timeout]:
    masters = (track.departure_master, track.arrival_master)
    for index, seat in enumerate(track.seats):
        for neighbour, part, due_ms in unblockings_awaited(track_state, index):
            # Until the repair, nobody counts on the block.
            if not needs_repair(track_state) or track_state.distance is None:
                key, owed_by = unblocking_key(index, part, due_ms), track.seats[neighbour]
                since_ms = track_state.notes[index].last_train_ms or due_ms
                yield Timeout(key, due_ms, (seat,), _UNBLOCKING, PART[part], part, since_ms, owed_by)
    for awaited in track_state.awaited:
        key, due_ms = f"arrival:{awaited.train}:{awaited.due_ms}", awaited.due_ms + ARRIVAL_MARGIN_MS
        left = (timing.left_ms for timing in reversed(track_state.timings) if timing.train == awaited.train)
        since_ms = next(left, track_state.changed_ms)
        owed_by = master_at(track, reporting_end(track_state, awaited))
        yield Timeout(key, due_ms, masters, _ARRIVAL, awaited.train, awaited, since_ms, owed_by)
    for message in track_state.messages:
        if message.carrier is None:
            words = _ANSWER if message.topic is Topic.QUESTION else _RECEIPT
            yield _answer(receipt_key(message), message, (message.sender, message.to), words, message.text)
    if (offer := track_state.offer) and not offer.accepted:
        yield _answer(
            f"offer:{offer.ref}", offer, masters[:: -1 if offer.backwards else 1], _OFFER, offer.train
        )
    for request in track_state.requests:
        seats = (track.seats[request.post], request.to)
        yield _answer(f"request:{request.ref}", request, seats, _REQUEST, track.posts[request.post].name)


def _answer(
    key: str, asked: Message | OpenOffer | OpenRequest, seats: tuple[str, ...], words: Text, what: Text | str
) -> Timeout:
    return Timeout(
        key, asked.since_ms + ANSWER_WITHIN_MS, seats, words, what, asked, asked.since_ms, seats[-1]
    )


@fact("nothing-overdue", on=Remind, da="Det er ikke udeblevet.", en="That is not overdue.")
def matter_has_fallen_overdue(s: OnTrack, command: Remind) -> Verdict:
    due = (t.key for t in timeouts(s.track, s.track_state) if t.due_ms <= s.now_ms)
    return met_if(command.key in due and command.key not in s.track_state.overdue)


@effect(Remind)
def _remind(s: OnTrack, command: Remind) -> Iterator[BaseEvent]:
    running = {timeout.key: timeout for timeout in timeouts(s.track, s.track_state)}
    timeout = running[command.key]
    yield Reminded(
        s.track.id,
        timeout.seats,
        timeout.text(s.track),
        s.track_state.overdue.intersection(running) | {command.key},
    )
    yield FellOverdue(
        Lapse(timeout.text(s.track), timeout.owed_by, s.state.worker(timeout.owed_by), s.now_ms)
    )


def turning_points(s: OnTrack) -> Iterator[int]:
    """The moments at which the clock alone can change a rule's answer."""
    for train in (
        *filter(s.track_state.waiting, s.track_state.trains),
        *filter(None, [s.trains_elsewhere.expected]),
    ):
        if must_be_offered(s.track_state, train):
            yield earliest_offer_ms(s, train)
        if train.number not in s.state.traffic.delays and (report_ms := delay_report_due_ms(s, train)):
            yield report_ms
        if (ahead_ms := s.network.book.line_clear_ahead_ms) and (
            train.number in s.state.traffic.extras or s.track.by_telegram
        ):
            yield train.run.due_ms - ahead_ms
        if s.track_state.timings and (s.cut_off or train.number in s.state.traffic.extras):
            yield from (interval_ends_ms(s), s.track_state.timings[-1].left_ms + FOLLOWING_MS)


@effect(NoteTime)
def _note_time(s: OnTrack, command: NoteTime) -> Iterator[BaseEvent]:
    yield TimeNoted(s.track.id)


@effect(NoteAdvice)
def _note_advice(s: object, command: NoteAdvice) -> tuple[()]:
    return ()
