"""What a check has to say."""

from typing import Literal, NamedTuple

from interlocking.rolling_stock.consist import Vehicle
from interlocking.vocabulary.text import Text, joined

CIRCULAR = "D-cirk."  # on trains with control cables, issued on 25 May 1973

_NAMED = 4
_RANGE = Text("{first} … {last}", "{first} … {last}")
_WHOLE_TRAIN = Text("Hele toget", "The whole train")


class Remark(NamedTuple):
    status: Literal["fails", "unchecked", "note"]  # only the first holds the train
    citation: str
    text: Text
    vehicles: tuple[Vehicle, ...]

    @property
    def words(self) -> Text:
        names = [vehicle.name for vehicle in self.vehicles] or [_WHOLE_TRAIN]
        who = joined(names, ", ") if len(names) <= _NAMED else _RANGE.fill(first=names[0], last=names[-1])
        return Text(
            f"{who.da[0].upper()}{who.da[1:]}: {self.text.da} ({self.citation}).",
            f"{who.en[0].upper()}{who.en[1:]}: {self.text.en} ({self.citation}).",
        )


def fails(citation: str, da: str, en: str, *vehicles: Vehicle) -> Remark:
    return Remark("fails", citation, Text(da, en), vehicles)


def unchecked(citation: str, da: str, en: str, *vehicles: Vehicle) -> Remark:
    text = Text(f"kontrollen kan ikke foretages, da {da}", f"the check cannot be made, as {en}")
    return Remark("unchecked", citation, text, vehicles)


def note(citation: str, da: str, en: str, *vehicles: Vehicle) -> Remark:
    """Something that the driver must be told, or a departure from what is normal."""
    return Remark("note", citation, Text(da, en), vehicles)


def tonnes(weight: float) -> Text:
    figure = f"{weight:.3f}".rstrip("0").rstrip(".")
    return Text(f"{figure.replace('.', ',')} t", f"{figure} t")
