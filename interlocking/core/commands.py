"""What all commands share. Each declares who gives it, what it is about, where it applies, and its label.

A command's tag is its verb in a scenario file and on the wire, and its fields stand in the order in which
a scenario gives them. Commands carry no actor: that comes from the seat.
"""

from collections.abc import Iterable
from enum import Enum, auto
from typing import ClassVar, Self

from msgspec import Struct

from interlocking.core.refusals import (
    NO_NEIGHBOUR,
    NO_PLAN,
    NO_POST,
    NO_STATION,
    NO_TRACK,
    NO_TRAIN,
    NOT_IN_PLAN,
    NOT_THIS_SYSTEM,
    OTHER_BOX,
)
from interlocking.core.situation import NOWHERE, AtStation, OnTrack, Situation
from interlocking.core.wording import POSITION, capital, element_name, route_name, signal_name, track_name
from interlocking.layout import Network, Track
from interlocking.state.whereabouts import place_of
from interlocking.vocabulary.fields import Name, TrainNumber
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import SeatKind, kind_of, post_of, train_of
from interlocking.vocabulary.terms import Part
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import Trait

TO_BE_TYPED = "…"
FULL_TURNS = 10  # LB IV A
MAX_CLOCK_RATE = 60

SIGNALLER = (SeatKind.SIGNALLER,)
MASTER = (SeatKind.MASTER,)
GUARD = (SeatKind.GUARD,)
LINEMAN = (SeatKind.LINEMAN,)
INSTRUCTOR = (SeatKind.INSTRUCTOR,)
CLOCK = (SeatKind.CLOCK,)
DRIVER = (SeatKind.DRIVER,)
KEEPER = (SeatKind.KEEPER,)
CONTROLLER = (SeatKind.CONTROLLER,)
CENTRE = (SeatKind.CENTRE,)
STAFF = SIGNALLER + MASTER + LINEMAN + GUARD + KEEPER + CONTROLLER + CENTRE
ON_DUTY = STAFF + DRIVER  # a driver takes a seat too, but has no part in working the line


BREAKS_A_SEAL = Text(
    "En brudt plombe kan du ikke gøre hel igen, og den føres i journalen med dit navn. Bryd den?",
    "You cannot make a broken seal whole again, and it goes in the journal under your name. Break it?",
)
STARTS_AN_IRREGULARITY = Text(
    "Det standser den almindelige drift og føres i journalen med dit navn. Gør det?",
    "This interrupts normal working, and goes in the journal under your name. Go ahead?",
)


class Prompt(Struct, frozen=True):
    """A field that the person fills in before the command is sent."""

    field: str
    label: Text
    optional: bool = False


class Menu(Enum):
    """How a command stands in a seat's menu for a track."""

    LISTED = auto()
    LAST = auto()  # after the other subjects, since there are many of it
    ROUTINE = auto()  # also shown whenever the rules allow it, since they allow it only when it is due
    APART = auto()  # not there, but on the apparatus or on a task


Blanks = dict[str, Text | str]


class BaseCommand(Struct, frozen=True, tag_field="verb", forbid_unknown_fields=True):
    given_by: ClassVar[tuple[SeatKind, ...]]
    label: ClassVar[Text]  # on its control; it may name any of its `blanks`
    menu: ClassVar[Menu] = Menu.LISTED
    shown_when_locked: ClassVar[bool] = False  # in its menu, with the reason
    has_a_result: ClassVar[bool] = False  # which its control must not give away
    prompt: ClassVar[Prompt | None] = None
    confirmation: ClassVar[Text | None] = None  # asked before it is sent
    takes_a_seat: ClassVar[bool] = False  # so its giver does not hold the seat yet
    leaves_a_seat: ClassVar[bool] = False  # so it is the holder's, even while a centre works the seat
    relay_work: ClassVar[bool] = False  # a station under remote control does it by itself
    left_to_people: ClassVar[bool] = False  # on a live railway, where only they can see how things stand

    def locate(self, s: Situation) -> Situation | Refusal:
        """The situation that its rules and effect expect, if it names real things."""
        return s

    def needs_a_person(self) -> bool:
        return self.left_to_people

    def wording(self) -> Text:
        return self.label

    def blanks(self, network: Network, seat: str) -> Blanks:
        """Its fields in words, for labels and advice."""
        values: Blanks = {name: str(getattr(self, name)) for name in self.__struct_fields__}
        for name in ("station", "post"):
            if post := network.posts.get(getattr(self, name, "")):
                values[name] = post.name
        if track := network.tracks.get(getattr(self, "track", "")):
            signal = signal_name(track, track.seat_index.get(seat, 0))
            values |= {"track": track_name(track), "signal": signal}
        return values


class OnTrackCommand(BaseCommand, frozen=True):
    """Judged on one track, at the post that it names, else at its train's next signal, else at the seat's."""

    under: ClassVar[Trait | None] = None  # where it does not mean something under every system
    train_may_be_absent: ClassVar[bool] = False  # a telegram can name any train, or one that is new or gone

    def applies(self, s: OnTrack) -> bool:
        """Whether it means anything on the section, as that is worked and fitted."""
        return True

    def misfit(self, s: OnTrack) -> Refusal | None:
        """What is wrong with its fields, if anything."""
        return None

    def locate_on(self, s: Situation, track: Track) -> OnTrack | Refusal:
        track_state, seat = s.state.tracks[track.id], s.actor.seat
        here = post = track.seat_index.get(seat, NOWHERE)
        number: str | None = getattr(self, "train", None)
        if here == NOWHERE:
            if post_of(seat) and seat != track.keeper:
                return NO_POST
            number = train_of(seat) if kind_of(seat) is SeatKind.GUARD else number
        train = track_state.train(number) if number else None
        if train:
            post = place_of(track_state, train)
            here = post if kind_of(seat) is SeatKind.GUARD else here
        elif number and not self.train_may_be_absent:
            return NO_TRAIN
        if (named := getattr(self, "post", None)) is not None:
            if named not in track.index:
                return NO_POST
            post = track.index[named]
        located = OnTrack(s, track, here, post, train)
        if (self.under is not None and track.system not in self.under) or not self.applies(located):
            return NOT_THIS_SYSTEM
        if post == track.last and Part.SECTION in (getattr(self, "part", None), getattr(self, "field", None)):
            located = located.turned()  # it is kept with the exit field
        return self.misfit(located) or located


class TrackCommand(OnTrackCommand, frozen=True):
    """Concerns the one track that its `track` field names."""

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        """Those that the seat's menu offers. The rules then say which of them may be given."""
        return (cls(s.track.id),) if cls.__struct_fields__ == ("track",) else ()

    def locate(self, s: Situation) -> OnTrack | Refusal:
        track = s.network.tracks.get(self.track)  # type: ignore[attr-defined]
        return self.locate_on(s, track) if track else NO_TRACK


class TrainCommand(OnTrackCommand, frozen=True):
    """Concerns the track that the train is on."""

    train: TrainNumber

    def locate(self, s: Situation) -> OnTrack | Refusal:
        name = s.state.track_of(self.train)
        return self.locate_on(s, s.network.tracks[name]) if name else NO_TRAIN


class BellCommand(BaseCommand, frozen=True):
    """Concerns the bell circuit to a neighbouring post."""

    post: Name

    def locate(self, s: Situation) -> OnTrack | Refusal:
        track = s.network.towards.get((s.actor.seat, self.post))
        return s.along(track, track.seat_index[s.actor.seat]) if track else NO_NEIGHBOUR


class StationCommand(BaseCommand, frozen=True):
    """Concerns the seat's own station, or the one that its `post` field names."""

    def locate(self, s: Situation) -> AtStation | Refusal:
        station = s.network.stations.get(getattr(self, "post", None) or post_of(s.actor.seat) or "")
        if station is None:
            return NO_PLAN
        named = (("route", station.routes), ("element", station.elements), ("platform", station.platforms))
        if any((name := getattr(self, field, None)) and name not in known for field, known in named):
            return NOT_IN_PLAN
        located = AtStation(s, station, getattr(self, "route", ""), getattr(self, "element", None) or "")
        if kind_of(s.actor.seat) is SeatKind.SIGNALLER and s.actor.seat not in located.worked_from:
            return OTHER_BOX
        return located

    def blanks(self, network: Network, seat: str) -> Blanks:
        values = super().blanks(network, seat)
        station = network.stations[getattr(self, "post", None) or post_of(seat) or ""]
        if route := station.routes.get(getattr(self, "route", "")):
            values["route"] = Text("togvej {id} {name}", "route {id} {name}").fill(
                id=route.id, name=route_name(network, route)
            )
        if element := station.elements.get(getattr(self, "element", "")):
            position = POSITION[element.kind][getattr(self, "reversed", False)]
            values |= {"element": element_name(element), "position": position}
        return values


class TrafficCommand(BaseCommand, frozen=True):
    """Concerns the running of trains over more than one track."""

    def locate(self, s: Situation) -> Situation | Refusal:
        named = (getattr(self, field) for field in ("station", "start", "end") if hasattr(self, field))
        posts = map(s.network.posts.get, named)
        return s if all(post and post.is_station for post in posts) else NO_STATION


def label(network: Network, seat: str, command: BaseCommand, **values: Text | str) -> Text:
    return capital(command.wording().fill(**command.blanks(network, seat), **values))
