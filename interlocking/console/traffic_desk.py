"""A master's or the controller's tasks and choices in train working."""

from collections.abc import Iterator
from itertools import islice

from msgspec.structs import replace

from interlocking import commands as cmd
from interlocking.console.control_model import Control
from interlocking.console.controls import Desk
from interlocking.console.model import ControlGroup, Notice, Task
from interlocking.console.tasks import sender_title
from interlocking.console.traffic_model import TalkView
from interlocking.core.running import Journey
from interlocking.core.runs import starts_to_come
from interlocking.core.situation import Situation
from interlocking.core.wording import meeting_name, seat_title
from interlocking.layout import Track
from interlocking.planning.agenda import traffic_agenda
from interlocking.state.reach import master_at
from interlocking.state.traffic import Conversation, Stage
from interlocking.state.way_of_working import offering_end
from interlocking.vocabulary.refusal import Outcome
from interlocking.vocabulary.seats import CONTROLLER, master_of
from interlocking.vocabulary.terms import Matter, Mode
from interlocking.vocabulary.text import Text, joined, verbatim
from interlocking.vocabulary.times import DAY, clock_face
from interlocking.working.timeouts.reminders import receipt_key
from interlocking.working.train_order.extra_trains import summary
from interlocking.working.train_order.meetings import proposal, seat_that_moves
from interlocking.working.train_order.rules import needs_line_clear

STATIONS_OFFERED = 3  # how far ahead a meeting can be moved at one tap
STARTS_OFFERED = 3

_TRAIN = Text("Tog {train}", "Train {train}")
_MEETINGS = Text("Krydsninger og fri bane", "Crossings and line clear")
_TIMETABLE = Text("Køreplanens tog", "Timetabled trains")
_MATTER = {
    Matter.CROSSING: Text(
        "Forlægning af krydsning med tog {other}", "Moving the crossing with train {other}"
    ),
    Matter.OVERTAKING: Text(
        "Forlægning af overhaling af tog {other}", "Moving the overtaking by train {other}"
    ),
    Matter.NEW_OVERTAKING: Text("Ny overhaling af tog {other}", "New overtaking of train {other}"),
    Matter.LINE_CLEAR: Text("Fri bane til {station}", "Line clear to {station}"),
}
_MOVE = Text(
    "Forlæg {meeting} mellem tog {train} og tog {other} til {station}",
    "Let train {train} meet train {other} at {station}",
)
_OFFERED = Text("Afmeldt fra {a} til {b}", "Offered from {a} to {b}")
_ACCEPTED = Text("Modtaget og kan afgå fra {a} til {b}", "Accepted, and may leave {a} for {b}")
_UNDER_WAY = Text("Afgået fra {a}, skal tilbagemeldes fra {b}", "Has left {a}, to be reported from {b}")
_ANNOUNCING = Text("Anmeldelse", "Announcement")
_HELD = Text("Holder i {a} for tog {trains}", "Held at {a} for train {trains}")
_CALENDAR = Text("Noteringskalender", "Notice calendar")
_SUSPENDED = Text(
    "Den regelmæssige drift er aflyst siden kl. {time}", "The timetable has been suspended since {time}"
)

_CANCELLED = Text("Tog {train} er aflyst fra kl. {time}", "Train {train} is cancelled from {time}")
_LATE = Text("Tog {train} er meldt {minutes} min. forsinket", "Train {train} is reported {minutes} min late")


def tasks(desk: Desk) -> Iterator[Task]:
    """A question to this seat, with its prescribed answers."""
    for conversation in desk.state.traffic.conversations.values():
        if desk.seat not in conversation.turn or conversation.stage is Stage.CONFIRMED:
            continue
        states = (desk.state.tracks[name] for name in conversation.tracks)
        track_state, asked = next(
            (track_state, m)
            for track_state in states
            for m in track_state.messages
            if m.is_conversation_of(conversation.train)
        )
        answers = _answers(desk, conversation)
        yield Task(
            f"talk:{conversation.train}:{asked.ref}",
            sender_title(desk, asked.sender),
            asked.since_ms,
            tuple(map(desk.telegram, answers)),
            asked.text,
            tuple(check for check in desk.checks(answers[0]) if not check.met),
            overdue=receipt_key(asked) in track_state.overdue,
        )


def _answers(desk: Desk, conversation: Conversation) -> list[cmd.Command]:
    if conversation.stage is Stage.AGREED:
        return [cmd.Confirm(conversation.train), cmd.GiveUp(conversation.train)]
    in_a_chain = (
        conversation.matter is Matter.LINE_CLEAR
        and desk.network.tracks[conversation.tracks[-1]].arrival_master != desk.seat
    )
    return [
        cmd.Agree(conversation.train),
        *[cmd.Agree(conversation.train, further=False)] * in_a_chain,
        cmd.Refuse(conversation.train),
    ]


def conversations(desk: Desk, tracks: list[Track]) -> Iterator[TalkView]:
    s, traffic = desk.situation, desk.state.traffic

    def turn(train: str, title: Text, *seats: str) -> TalkView:
        return TalkView(
            train, title, joined((seat_title(desk.network, seat) for seat in seats), "; "), desk.seat in seats
        )

    mine = {name for track in tracks for name in (track.id, track.opposite)}
    for conversation in traffic.conversations.values():
        if not mine.isdisjoint(conversation.tracks):
            station = desk.network.tracks[conversation.tracks[-1]].arrival.name
            yield turn(
                conversation.train,
                _MATTER[conversation.matter].fill(other=conversation.other or "", station=station),
                *conversation.turn,
            )
    for number, extra in traffic.extras.items() if desk.seat == CONTROLLER else ():
        if extra.unacknowledged:
            waiting = (
                post.name for post in desk.network.line.posts if master_of(post.id) in extra.unacknowledged
            )
            yield TalkView(number, _ANNOUNCING, verbatim(", ".join(waiting)), mine=False)
    for track in tracks if desk.seat != CONTROLLER else ():
        track_state, ends = s.state.tracks[track.id], {"a": track.departure.name, "b": track.arrival.name}
        if (offer := track_state.offer) and not (offer.unsent and desk.seat == track.arrival_master):
            end = offering_end(track_state, offer.backwards)
            seat = track.seats[end] if offer.accepted else master_at(track, track_state.last - end)
            yield turn(offer.train, (_ACCEPTED if offer.accepted else _OFFERED).fill(**ends), seat)
        for awaited in track_state.awaited:
            if not (awaited.unsent and desk.seat == track.arrival_master):
                yield turn(awaited.train, _UNDER_WAY.fill(**ends), track.arrival_master)
        for train, waits in (
            desk.on(track).trains_elsewhere.waits.items() if desk.seat == track.departure_master else ()
        ):
            if waits:
                yield TalkView(
                    train, _HELD.fill(trains=", ".join(waits), **ends), _TRAIN.fill(train=waits[0]), False
                )


def actions(desk: Desk) -> Iterator[ControlGroup]:
    found = traffic_agenda(desk.network, desk.state).get(desk.seat, ()) if desk.guided else ()
    advised = [intent.command for intent in found if intent.advice]
    due: list[Control] = []
    other: list[Control] = []
    for command in dict.fromkeys(
        _about_meetings(desk.situation) if advised or desk.has_open("meetings") else ()
    ):
        if not (command in advised or desk.has_open("meetings")):
            continue
        refusal = desk.refusal(command, Mode.STRICT)
        if refusal is None and command in advised:
            due.append(_named(desk, desk.telegram(command)))
        elif refusal is None or (
            refusal.outcome is Outcome.FORBIDDEN and refusal.rule != "who-moves-a-meeting"
        ):
            other.append(_named(desk, desk.telegram(command) if refusal is None else desk.control(command)))
    yield ControlGroup(_MEETINGS, tuple(due))
    if desk.network.ordered or not desk.state.traffic.quiet:
        yield desk.menu("meetings", _MEETINGS, lambda: other)
    if desk.seat == CONTROLLER:
        wanted = advised or desk.has_open("timetable")
        commands = dict.fromkeys(_about_the_timetable(desk.situation) if wanted else ())
        yield ControlGroup(_TIMETABLE, tuple(desk.control(c) for c in commands if c in advised))
        yield desk.menu(
            "timetable", _TIMETABLE, lambda: (desk.control(c) for c in commands if c not in advised)
        )


def _named(desk: Desk, control: Control) -> Control:
    """The command alone does not say whether it moves a crossing or an overtaking."""
    command = control.command
    if not isinstance(command, cmd.MoveMeeting) or not (change := proposal(desk.situation, command)):
        return control
    station, meeting = desk.network.posts[command.station].name, meeting_name(change.matter)
    words = _MOVE.fill(meeting=meeting, train=command.train, other=command.other, station=station)
    return replace(control, label=words)


def _about_meetings(s: Situation) -> Iterator[cmd.Command]:
    if not s.network.ordered and s.state.traffic.quiet:
        return
    for journey in s.running.journeys:
        if journey.train is None and journey.number not in s.state.traffic.extras:
            continue
        tracks = [s.network.tracks[leg.track] for leg in journey.ahead]
        if tracks and tracks[0].departure_master == s.actor.seat:
            # Any train may be given line clear, but it is seldom wanted further than the next station.
            needed = needs_line_clear(s, journey.number, tracks[0])
            asked = tracks if needed else tracks[: tracks[0].by_telegram]
            yield from (cmd.AskLineClear(journey.number, track.arrival.id) for track in asked)
        for track in tracks:
            if s.actor.seat in (CONTROLLER, track.departure_master, seat_that_moves(s, [track])):
                yield from _moves(s, journey, track)


def _moves(s: Situation, journey: Journey, track: Track) -> Iterator[cmd.Command]:
    for other in filter(None, map(s.running.journey, s.running.waits_for(journey.number, track))):
        stretch = s.running.held_stretch(journey.number, other.number)
        if other.leg_on(track.id):
            yield cmd.NewOvertaking(journey.number, other.number, track.departure.id)
        for ahead in stretch[:STATIONS_OFFERED] if stretch[0] is track else ():
            yield cmd.MoveMeeting(journey.number, other.number, ahead.arrival.id)


def _about_the_timetable(s: Situation) -> Iterator[cmd.Command]:
    traffic = s.state.traffic
    yield cmd.SuspendTimetable() if traffic.suspended_ms is None else cmd.ResumeTimetable()
    tracks = s.network.tracks.values()
    starts = (
        start
        for t in tracks
        for start in islice(starts_to_come(s.network, t, s.state.tracks[t.id]), STARTS_OFFERED)
    )
    coming = (
        number
        for at_ms, number in sorted(starts)
        if at_ms < s.now_ms + DAY and number not in traffic.cancelled
    )
    for number in (*(j.number for j in s.running.journeys if j.train or j.number in traffic.extras), *coming):
        if traffic.suspended_ms is not None and number not in traffic.extras:
            yield cmd.AnnounceTrain(number)
        yield cmd.CancelTrain(number)


def board(desk: Desk, tracks: list[Track]) -> Iterator[Notice]:
    """The notice calendar (SR 6.2)."""
    s, traffic, mine = desk.situation, desk.state.traffic, {track.id for track in tracks}
    lines = [] if traffic.suspended_ms is None else [_SUSPENDED.fill(time=clock_face(traffic.suspended_ms))]
    for extra in traffic.extras.values():
        if extra.purpose and any(leg.track in mine for leg in extra.service.legs):
            lines.append(summary(s, extra))
    recent = ((train, at_ms) for train, at_ms in traffic.called_off if at_ms + DAY // 12 > s.now_ms)
    lines += (_CANCELLED.fill(train=train, time=clock_face(at_ms)) for train, at_ms in recent)
    lines += (_LATE.fill(train=train, minutes=minutes) for train, minutes in traffic.delays.items())
    if lines:
        yield Notice(_CALENDAR, tuple(lines))
