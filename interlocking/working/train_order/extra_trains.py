"""The traffic controller orders, announces and cancels trains (SR 34–38, 44, 45; TR 6–18, 28)."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from interlocking.core.admission import number_in_use
from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact, lock, rule
from interlocking.core.running import Journey
from interlocking.core.runs import starts_to_come
from interlocking.core.situation import Situation
from interlocking.core.verdict import MET, Verdict, because, met_if
from interlocking.core.wording import PURPOSE, capital
from interlocking.layout import Track
from interlocking.layout.meetings import Dated, Meeting, booked, meetings, stops
from interlocking.layout.paths import SEARCHED_MS, find_path
from interlocking.layout.timetable import Service, to_ms
from interlocking.state.messages import ANNOUNCEMENT, Call, Paragraph
from interlocking.state.traffic import Extra
from interlocking.vocabulary.terms import Form, Purpose, TrainKind
from interlocking.vocabulary.text import Text, joined, verbatim
from interlocking.vocabulary.times import DAY, HOUR, MINUTE, clock_face
from interlocking.vocabulary.traits import WITHOUT_SIGNALS
from interlocking.working.movement.events import ExtraChanged, TrainLeft
from interlocking.working.movement.journeys import run_ends
from interlocking.working.movement.work_trains import KIND_FOR, highest_kmh_of
from interlocking.working.train_order import conversations
from interlocking.working.train_order.commands import (
    AnnounceTrain,
    CancelTrain,
    OrderTrain,
    ResumeTimetable,
    SuspendTimetable,
)
from interlocking.working.train_order.events import TimetableSuspended, TrainCancelled
from interlocking.working.train_order.papers import notice, owe

MOST_EXTRAS = 30
JUST_PAST_MS = HOUR  # a time this shortly gone means "at once", not tomorrow

_RUNS = Text("{purpose} {train} kører fra {a} til {b}", "{purpose} {train} runs from {a} to {b}")
_TOMORROW = Text("i morgen, {plan}", "tomorrow, {plan}")
_GONE_TODAY = Text(
    "Kl. {asked} er passeret i dag, så toget kører i morgen.",
    "{asked} has gone by today, so the train runs tomorrow.",
)
_JUST_GONE = Text(
    "Kl. {asked} er lige passeret, så toget kører snarest.",
    "{asked} has just gone by, so the train runs as soon as it can.",
)
_NO_ROOM_THEN = Text(
    "Andre tog er i vejen, så det kan først afgå kl. {leaves}.",
    "Other trains are in the way, so it cannot leave until {leaves}.",
)
_AS_BOOKED = Text(
    "Tog {train} kører fra {a} til {b} efter sin plan", "Train {train} runs from {a} to {b} as booked"
)
_MEETS = {
    True: Text("Krydsning med {purpose} {train} i {station}", "Crossing with {purpose} {train} at {station}"),
    False: Text(
        "Toget skal overhales af {purpose} {train} i {station}",
        "The train is to be overtaken by {purpose} {train} at {station}",
    ),
}
_OF_TRAIN = Text("Tog {line}", "Train {line}")
_CANCELLED = Text("Tog {train} er aflyst fra {a} til {b}", "Train {train} is cancelled from {a} to {b}")
_LAPSES = {
    True: Text(
        "Aflysning af tog {train}, så krydsningen i {station} bortfalder",
        "Cancellation of train {train}, so the crossing at {station} lapses",
    ),
    False: Text(
        "Aflysning af tog {train}, så overhalingen i {station} bortfalder",
        "Cancellation of train {train}, so the overtaking at {station} lapses",
    ),
}
_RESUMED = Text("Den regelmæssige drift er genoptaget", "The timetable is resumed")


def runs_between(s: Situation, from_ms: int, to_ms: int) -> list[Dated]:
    """The timetable's trains that are not cancelled, and those ordered."""
    traffic = s.state.traffic
    planned = (
        run for run in booked(s.network, from_ms, to_ms) if traffic.cancelled.get(run[0].number) != run[1]
    )
    return [*planned, *((extra.service, extra.day_ms) for extra in traffic.extras.values() if extra.purpose)]


def next_run(s: Situation, number: str) -> Journey | None:
    """The one under way, or else the next to start within a day."""
    journey = s.running.journey(number)
    if number not in s.network.services or (journey and journey.train):
        return journey
    service = s.network.services[number]
    track = s.network.tracks[service.legs[0].track]
    starts = takewhile(
        lambda start: start[0] < s.now_ms + DAY, starts_to_come(s.network, track, s.state.tracks[track.id])
    )
    days = (at_ms - at_ms % DAY for at_ms, train in starts if train == number)
    return next(
        (Journey(number, day, service.legs) for day in days if s.state.traffic.cancelled.get(number) != day),
        None,
    )


def _wanted_ms(s: Situation, command: OrderTrain) -> int:
    return s.now_ms - JUST_PAST_MS + (to_ms(command.time) - s.now_ms + JUST_PAST_MS) % DAY


def _path(s: Situation, command: OrderTrain) -> Dated | None:
    from_ms = max(_wanted_ms(s, command), s.now_ms + -s.now_ms % MINUTE)
    others = runs_between(s, from_ms, from_ms + 2 * SEARCHED_MS)
    kmh = highest_kmh_of(s.network, KIND_FOR.get(command.purpose, TrainKind.ORDINARY), announced=True)
    return find_path(
        s.network, command.train, s.network.way(command.start, command.end), from_ms, others, kmh
    )


def _way(s: Situation, command: object) -> list[Track]:
    if isinstance(command, OrderTrain):
        return s.network.way(command.start, command.end)
    if isinstance(command, AnnounceTrain | CancelTrain):
        journey = next_run(s, command.train)
        return [s.network.tracks[leg.track] for leg in journey.legs] if journey else []
    return list(s.network.tracks.values())


@fact(
    "number-not-free",
    on=OrderTrain,
    da=f"Tognummeret må ikke være i brug, og der kan højst være anordnet {MOST_EXTRAS} tog.",
    en=f"The number must not be in use, and at most {MOST_EXTRAS} trains can be on order.",
)
def number_is_free(s: Situation, command: OrderTrain) -> Verdict:
    extras, train = s.state.traffic.extras, command.train
    if train in s.network.services:
        return because(
            f"Tog {train} står i køreplanen. Vælg et andet nummer.",
            f"Train {train} is in the timetable. Choose another number.",
        )
    if train in extras:
        return because(f"Tog {train} er allerede anordnet.", f"Train {train} has already been ordered.")
    if number_in_use(s.state, train):
        return because(
            f"Tog {train} er på banen. Vælg et andet nummer.",
            f"Train {train} is on the railway. Choose another number.",
        )
    if len(extras) >= MOST_EXTRAS:
        return because(
            f"Der er allerede anordnet {MOST_EXTRAS} tog.", f"{MOST_EXTRAS} trains are on order already."
        )
    return MET


@fact(
    "no-path",
    on=OrderTrain,
    da="Der skal være bane med signaler mellem to forskellige stationer og plads til toget inden for "
    "seks timer.",
    en="There must be a signalled line between two different stations, and room for the train within "
    "six hours.",
)
def train_has_a_path(s: Situation, command: OrderTrain) -> Verdict:
    way = _way(s, command)
    if command.start == command.end:
        return because("Vælg to forskellige stationer.", "Choose two different stations.")
    if not way:
        return because("Der er ingen bane mellem de to stationer.", "No line joins those two stations.")
    if any(track.system in WITHOUT_SIGNALS for track in way):
        return because("En del af vejen har ingen signaler.", "Part of the way has no signals.")
    if _path(s, command) is None:
        return because(
            "Der er ikke plads til toget inden for seks timer.",
            "There is no room for the train within six hours.",
        )
    return MET


@fact(
    "no-such-run",
    on=(AnnounceTrain, CancelTrain),
    da="Det tog skal hverken køre nu eller inden for et døgn.",
    en="That train is not to run now or within a day.",
)
def train_is_to_run(s: Situation, command: AnnounceTrain | CancelTrain) -> Verdict:
    entered = isinstance(command, CancelTrain) and s.state.live and s.state.track_of(command.train)
    return met_if(entered or next_run(s, command.train))


@fact(
    "timetable-already-so",
    on=(SuspendTimetable, ResumeTimetable, AnnounceTrain),
    da="Sådan køres der allerede.",
    en="That is how trains are being run already.",
)
def announcement_would_change(s: Situation, command: object) -> Verdict:
    traffic = s.state.traffic
    announced = isinstance(command, AnnounceTrain) and command.train in traffic.extras
    return met_if((traffic.suspended_ms is None) == isinstance(command, SuspendTimetable) and not announced)


@lock(
    "controller-needs-connection",
    "SR 49, TR 29",
    on=(OrderTrain, AnnounceTrain, CancelTrain, SuspendTimetable, ResumeTimetable),
    da="Ikke alle stationer på strækningen kan nås, så toggangen må blive, som den er anmeldt.",
    en="Not every station on the stretch can be reached, so trains must run as they have been announced.",
)
def whole_stretch_can_be_reached(s: Situation, command: object) -> Verdict:
    return met_if(s.in_touch(_way(s, command)))


@rule(
    "cancel-at-a-station",
    "SR 44*, TR 28",
    on=CancelTrain,
    da="Toget skal holde på en station uden at være afmeldt eller have signal eller nøgle til et sidespor.",
    en="The train must be standing at a station, neither offered nor signalled, and with no siding key.",
)
def train_stands_idle_at_a_station(s: Situation, command: CancelTrain) -> Verdict:
    name = s.state.track_of(command.train)
    if name is None or s.state.live:  # what was done for a real train is taken back with it
        return MET
    track_state = s.state.tracks[name]
    train = track_state.train(command.train)
    if train is None or not track_state.waiting(train):
        return because("Toget holder ikke på en station.", "The train is not standing at a station.")
    if track_state.offer and track_state.offer.train == command.train:
        return because(
            "Toget er afmeldt. Det skal først tages tilbage.",
            "The train has been offered. Withdraw that first.",
        )
    if train.has_key:
        return because("Togføreren skal først aflevere nøglen.", "The guard must first hand in the key.")
    if track_state.apparatus[0].clear:
        return because("Toget har fået signal.", "The train has its signal.")
    return MET


def _meetings_with(s: Situation, run: Dated) -> Iterator[Meeting]:
    """Those at which another train is to wait for this one."""
    service, day_ms = run
    from_ms, until_ms = day_ms + service.legs[0].departure_ms, day_ms + service.legs[-1].arrival_ms
    others = [
        other for other in runs_between(s, from_ms, until_ms + HOUR) if other[0].number != service.number
    ]
    for at_station in stops(s.network, [*others, run]).values():
        yield from (m for m in meetings(s.network, at_station) if m.awaited.train == service.number)


def _calls(s: Situation, run: Dated) -> tuple[Call, ...]:
    every = sorted(
        (stop for at in stops(s.network, [run]).values() for stop in at), key=lambda stop: stop.until_ms
    )
    return tuple(
        Call(s.network.posts[stop.station].name, stop.arrival_ms, stop.departure_ms) for stop in every
    )


def plan_text(s: Situation, run: Dated) -> Text:
    def times(call: Call) -> str:
        return "–".join(clock_face(at) for at in (call.arrival_ms, call.departure_ms) if at is not None)

    plan = verbatim(", ".join(f"{call.station} {times(call)}" for call in _calls(s, run)))
    return _TOMORROW.fill(plan=plan) if _departure_ms(run) // DAY > s.now_ms // DAY else plan


def _departure_ms(run: Dated) -> int:
    return run[1] + run[0].legs[0].departure_ms


def proposal(s: Situation, command: OrderTrain) -> tuple[list[Text], Text]:
    """For an order that no rule refuses: how its path differs from what was asked, and its announcement."""
    run, wanted_ms = _path(s, command), _wanted_ms(s, command)
    assert run is not None
    leaves_ms, warnings = _departure_ms(run), []
    if wanted_ms // DAY > s.now_ms // DAY:
        warnings.append(_GONE_TODAY)
    elif wanted_ms < s.now_ms:
        warnings.append(_JUST_GONE)
    if leaves_ms >= max(wanted_ms, s.now_ms) + MINUTE:
        warnings.append(_NO_ROOM_THEN)
    times = {"asked": clock_face(wanted_ms), "leaves": clock_face(leaves_ms)}
    return [words.fill(**times) for words in warnings], _announcement(s, command, run)[0]


def timings(s: Situation, run: Dated, purpose: Purpose) -> Paragraph:
    """As forms S 5 and S 7 have them."""
    calls = _calls(s, run)
    words = _RUNS.fill(purpose=PURPOSE[purpose], train=run[0].number, a=calls[0].station, b=calls[-1].station)
    return Paragraph(capital(words), calls=calls)


def summary(s: Situation, extra: Extra) -> Text:
    purpose, plan = PURPOSE[extra.purpose or Purpose.SPECIAL], plan_text(s, (extra.service, extra.day_ms))
    return capital(joined((purpose, verbatim(f"{extra.service.number}:"), plan)))


def _ends(way: Sequence[Track]) -> dict[str, str]:
    return {"a": way[0].departure.name, "b": way[-1].arrival.name}


def _announce(s: Situation, run: Dated, purpose: Purpose | None, text: Text) -> Iterator[BaseEvent]:
    way = [s.network.tracks[leg.track] for leg in run[0].legs]
    masters = conversations.told_along(s, way)
    yield ExtraChanged(Extra(*run, purpose, frozenset(masters)))
    yield from conversations.line_telegram(s, way, masters, text, run[0].number, ANNOUNCEMENT)


def _notices(s: Situation, command: OrderTrain, run: Dated) -> list[tuple[Meeting, Text]]:
    """One for each train that is to wait for this one."""
    names = {"purpose": PURPOSE[command.purpose], "train": verbatim(command.train)}
    return [
        (met, _MEETS[met.crossing].fill(station=s.network.posts[met.waiting.station].name, **names))
        for met in _meetings_with(s, run)
    ]


def _announcement(s: Situation, command: OrderTrain, run: Dated) -> tuple[Text, tuple[Paragraph, ...]]:
    """As a telegram, and as form S 7 has it."""
    lines = (joined((verbatim(f"{met.waiting.train}:"), words)) for met, words in _notices(s, command, run))
    plan, others = timings(s, run, command.purpose), [_OF_TRAIN.fill(line=line) for line in lines]
    text = joined((joined((plan.words, plan_text(s, run)), ": "), *others), ". ")
    return text, (plan, *map(Paragraph, others))


@effect(OrderTrain)
def _order(s: Situation, command: OrderTrain) -> Iterator[BaseEvent]:
    run = _path(s, command)
    assert run is not None
    text, paragraphs = _announcement(s, command, run)
    yield from _announce(s, run, command.purpose, text)
    yield owe(s, Form.S7, command.train, command.start, text, paragraphs=paragraphs)
    for meeting, words in _notices(s, command, run):
        yield from notice(s, Form.S2, meeting.waiting.train, meeting.waiting.station, words)


@effect(AnnounceTrain)
def _announce_booked(s: Situation, command: AnnounceTrain) -> Iterator[BaseEvent]:
    journey = next_run(s, command.train)
    assert journey is not None
    text = _AS_BOOKED.fill(train=command.train, **_ends(_way(s, command)))
    return _announce(s, (Service(journey.number, journey.legs), journey.day_ms), None, text)


def _tell_of_cancellation(s: Situation, way: list[Track], train: str) -> Iterator[BaseEvent]:
    text = _CANCELLED.fill(train=train, **_ends(way))
    return conversations.line_telegram(s, way, conversations.told_along(s, way), text, train)


@effect(CancelTrain)
def _cancel(s: Situation, command: CancelTrain) -> Iterator[BaseEvent]:
    journey, train, way = next_run(s, command.train), command.train, _way(s, command)
    if track := s.state.track_of(train):
        yield TrainLeft(track, train)
    yield from run_ends(s, train)
    if journey is None:  # it has no timetable, so only the two stations know of it
        way = [s.network.tracks[track or ""]]
        yield TrainCancelled(train, None, s.now_ms)
        yield from _tell_of_cancellation(s, way, train)
        return
    still_to_start = journey.train is None and train in s.network.services
    yield TrainCancelled(
        train, journey.day_ms if still_to_start else None, journey.day_ms + journey.legs[0].departure_ms
    )
    yield from _tell_of_cancellation(s, way, train)
    for met in _meetings_with(s, (Service(train, journey.legs), journey.day_ms)):
        other, station = next_run(s, met.waiting.train), met.waiting.station
        if other and met.waiting.onwards in other.ahead:
            text = _LAPSES[met.crossing].fill(train=train, station=s.network.posts[station].name)
            yield from notice(s, Form.DRIVERS_NOTICE, other.number, station, text)


@effect(SuspendTimetable)
@effect(ResumeTimetable)
def _suspend(s: Situation, command: object) -> Iterator[BaseEvent]:
    suspended, way = isinstance(command, SuspendTimetable), _way(s, command)
    text = s.network.book.suspended if suspended else _RESUMED
    yield TimetableSuspended(suspended)
    yield from conversations.line_telegram(
        s, way, conversations.told_along(s, way), text, subject="timetable"
    )
