"""What a person at a station's frame is told to do next. {route} and {element} are those of the command."""

from interlocking.vocabulary.terms import Act
from interlocking.vocabulary.text import Text

SET_ROUTE = Text("Togvejen ligger rigtigt. Indstil {route}.", "The points are right. Set {route}.")
UNSET_ROUTE = Text("Tag {route} tilbage.", "Put {route} back.")
CONSENT = Text(
    "Meld {route} aflåst med sporaflåsningsfeltet.",
    "Report {route} locked, with its locking field.",
)
FREE_SIGNAL = Text(
    "Kontakten er sluttet. Deblokér signalfeltet for {route}.",
    "The contact is closed. Unblock the signal field for {route}.",
)
RETURN_SIGNAL = Text("Blokér signalfeltet for {route}.", "Block the signal field for {route}.")
SIGNAL_TO_STOP = Text(
    "Togvejen må ikke bruges. Stil straks {signal} på stop.",
    "The route must not be used. Put {signal} to stop at once.",
)
BACK_TO_NORMAL = Text("Bring {element} tilbage i normalstilling.", "Bring {element} back to normal.")
REPORT_DAMAGE = Text(
    "Noget i apparatet er i uorden. Meld det til stationsbestyreren.",
    "Something in the frame is out of order. Report it to the station master.",
)
REPLACE_FUSE = Text("Sæt en ny smeltesikring i for {element}.", "Put in a new fuse for {element}.")
TRAILING_KEY = Text(
    "Du har tilladelse. Ret {element} med opskæringsnøglen.",
    "You have leave. Put {element} right with the trailing key.",
)
CUT_SEAL = Text("Du har ordren. Bryd plomben ved {route}.", "You have the order. Break the seal at {route}.")
WORK_BY_HAND = Text(
    "Plomben er brudt. Foretag indgrebet ved {route}.", "The seal is broken. Use the release at {route}."
)
REQUEST = {
    Act.RELEASE_ROUTE: Text(
        "Togvejen ved {signal} er stadig fastlagt. Bed om kunstig udløsning.",
        "The route at {signal} is still locked. Ask for artificial release.",
    ),
    Act.FREE_SIGNAL: Text(
        "Stationsblokken frigiver ikke {signal}. Bed om ordre.",
        "The station block does not free {signal}. Ask for an order.",
    ),
}

ANSWER_BELL = Text("Svar {seat} med signalet »forstået«.", "Answer {seat} with the signal for understood.")

SWITCH_BATTERY = Text(
    "Togvejsfelterne bliver ikke hvide. Skift til reservebatteriet.",
    "The route windows stay red. Switch to the reserve battery.",
)
SWITCH_BOX_BATTERY = Text(
    "Kommandoposten kan ikke tage togvejen tilbage. Skift til reservebatteriet.",
    "The command post cannot take the route back. Switch to the reserve battery.",
)
PULL = Text("Hovedsignalet viser kør. Giv {advance}.", "The main signal is clear. Give {advance}.")
PUT_BACK = Text("Tag {advance} tilbage.", "Put {advance} back.")
PLATFORM_KEY = Text("Giv samstemning fra perronen til {route}.", "Give consent from the platform to {route}.")
TEST_BUTTON = Text(
    "Der skal stilles togvej. Tryk først på prøveknappen.", "A route is needed. First press the test button."
)
ORDER_ROUTE = Text("Beordr {route}.", "Order {route}.")
RELEASE_SIGNAL = Text(
    "Posterne er klar. Frigiv signalet for {route}.", "The boxes are ready. Release the signal for {route}."
)
RETURN_ROUTE = Text("Giv {route} tilbage.", "Give {route} back.")
RECALL = Text("Kald {route} tilbage, hvis den ikke skal bruges.", "Recall {route}, if it is not to be used.")
RECALL_IN_DANGER = Text(
    "En post har givet faresignal. Kald {route} tilbage.", "A box has rung the danger bell. Recall {route}."
)
DANGER_SEEN_TO = Text(
    "{seat} har givet faresignal. Tryk faldklappen op, når faren er forbi.",
    "{seat} has rung the danger bell. Raise the flap once the danger is over.",
)
BRING_IN = Text("Rangér tog {train} til perron.", "Shunt train {train} to a platform.")
PUT_AWAY = Text(
    "Tog {train} har endt sit løb. Rangér det væk.", "Train {train} has ended its run. Shunt it away."
)
MAKE_ROOM = Text(
    "Tog {train} holder i vejen for toget, der skal først ud. Rangér det væk.",
    "Train {train} is in the way of the one that must leave first. Shunt it away.",
)
LET_OTHERS_BY = Text(
    "Togene spærrer for hinanden. Rangér tog {train} ud på et sidespor, til de andre er kommet forbi.",
    "The trains block each other. Shunt train {train} to a side track until the others have passed.",
)
SUSPEND = Text("Aflys signalgivningen for de berørte togveje.", "Suspend signalling for the routes affected.")
REINSTATE = Text(
    "Anlægget er meldt i orden. Tillys signalgivningen.",
    "The interlocking is reported in order. Restore signalling.",
)
AGREE_TO_WORK = Text(
    "Ingen berørt togvej er i brug. Tillad arbejdet, eller afslå det.",
    "No route affected is in use. Agree to the work, or refuse it.",
)
CALL_LINEMAN = Text(
    "Underret fejlretningspersonalet om sikringsanlægget.", "Tell the lineman about the interlocking."
)
REPAIR = Text("Bring sikringsanlægget i {post} i orden.", "Repair the interlocking at {post}.")


def for_route(locked: bool, route: str) -> Text:
    if locked:
        return Text(f"Togvej {route}: lås {{element}} op.", f"Route {route}: unlock {{element}}.")
    return Text(f"Togvej {route}: omstil {{element}}.", f"Route {route}: throw {{element}}.")


def lock_for_route(route: str) -> Text:
    return Text(f"Togvej {route}: aflås {{element}}.", f"Route {route}: lock {{element}}.")
