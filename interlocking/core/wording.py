"""Names for the railway's things, shared by telegrams, journals and consoles."""

from collections.abc import Iterable

from interlocking.layout import Network, Track
from interlocking.layout.apparatus import Role
from interlocking.layout.duties import duties_of
from interlocking.layout.station import Element, Route
from interlocking.vocabulary.seats import Person, SeatKind, box_of, kind_of, post_of, train_of
from interlocking.vocabulary.terms import (
    Act,
    AdvanceSignal,
    Bell,
    Bridge,
    FaultKind,
    Form,
    Matter,
    Part,
    Purpose,
    Reason,
    StationFaultKind,
    StationSeal,
    System,
    TrainKind,
    Trouble,
)
from interlocking.vocabulary.text import Text, joined, verbatim
from interlocking.vocabulary.traits import AUTOMATIC

_AUTOMATIC_STAFF = Text("automatisk personale", "automatic staff")

PART = {
    Part.EXIT: Text("udkørselsfeltet", "the exit field"),
    Part.APPROACH: Text("meldefeltet", "the approach field"),
    Part.SIGNAL: Text("signalfeltet", "the signal field"),
    Part.ENTRY: Text("indkørselsfeltet", "the entry field"),
    Part.SECTION: Text("strækningsfeltet", "the section field"),
    Part.LOCK: Text("passagespærren", "the passage lock"),
}
SIGNAL = {
    Role.EXIT: Text("udkørselssignalet", "the exit signal"),
    Role.BLOCK: Text("bloksignalet", "the block signal"),
    Role.ENTRY: Text("indkørselssignalet", "the entry signal"),
}
BELL = {
    Bell.ANNOUNCE: Text("vækkermelding", "announce"),
    Bell.QUERY: Text("spørgsmålssignal", "query"),
    Bell.DANGER: Text("faresignal", "danger"),
    Bell.UNDERSTOOD: Text("forstået", "understood"),
}
_ACT = {
    Act.UNBLOCK_BY_HAND: Text("kunstig deblokering af {part}", "artificial deblocking of {part}"),
    Act.BLOCK_BY_HAND: Text("kunstig blokering af {part}", "artificial blocking of {part}"),
    Act.RELEASE_LOCK: Text("kunstig udløsning af passagespærren", "artificial release of the passage lock"),
    Act.BLOCK: Text("blokering efter togene", "blocking behind the trains"),
    Act.NO_BLOCK: Text("ingen blokering efter togene", "no blocking behind the trains"),
    Act.HOLD: Text("fastholdelse af signalet på stop", "the signal held at stop"),
    Act.RESUME: Text("genoptagelse af signalgivningen", "the signal back in use"),
    Act.RELEASE_ROUTE: Text(
        "kunstig udløsning af togvejsfastlægningen", "artificial release of the route lock"
    ),
    Act.FREE_SIGNAL: Text(
        "kunstig deblokering af stationsblokkens signalfelt",
        "artificial deblocking of the station block's signal field",
    ),
    Act.OVERTAKING_BUTTON: Text("brug af overhalingsknappen", "use of the overtaking button"),
    Act.TRAILING_KEY: Text("brug af opskæringsnøglen", "use of the trailing key"),
    Act.DUMMY_SIGNAL: Text("fingeret signalgivning og blokering", "dummy signalling and blocking"),
}
TROUBLE = {
    Trouble.EXIT_NOT_UNBLOCKED: Text(
        "udkørselsfeltet er ikke blevet deblokeret", "the exit field has not been unblocked"
    ),
    Trouble.APPROACH_NOT_UNBLOCKED: Text(
        "meldefeltet er ikke blevet deblokeret", "the approach field has not been unblocked"
    ),
    Trouble.SIGNAL_NOT_UNBLOCKED: Text(
        "signalfeltet er ikke blevet deblokeret", "the signal field has not been unblocked"
    ),
    Trouble.ENTRY_NOT_UNBLOCKED: Text(
        "indkørselsfeltet er ikke blevet deblokeret", "the entry field has not been unblocked"
    ),
    Trouble.SECTION_NOT_UNBLOCKED: Text(
        "strækningsfeltet er ikke blevet deblokeret", "the section field has not been unblocked"
    ),
    Trouble.LOCK_NOT_RELEASED: Text(
        "passagespærren er ikke udløst efter toget", "the passage lock is not released behind the train"
    ),
    Trouble.LOCK_NOT_ENGAGED: Text(
        "passagespærren indtog ikke spærrestilling", "the passage lock did not re-engage"
    ),
    Trouble.LOCK_EARLY: Text(
        "passagespærren udløste før toget", "the passage lock released before the train"
    ),
    Trouble.CANNOT_BLOCK: Text("blokknappen kan ikke trykkes ned", "the block button will not go down"),
    Trouble.HALF_BLOCKED: Text(
        "blokøjet står halvt rødt, halvt hvidt", "the window stands half red, half white"
    ),
    Trouble.SIGNAL_DEAD: Text("signalet følger ikke håndtaget", "the signal does not follow its lever"),
    Trouble.SIGNAL_DID_NOT_DROP: Text(
        "udkørselssignalet gik ikke på stop efter toget", "the exit signal did not drop behind the train"
    ),
    Trouble.SEAL_BROKEN: Text("en plombe er brudt uden ordre", "a seal is broken without an order"),
    Trouble.TAKEN_BACK: Text("udkørselssignalet er taget tilbage", "the exit signal has been taken back"),
    Trouble.SET_BACK: Text("et tog er ført tilbage til stationen", "a train has set back to the station"),
    Trouble.BLOCKED_EARLY: Text(
        "der er blokeret, før toget har passeret", "the post blocked before the train had passed"
    ),
    Trouble.FALSELY_OCCUPIED: Text(
        "blokafsnittet viser besat uden tog", "the block section shows occupied with no train in it"
    ),
    Trouble.NO_TAIL: Text(
        "et tog har passeret uden slutsignal", "a train has passed without its tail signal"
    ),
    Trouble.LEFT_UNBLOCKED: Text(
        "signalet står ublokeret efter et tog uden slutsignal",
        "the signal is left unblocked behind a train without its tail signal",
    ),
    Trouble.LAMP_OUT: Text("signallygten er slukket", "the signal lamp is out"),
    Trouble.DISTANT_OUT: Text("det fremskudte signal er slukket", "the distant signal is out"),
}
_WITHOUT_A_LEVER = {
    Trouble.SIGNAL_DEAD: Text("signalet kan ikke vise »kør«", "the signal will not show proceed")
}
_FAULT = {
    FaultKind.NO_UNBLOCK: Text("{part} deblokeres ikke", "{part} will not unblock"),
    FaultKind.NO_UNBLOCK_ONCE: Text("{part} svigter én gang", "{part} fails to unblock once"),
    FaultKind.CIRCUIT_FAILED: Text(
        "sporisolationen efter signalet svigter", "the track circuit beyond the signal fails"
    ),
    FaultKind.CANNOT_BLOCK: Text("blokknappen sidder fast", "the block button sticks"),
    FaultKind.LOCK_STUCK: Text("passagespærren udløses ikke", "the passage lock will not release"),
    FaultKind.LOCK_WONT_ENGAGE: Text(
        "passagespærren spærrer ikke igen", "the passage lock will not re-engage"
    ),
    FaultKind.LOCK_EARLY: Text("passagespærren udløser for tidligt", "the passage lock releases early"),
    FaultKind.SIGNAL_DEAD: Text("signalet bliver på stop", "the signal stays at stop"),
    FaultKind.SIGNAL_WONT_DROP: Text(
        "signalet går ikke på stop efter toget", "the signal will not drop behind a train"
    ),
    FaultKind.PHONE_DOWN: Text("bloktelefonen er død", "the block telephone is dead"),
    FaultKind.SEAL_BROKEN: Text("plomben for {part} findes brudt", "the seal of {part} is found broken"),
    FaultKind.LAMP_OUT: Text("signallygten går ud", "the signal lamp goes out"),
    FaultKind.DISTANT_OUT: Text("det fremskudte signal går ud", "the distant signal goes out"),
    FaultKind.IMPASSABLE: Text("sporet bliver ufarbart", "the track becomes impassable"),
    FaultKind.BLOCKED_EARLY: Text("der blokeres for tidligt", "the post blocks too early"),
}
REASON = {
    Reason.BLOCK_DISORDER: Text("blokuorden", "block disorder"),
    Reason.NO_ROUTE: Text("afgang fra spor uden togvej", "departure from a track without a route"),
    Reason.SIGNAL_TAKEN_BACK: Text("tilbagetaget udkørselssignal", "exit signal taken back"),
    Reason.SET_BACK: Text("tilbageført tog", "a train has set back"),
}
TRAIN_KIND = {
    TrainKind.ORDINARY: Text("tog", "train"),
    TrainKind.WORK: Text("arbejdstog", "work train"),
    TrainKind.SNOWPLOUGH: Text("sneplovtog", "snowplough train"),
    TrainKind.TROLLEY: Text("trolje", "trolley"),
    TrainKind.RELIEF: Text("hjælpetog", "relief train"),
    TrainKind.WRONG_LINE: Text("tog", "train"),
    TrainKind.WAGONS: Text("vogne fra tog", "wagons of train"),
}
SPECIAL_WORK_TRAIN = Text("særligt arbejdstog", "special work train")


_FORM = {
    Form.D12: Text("formular D 12", "form D 12"),
    **{
        form: Text(f"formular {form}", f"form {form}")
        for form in (Form.S1, Form.S2, Form.S3, Form.S4, Form.S5, Form.S6, Form.S7, Form.S8, Form.S9)
    },
    Form.LA: Text("underretning om hastighedsnedsættelse", "notice of a speed limit"),
    Form.TRAIN_STAFF: Text("togfølgeordre", "train-staff order"),
    Form.S101: Text("formular S 101", "form S 101"),
    Form.DEPARTURE_PERMISSION: Text("skriftlig udkørselstilladelse", "written departure permission"),
    Form.DRIVERS_NOTICE: Text("skriftlig underretning", "written notice"),
}
PURPOSE = {
    Purpose.SPECIAL: Text("særtog", "special train"),
    Purpose.WORK: Text("arbejdstog", "work train"),
    Purpose.SNOWPLOUGH: Text("sneplovtog", "snowplough train"),
    Purpose.RELIEF: Text("hjælpetog", "relief train"),
}
_CROSSING, _OVERTAKING = Text("krydsningen", "the crossing"), Text("overhalingen", "the overtaking")
ELEMENT = {
    "points": Text("sporskifte {id}", "points {id}"),
    "derailer": Text("sporspærre {id}", "derailer {id}"),
    "barrier": Text("bomme {id}", "barriers {id}"),
}
# Normal, and reversed.
POSITION = {
    "points": (Text("plus", "plus"), Text("minus", "minus")),
    "derailer": (Text("pålagt", "on"), Text("aflagt", "off")),
    "barrier": (Text("åbne", "open"), Text("lukkede", "closed")),
}
STATION_FAULT = {
    StationFaultKind.TRAILED: Text("skåret op", "trailed"),
    StationFaultKind.WIRE_BROKEN: Text("trådbrud", "broken wire"),
    StationFaultKind.NO_DETECTION: Text("ingen kontrol", "no detection"),
    StationFaultKind.FUSE_BLOWN: Text("smeltesikringen er brændt over", "blown fuse"),
    StationFaultKind.UNDER_WORK: Text("ude af brug under arbejde", "out of use for work"),
    StationFaultKind.ROUTE_LOCK_STUCK: Text(
        "togvejsfastlægningen udløses ikke", "the route locks will not release"
    ),
    StationFaultKind.STATION_BLOCK_DEAD: Text(
        "stationsblokken frigiver ikke signalerne", "the station block will not free signals"
    ),
    StationFaultKind.BOX_BATTERY_FLAT: Text(
        "signalposternes batteri er afladet", "the boxes' battery is flat"
    ),
    StationFaultKind.BATTERY_FLAT: Text(
        "kommandopostens batteri er afladet", "the command post's battery is flat"
    ),
}
ADVANCE_SIGNAL = {
    AdvanceSignal.DISTANT: Text("det fremskudte signal", "the distant signal"),
    AdvanceSignal.THROUGH: Text("gennemkørselssignalet", "the through signal"),
}
BRIDGE = {
    Bridge.LOCKED: Text("aflåst", "locked"),
    Bridge.ASKED_FOR: Text("ønskes fri", "asked for"),
    Bridge.FREE: Text("lukket og uaflåst", "closed and unlocked"),
    Bridge.OPEN: Text("åben for skibe", "open to ships"),
}
STATION_SEAL = {
    StationSeal.ROUTE_LOCK: Text("togvejsfastlægningen", "the route lock"),
    StationSeal.SIGNAL_FIELD: Text("stationsblokkens signalfelt", "the station block's signal field"),
}
_BOX = Text("{place}, post {box}", "{place}, box {box}")
_SEAT = {
    SeatKind.SIGNALLER: Text("{place}, signalpasser", "{place}, signaller"),
    SeatKind.MASTER: Text("{place}, stationsbestyrer", "{place}, station master"),
    SeatKind.GUARD: Text("Togfører, tog {place}", "Guard of train {place}"),
    SeatKind.DRIVER: Text("Tur {place}, lokomotivfører", "Duty {place}, driver"),
    SeatKind.KEEPER: Text("{place}, brovagt", "{place}, bridge keeper"),
    SeatKind.CENTRE: Text("{place}, fjernstyringsleder", "{place}, centre operator"),
    SeatKind.LINEMAN: Text("Fejlretningspersonale", "Lineman"),
    SeatKind.INSTRUCTOR: Text("Instruktør", "Instructor"),
    SeatKind.CLOCK: Text("Uret", "The clock"),
    SeatKind.LOBBY: Text("Vælg plads", "Choose a seat"),
}


def capital(text: Text) -> Text:
    return Text(text.da[:1].upper() + text.da[1:], text.en[:1].upper() + text.en[1:])


def trouble_names(system: System, troubles: Iterable[Trouble]) -> Text:
    names = TROUBLE | _WITHOUT_A_LEVER if system in AUTOMATIC else TROUBLE
    return joined((names[trouble] for trouble in sorted(troubles)), "; ")


def act_name(act: Act, part: Part | None) -> Text:
    return _ACT[act].fill(part=PART[part]) if part else _ACT[act]


def fault_name(kind: FaultKind, part: Part | None) -> Text:
    return _FAULT[kind].fill(part=PART[part]) if part else _FAULT[kind]


def meeting_name(matter: Matter) -> Text:
    return _CROSSING if matter is Matter.CROSSING else _OVERTAKING


def form_name(network: Network, form: Form) -> Text:
    return network.book.own_papers.get(form) or _FORM[form]


def track_name(track: Track) -> Text:
    return verbatim(f"{track.departure.name}–{track.arrival.name}")


def track_phrase(track: Track) -> Text:
    """As a telegram must name it (SR 8.4)."""
    words = Text("højre spor fra {a} til {b}", "the right-hand track from {a} to {b}")
    if track.single:
        words = Text("sporet fra {a} til {b}", "the track from {a} to {b}")
    return words.fill(a=track.departure.name, b=track.arrival.name)


def signal_name(track: Track, post: int) -> Text:
    """As its own post speaks of it."""
    if post == track.last:
        return Text("indkørselssignalet fra {a}", "the entry signal from {a}").fill(a=track.departure.name)
    if post and track.automatic:
        return Text("mellembloksignal nr {name}", "block signal {name}").fill(name=track.posts[post].name)
    signal = SIGNAL[Role.BLOCK if post else Role.EXIT]
    return Text("{signal} mod {b}", "{signal} towards {b}").fill(signal=signal, b=track.arrival.name)


def seat_title(network: Network, seat: str) -> Text:
    if kind_of(seat) is SeatKind.CONTROLLER:
        return network.book.controller
    if kind_of(seat) is SeatKind.DRIVER:
        duty = duties_of(network).get(seat)
        return _SEAT[SeatKind.DRIVER].fill(place=duty.name if duty else seat)
    post = network.posts.get(post_of(seat) or "")
    station = network.stations.get(post.id) if post else None
    if station and len(station.seats) > 1 and seat in station.seats:
        return _BOX.fill(place=station.post.name, box=box_of(seat))
    return _SEAT[kind_of(seat)].fill(place=post.name if post else post_of(seat) or train_of(seat))


def name_of(person: Person | None) -> Text:
    return verbatim(person.name) if person else _AUTOMATIC_STAFF


def element_name(element: Element) -> Text:
    return ELEMENT[element.kind].fill(id=element.id)


def fault_in(element: Element, kind: StationFaultKind) -> Text:
    return joined((element_name(element), STATION_FAULT[kind]), ": ")


def route_name(network: Network, route: Route) -> Text:
    track = network.tracks[route.track]
    words = (
        Text("fra {a} til spor {n}", "from {a} to track {n}")
        if route.entry
        else Text("fra spor {n} mod {b}", "from track {n} towards {b}")
    )
    return words.fill(a=track.departure.name, b=track.arrival.name, n=route.platform)
