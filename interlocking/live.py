"""What is left to people on a live railway, where nobody but they can see how things really stand."""

from interlocking import commands as cmd
from interlocking.vocabulary.refusal import Outcome, Refusal
from interlocking.vocabulary.terms import Act
from interlocking.vocabulary.text import Text

ONLY_A_PERSON = Refusal(
    Outcome.UNAUTHORISED,
    "only-a-person",
    "",
    Text(
        "Når togene er virkelige, kan kun et menneske beordre et indgreb eller stå inde for et tog.",
        "With real trains, only a person can order an intervention or vouch for a train.",
    ),
)

_ROUTINE_ORDERS = (Act.HOLD, Act.RESUME, Act.BLOCK, Act.NO_BLOCK)  # they touch no seal and no lock
_FOR_PEOPLE = (
    cmd.Permit,
    cmd.SetBack,
    cmd.WriteS101,
    cmd.IssueS101,
    cmd.SwitchDrawForward,
    cmd.DrawForward,
    cmd.CheckTrain,
    cmd.Clamp,
    cmd.SwitchBattery,
)


def needs_a_person(command: cmd.BaseCommand) -> bool:
    if isinstance(command, cmd.Order):
        return command.act not in _ROUTINE_ORDERS
    return isinstance(command, _FOR_PEOPLE)
