"""What waits for a seat on one track."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking import commands as cmd
from interlocking.console.controls import Desk
from interlocking.console.model import Task
from interlocking.core.commands import TO_BE_TYPED
from interlocking.core.irregularities import faults_to_mend
from interlocking.core.situation import OnTrack
from interlocking.core.wording import BELL, act_name, seat_title, track_name, trouble_names
from interlocking.layout import Track
from interlocking.layout.apparatus import Field
from interlocking.staff.signaller import by_hand, can_be_carried_out
from interlocking.state import Message, TrackState
from interlocking.state.reach import master_at
from interlocking.state.train import Breakdown, Leave
from interlocking.state.troubles import unreported_at
from interlocking.state.way_of_working import offering_end, reason_for_distance
from interlocking.state.whereabouts import place_of
from interlocking.vocabulary.seats import LINEMAN, SeatKind, guard_of, kind_of, post_of, train_of
from interlocking.vocabulary.terms import Act, Bell, Part, Topic
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.traits import USED_IN_DISORDER
from interlocking.working.interventions.effects import act_at
from interlocking.working.irregular_trains.breakdowns import HELP, asked_master
from interlocking.working.messages import formulas
from interlocking.working.messages.events import order_subject
from interlocking.working.offers.effects import wording
from interlocking.working.passing_at_stop.effects import request_for_orders
from interlocking.working.passing_at_stop.rules import permitting_station
from interlocking.working.signals.bells import bells_heard
from interlocking.working.timeouts.reminders import receipt_key

_FROM = Text("Fra {sender}", "From {sender}")
_ORDER = Text("Ordre, spor {track}: {act}", "Order, track {track}: {act}")
_REQUEST = Text("{post} beder om {act}, spor {track}", "{post} asks for {act}, track {track}")
_TROUBLE = Text("Spor {track}: {what}", "Track {track}: {what}")
_JOB = Text("Fejl på sporet {track}", "Fault on track {track}")
_SETTING_BACK = Text(
    "Toget føres tilbage og standser ved {post}", "The train is setting back, and stops at {post}"
)
_STALLED = Text("Toget kan ikke fortsætte mod {post}", "The train cannot go on towards {post}")
_ON_FIRE = Text("Ild i toget før {post}", "Fire in the train before {post}")
_BROKEN_DOWN = Text("Toget er nedbrudt før {post}", "The train has broken down before {post}")
_BUSINESS = Text("Toget er i {post} og venter på dig", "The train is in at {post}, and waits for you")
_CALLED = Text("Du er tilkaldt ved signalet i {post}", "You are wanted at the signal at {post}")
_SAYS_NO = Text("Afslag fra {sender}", "Refused by {sender}")
_GIVE = Text("Giv ordren", "Order")
_BELL = Text("{post} ringer: {signal}", "{post} rings: {signal}")


def tasks(desk: Desk, track: Track) -> Iterator[Task]:
    track_state, kind = desk.state.tracks[track.id], kind_of(desk.seat)
    merged: list[Message] = []
    if kind is SeatKind.SIGNALLER:
        yield from _bell(desk, track, track_state)
        yield from _orders(desk, track, track_state, merged)
        yield from _unreported(desk, track, track_state)
    yield from _summons(desk, track, track_state)
    for message in track_state.messages:
        if message.to == desk.seat and message.awaits_receipt and message not in merged:
            yield _message(desk, track, track_state, message)
    if kind is SeatKind.MASTER:
        yield from _offer(desk, track, track_state)
        yield from _requests(desk, track, track_state)
        yield from _guards(desk, track, track_state)
        yield from _calls_for_help(desk, track, track_state)


def sender_title(desk: Desk, sender: str) -> Text:
    return _FROM.fill(sender=seat_title(desk.network, sender))


def _message(desk: Desk, track: Track, track_state: TrackState, message: Message) -> Task:
    key = f"{track.id}:{receipt_key(message)}:{message.topic}"
    controls = (desk.control(cmd.Acknowledge(track.id)),)
    return Task(
        key,
        sender_title(desk, message.sender),
        message.since_ms,
        controls,
        message.text,
        overdue=receipt_key(message) in track_state.overdue,
    )


def _bell(desk: Desk, track: Track, track_state: TrackState) -> Iterator[Task]:
    for index, note in bells_heard(desk.network, desk.state, track, track.seat_index[desk.seat]):
        if note and note.unanswered:
            post = track.posts[index]
            title, answer = (
                _BELL.fill(post=post.name, signal=BELL[note.signal]),
                cmd.Ring(post.id, Bell.UNDERSTOOD),
            )
            yield Task(f"{track.id}:bell:{post.id}", title, note.since_ms, (desk.control(answer),))


def _orders(desk: Desk, track: Track, track_state: TrackState, merged: list[Message]) -> Iterator[Task]:
    """An order and the message that brought it are one card."""
    for order in track_state.orders:
        if order.post != track.seat_index[desk.seat] or not (
            order.act is Act.DUMMY_SIGNAL or can_be_carried_out(track_state, order)
        ):
            continue
        brought = (Topic.ORDER, desk.seat, order_subject(order.act, order.part))
        messages = [m for m in track_state.messages if (m.topic, m.to, m.subject) == brought]
        merged += messages
        steps: list[cmd.Command] = [cmd.Acknowledge(track.id)] if messages else []
        if order.act is not Act.DUMMY_SIGNAL:
            part = order.part or Part.LOCK
            sealed = part not in track_state.apparatus[order.post].unsealed
            steps.append(cmd.BreakSeal(track.id, part) if sealed else by_hand(track.id, order.act, part))
        title = _ORDER.fill(track=track_name(track), act=act_name(order.act, order.part))
        yield Task(f"{track.id}:order:{order.ref}", title, order.since_ms, tuple(map(desk.control, steps)))


def _unreported(desk: Desk, track: Track, track_state: TrackState) -> Iterator[Task]:
    if troubles := unreported_at(track_state, track.seat_index[desk.seat]):
        title = _TROUBLE.fill(track=track_name(track), what=trouble_names(track.system, troubles))
        yield Task(
            f"{track.id}:trouble", title, track_state.changed_ms, (desk.telegram(cmd.Report(track.id)),)
        )


def _summons(desk: Desk, track: Track, track_state: TrackState) -> Iterator[Task]:
    """Why a guard or the lineman is wanted. What to do about it is among their actions."""
    if desk.seat == LINEMAN and track_state.lineman_called_ms is not None:
        title = joined((_JOB.fill(track=track_name(track)), *faults_to_mend(track_state, track)), ". ")
        yield Task(f"{track.id}:job", title, track_state.lineman_called_ms, ())
    elif kind_of(desk.seat) is SeatKind.GUARD and (train := track_state.train(train_of(desk.seat))):
        post = track.posts[place_of(track_state, train)].name
        situations = (
            (train.backwards and not train.special, _SETTING_BACK),
            (train.stalled, _STALLED),
            (train.breakdown is Breakdown.ON_FIRE, _ON_FIRE),
            (train.breakdown is not Breakdown.NONE, _BROKEN_DOWN),
            (track_state.arrived(train), _BUSINESS),
            (train.guard_called, _CALLED),
        )
        if words := next((words for applies, words in situations if applies), None):
            yield Task(
                f"{track.id}:train", words.fill(post=post), min(train.run.due_ms, track_state.changed_ms), ()
            )


def _offer(desk: Desk, track: Track, track_state: TrackState) -> Iterator[Task]:
    offer = track_state.offer
    if (
        offer
        and not offer.accepted
        and desk.seat != (sender := master_at(track, offering_end(track_state, offer.backwards)))
    ):
        accept = cmd.Accept(offer.train, track.id)
        controls = (desk.telegram(accept), desk.control(cmd.Reject(offer.train, track.id, TO_BE_TYPED)))
        formula, key = (
            wording(desk.on(track), offer.train, offer.kind, offer.after).offer,
            f"offer:{offer.ref}",
        )
        yield Task(
            f"{track.id}:{key}",
            sender_title(desk, sender),
            offer.since_ms,
            controls,
            formula,
            overdue=key in track_state.overdue,
            train=offer.train,
        )


def _towards_station_distance(desk: Desk, track: Track, track_state: TrackState) -> list[cmd.Command]:
    if track_state.distance is not None or track.system not in USED_IN_DISORDER:
        return []
    if desk.seat == track.departure_master:
        return [cmd.IntroduceStationDistance(track.id, reason_for_distance(track_state))]
    return [] if track.departure_master in track_state.alerted else [cmd.AskStationDistance(track.id)]


def _requests(desk: Desk, track: Track, track_state: TrackState) -> Iterator[Task]:
    for request in track_state.requests:
        if request.to != desk.seat:
            continue
        post, key = track.posts[request.post], f"request:{request.ref}"
        order = cmd.Order(post.id, track.id, request.act, request.part)
        first = _towards_station_distance(desk, track, track_state) if desk.guided else []
        controls = (
            replace(desk.control(order), label=_GIVE),
            desk.control(cmd.Decline(post.id, track.id)),
            *map(desk.telegram, first),
        )
        title = _REQUEST.fill(
            post=post.name,
            act=act_at(desk.situation.along(track, request.post), request.act, request.part),
            track=track_name(track),
        )
        yield Task(
            f"{track.id}:{key}",
            title,
            request.since_ms,
            controls,
            checks=desk.checks(order),
            overdue=key in track_state.overdue,
        )


def _guards(desk: Desk, track: Track, track_state: TrackState) -> Iterator[Task]:
    for train in track_state.trains:
        post = place_of(track_state, train)
        answered = any(order.post == post and order.part is Part.SIGNAL for order in track_state.orders)
        if (
            train.leave is not Leave.ASKED
            or answered
            or permitting_station(track_state, train) != track.seat_index[desk.seat]
        ):
            continue
        answers: list[cmd.Command] = [cmd.Permit(train.number, track.id)]
        if train.stalled and not train.backwards:
            answers = [cmd.SetBack(train.number, track.id)]
        elif post in track.block_posts and not train.backwards:
            if track_state.apparatus[post].clear or track_state.post_states[post].must_seal:
                continue
            # One answer to a card, so that its checks are plainly that answer's.
            if (
                track_state.apparatus[post].outward is Field.BLOCKED
                and (track_state.distance or track_state.alerted)
                and not track_state.leading
            ):
                answers = [cmd.Order(track.posts[post].id, track.id, Act.UNBLOCK_BY_HAND, Part.SIGNAL)]
        guard = guard_of(train.number)
        asking = OnTrack(desk.situation, track, post, post, train)
        controls = tuple(map(desk.control, answers))
        yield Task(
            f"{track.id}:{guard}",
            sender_title(desk, guard),
            train.run.due_ms,
            controls,
            request_for_orders(asking),
            desk.checks(answers[0]),
        )


def _calls_for_help(desk: Desk, track: Track, track_state: TrackState) -> Iterator[Task]:
    for train in track_state.trains:
        if asked_master(desk.on(track), train) == desk.seat:
            title, words = (
                sender_title(desk, guard_of(train.number)),
                formulas.about(HELP, track, train=train.number),
            )
            answer = desk.telegram(cmd.SendHelp(train.number, track.id))
            yield Task(f"{track.id}:help:{train.number}", title, train.run.since_ms, (answer,), words)


def refusals(desk: Desk, track: Track) -> Iterator[Task]:
    """Those that came before the seat's present turn of duty were for somebody else."""
    state = desk.state
    duty = state.duties.get(state.traffic.remote.get(post_of(desk.seat) or "", desk.seat))
    for answer in state.tracks[track.id].answers:
        if answer.unread and answer.to == desk.seat and (duty is None or answer.since_ms >= duty.since_ms):
            title, seen = (
                _SAYS_NO.fill(sender=seat_title(desk.network, answer.sender)),
                cmd.NoteRefusal(track.id),
            )
            yield Task(
                f"{track.id}:no:{answer.ref}", title, answer.since_ms, (desk.control(seen),), answer.text
            )
