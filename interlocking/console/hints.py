"""Guidance: what automatic staff would do in this seat, or whom they would be waiting for."""

from collections.abc import Iterator
from itertools import takewhile

from interlocking.commands import Acknowledge, Block, DrawForward, NoteRefusal, Restore, Ring
from interlocking.console.controls import Desk
from interlocking.console.formation import waiting_for_a_guard
from interlocking.console.model import Hint, Task, View, Wait
from interlocking.core.admission import is_relay_work
from interlocking.core.runs import runs_to_start
from interlocking.core.staff import Intent
from interlocking.core.wording import capital, seat_title, track_name
from interlocking.layout import Track
from interlocking.layout.apparatus import Field
from interlocking.layout.station import Station
from interlocking.planning.agenda import Agenda, agenda, station_agenda, traffic_agenda
from interlocking.planning.schedule import has_room
from interlocking.state import TrackState
from interlocking.state.derived import has_come
from interlocking.state.troubles import reported_troubles
from interlocking.state.whereabouts import approaching, trains_out
from interlocking.vocabulary.seats import CONTROLLER, LINEMAN, SeatKind, kind_of, train_of
from interlocking.vocabulary.terms import Bell
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.times import MINUTE, clock_face
from interlocking.working.dispatch.text import why_held

# A person is still looking at the train that has just gone by, and the post in rear is waiting.
_BEHIND_A_TRAIN = (Restore, Block)
_AN_ANSWER = 2

_WAITING_IN_STATION = Text("Du venter på {whom}.", "You are waiting for {whom}.")
_WAITING_FOR = Text("Spor {track}: du venter på {whom}.", "Track {track}: you are waiting for {whom}.")
_WAITING_FOR_TRAIN = Text(
    "Spor {track}: du venter på, at tog {train} kommer frem.",
    "Track {track}: you are waiting for train {train} to come in.",
)
_TO_START = Text(
    "Tog {train} afgår fra {station} kl. {time}. Dit arbejde begynder, når det står ved perronen.",
    "Train {train} leaves {station} at {time}. Your work begins when it stands at the platform.",
)
_OWN_TRAIN_OUT = Text(
    "Dit tog er på strækningen. Intet at gøre lige nu.",
    "Your train is out on the line. Nothing to do just now.",
)
_SIGNAL_IS_CLEAR = Text(
    "Tog {train} har signal. Se efter slutsignalet, når det passerer.",
    "Train {train} has the signal. Watch for its tail signal as it passes.",
)
_SECTION_OCCUPIED = Text(
    "Tog {train} må vente, til {post} har blokeret efter toget foran.",
    "Train {train} must wait until {post} has blocked behind the train ahead.",
)
_NOT_YET_OFFERED = Text(
    "Tog {train} må vente, til stationsbestyreren har afmeldt det.",
    "Train {train} must wait until the station master has offered it.",
)
_HELD_FOR = Text(
    "Tog {train} holder, til tog {others} har benyttet banestykket.",
    "Train {train} is held until train {others} has used the section.",
)
_REAR_MUST_BLOCK = Text(
    "Du kan blokere efter tog {train}, når {post} har blokeret.",
    "You can block behind train {train} once {post} has blocked.",
)
_STATION_FULL = Text(
    "Tog {train} må vente udenfor, til der er plads på stationen.",
    "Train {train} must wait outside until the station has room.",
)
_NEXT_TRAIN = Text(
    "Intet at gøre lige nu. Næste tog er {train} mod {destination}, planmæssigt kl. {time}.",
    "Nothing to do just now. The next train is {train} for {destination}, booked for {time}.",
)
_LATE_TRAIN = Text(
    "Intet at gøre lige nu. Tog {train} mod {destination}, planmæssigt kl. {time}, er forsinket.",
    "Nothing to do just now. Train {train} for {destination}, booked for {time}, is late.",
)
_REFUSED = Text("{title}: »{words}«", "{title}: “{words}”")
_WAITING_ON = Text("Du venter på {whom}. {title}.", "You are waiting for {whom}. {title}.")
_OVERDUE = Text("{whom} har ikke svaret i tide.", "{whom} has not answered in time.")
_ON_THE_DESK = Text("Se på skrivebordet: {title}.", "Look at the desk: {title}.")
_IN_GOOD_TIME = Text("Når tiden er inde: {label}.", "When the time comes: {label}.")
_IDLE = Text("Intet at gøre lige nu.", "Nothing to do just now.")


def hints(desk: Desk, tracks: list[Track], stations: list[Station]) -> tuple[Hint, ...]:
    if not desk.guided:
        return ()
    steps: list[Hint] = []
    waits: list[Hint] = []
    places: list[tuple[Track | Station | None, Agenda]] = [
        (None, traffic_agenda(desk.network, desk.state)),
        *((track, agenda(desk.network, desk.state, track)) for track in tracks),
        *((station, station_agenda(desk.network, desk.state, station)) for station in stations),
    ]
    for place, found in places:
        if intent := _next_intent(desk, found):
            assert intent.advice is not None
            values = intent.command.blanks(desk.network, desk.seat) | {"train": intent.train}
            room = has_room(desk.state, intent)
            words = intent.advice if room else _STATION_FULL
            (steps if room else waits).append(Hint(words.fill(**values), intent.command if room else None))
        elif isinstance(place, Track):
            waits += map(Hint, _waiting(desk, place, desk.state.tracks[place.id], found))
        elif (
            place
            and desk.seat != LINEMAN
            and (busy := [seat for seat, intents in found.items() if _at_once(intents)])
        ):
            waits.insert(0, Hint(_WAITING_IN_STATION.fill(whom=seat_title(desk.network, busy[0]))))
    if kind_of(desk.seat) is SeatKind.GUARD and not tracks:
        waits += _before_the_start(desk)
    return (*sorted(steps, key=_urgency), *waits) or (Hint(_IDLE),)


def _before_the_start(desk: Desk) -> Iterator[Hint]:
    train = train_of(desk.seat)
    if start := runs_to_start(desk.network, desk.state).get(train):
        station = desk.network.posts[start.station].name
        yield Hint(_TO_START.fill(train=train, station=station, time=clock_face(start.at_ms)))


def with_the_desk(desk: Desk, view: View) -> tuple[Hint, ...]:
    """The guidance never passes over a card: a refusal, something overdue, or whoever is waited for."""
    if not view.hints:
        return ()
    steps = [hint for hint in view.hints if hint.command]
    pressing = list(takewhile(lambda hint: _urgency(hint) < _AN_ANSWER, steps))
    told = [hint for hint in view.hints if not hint.command and hint.text != _IDLE]
    refusals = [
        Hint(_REFUSED.fill(title=task.title, words=task.formula), control.command, control.seat)
        for task in view.tasks
        for control in task.controls
        if task.formula and isinstance(control.command, NoteRefusal)
    ]
    waits = [
        (task, Hint(_waiting_for(task, task.wait))) for task in (*view.tasks, *view.waiting) if task.wait
    ]
    found = (
        *pressing,
        *refusals,
        *steps[len(pressing) :],
        *(hint for task, hint in waits if task.overdue or not task.train),
        *told,
        *(hint for task, hint in waits if task.train and not task.overdue),
    )
    return found or (Hint(_with_no_step(desk, view)),)


def _waiting_for(task: Task, wait: Wait) -> Text:
    words = (_OVERDUE if task.overdue else _WAITING_ON).fill(whom=wait.whom, title=task.title)
    return capital(joined((words, wait.advice)) if wait.advice else words)


def _with_no_step(desk: Desk, view: View) -> Text:
    due = (group.controls[0].label for group in view.actions if group.controls and not group.folded)
    if view.tasks:
        return _ON_THE_DESK.fill(title=view.tasks[0].title)
    if label := next(due, None):
        return _IN_GOOD_TIME.fill(label=label)
    if not view.bookings or view.kind is not SeatKind.SIGNALLER:
        return _IDLE
    first = view.bookings[0]
    is_late = first.late_minutes or has_come(desk.network, desk.state, first.at_ms + MINUTE)
    words = _LATE_TRAIN if is_late else _NEXT_TRAIN
    return words.fill(train=first.train, destination=first.destination, time=clock_face(first.at_ms))


def _urgency(hint: Hint) -> int:
    """An answer goes before a new train, since it hides whatever else is to be done on its track."""
    command = hint.command
    bell = command.signal if isinstance(command, Ring) else None
    if bell is Bell.DANGER or isinstance(command, DrawForward):
        return 0
    if isinstance(command, _BEHIND_A_TRAIN):
        return 1
    return _AN_ANSWER if bell is Bell.UNDERSTOOD or isinstance(command, Acknowledge) else 3


def _at_once(intents: list[Intent]) -> Intent | None:
    return next((intent for intent in intents if intent.advice and not intent.not_before_ms), None)


def _next_intent(desk: Desk, found: Agenda) -> Intent | None:
    """A last resort is advised only when nobody has anything better to do, or its time has come."""
    mine = [
        i
        for i in found.get(desk.seat, ())
        if i.advice and not is_relay_work(desk.state, desk.seat, i.command)
    ]
    if intent := _at_once(mine):
        return intent
    others_busy = any(map(_at_once, found.values()))
    patient = kind_of(desk.seat) is SeatKind.SIGNALLER or others_busy
    return next((i for i in mine if not patient or has_come(desk.network, desk.state, i.not_before_ms)), None)


def _waiting(desk: Desk, track: Track, track_state: TrackState, found: Agenda) -> Iterator[Text]:
    post = track.signaller_index(desk.seat)
    train = approaching(track_state, post) if post is not None else None
    if awaited := waiting_for_a_guard(desk, track):
        yield awaited
    elif post is not None and train and track_state.apparatus[post].clear:
        yield _SIGNAL_IS_CLEAR.fill(train=train.number)
    elif held := _held_for_a_meeting(desk, track) or _held_for_room(desk, track):
        yield held
    elif _in_a_procedure(desk, track, track_state):
        busy = [seat for seat, intents in found.items() if seat != desk.seat and _at_once(intents)]
        later = [
            seat for seat, intents in found.items() if seat != desk.seat and any(i.advice for i in intents)
        ]
        out = trains_out(track_state)
        if busy or (later and not out):
            yield _WAITING_FOR.fill(
                track=track_name(track), whom=seat_title(desk.network, (busy or later)[0])
            )
        elif out and desk.seat == f"guard.{out[0]}":
            yield _OWN_TRAIN_OUT
        elif out:
            yield _WAITING_FOR_TRAIN.fill(track=track_name(track), train=out[0])
    elif post == 0 and train and track.by_telegram:
        yield _NOT_YET_OFFERED.fill(train=train.number)
    elif post is not None and train and track_state.apparatus[post].outward is Field.BLOCKED:
        yield _SECTION_OCCUPIED.fill(train=train.number, post=track.posts[post + 1].name)
    elif post and (passed := track_state.post_states[post].passed):
        yield _REAR_MUST_BLOCK.fill(train=passed.train, post=track.posts[post - 1].name)


def _held_for_a_meeting(desk: Desk, track: Track) -> Text | None:
    waits = desk.on(track).trains_elsewhere.waits if track.seat_index.get(desk.seat) == 0 else {}
    held = (
        _HELD_FOR.fill(train=train, others=", ".join(others)) for train, others in waits.items() if others
    )
    return next(held, None)


def _held_for_room(desk: Desk, track: Track) -> Text | None:
    post = track.seat_index.get(desk.seat)
    return why_held(desk.network, desk.state, track, post) if post in (0, track.last) else None


def _in_a_procedure(desk: Desk, track: Track, track_state: TrackState) -> bool:
    """As far as this seat knows."""
    if desk.seat == LINEMAN:
        return track_state.lineman_called_ms is not None
    if desk.seat == CONTROLLER:
        return False
    if desk.seat == track.keeper:
        return track_state.ship_waiting
    if kind_of(desk.seat) is SeatKind.GUARD:
        return any(
            t.guard_called or t.stalled for t in track_state.trains if desk.seat == f"guard.{t.number}"
        )
    post_state = track_state.post_states[track.seat_index[desk.seat]]
    told = kind_of(desk.seat) is SeatKind.MASTER and bool(
        track_state.alerted or track_state.requests or reported_troubles(track_state)
    )
    asked = any(track.seats[request.post] == desk.seat for request in track_state.requests)
    return (
        bool(
            track_state.distance
            or track_state.leading
            or track_state.offer
            or track_state.awaited
            or post_state.troubles
            or post_state.held
        )
        or told
        or asked
    )
