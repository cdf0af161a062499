"""Train working on one track: forms, closures, breakdowns, and working with no connection."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.state.train import Breakdown
from interlocking.state.whereabouts import place_of
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import HOUR, MINUTE
from interlocking.working.irregular_trains.breakdowns import asked_master
from interlocking.working.train_order.timekeeping import delay_report_due_ms

TELEGRAPH_REPAIR_MS = 40 * MINUTE
FIRE_MS = 10 * MINUTE
SPEED_LIMIT_MS = 2 * HOUR

_INFORM = Text(
    "Aflevér tog {train} dets ordrer og underretninger.", "Hand train {train} its orders and notices."
)
_REPORT_DELAY = Text(
    "Tog {train} er afgået for sent. Meld forsinkelsen.", "Train {train} has left late. Report the delay."
)
_WILL_BE_LATE = Text(
    "Tog {train} kommer for sent af sted. Meld forsinkelsen.",
    "Train {train} will leave late. Report the delay.",
)
_HANG = Text(
    "Sporet {track} er spærret. Hæng advarselsskiltet op, og spær håndtaget.",
    "Track {track} is closed. Hang up the warning sign and collar the lever.",
)
_TAKE_DOWN = Text(
    "Spærringen er hævet. Fjern advarselsskiltet.", "The track is open again. Take the warning sign down."
)
_SEND_HELP = Text(
    "Tog {train} har forlangt hjælp her. Skaf den.",
    "Train {train} has asked this station for help. See to it.",
)
_ISSUE_STAFF = Text(
    "Det andet spor er spærret, og der er ingen forbindelse. Udfærdig togfølgeordren.",
    "The other track is closed and there is no connection. Write the train-staff order.",
)
_SEND_STAFF = Text(
    "Send togfølgeordren til den anden station.", "Send the train-staff order to the other station."
)
_ASK_FOR_HELP = Text(
    "Toget er nedbrudt. Forlang hjælp på én station.", "The train has broken down. Ask one station for help."
)
_PUT_OUT = Text(
    "Skil den brændende vogn fra, og sluk ilden.", "Uncouple the burning wagon and put the fire out."
)
_MEND = Text("Bring teleforbindelsen på {track} i orden.", "Restore the connection on {track}.")


def master(s: OnTrack) -> Iterator[Intent]:
    track_state, track = s.track_state, s.track.id
    if (track_state.closure or track_state.warned) and not (s.track.single and s.here):
        yield (
            Intent(cmd.HangWarning(track), _HANG)
            if track_state.closure
            else Intent(cmd.TakeDownWarning(track), _TAKE_DOWN)
        )
    for train in track_state.trains:
        if asked_master(s, train) == s.actor.seat:
            yield Intent(cmd.SendHelp(train.number, track), _SEND_HELP, train.number)
        elif track_state.waiting(train) and not s.state.traffic.quiet:
            yield Intent(cmd.Inform(train.number, track), _INFORM, train.number)
        if s.here == 0 and train.position <= 0 and (report_ms := delay_report_due_ms(s, train)):
            report = cmd.ReportDelay(train.number, track)
            if not track_state.waiting(train):
                yield Intent(report, _REPORT_DELAY, train.number)
            elif max(train.run.due_ms, track_state.changed_ms) >= report_ms:
                yield Intent(report, _WILL_BE_LATE, train.number)
    if s.cut_off and not s.track.single:
        yield Intent(cmd.IssueStaff(track), _ISSUE_STAFF)
        waiting_at = [
            place_of(track_state, train) for train in track_state.trains if track_state.waiting(train)
        ]
        if waiting_at and waiting_at[0] != s.here:
            yield Intent(cmd.SendStaff(track), _SEND_STAFF)


def guard(s: OnTrack) -> Iterator[Intent]:
    if s.train.breakdown is Breakdown.STOPPED:
        yield Intent(cmd.AskForHelp(s.track.id, s.track.arrival.id), _ASK_FOR_HELP)
    elif s.train.breakdown is Breakdown.ON_FIRE:
        yield Intent(cmd.PutOutFire(s.track.id), _PUT_OUT, not_before_ms=s.train.run.since_ms + FIRE_MS)


def lineman(s: OnTrack) -> Iterator[Intent]:
    if s.cut_off:
        yield Intent(
            cmd.MendTelegraph(s.track.id),
            _MEND,
            not_before_ms=s.state.traffic.cut[s.track.id] + TELEGRAPH_REPAIR_MS,
        )


def controller(s: OnTrack) -> Iterator[Intent]:
    if s.track_state.closure:
        yield Intent(cmd.OpenTrack(s.track.id), not_before_ms=s.track_state.closure.until_ms)
    if limit := s.state.traffic.limits.get(s.track.id):
        yield Intent(cmd.LiftSpeedLimit(s.track.id), not_before_ms=limit.since_ms + SPEED_LIMIT_MS)
