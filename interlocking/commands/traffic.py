"""Train working by telegram: the stations' conversations, and the traffic controller's orders."""

from typing import Annotated

from msgspec import Meta

from interlocking.core.commands import (
    CLOCK,
    CONTROLLER,
    GUARD,
    INSTRUCTOR,
    LINEMAN,
    MASTER,
    TrackCommand,
    TrafficCommand,
    TrainCommand,
)
from interlocking.core.refusals import NO_POST
from interlocking.core.situation import OnTrack
from interlocking.vocabulary.fields import Name, TrainNumber
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.terms import BY_HAND, WITH_SIGNALS, Purpose
from interlocking.vocabulary.text import Text

Minutes = Annotated[int, Meta(ge=1, le=24 * 60)]
ClockTime = Annotated[str, Meta(pattern=r"\A([01]?[0-9]|2[0-3])[:.][0-5][0-9]\Z")]


class MoveMeeting(TrafficCommand, frozen=True, tag="move-meeting"):
    """Let `train` go on to `station` without waiting for `other`. A master asks, and the controller
    decides.
    """

    given_by = MASTER + CONTROLLER
    label = Text(
        "Lad tog {train} møde tog {other} i {station}", "Let train {train} meet train {other} at {station}"
    )
    train: TrainNumber
    other: TrainNumber
    station: Name


class NewOvertaking(TrafficCommand, frozen=True, tag="new-overtaking"):
    """Let `train` overtake `other` at `station`."""

    given_by = MASTER + CONTROLLER
    label = Text(
        "Lad tog {train} overhale tog {other} i {station}",
        "Let train {train} overtake train {other} at {station}",
    )
    train: TrainNumber
    other: TrainNumber
    station: Name


class AskLineClear(TrafficCommand, frozen=True, tag="ask-line-clear"):
    given_by = MASTER
    label = Text(
        "Søg fri bane for tog {train} til {station}", "Ask line clear for train {train} to {station}"
    )
    train: TrainNumber
    station: Name


class Agree(TrafficCommand, frozen=True, tag="agree"):
    """Say yes to what is asked about the train."""

    given_by = MASTER
    label = Text("Svar ja", "Say yes")
    train: TrainNumber
    further: bool = True  # False: line clear ends at this station

    def wording(self) -> Text:
        return self.label if self.further else Text("Svar: kun fri bane hertil", "Say: clear only to here")


class Refuse(TrafficCommand, frozen=True, tag="refuse"):
    given_by = MASTER
    label = Text("Svar nej", "Say no")
    train: TrainNumber


class Confirm(TrafficCommand, frozen=True, tag="confirm"):
    """Send the line telegram that settles a move."""

    given_by = MASTER
    label = Text("Fastslå forlægningen", "Settle the move")
    train: TrainNumber


class GiveUp(TrafficCommand, frozen=True, tag="give-up"):
    given_by = MASTER
    label = Text("Opgiv forlægningen", "Give up the move")
    train: TrainNumber


class Inform(TrackCommand, frozen=True, tag="inform"):
    """Hand a waiting train every form and notice that is owed to it."""

    given_by = MASTER
    label = Text("Aflevér ordrerne til tog {train}", "Hand train {train} its orders")
    train: TrainNumber
    track: Name


class ReportDelay(TrackCommand, frozen=True, tag="report-delay"):
    given_by = MASTER
    label = Text("Meld tog {train} forsinket", "Report train {train} late")
    train: TrainNumber
    track: Name


class SendEarly(TrackCommand, frozen=True, tag="send-early"):
    given_by = MASTER
    label = Text("Lad tog {train} køre før planen", "Let train {train} run early")
    train: TrainNumber
    track: Name


class Dispatch(TrackCommand, frozen=True, tag="dispatch"):
    """With no connection to the next station: decide to send the train, and tell it so in writing."""

    given_by = MASTER
    label = Text("Afsend tog {train} uden afmelding", "Send train {train} without offering it")
    under = BY_HAND
    train: TrainNumber
    track: Name


class IssueStaff(TrackCommand, frozen=True, tag="issue-staff"):
    """Write the train-staff order for the usable `track`."""

    given_by = MASTER
    label = Text("Udfærdig togfølgeordren", "Write the train-staff order")
    track: Name

    def applies(self, s: OnTrack) -> bool:
        return not s.track.single


class SendStaff(TrackCommand, frozen=True, tag="send-staff"):
    given_by = MASTER
    label = Text("Send togfølgeordren til nabostationen", "Send the train-staff order to the other station")
    track: Name

    def applies(self, s: OnTrack) -> bool:
        return not s.track.single


class HangWarning(TrackCommand, frozen=True, tag="hang-warning"):
    """Form S 9, and a collar on the exit signal's lever."""

    given_by = MASTER
    label = Text("Hæng »Pas på« op, og spær håndtaget", "Hang up the warning and collar the lever")
    track: Name


class TakeDownWarning(TrackCommand, frozen=True, tag="take-down-warning"):
    given_by = MASTER
    label = Text("Fjern skiltet og spærreanordningen", "Take off the warning and the collar")
    track: Name


class SendHelp(TrackCommand, frozen=True, tag="send-help"):
    """Take charge of a train that has broken down, so that a relief train can fetch it."""

    given_by = MASTER
    label = Text("Skaf hjælp til tog {train}", "See to help for train {train}")
    train: TrainNumber
    track: Name


class AskForHelp(TrackCommand, frozen=True, tag="ask-for-help"):
    given_by = GUARD
    label = Text("Forlang hjælp i {station}", "Ask {station} for help")
    track: Name
    station: Name

    def misfit(self, s: OnTrack) -> Refusal | None:
        return None if self.station in (s.track.departure.id, s.track.arrival.id) else NO_POST


class PutOutFire(TrackCommand, frozen=True, tag="put-out-fire"):
    given_by = GUARD
    label = Text("Sluk ilden, og efterse toget", "Put out the fire and examine the train")
    track: Name


class OrderTrain(TrafficCommand, frozen=True, tag="order-train"):
    """It leaves at the time given, or as soon after as it has a path."""

    given_by = CONTROLLER
    train: TrainNumber
    start: Name
    end: Name
    time: ClockTime
    purpose: Purpose = Purpose.SPECIAL


class AnnounceTrain(TrafficCommand, frozen=True, tag="announce-train"):
    """Let a timetabled train run while the timetable is suspended."""

    given_by = CONTROLLER
    label = Text("Anmeld tog {train}", "Announce train {train}")
    train: TrainNumber


class CancelTrain(TrafficCommand, frozen=True, tag="cancel-train"):
    given_by = CONTROLLER
    label = Text("Aflys tog {train}", "Cancel train {train}")
    confirmation = Text(
        "Et aflyst tog kan kun køre igen som særtog. Aflys det?",
        "A cancelled train can run again only as a special. Cancel it?",
    )
    train: TrainNumber


class SuspendTimetable(TrafficCommand, frozen=True, tag="suspend-timetable"):
    given_by = CONTROLLER
    label = Text("Aflys den regelmæssige drift", "Suspend the timetable")


class ResumeTimetable(TrafficCommand, frozen=True, tag="resume-timetable"):
    given_by = CONTROLLER
    label = Text("Genoptag den regelmæssige drift", "Resume the timetable")


class CloseTrack(TrackCommand, frozen=True, tag="close-track"):
    """A station does it itself when there is no warning (SR 46.1 c)."""

    given_by = CONTROLLER + MASTER
    label = Text("Spær sporet i {minutes} min.", "Close the track for {minutes} min")
    under = WITH_SIGNALS
    track: Name
    minutes: Minutes = 30


class OpenTrack(TrackCommand, frozen=True, tag="open-track"):
    given_by = CONTROLLER
    label = Text("Hæv spærringen", "Open the track")
    track: Name


class LimitSpeed(TrackCommand, frozen=True, tag="limit-speed"):
    given_by = CONTROLLER
    label = Text("Nedsæt hastigheden til {kmh} km/t", "Limit the speed to {kmh} km/h")
    track: Name
    kmh: Annotated[int, Meta(ge=5, le=120)] = 30


class LiftSpeedLimit(TrackCommand, frozen=True, tag="lift-speed-limit"):
    given_by = CONTROLLER
    label = Text("Hæv hastighedsnedsættelsen", "Lift the speed limit")
    track: Name


class MendTelegraph(TrackCommand, frozen=True, tag="mend-telegraph"):
    given_by = LINEMAN
    label = Text("Bring teleforbindelsen i orden", "Restore the connection")
    track: Name


class CutTelegraph(TrackCommand, frozen=True, tag="cut-telegraph"):
    """The section's two stations lose every connection."""

    given_by = INSTRUCTOR
    label = Text("{track}: al teleforbindelse afbrydes", "{track}: every connection goes down")
    under = BY_HAND
    track: Name


class Delay(TrainCommand, frozen=True, tag="delay"):
    given_by = INSTRUCTOR
    label = Text("Forsinkes {minutes} min.", "Is held up for {minutes} min")
    minutes: Minutes = 15


class BreakDown(TrainCommand, frozen=True, tag="break-down"):
    """The train can go neither on nor back."""

    given_by = INSTRUCTOR
    label = Text("Bryder ned", "Breaks down")
    under = WITH_SIGNALS


class CatchFire(TrainCommand, frozen=True, tag="catch-fire"):
    given_by = INSTRUCTOR
    label = Text("Får ild i en vogn", "Has a wagon catch fire")
    under = WITH_SIGNALS


class RunAway(TrackCommand, frozen=True, tag="run-away"):
    """Wagons are blown out onto the track, and come to rest there."""

    given_by = INSTRUCTOR
    label = Text("{track}: løse vogne løber ud", "{track}: loose wagons run out")
    under = WITH_SIGNALS
    track: Name


class StartExtra(TrafficCommand, frozen=True, tag="start-extra"):
    given_by = CLOCK
    train: TrainNumber


class NoteAdvice(TrafficCommand, frozen=True, tag="note-advice"):
    """The time has come for a step that guidance was holding back, so consoles look again."""

    given_by = CLOCK


class NoteTime(TrackCommand, frozen=True, tag="note-time"):
    given_by = CLOCK
    track: Name
