"""The wording of telegrams. Those with a citation are prescribed; the others are our own."""

from interlocking.core.wording import capital, track_phrase
from interlocking.layout import Track
from interlocking.state import Message
from interlocking.vocabulary.text import Text

# SR 48 B 2
INTRODUCE = Text(
    "På grund af blokuorden indføres kørsel på af- og tilbagemelding med stationsafstand på højre spor "
    "fra {a} til {b}",
    "Owing to block disorder, trains on the right-hand track from {a} to {b} are offered and reported "
    "back at station distance",
)
LIFT = Text(
    "Linieblokanlægget atter i orden. Kørsel på af- og tilbagemelding med stationsafstand på højre spor "
    "fra {a} til {b} ophæves",
    "The line block is in order again. Station distance on the right-hand track from {a} to {b} is lifted",
)
INTRODUCE_BOTH_WAYS = Text(
    "På grund af blokuorden indføres kørsel med stationsafstand i begge retninger mellem {a} og {b}",
    "Owing to block disorder, trains in both directions between {a} and {b} run at station distance",
)
LIFT_BOTH_WAYS = Text(
    "Linieblokanlægget atter i orden. Kørsel med stationsafstand mellem {a} og {b} ophæves",
    "The line block is in order again. Station distance between {a} and {b} is lifted",
)
# SR 26.2. The offer and the arrival report differ between the books, and stand with them.
SHARP_CROSSING = Text(  # SR 26.3 a
    "Når tog {other} er her, afsendes tog {train}", "When train {other} is here, train {train} is to be sent"
)
REJECT = Text("Nej, tog {train} må ikke afsendes", "No, train {train} must not be sent")
DRIVER_AT_ENTRY = Text(  # SR 30.5
    "Lokomotivfører {name} her. Tog {train} holder for »stop« ved indkørselssignalet fra {a} på {b} station",
    "Driver {name} here. Train {train} stands at stop at the entry signal from {a} at {b}",
)


# SR 57.2.3.2
VEHICLE_OFFER = Text(
    "Et arbejdskøretøj{way} afsendes. Fører er {driver}",
    "A work vehicle{way} is to be sent. Its driver is {driver}",
)
VEHICLE_ACCEPT = Text("Et arbejdskøretøj{way} modtages", "A work vehicle{way} is accepted")
VEHICLE_WAY = Text(
    " ad højre spor i køreretningen {a}–{b}", " on the right-hand track in the direction {a}–{b}"
)
VEHICLE_ARRIVED = Text(
    "Arbejdskøretøjet ankommet til {station}. Fører var {driver}",
    "The work vehicle has arrived at {station}. Its driver was {driver}",
)
VEHICLE_RECEIPT = Text(
    "Tilbagemelding fra {station} for arbejdskøretøjet med {driver} som fører modtaget",
    "Arrival report from {station} for the work vehicle driven by {driver} received",
)
# SR 47.3; the track from a to b is the usable one.
SINGLE_LINE = Text(
    "Højre spor fra {b} til {a} spærret. Strækningen mellem {a} og {b} befares indtil videre som "
    "enkeltsporet. "
    "{a} station overtager i medfør af SR § 47 ledelsen af toggangen på strækningen mellem {a} og {b}",
    "The right-hand track from {b} to {a} is closed. Until further notice the line between {a} and {b} "
    "is worked as "
    "single track, and {a} leads the traffic on it under SR 47",
)
# LB IX D 15, 16
STANDING_AT_POST = Text(
    "Tog Nr. {train} holder for »Stop« ved Blokpost {post}. Blokposten er ikke løst for det sidst "
    "passerede Tog mod {b} Station.",
    "Train {train} stands at stop at block post {post}. The post has not been released for the last "
    "train towards {b}.",
)
PLIERS_GONE = Text("Plombertangen er borttaget.", "The sealing pliers have been taken away.")
ORDERS_REQUESTED = Text("Forholdsordre udbedes", "Orders are requested")

DOUBLE_LINE = Text(
    "Begge spor mellem {a} og {b} er atter farbare. Enkeltsporkørsel ophører",
    "Both tracks between {a} and {b} are open again. Single-line working ends",
)
ASK_DISTANCE = Text(
    "Kørsel med stationsafstand udbedes på højre spor fra {a} til {b}",
    "Station distance is requested on the right-hand track from {a} to {b}",
)
ASK_TO_LEAD = Text(
    "{b} anmodes om at lede toggangen på højre spor fra {a} til {b}, indtil der kun er ét tog",
    "{b} is asked to lead the trains on the right-hand track from {a} to {b} until only one is left",
)
ONE_TRAIN = Text(
    "Der er nu højst ét tog på højre spor fra {a} til {b}",
    "There is now at most one train on the right-hand track from {a} to {b}",
)
CALL_LINEMAN = Text(
    "Fejl på {track}. Fejlretning udbedes",
    "Fault on {track}. Repair is requested",
)
LINEMAN_READY = Text(
    "Fejlretningspersonalet er fremme. Kørsel med stationsafstand og frit spor fra {a} til {b} udbedes "
    "til arbejdet",
    "The lineman has arrived. Station distance and an empty track from {a} to {b} are requested for the work",
)
LINEMAN_WANTS_A_GAP = Text(
    "Fejlretningspersonalet er fremme. Frit spor mellem {a} og {b} udbedes til arbejdet",
    "The lineman has arrived. An empty track between {a} and {b} is requested for the work",
)
IMPASSABLE = Text("{Track} er ufarbart", "{Track} is impassable")
BACKWARD_TRAIN = Text(
    "{kind} {train} kører på venstre spor fra {b} mod {a}. Bloksignalerne holdes på stop og gælder ikke "
    "for toget",
    "{kind} {train} will use the left-hand track from {b} towards {a}. The block signals stay at stop "
    "and do not apply to it",
)
BACKWARD_ON_SINGLE_TRACK = Text(
    "{kind} {train} kører fra {b} mod {a}. Bloksignalerne holdes på stop og gælder ikke for toget",
    "{kind} {train} will run from {b} towards {a}. The block signals stay at stop and do not apply to it",
)
SPECIAL_TRAIN = Text(
    "{kind} {train} kører på {track}. Bloksignalerne holdes på stop og gælder ikke for toget",
    "{kind} {train} will use {track}. The block signals stay at stop and do not apply to it",
)
IN_ORDER = Text(
    "Linieblokanlægget på {track} er bragt i orden og plomberet",
    "The line block on {track} has been put in order and sealed",
)
MENDED = Text(
    "Lygter, telefon og spor fra {a} til {b} er efterset og i orden",
    "The lamps, telephone and track from {a} to {b} have been seen to and are in order",
)
WITHDRAW = Text("Afmeldingen af tog {train} tages tilbage", "The offer of train {train} is withdrawn")
COMPLETE = Text(
    "Hele tog {train} er i behold. Intet er efterladt på banen",
    "All of train {train} is accounted for. Nothing is left on the line",
)


def about(formula: Text, track: Track, **values: str | Text) -> Text:
    phrase = track_phrase(track)
    return formula.fill(
        a=track.departure.name, b=track.arrival.name, track=phrase, Track=capital(phrase), **values
    )


def request(track: Track, act: Text) -> Text:
    words = Text("Ordre udbedes for {track}: {act}", "Order requested for {track}: {act}")
    return words.fill(track=track_phrase(track), act=act)


def order(track: Track, post: int, act: Text) -> Text:
    words = Text("Ordre til {post} for {track}: {act}", "Order to {post} for {track}: {act}")
    return words.fill(post=track.posts[post].name, track=track_phrase(track), act=act)


def receipt(message: Message) -> Text:
    """Where no wording is prescribed, the receiver repeats the message (SR 8.5)."""
    return message.receipt or Text("Modtaget: »{text}«", "Received: “{text}”").fill(text=message.text)
