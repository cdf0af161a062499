"""Leading trains past automatic signals that will not clear, and station distance (SR A1)."""

from interlocking.core.rules import BLOCK_POST, EXIT, fact, rule
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import MET, NOT_CONCERNED, Verdict, because, broken_if, met_if
from interlocking.layout.apparatus import Role
from interlocking.state import circuits
from interlocking.state.train import Leave, Train
from interlocking.state.way_of_working import given_to_special
from interlocking.state.whereabouts import in_section, trains_out
from interlocking.systems.automatic_block.commands import IssueS101, SwitchDrawForward
from interlocking.systems.automatic_block.locks import taken_from_the_other_end
from interlocking.vocabulary.seats import post_of
from interlocking.vocabulary.terms import DISORDER, FaultKind, TrainKind, Trouble
from interlocking.vocabulary.traits import AUTOMATIC, BLOCK_SIGNALS
from interlocking.working.movement.commands import Permit, SignalWrongLine
from interlocking.working.signals.commands import Clear
from interlocking.working.station_distance.commands import IntroduceStationDistance, LiftStationDistance


def wholly_remote(s: OnTrack) -> bool:
    return all(post.id in s.state.traffic.remote for post in (s.track.departure, s.track.arrival))


def could_draw_forward(s: OnTrack, post: int) -> bool:
    """That aspect too needs the circuit free (SR 10.3)."""
    failed = Trouble.SIGNAL_DEAD in s.track_state.post_states[post].troubles
    sound_circuit = not s.track_state.has_fault(post, FaultKind.CIRCUIT_FAILED)
    return s.system in BLOCK_SIGNALS and not s.track.single and failed and sound_circuit


def needs_s101(s: OnTrack, train: Train) -> bool:
    """The centre telephones instead, for each signal."""
    local = s.track.departure.id not in s.state.traffic.remote
    called_for = s.track.single or any(
        post_state.troubles & DISORDER for post_state in s.track_state.post_states[1:-1]
    )
    return (
        s.track_state.distance is not None and s.track.last > 1 and local and called_for and not train.special
    )


def _is_the_centre(s: OnTrack) -> bool:
    return post_of(s.actor.seat) in s.state.traffic.remote


def _goes_forward(s: OnTrack) -> bool:
    return not (s.train.special or s.train.backwards)


@rule(
    "no-leave-into-occupied-section",
    "SR A1 I 6, A2 IV 4",
    on=Permit,
    at=EXIT + BLOCK_POST,
    under=AUTOMATIC,
    da="Blokafsnittet efter signalet skal være frit for tog.",
    en="The block section beyond the signal must be free of trains.",
)
def section_beyond_the_signal_is_free(s: OnTrack, command: Permit) -> Verdict:
    if not _goes_forward(s):
        return NOT_CONCERNED
    others = (train for train in s.track_state.trains if train is not s.train)
    let_past = any(train.leave is Leave.PASS and train.next_signal == s.post for train in others)
    return broken_if(in_section(s.track_state, s.post) or let_past or given_to_special(s.track_state))


@rule(
    "no-leave-against-a-train",
    "SR 5.1, A1 I 6",
    on=Permit,
    under=AUTOMATIC,
    da="Intet tog må være på vej fra den anden ende eller have signal eller tilladelse til det.",
    en="No train may be on its way from the other end, or have the signal or leave to come.",
)
def no_train_comes_from_the_other_end(s: OnTrack, command: Permit) -> Verdict:
    if not s.track_state.waiting(s.train):
        return NOT_CONCERNED
    if s.train.kind is TrainKind.WRONG_LINE:
        return broken_if(circuits.in_use(s.track_state))
    return broken_if(taken_from_the_other_end(s))


@rule(
    "driver-calls-first",
    "SR A1 II A 6, B 4",
    on=Permit,
    at=BLOCK_POST,
    under=AUTOMATIC,
    da="Lokomotivføreren skal først have meldt sig i signaltelefonen.",
    en="The driver must first have called on the signal telephone.",
)
def driver_has_called(s: OnTrack, command: Permit) -> Verdict:
    return met_if(s.train.leave is Leave.ASKED) if _goes_forward(s) else NOT_CONCERNED


@rule(
    "draw-forward-before-leave",
    "SR A1 II B 3, 4",
    on=Permit,
    at=EXIT + BLOCK_POST,
    under=AUTOMATIC,
    da="Signalet kan vise »stop og ryk frem«, og så bruges det.",
    en="The signal can show “stop and draw forward”, and that is to be used.",
)
def signal_cannot_show_draw_forward(s: OnTrack, command: Permit) -> Verdict:
    return broken_if(could_draw_forward(s, s.post)) if _goes_forward(s) else NOT_CONCERNED


@rule(
    "draw-forward-for-a-failed-signal",
    "SR A1 II B 2, 3, 4",
    on=SwitchDrawForward,
    da="Det indkobles kun, når signalet ikke kan vise »kør«: ved udkørselssignalet af afgangsstationen "
    "og ved et "
    "mellembloksignal af ankomststationen.",
    en="It is switched in only when the signal cannot show proceed: at the exit signal by the departure "
    "station, "
    "and at a block signal by the arrival station.",
)
def draw_forward_replaces_a_failed_signal(s: OnTrack, command: SwitchDrawForward) -> Verdict:
    right_station = s.here == (0 if s.role is Role.EXIT else s.track.last)
    return met_if(right_station and (s.apparatus.draws_forward or could_draw_forward(s, s.post)))


@rule(
    "station-distance-called-for",
    "SR A1 II A 2, 3, A2 IV 6",
    on=(Clear, Permit),
    at=EXIT,
    under=AUTOMATIC,
    da="Blokken er i uorden: ved et af udkørselssignalerne, eller ved et mellembloksignal for to tog i "
    "træk. Der skal først indføres stationsafstand.",
    en="The block is out of order: at one of the exit signals, or at a block signal for two trains "
    "running. Station distance must first be introduced.",
)
def station_distance_is_not_called_for(s: OnTrack, command: Clear | Permit) -> Verdict:
    if not s.track.single or (s.named_train and not _goes_forward(s)):
        return NOT_CONCERNED
    return broken_if(distance_called_for(s))


def distance_called_for(s: OnTrack) -> bool:
    """Where both stations are under remote control, the centre may go on leading trains past (SR A1 II A 2
    b).
    """
    if not s.track.single or s.track_state.distance or wholly_remote(s):
        return False
    return any(
        track_state.alerted or track_state.post_states[0].troubles & DISORDER for track_state in s.section
    )


@rule(
    "distance-needs-a-local-master",
    "SR A2 II, to 26",
    on=IntroduceStationDistance,
    under=AUTOMATIC,
    da="Mindst én af stationerne skal have understationsdrift.",
    en="At least one of the two stations must be under local working.",
)
def one_station_is_under_local_working(s: OnTrack, command: IntroduceStationDistance) -> Verdict:
    return broken_if(wholly_remote(s))


@rule(
    "centre-orders-station-distance",
    "SR A1 II A 3, 4, B 5, 6",
    on=(IntroduceStationDistance, LiftStationDistance),
    under=AUTOMATIC,
    da="Når en af banestykkets stationer er fjernstyret, er det centralen, der indfører og ophæver "
    "stationsafstand.",
    en="While one of the section's stations is under remote control, the centre introduces and lifts "
    "station distance.",
)
def centre_gives_the_order(s: OnTrack, command: object) -> Verdict:
    remote = s.state.traffic.remote
    if s.track.departure.id not in remote and s.track.arrival.id not in remote:
        return NOT_CONCERNED
    return met_if(_is_the_centre(s))


@rule(
    "automatic-block-distance-one-train",
    "SR A1 II A 3, B 5",
    on=IntroduceStationDistance,
    under=AUTOMATIC,
    da="Der må højst være ét tog på sporet, og på dobbeltspor er det afgangsstationen, der indfører det.",
    en="There must be at most one train on the track, and on double track it is the departure station that "
    "introduces it.",
)
def track_is_ready_for_station_distance(s: OnTrack, command: IntroduceStationDistance) -> Verdict:
    out = sum(len(trains_out(track_state)) for track_state in s.section)
    return met_if(
        out <= 1
        and (s.track.single or s.here == 0 or _is_the_centre(s))
        and not circuits.used_backwards(s.track_state)
    )


@rule(
    "automatic-block-shown-in-order",
    "SR A1 II A 4, B 6, A2 IV 8",
    on=LiftStationDistance,
    under=AUTOMATIC,
    da="Anlægget skal være meldt i orden, eller et tog i hver retning skal have fået »kør« fra alle "
    "signaler.",
    en="The block must be reported in order, or a train in each direction must have had proceed at "
    "every signal.",
)
def block_is_shown_to_be_in_order(s: OnTrack, command: LiftStationDistance) -> Verdict:
    distances = [track_state.distance for track_state in s.section if track_state.distance]
    shown = (d.in_order or (d.train_sent and d.yet_to_block <= {s.track.last}) for d in distances)
    return met_if(all(shown)) if distances else NOT_CONCERNED


@fact(
    "no-s101-to-issue",
    on=IssueS101,
    da="Toget skal holde på din station under stationsafstand og endnu ikke have tilladelsen.",
    en="The train must be waiting at your station under station distance, and not yet have the form.",
)
def waiting_train_lacks_its_s101(s: OnTrack, command: IssueS101) -> Verdict:
    if s.here != 0 or not s.track_state.waiting(s.train):
        return because("Toget holder ikke på din station.", "The train is not waiting at your station.")
    if s.train.run.past_signals:
        return because("Toget har allerede tilladelsen.", "The train already has the form.")
    if not needs_s101(s, s.train):
        return because("Toget behøver ikke formular S 101.", "The train needs no form S 101.")
    return MET


@rule(
    "s101-before-leaving",
    "SR A1 II A 3, B 5",
    on=(Clear, Permit),
    at=EXIT,
    under=AUTOMATIC,
    da="Toget skal først have formular S 101 til mellembloksignalerne.",
    en="The train must first have form S 101 for the block signals.",
)
def train_has_its_s101(s: OnTrack, command: Clear | Permit) -> Verdict:
    train = s.named_train or s.next_train
    return met_if(train.run.past_signals) if train and needs_s101(s, train) else NOT_CONCERNED


@rule(
    "wrong-line-signals-with-block-in-order",
    "SR A1 III 2*",
    on=SignalWrongLine,
    da="Under stationsafstand, eller når et andet tog er afmeldt, føres toget som på baner uden "
    "venstresporsignaler.",
    en="Under station distance, or with another train offered, the train is worked as if there were no "
    "such signals.",
)
def wrong_line_signals_may_be_used(s: OnTrack, command: SignalWrongLine) -> Verdict:
    return broken_if(
        s.track_state.waiting(s.train) and (s.track_state.distance or given_to_special(s.track_state))
    )
