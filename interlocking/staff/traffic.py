"""The masters' and the controller's work on what concerns more than one track."""

from collections.abc import Iterator
from itertools import takewhile

from interlocking import commands as cmd
from interlocking.core.running import Journey
from interlocking.core.situation import Situation
from interlocking.core.staff import Intent
from interlocking.layout import Track
from interlocking.state.traffic import Conversation, Stage
from interlocking.state.train import Train
from interlocking.vocabulary.seats import CONTROLLER
from interlocking.vocabulary.terms import Matter
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import HOUR, MINUTE
from interlocking.working.dispatch.moves import can_be_held, moves_worth_making
from interlocking.working.messages.sending import REFUSING
from interlocking.working.train_order import conversations, line_clear
from interlocking.working.train_order.meetings import precedence_of, seat_that_moves
from interlocking.working.train_order.rules import has_line_clear, needs_line_clear

SUSPENDED_FOR_MS = HOUR
ASK_AGAIN_MS = 3 * MINUTE

_AGREE = Text(
    "Der er intet til hinder. Svar ja om tog {train}.",
    "Nothing stands in the way. Say yes about train {train}.",
)
_AS_FAR_AS_HERE = Text(
    "Banen er kun fri hertil for tog {train}. Meld det tilbage.",
    "The line is clear only to here for train {train}. Say so.",
)
_REFUSE = Text(
    "Det kan ikke lade sig gøre. Svar nej om tog {train}.", "It cannot be done. Say no about train {train}."
)
_CONFIRM = Text(
    "Nabostationen har svaret ja. Fastslå forlægningen for tog {train}.",
    "The other station has said yes. Settle the move for train {train}.",
)
_GIVE_UP = Text("Opgiv forlægningen for tog {train}.", "Give up the move for train {train}.")
_MOVE_CROSSING = Text(
    "Tog {train} venter på det forsinkede tog {other}. Forlæg krydsningen til {station}.",
    "Train {train} is waiting for train {other}, which is late. Move their crossing to {station}.",
)
_MOVE_OVERTAKING = Text(
    "Tog {train} venter på det forsinkede tog {other}. Forlæg overhalingen til {station}.",
    "Train {train} is waiting for train {other}, which is late. Move the overtaking to {station}.",
)
_OVERTAKE = Text(
    "Tog {other} er forsinket. Lad tog {train} overhale det i {station}.",
    "Train {other} is late. Let train {train} overtake it at {station}.",
)
_ASK_LINE_CLEAR = Text(
    "Tog {train} føres på skriftlig ordre. Søg fri bane til {station}.",
    "Train {train} runs on a written order. Ask for line clear to {station}.",
)
_ANNOUNCE = Text(
    "Driften er aflyst. Anmeld tog {train}, hvis det skal køre.",
    "The timetable is suspended. Announce train {train} if it is to run.",
)


def for_the_line(s: Situation) -> Iterator[tuple[str, Intent]]:
    """Each with the seat that it is for."""
    traffic = s.state.traffic
    for conversation in traffic.conversations.values():
        yield from (
            (seat, intent) for seat in conversation.turn for intent in _answers(s, conversation, seat)
        )
    if traffic.suspended_ms is not None:
        yield CONTROLLER, Intent(cmd.ResumeTimetable(), not_before_ms=traffic.suspended_ms + SUSPENDED_FOR_MS)


def for_trains(s: Situation, on: Track) -> Iterator[tuple[str, Intent]]:
    traffic = s.state.traffic
    if not s.network.ordered and traffic.quiet:
        return
    for train in s.state.tracks[on.id].trains:
        journey = s.running.journey(train.number)
        if journey is None or journey.train != train or not journey.ahead:
            continue
        number, track = journey.number, s.network.tracks[journey.ahead[0].track]
        if traffic.suspended_ms is not None and number not in traffic.extras:
            yield CONTROLLER, Intent(cmd.AnnounceTrain(number), _ANNOUNCE, number)
            continue
        yield from _moves(s, train)
        if (
            not journey.under_way
            and needs_line_clear(s, number, track)
            and not (has_line_clear(s, number, track) or s.running.waits_for(number, track))
        ):
            yield from ((track.departure_master, intent) for intent in _line_clear(s, track, journey))


def _answers(s: Situation, conversation: Conversation, seat: str) -> Iterator[Intent]:
    train = conversation.train
    if conversation.stage is Stage.AGREED:
        yield Intent(cmd.Confirm(train), _CONFIRM, train)
        yield Intent(cmd.GiveUp(train), _GIVE_UP, train)
    elif conversation.stage is Stage.ASKED:
        if conversation.matter is Matter.LINE_CLEAR:
            onward = next(
                (t for t in conversations.tracks_of(s, conversation) if t.departure_master == seat), None
            )
            further = onward is None or line_clear.is_free(s, train, onward)
            yield Intent(cmd.Agree(train, further), _AGREE if further else _AS_FAR_AS_HERE, train)
        elif can_be_held(s.network, s.state, precedence_of(s, conversation)):
            yield Intent(cmd.Agree(train), _AGREE, train)
        yield Intent(cmd.Refuse(train), _REFUSE, train)


def _after_a_refusal_ms(s: Situation, track: Track) -> int:
    refusals = (
        m for m in s.state.tracks[track.id].answers if (m.to, m.subject) == (track.departure_master, REFUSING)
    )
    return max((message.since_ms + ASK_AGAIN_MS for message in refusals), default=0)


def _moves(s: Situation, train: Train) -> Iterator[tuple[str, Intent]]:
    for command, track, from_ms in moves_worth_making(s.network, s.state, train.number):
        seat = seat_that_moves(s, [track])
        other = s.running.journey(command.other)
        words = _MOVE_OVERTAKING if other and other.leg_on(track.id) else _MOVE_CROSSING
        words = _OVERTAKE if isinstance(command, cmd.NewOvertaking) else words
        again_ms = _after_a_refusal_ms(s, track)
        yield seat, Intent(command, None if from_ms else words, train.number, max(from_ms, again_ms))


def _line_clear(s: Situation, track: Track, journey: Journey) -> Iterator[Intent]:
    """As far as it is needed and the rules allow."""
    number = journey.number
    if not line_clear.is_free(s, number, track) or journey.train is None:
        return
    stretch = takewhile(
        lambda t: needs_line_clear(s, number, t), (s.network.tracks[leg.track] for leg in journey.ahead)
    )
    soon_ms = journey.train.run.due_ms - 2 * MINUTE
    from_ms = max(_after_a_refusal_ms(s, track), soon_ms * (soon_ms > journey.train.run.since_ms))
    for last in list(stretch)[::-1]:
        yield Intent(cmd.AskLineClear(number, last.arrival.id), _ASK_LINE_CLEAR, number, from_ms)
