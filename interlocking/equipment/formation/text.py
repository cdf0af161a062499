"""Form S 8, and what else is said about a train's make-up. SR prescribes no wording for any of it."""

from msgspec.structs import asdict

from interlocking.equipment.formation.commands import Alteration
from interlocking.rolling_stock.brakes import required_percent
from interlocking.rolling_stock.checks import remarks
from interlocking.rolling_stock.consist import Consist, axles_of, weight_of
from interlocking.rolling_stock.remarks import tonnes
from interlocking.state.messages import Paragraph
from interlocking.vocabulary.text import Text, joined, verbatim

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


def form_s8(c: Consist, train: str) -> tuple[Paragraph, ...]:
    """A guard who overlooks a failure does not write it down."""
    told = (Paragraph(remark.words) for remark in remarks(c) if remark.status != "fails")
    return (Paragraph(Text("Tog {train}.", "Train {train}.").fill(train=train), figures(c)), *told)


def in_one_line(form: tuple[Paragraph, ...]) -> Text:
    return joined(
        words
        for paragraph in form
        for words in (
            paragraph.words,
            *(_PAIR.fill(name=name, value=value) for name, value in paragraph.figures),
        )
    )


def order_for(c: Consist, command: Alteration) -> Text:
    place = getattr(command, "vehicle", None)
    blanks = {name: str(value) for name, value in asdict(command).items()}
    return command.wording().fill(**blanks | {"vehicle": c.listed[place - 1].name if place else ""})
