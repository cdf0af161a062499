"""The commands of a station with a track plan."""

from collections.abc import Iterable
from typing import Self

from interlocking.core.commands import (
    BREAKS_A_SEAL,
    CLOCK,
    INSTRUCTOR,
    LINEMAN,
    MASTER,
    SIGNALLER,
    STARTS_AN_IRREGULARITY,
    BaseCommand,
    Blanks,
    StationCommand,
    TrackCommand,
)
from interlocking.core.runs import booked_platform
from interlocking.core.situation import OnTrack
from interlocking.core.wording import ADVANCE_SIGNAL, BELL, STATION_FAULT, STATION_SEAL, fault_in, seat_title
from interlocking.layout import Network
from interlocking.state.train import Train
from interlocking.state.whereabouts import waiting_trains
from interlocking.vocabulary.fields import Name, TrainNumber
from interlocking.vocabulary.terms import AdvanceSignal, Bell, StationFaultKind, StationSeal
from interlocking.vocabulary.text import Text


class CloseStation(BaseCommand, frozen=True, tag="close-station"):
    """Lock the through tracks and leave the station unstaffed."""

    given_by = MASTER
    label = Text("Lad stationen stå ubetjent", "Leave the station unstaffed")
    confirmation = STARTS_AN_IRREGULARITY


class HandToAttendant(BaseCommand, frozen=True, tag="hand-to-attendant"):
    """Lock the through tracks, and leave the signals to an attendant or night watchman."""

    given_by = MASTER
    label = Text("Overlever stationen til stationspasser", "Hand the station to an attendant")


class ReopenStation(BaseCommand, frozen=True, tag="reopen-station"):
    given_by = MASTER
    label = Text("Betjen stationen igen", "Reopen the station")


class ChangeTrack(TrackCommand, frozen=True, tag="change-track"):
    """Tell a train on form S 6 that it will use another track than its booked one at the next station."""

    given_by = MASTER
    label = Text(
        "Underret tog {train} om spor {platform} på næste station",
        "Tell train {train} of track {platform} at the next station",
    )
    train: TrainNumber
    track: Name
    platform: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        for train in waiting_trains(s.track_state) if s.here == 0 else ():
            yield from (cls(train.number, s.track.id, other) for other in other_platforms(s, train))


class Throw(StationCommand, frozen=True, tag="throw"):
    """Move points, a derailer or barriers to their other position."""

    given_by = SIGNALLER
    label = Text("Omstil {element}", "Throw {element}")
    element: Name


class Lock(StationCommand, frozen=True, tag="lock"):
    """With its key, which then goes in the frame, or with its lock lever."""

    given_by = SIGNALLER
    label = Text("Aflås {element}", "Lock {element}")
    element: Name


class Unlock(StationCommand, frozen=True, tag="unlock"):
    given_by = SIGNALLER
    label = Text("Lås {element} op", "Unlock {element}")
    element: Name


class SetRoute(StationCommand, frozen=True, tag="set-route"):
    given_by = SIGNALLER
    label = Text("Indstil {route}", "Set {route}")
    route: Name


class UnsetRoute(StationCommand, frozen=True, tag="unset-route"):
    given_by = SIGNALLER
    label = Text("Tag {route} tilbage", "Put {route} back")
    route: Name


class Consent(StationCommand, frozen=True, tag="consent"):
    """Block the route-locking field or, with command contacts, report the route set."""

    given_by = SIGNALLER
    label = Text("Meld {route} aflåst", "Give the locking for {route}")
    route: Name


class FreeSignal(StationCommand, frozen=True, tag="free-signal"):
    """Unblock the post's own signal field through the closed command contact."""

    given_by = SIGNALLER
    label = Text("Deblokér signalfeltet for {route}", "Unblock the signal field for {route}")
    route: Name


class ReturnSignal(StationCommand, frozen=True, tag="return-signal"):
    """Block the signal field again."""

    given_by = SIGNALLER
    label = Text("Blokér signalfeltet for {route}", "Block the signal field for {route}")
    route: Name


class Pull(StationCommand, frozen=True, tag="pull"):
    """Give the distant or through signal for an entry route."""

    given_by = SIGNALLER
    label = Text("Giv {advance} for {route}", "Give {advance} for {route}")
    route: Name
    signal: AdvanceSignal

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"advance": ADVANCE_SIGNAL[self.signal]}


class PutBack(StationCommand, frozen=True, tag="put-back"):
    given_by = SIGNALLER
    label = Text("Tag {advance} for {route} tilbage", "Put {advance} for {route} back")
    route: Name
    signal: AdvanceSignal

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"advance": ADVANCE_SIGNAL[self.signal]}


class TurnPlatformKey(StationCommand, frozen=True, tag="turn-platform-key"):
    """The master's consent, from the platform, to the release of a signal."""

    given_by = MASTER
    label = Text("Drej perronnøglen for {route}", "Turn the platform key for {route}")
    route: Name


class OrderRoute(StationCommand, frozen=True, tag="order-route"):
    given_by = MASTER
    label = Text("Beordr {route}", "Order {route}")
    route: Name


class ReleaseSignal(StationCommand, frozen=True, tag="release-signal"):
    """Block the command post's signal field, or turn the contact's key."""

    given_by = MASTER
    label = Text("Frigiv signalet for {route}", "Release the signal for {route}")
    route: Name


class ReturnRoute(StationCommand, frozen=True, tag="return-route"):
    """Give the route back to the posts."""

    given_by = MASTER
    label = Text("Giv {route} tilbage", "Give {route} back")
    relay_work = True
    route: Name


class RecallRoute(StationCommand, frozen=True, tag="recall-route"):
    """The danger bell within a station."""

    given_by = MASTER
    label = Text("Kald {route} tilbage med faresignal", "Recall {route} with the danger bell")
    route: Name


class PressTestButton(StationCommand, frozen=True, tag="press-test-button"):
    given_by = MASTER
    label = Text("Tryk på prøveknappen", "Press the test button")


class RingWithin(StationCommand, frozen=True, tag="ring-within"):
    """The bell between the command post and one of its boxes."""

    given_by = SIGNALLER + MASTER
    label = Text("Ring til {seat}: {bell}", "Ring {seat}: {bell}")
    relay_work = True
    seat: Name
    signal: Bell

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {
            "bell": BELL[self.signal],
            "seat": seat_title(network, self.seat),
        }


class RaiseFlapWithin(StationCommand, frozen=True, tag="raise-flap-within"):
    given_by = SIGNALLER + MASTER
    label = Text("Tryk faldklappen fra {seat} op", "Raise the flap from {seat}")
    relay_work = True
    seat: Name

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"seat": seat_title(network, self.seat)}


class SwitchBattery(StationCommand, frozen=True, tag="switch-battery"):
    """Break the seal of the post's battery changer, and turn it to the reserve."""

    given_by = SIGNALLER + MASTER
    label = Text("Skift til reservebatteriet", "Switch to the reserve battery")
    relay_work = True
    left_to_people = True
    confirmation = BREAKS_A_SEAL


class BringIn(StationCommand, frozen=True, tag="bring-in"):
    """Shunt a train that is to leave onto a platform track."""

    given_by = MASTER
    label = Text("Rangér tog {train} til spor {platform}", "Shunt train {train} to track {platform}")
    relay_work = True
    train: TrainNumber
    platform: Name


class PutAway(StationCommand, frozen=True, tag="put-away"):
    """Shunt a train off its platform track: one that has ended its run, or is in the way."""

    given_by = MASTER
    label = Text("Rangér toget væk fra spor {platform}", "Shunt the train away from track {platform}")
    relay_work = True
    platform: Name


class CutSeal(StationCommand, frozen=True, tag="cut-seal"):
    given_by = SIGNALLER
    label = Text("Bryd plomben for {seal}", "Break the seal of {seal}")
    confirmation = BREAKS_A_SEAL
    route: Name
    seal: StationSeal

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"seal": STATION_SEAL[self.seal]}


class WorkByHand(StationCommand, frozen=True, tag="work-by-hand"):
    """Use the release that the seal guarded."""

    given_by = SIGNALLER
    label = Text("Udløs {seal} kunstigt", "Release {seal} by hand")
    route: Name
    seal: StationSeal

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"seal": STATION_SEAL[self.seal]}


class ReportDamage(StationCommand, frozen=True, tag="report-damage"):
    given_by = SIGNALLER
    label = Text("Meld fejlen i apparatet", "Report the damage")


class Suspend(StationCommand, frozen=True, tag="suspend"):
    """Suspend signalling for the routes that reported damage affects."""

    given_by = MASTER
    label = Text("Aflys signalgivningen", "Suspend signalling")
    confirmation = STARTS_AN_IRREGULARITY


class Reinstate(StationCommand, frozen=True, tag="reinstate"):
    given_by = MASTER
    label = Text("Tillys signalgivningen", "Restore signalling")


class CallStationLineman(StationCommand, frozen=True, tag="call-station-lineman"):
    given_by = MASTER
    label = Text("Tilkald fejlretningspersonalet til stationen", "Call the lineman to the station")


class Clamp(StationCommand, frozen=True, tag="clamp"):
    """Set a damaged element by hand, and secure it with bolt and padlock."""

    given_by = MASTER
    label = Text("Sikr {element} med låsebolt: {position}", "Clamp {element}: {position}")
    left_to_people = True
    element: Name
    reversed: bool = False


class RepairStation(StationCommand, frozen=True, tag="repair-station"):
    given_by = LINEMAN
    label = Text("Bring anlægget i {post} i orden", "Repair the interlocking at {post}")
    post: Name


class ProposeWork(StationCommand, frozen=True, tag="propose-work"):
    """Ask to take an element out of use and work on it. `repair-station` ends the work."""

    given_by = LINEMAN
    label = Text("Bed om at arbejde på {element}", "Ask to work on {element}")
    post: Name
    element: Name


class AgreeToWork(StationCommand, frozen=True, tag="agree-to-work"):
    given_by = MASTER
    label = Text("Tillad arbejdet", "Agree to the work")


class RefuseWork(StationCommand, frozen=True, tag="refuse-work"):
    given_by = MASTER
    label = Text("Afslå arbejdet", "Refuse the work")


class StationFault(StationCommand, frozen=True, tag="station-fault"):
    given_by = INSTRUCTOR
    label = Text("{fault}", "{fault}")
    post: Name
    kind: StationFaultKind
    element: Name | None = None

    def blanks(self, network: Network, seat: str) -> Blanks:
        element = network.stations[self.post].elements.get(self.element or "")
        return {"fault": fault_in(element, self.kind) if element else STATION_FAULT[self.kind]}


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
    label = Text("Ret {element} med opskæringsnøglen", "Use the trailing key on {element}")
    element: Name


class ReplaceFuse(StationCommand, frozen=True, tag="replace-fuse"):
    given_by = SIGNALLER
    label = Text("Ny smeltesikring for {element}", "New fuse for {element}")
    element: Name


def other_platforms(s: OnTrack, train: Train) -> list[str]:
    station, booked = s.network.stations.get(s.track.arrival.id), booked_platform(s.network, train)
    routes = station.routes_on[s.track.id] if station and booked else ()
    return [route.platform for route in routes if route.platform != booked]
