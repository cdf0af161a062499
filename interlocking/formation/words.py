"""Form S 8, and what else is said about a train's make-up. SR prescribes no wording for any of it."""

from interlocking.commands import formation as cmd
from interlocking.commands.formation import Alteration
from interlocking.formation.brakes import required_percent
from interlocking.formation.checks import remarks
from interlocking.formation.consist import Consist, axles_of, weight_of
from interlocking.formation.remarks import tonnes
from interlocking.vocabulary.terms import Defect
from interlocking.vocabulary.text import Text, joined, verbatim

DEFECT = {
    Defect.END_BRAKE: Text("slutbremsen er svigtet", "the end brake has failed"),
    Defect.BRAKE_PIPE: Text(
        "bremseledningen til bageste vogn er brudt", "the brake pipe to the rear has broken"
    ),
    Defect.AIR_BRAKE: Text("trykluftbremsen er ubrugbar i hele toget", "the air brake has failed throughout"),
    Defect.CONTROL_CABLE: Text("styreledningen er svigtet", "the control cable has failed"),
    Defect.WHISTLE: Text("fløjten er svigtet", "the whistle has failed"),
}
_SCREW_BRAKES = Text("skruebremser", "screw brakes")
_OF_NEEDED = Text("{has} % (krævet {needed} %)", "{has} % ({needed} % needed)")
_PAIR = Text("{name}: {value}.", "{name}: {value}.")


def figures(c: Consist) -> tuple[tuple[Text, Text], ...]:
    needed = required_percent(c, c.kmh)
    percent = _OF_NEEDED.fill(has=c.percent(), needed=needed) if isinstance(needed, int) else None
    return (
        (Text("Aksler", "Axles"), verbatim(str(axles_of(c.hauled)))),
        (Text("Belastning", "Load"), tonnes(weight_of(c.hauled))),
        (Text("Togvægt", "Train weight"), tonnes(c.weight)),
        (Text("Bremseart", "Brake"), verbatim(c.make_up.brake) if c.has_air else _SCREW_BRAKES),
        (Text("Bremsevægt", "Brake weight"), tonnes(c.brake_weight)),
        (Text("Bremseprocent", "Brake percentage"), percent or verbatim(f"{c.percent()} %")),
        (Text("Største hastighed", "Highest speed"), Text(f"{c.kmh} km/t", f"{c.kmh} km/h")),
    )


def form_s8(c: Consist, train: str) -> Text:
    """A guard who overlooks a failure does not write it down."""
    lines = [_PAIR.fill(name=name, value=value) for name, value in figures(c)]
    told = (remark.words for remark in remarks(c) if remark.status != "fails")
    return joined((Text("Tog {train}.", "Train {train}.").fill(train=train), *lines, *told))


def order(command: Alteration) -> Text:
    """As a button says it. It may name {vehicle}."""
    match command:
        case cmd.SetSpeed(kmh=kmh):
            return Text(f"Fastsæt hastigheden til {kmh} km/t", f"Set the speed to {kmh} km/h")
        case cmd.SetBrakes(brake=brake):
            return Text(f"Omstil bremserne til {brake}", f"Change the brakes to {brake}")
        case cmd.SetOut():
            return Text("Udsæt {vehicle}", "Set out {vehicle}")
        case cmd.Marshal(end="front"):
            return Text("Rangér {vehicle} frem forrest", "Shunt {vehicle} to the front")
        case cmd.Marshal():
            return Text("Rangér {vehicle} om bagest", "Shunt {vehicle} to the rear")
        case cmd.SwitchBrake(on=True):
            return Text("Indkobl bremsen på {vehicle}", "Cut in the brake of {vehicle}")
        case cmd.SwitchBrake():
            return Text("Udkobl bremsen på {vehicle}", "Cut out the brake of {vehicle}")
        case cmd.ManBrake(manned=True):
            return Text("Besæt skruebremsen på {vehicle}", "Man the screw brake of {vehicle}")
        case cmd.ManBrake():
            return Text("Forlad skruebremsen på {vehicle}", "Leave the screw brake of {vehicle}")
        case cmd.CloseCompartments():
            return Text("Afspær beskyttelsesrummet", "Close off the protective compartments")
        case cmd.MendTrain():
            return Text("Få fejlen udbedret", "Have the defect mended")


def order_for(c: Consist, command: Alteration) -> Text:
    place = getattr(command, "vehicle", None)
    return order(command).fill(vehicle=c.listed[place - 1].name if place else "")
