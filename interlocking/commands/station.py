"""Commands at a station with a track plan."""

from interlocking.core.commands import (
    CLOCK,
    INSTRUCTOR,
    LINEMAN,
    MASTER,
    SIGNALLER,
    Name,
    StationCommand,
    TrainNumber,
)
from interlocking.vocabulary.terms import AdvanceSignal, Bell, StationFaultKind, StationSeal


class Throw(StationCommand, frozen=True, tag="throw"):
    """Move points, a derailer or barriers to their other position."""

    given_by = SIGNALLER
    element: Name


class Lock(StationCommand, frozen=True, tag="lock"):
    """With its key, which then goes in the frame, or with its lock lever."""

    given_by = SIGNALLER
    element: Name


class Unlock(StationCommand, frozen=True, tag="unlock"):
    given_by = SIGNALLER
    element: Name


class SetRoute(StationCommand, frozen=True, tag="set-route"):
    given_by = SIGNALLER
    route: Name


class UnsetRoute(StationCommand, frozen=True, tag="unset-route"):
    given_by = SIGNALLER
    route: Name


class Consent(StationCommand, frozen=True, tag="consent"):
    """Block the route-locking field or, with command contacts, report the route set."""

    given_by = SIGNALLER
    route: Name


class FreeSignal(StationCommand, frozen=True, tag="free-signal"):
    """Unblock the post's own signal field through the closed command contact."""

    given_by = SIGNALLER
    route: Name


class ReturnSignal(StationCommand, frozen=True, tag="return-signal"):
    """Block the signal field again."""

    given_by = SIGNALLER
    route: Name


class Pull(StationCommand, frozen=True, tag="pull"):
    """Give the distant or through signal for an entry route."""

    given_by = SIGNALLER
    route: Name
    signal: AdvanceSignal


class PutBack(StationCommand, frozen=True, tag="put-back"):
    given_by = SIGNALLER
    route: Name
    signal: AdvanceSignal


class TurnPlatformKey(StationCommand, frozen=True, tag="turn-platform-key"):
    """The master's consent, from the platform, to the release of a signal."""

    given_by = MASTER
    route: Name


class OrderRoute(StationCommand, frozen=True, tag="order-route"):
    given_by = MASTER
    route: Name


class ReleaseSignal(StationCommand, frozen=True, tag="release-signal"):
    """Block the command post's signal field, or turn the contact's key."""

    given_by = MASTER
    route: Name


class ReturnRoute(StationCommand, frozen=True, tag="return-route"):
    """Give the route back to the posts."""

    given_by = MASTER
    route: Name


class RecallRoute(StationCommand, frozen=True, tag="recall-route"):
    """The danger bell within a station."""

    given_by = MASTER
    route: Name


class PressTestButton(StationCommand, frozen=True, tag="press-test-button"):
    given_by = MASTER


class RingWithin(StationCommand, frozen=True, tag="ring-within"):
    """The bell between the command post and one of its boxes."""

    given_by = SIGNALLER + MASTER
    seat: Name
    signal: Bell


class RaiseFlapWithin(StationCommand, frozen=True, tag="raise-flap-within"):
    given_by = SIGNALLER + MASTER
    seat: Name


class SwitchBattery(StationCommand, frozen=True, tag="switch-battery"):
    """Break the seal of the post's battery changer, and turn it to the reserve."""

    given_by = SIGNALLER + MASTER


class BringIn(StationCommand, frozen=True, tag="bring-in"):
    """Shunt a train that is to leave onto a platform track."""

    given_by = MASTER
    train: TrainNumber
    platform: Name


class PutAway(StationCommand, frozen=True, tag="put-away"):
    """Shunt a train off its platform track: one that has ended its run, or is in the way."""

    given_by = MASTER
    platform: Name


class CutSeal(StationCommand, frozen=True, tag="cut-seal"):
    given_by = SIGNALLER
    route: Name
    seal: StationSeal


class WorkByHand(StationCommand, frozen=True, tag="work-by-hand"):
    """Use the release that the seal guarded."""

    given_by = SIGNALLER
    route: Name
    seal: StationSeal


class ReportDamage(StationCommand, frozen=True, tag="report-damage"):
    given_by = SIGNALLER


class Suspend(StationCommand, frozen=True, tag="suspend"):
    """Suspend signalling for the routes that reported damage affects."""

    given_by = MASTER


class Reinstate(StationCommand, frozen=True, tag="reinstate"):
    given_by = MASTER


class CallStationLineman(StationCommand, frozen=True, tag="call-station-lineman"):
    given_by = MASTER


class Clamp(StationCommand, frozen=True, tag="clamp"):
    """Set a damaged element by hand, and secure it with bolt and padlock."""

    given_by = MASTER
    element: Name
    reversed: bool = False


class RepairStation(StationCommand, frozen=True, tag="repair-station"):
    given_by = LINEMAN
    post: Name


class ProposeWork(StationCommand, frozen=True, tag="propose-work"):
    """Ask to take an element out of use and work on it. `repair-station` ends the work."""

    given_by = LINEMAN
    post: Name
    element: Name


class AgreeToWork(StationCommand, frozen=True, tag="agree-to-work"):
    given_by = MASTER


class RefuseWork(StationCommand, frozen=True, tag="refuse-work"):
    given_by = MASTER


class StationFault(StationCommand, frozen=True, tag="station-fault"):
    given_by = INSTRUCTOR
    post: Name
    kind: StationFaultKind
    element: Name | None = None


class Settle(StationCommand, frozen=True, tag="settle"):
    """A motor has finished."""

    given_by = CLOCK
    post: Name
    element: Name


class RunClear(StationCommand, frozen=True, tag="run-clear"):
    """A train's last axle has left the points."""

    given_by = CLOCK
    post: Name
    train: TrainNumber


class UseTrailingKey(StationCommand, frozen=True, tag="use-trailing-key"):
    """Put the lever of trailed points right again."""

    given_by = SIGNALLER
    element: Name


class ReplaceFuse(StationCommand, frozen=True, tag="replace-fuse"):
    given_by = SIGNALLER
    element: Name
