"""Words about hardware that both the journals and the consoles use."""

from interlocking.core.wording import POSITION, capital, element_name
from interlocking.layout.station import Element
from interlocking.vocabulary.hardware import Lie, Link, LinkState
from interlocking.vocabulary.text import Text

LINK = {
    Link.BROKER: {
        LinkState.UP: Text("Der er forbindelse til anlægget", "The hardware is connected"),
        LinkState.DOWN: Text(
            "Ingen forbindelse til anlægget. Sensorerne høres ikke, og signalerne derude kan vise forkert",
            "No link to the hardware. Sensors are not heard, and the signals out there may be wrong",
        ),
        LinkState.OFF: Text("Anlægget er koblet fra", "The hardware is switched off"),
    },
    Link.MRCLOCK: {
        LinkState.UP: Text("Træffets ur høres", "The meeting's clock is heard"),
        LinkState.DOWN: Text(
            "Træffets ur høres ikke. Uret går for sig selv så længe",
            "The meeting's clock is not heard. The clock runs by itself meanwhile",
        ),
        LinkState.OFF: Text("Træffets ur er koblet fra", "The meeting's clock is switched off"),
    },
}
SENSOR_UNKNOWN = Text(
    "Sensor {name} kender ikke sin tilstand og udløser intet",
    "Sensor {name} does not know its state, and releases nothing",
)
BAD_MESSAGE = Text("Uforståelig besked på {topic}: »{payload}«", "Bad message on {topic}: “{payload}”")
STAYS = Text("Tog {train} er på stationen til kl. {time}", "Train {train} is at the station until {time}")

_ASTRAY = Text("{element} melder {lie}, imod håndtaget", "{element} reported {lie}, against the lever")
_NOT_DETECTED = Text("{element} melder ingen stilling", "{element} reported no position")


def points_astray(element: Element, lie: Lie) -> Text:
    words = _NOT_DETECTED if lie is Lie.UNKNOWN else _ASTRAY
    return capital(words.fill(element=element_name(element), lie=POSITION[element.kind][lie is Lie.REVERSED]))
