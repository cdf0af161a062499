"""What a seat is waiting for: who has it, since when, and what can be done meanwhile."""

from collections.abc import Iterable, Iterator, Sequence

from msgspec.structs import replace

from interlocking import commands as cmd
from interlocking.console.controls import Desk
from interlocking.console.model import Task, Wait
from interlocking.console.station import at_station
from interlocking.core.commands import TO_BE_TYPED
from interlocking.core.station_facts import active_routes, boxes_ready
from interlocking.core.wording import BELL, PART, act_name, element_name, route_name, seat_title, track_name
from interlocking.equipment.stations.planned_work import proposed
from interlocking.layout import Network, Track
from interlocking.layout.station import Station
from interlocking.state import Message, OpenRequest, State
from interlocking.state.derived import derived
from interlocking.state.reach import master_at
from interlocking.state.track import Awaited, OpenOffer
from interlocking.state.train import Leave
from interlocking.state.whereabouts import place_of
from interlocking.vocabulary.seats import LINEMAN, SeatKind, guard_of, kind_of
from interlocking.vocabulary.terms import NOT_UNBLOCKED, Bell, Bridge, Part, Topic
from interlocking.vocabulary.text import Text, joined
from interlocking.working.irregular_trains.breakdowns import asked_master
from interlocking.working.passing_at_stop.rules import permitting_station
from interlocking.working.signals.bells import bells_heard
from interlocking.working.timeouts.reminders import Timeout, timeouts

_REQUEST = Text("Din anmodning om {act}, spor {track}", "Your request for {act}, track {track}")
_OFFER = Text("Din afmelding af tog {train}", "Your offer of train {train}")
_ARRIVAL = Text("Tilbagemeldingen af tog {train}", "The arrival report for train {train}")
_ANSWER = Text("Svaret på dit spørgsmål", "The answer to your question")
_RECEIPT = Text("Kvitteringen for din melding", "The receipt for your message")
_UNBLOCKING = Text("Deblokeringen af {part}, spor {track}", "The unblocking of {part}, track {track}")
_BELL = Text("Svaret på dit klokkesignal: {signal}", "The answer to your bell: {signal}")
_ORDERS = Text("Din anmodning om forholdsordre", "Your request for orders")
_HELP = Text("Din anmodning om hjælp", "Your request for help")
_GUARD = Text("Togføreren, som du har tilkaldt", "The guard whom you have called")
_REPAIR = Text("Udbedringen på sporet {track}", "The repair on track {track}")
_STATION_REPAIR = Text("Udbedringen på stationen", "The repair at the station")
_TRACK = Text("Frit spor {track} til arbejdet", "An empty track {track} for the work")
_WORK = Text("Din anmodning om at arbejde på {element}", "Your request to work on {element}")
_BRIDGE = Text("Din anmodning om broen", "Your request for the bridge")
_ROUTE = Text("Togvej {id} {name}", "Route {id} {name}")
_ASK_AGAIN = Text("Spørg igen", "Ask again")
_WRITE = Text("Skriv til dem", "Write to them")

_REMIND = Text(
    "Mind dem om det. Svarer ingen, kan instruktøren give pladsen til en anden.",
    "Remind them. If nobody answers, the instructor can give their seat to someone else.",
)
_ENQUIRE = Text(
    "Spørg, hvor toget er. Intet tog må følge efter, før det er tilbagemeldt.",
    "Ask where the train is. No train may follow until it has been reported back.",
)
_QUERY = Text("Giv naboen spørgsmålssignal.", "Ring the query bell to your neighbour.")


def pending(
    desk: Desk,
    key: str,
    title: Text,
    since_ms: int,
    owed_by: Sequence[str],
    commands: Iterable[cmd.Command] = (),
    train: str | None = None,
) -> Task:
    """Of the commands, only those that are possible now become its controls."""
    controls = (desk.control(command) for command in commands if desk.refusal(command) is None)
    short: dict[type, Text] = {cmd.Request: _ASK_AGAIN, cmd.Say: _WRITE}
    return Task(
        key,
        title,
        since_ms,
        tuple(
            replace(control, label=short.get(type(control.command), control.label)) for control in controls
        ),
        train=train,
        wait=_wait(desk, owed_by),
    )


def _wait(desk: Desk, seats: Sequence[str], advice: Text | None = None) -> Wait:
    return Wait(tuple(seats), joined((seat_title(desk.network, seat) for seat in seats), "; "), advice)


def on_a_track(desk: Desk, track: Track) -> Iterator[Task]:
    track_state = desk.state.tracks[track.id]
    yield from _with_a_deadline(desk, track)
    yield from _of_trains(desk, track)
    yield from _of_the_lineman(desk, track)
    if (post := track.signaller_index(desk.seat)) is not None:
        yield from _bells(desk, track, post)
    if desk.seat == track.keeper and track_state.bridge is Bridge.ASKED_FOR and track.locking_post:
        station = track.index[track.locking_post.under or ""]
        holder = desk.network.tracks[track.id if station else track.opposite].seats[-1]
        yield pending(
            desk, f"{track.id}:bridge", _BRIDGE, track_state.bridge_ms, [holder], _say(track, holder)
        )


def further_away(desk: Desk, own: Sequence[Track]) -> Iterator[Task]:
    """A line telegram is kept with a track at its receiver's station, which may be far off."""
    for name in _tracks_with_messages_from(desk.network, desk.state, desk.seat):
        if (track := desk.network.tracks[name]) not in own:
            yield from _with_a_deadline(desk, track)


@derived
def _tracks_with_messages_from(network: Network, state: State, seat: str) -> tuple[str, ...]:
    return tuple(_tracks_by_sender(network, state).get(seat, ()))


@derived
def _tracks_by_sender(network: Network, state: State) -> dict[str, dict[str, None]]:
    found: dict[str, dict[str, None]] = {}
    for name, track_state in state.tracks.items():
        for message in track_state.messages:
            found.setdefault(message.sender, {})[name] = None
    return found


def _with_a_deadline(desk: Desk, track: Track) -> Iterator[Task]:
    track_state = desk.state.tracks[track.id]
    for timeout in timeouts(track, track_state):
        if timeout.waiting == desk.seat:
            yield from _timed(desk, track, timeout, timeout.key in track_state.overdue)


def _say(track: Track, seat: str) -> list[cmd.Command]:
    return [cmd.Say(track.id, seat, TO_BE_TYPED)]


def _timed(desk: Desk, track: Track, timeout: Timeout, overdue: bool) -> Iterator[Task]:
    name, about, advice = track_name(track), timeout.about, _REMIND
    commands, formula = _say(track, timeout.owed_by), None
    train: str | None = None
    match about:
        case OpenRequest(act=act, part=part):
            title = _REQUEST.fill(act=act_name(act, part), track=name)
            commands = [cmd.Request(track.id, act, part), *commands[:overdue]]
        case OpenOffer(train=train):
            title, commands = _OFFER.fill(train=about.train), [*commands[:overdue], cmd.Withdraw(track.id)]
        case Awaited(train=train):
            title, commands, advice = _ARRIVAL.fill(train=about.train), commands[:overdue], _ENQUIRE
        case Message(topic=Topic.QUESTION, train=train):
            title, formula, commands = _ANSWER, about.text, commands[:overdue]
        case Message():
            title, formula, commands = _RECEIPT, about.text, commands[:overdue]
        case Part():
            # It follows every train, and is news only when it fails to come and nobody has said why.
            troubles = desk.state.tracks[track.id].post_states[track.seat_index[desk.seat]].troubles
            if not overdue or NOT_UNBLOCKED[about] in troubles:
                return
            neighbour = track.posts[track.seat_index[timeout.owed_by]].id
            title, advice = _UNBLOCKING.fill(part=PART[about], track=name), _QUERY
            commands = [cmd.Ring(neighbour, Bell.QUERY)]
    key = f"{track.id}:{'late:' * overdue}{timeout.key}"
    found = pending(desk, key, title, timeout.since_ms, [timeout.owed_by], commands, train)
    wait = _wait(desk, [timeout.owed_by], advice if overdue and desk.guided else None)
    yield replace(found, formula=formula, overdue=overdue, wait=wait)


def _of_trains(desk: Desk, track: Track) -> Iterator[Task]:
    track_state = desk.state.tracks[track.id]
    for train in track_state.trains:
        guard, since_ms = guard_of(train.number), min(train.run.due_ms, track_state.changed_ms)
        key = f"{track.id}:{guard}"
        if desk.seat == guard:
            station = permitting_station(track_state, train) if train.leave is Leave.ASKED else None
            if station is not None:
                master = master_at(track, station)
                yield pending(desk, f"{key}:orders", _ORDERS, since_ms, [master], _say(track, master))
            if helper := asked_master(desk.on(track), train):
                yield pending(desk, f"{key}:help", _HELP, train.run.since_ms, [helper], _say(track, helper))
        elif (
            train.guard_called
            and train.leave is Leave.NONE
            and track.signaller_index(desk.seat) == place_of(track_state, train)
        ):
            yield pending(desk, f"{key}:called", _GUARD, since_ms, [guard], train=train.number)


def _of_the_lineman(desk: Desk, track: Track) -> Iterator[Task]:
    track_state, name = desk.state.tracks[track.id], track_name(track)
    if (called_ms := track_state.lineman_called_ms) is None:
        return
    if kind_of(desk.seat) is SeatKind.MASTER:
        title = _REPAIR.fill(track=name)
        yield pending(desk, f"{track.id}:repair", title, called_ms, [LINEMAN], _say(track, LINEMAN))
    elif desk.seat == LINEMAN and track_state.lineman_waiting and track_state.distance is None:
        master, title = track.departure_master, _TRACK.fill(track=name)
        yield pending(desk, f"{track.id}:empty", title, track_state.changed_ms, [master], _say(track, master))


def _bells(desk: Desk, track: Track, post: int) -> Iterator[Task]:
    for neighbour in (n for n in (post - 1, post + 1) if 0 <= n <= track.last):
        for rung_by, note in bells_heard(desk.network, desk.state, track, neighbour):
            if rung_by == post and note and note.unanswered:
                key, title = f"{track.id}:rung:{neighbour}", _BELL.fill(signal=BELL[note.signal])
                yield pending(desk, key, title, note.since_ms, [track.seats[neighbour]])


def at_a_station(desk: Desk, station: Station) -> Iterator[Task]:
    s = at_station(desk, station)
    station_state = s.station_state
    if desk.seat == LINEMAN and (element := proposed(s)):
        title = _WORK.fill(element=element_name(element))
        yield pending(desk, f"{station.id}:work", title, station_state.work_proposed_ms, [station.master])
    for seat, heard in station_state.bells.items():
        if (note := heard.get(desk.seat)) and note.unanswered and Bell.UNDERSTOOD in station.block.bells:
            title = _BELL.fill(signal=BELL[note.signal])
            yield pending(desk, f"{station.id}:rung:{seat}", title, note.since_ms, [seat])
    if desk.seat != station.master:
        return
    if (called_ms := station_state.lineman_called_ms) is not None:
        yield pending(desk, f"{station.id}:repair", _STATION_REPAIR, called_ms, [LINEMAN])
    for route, route_state in active_routes(s):
        boxes = [seat for seat in route.seats if seat not in boxes_ready(s, route)]
        if boxes and route_state.ordered and not route_state.used:
            title = _ROUTE.fill(id=route.id, name=route_name(desk.network, route))
            yield pending(desk, f"{station.id}:route:{route.id}", title, route_state.ordered_ms, boxes)


def merged(desk: Desk, waits: Iterable[Task]) -> tuple[Task, ...]:
    """A telegram that went to several seats is one card, which names those who have yet to answer."""
    found: dict[object, Task] = {}
    for each in waits:
        same = (each.title, each.formula, each.since_ms) if each.formula else each.key
        first = found.setdefault(same, each)
        if first is not each and first.wait and each.wait:
            seats = list(dict.fromkeys((*first.wait.seats, *each.wait.seats)))
            found[same] = replace(first, wait=_wait(desk, seats, first.wait.advice))
    return tuple(found.values())
