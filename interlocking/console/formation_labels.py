"""The buttons of train formation."""

from interlocking.commands import BaseCommand
from interlocking.commands import formation as cmd
from interlocking.formation.words import DEFECT, order
from interlocking.vocabulary.text import Text

_WORDS: dict[type, Text] = {
    cmd.ExamineTrain: Text("Efterse toget, og prøv bremserne", "Examine the train and test the brakes"),
    cmd.HandS8: Text("Giv lokomotivføreren formular S 8", "Hand the driver form S 8"),
    cmd.StayForHelp: Text("Bliv holdende, til der kommer hjælp", "Stay until help comes"),
    cmd.ReportDefect: Text("Meld bremsefejlen til stationen", "Tell the station of the brake failure"),
    cmd.ConfirmWhole: Text(
        "Få bekræftet, at hele tog {train} er inde", "Have all of train {train} confirmed as in"
    ),
}


def formation_label(command: BaseCommand) -> Text:
    if isinstance(command, cmd.TrainDefect):
        return DEFECT[command.defect]
    if isinstance(command, cmd.Alteration):
        return order(command).fill(vehicle=Text("nr. {n}", "no. {n}").fill(n=getattr(command, "vehicle", "")))
    return _WORDS[type(command)]
