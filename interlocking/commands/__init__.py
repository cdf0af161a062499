"""Everything that can be asked of a railway.

A command's tag is its verb in a scenario file and on the wire, and its fields stand in the order in which
a scenario gives them. Commands carry no actor: that comes from the seat.
"""

from interlocking.commands.base import (
    FULL_TURNS,
    MAX_CLOCK_RATE,
    MAX_WORDS_LENGTH,
    BaseCommand,
    BellCommand,
    Name,
    TrackCommand,
    TrainCommand,
    TrainNumber,
    Words,
)
from interlocking.commands.clock import Halt, NoteSilence, Remind, StartTrain
from interlocking.commands.common import (
    Acknowledge,
    AskStationDistance,
    AskToRelieve,
    HandOver,
    HandPliers,
    KeepSeat,
    Say,
    SignOff,
    SignOn,
)
from interlocking.commands.guard import AskForOrders, CheckTrain, Deliver, Depart, ShuntPast, WriteD12
from interlocking.commands.instructor import (
    Assign,
    Divide,
    Fault,
    LeaveWagons,
    LoseTail,
    Move,
    NoRoute,
    Place,
    Remove,
    SetClock,
    SetMode,
    Stall,
)
from interlocking.commands.lineman import Mend, Repair, ReportInOrder
from interlocking.commands.master import (
    Accept,
    AskToLead,
    BeginSingleLine,
    CallLineman,
    Decline,
    Divert,
    EndSingleLine,
    IntroduceStationDistance,
    LiftStationDistance,
    Offer,
    Order,
    Permit,
    Reject,
    ReportArrived,
    ReportComplete,
    ReportOneTrain,
    SendRelief,
    SetBack,
    Warn,
    Withdraw,
)
from interlocking.commands.signaller import (
    Block,
    BlockByHand,
    BreakSeal,
    CallGuard,
    Clear,
    DrawForward,
    RaiseFlap,
    ReleaseLock,
    Report,
    Request,
    Reseal,
    Restore,
    Ring,
    UnblockByHand,
    WriteS101,
)

Command = (
    Clear
    | Restore
    | Block
    | BreakSeal
    | UnblockByHand
    | BlockByHand
    | ReleaseLock
    | Request
    | Ring
    | RaiseFlap
    | Report
    | CallGuard
    | WriteS101
    | DrawForward
    | Reseal
    | Order
    | Decline
    | IntroduceStationDistance
    | LiftStationDistance
    | Offer
    | Accept
    | Reject
    | ReportArrived
    | Withdraw
    | CallLineman
    | AskToLead
    | ReportOneTrain
    | Permit
    | SetBack
    | ReportComplete
    | Warn
    | SendRelief
    | BeginSingleLine
    | EndSingleLine
    | Divert
    | AskForOrders
    | WriteD12
    | ShuntPast
    | Depart
    | CheckTrain
    | Deliver
    | Repair
    | ReportInOrder
    | Mend
    | Acknowledge
    | Say
    | SignOn
    | AskToRelieve
    | HandOver
    | KeepSeat
    | SignOff
    | AskStationDistance
    | HandPliers
    | Assign
    | Place
    | Move
    | LoseTail
    | Fault
    | SetClock
    | SetMode
    | Divide
    | LeaveWagons
    | Stall
    | NoRoute
    | Remove
    | NoteSilence
    | StartTrain
    | Halt
    | Remind
)

__all__ = [
    "FULL_TURNS",
    "MAX_CLOCK_RATE",
    "MAX_WORDS_LENGTH",
    "Accept",
    "Acknowledge",
    "AskForOrders",
    "AskStationDistance",
    "AskToLead",
    "AskToRelieve",
    "Assign",
    "BaseCommand",
    "BeginSingleLine",
    "BellCommand",
    "Block",
    "BlockByHand",
    "BreakSeal",
    "CallGuard",
    "CallLineman",
    "CheckTrain",
    "Clear",
    "Command",
    "Decline",
    "Deliver",
    "Depart",
    "Divert",
    "Divide",
    "DrawForward",
    "EndSingleLine",
    "Fault",
    "Halt",
    "HandOver",
    "HandPliers",
    "IntroduceStationDistance",
    "KeepSeat",
    "LeaveWagons",
    "LiftStationDistance",
    "LoseTail",
    "Mend",
    "Move",
    "Name",
    "NoRoute",
    "NoteSilence",
    "Offer",
    "Order",
    "Permit",
    "Place",
    "RaiseFlap",
    "Reject",
    "ReleaseLock",
    "Remind",
    "Remove",
    "Repair",
    "Report",
    "ReportArrived",
    "ReportComplete",
    "ReportInOrder",
    "ReportOneTrain",
    "Request",
    "Reseal",
    "Restore",
    "Ring",
    "Say",
    "SendRelief",
    "SetBack",
    "SetClock",
    "SetMode",
    "ShuntPast",
    "SignOff",
    "SignOn",
    "Stall",
    "StartTrain",
    "TrackCommand",
    "TrainCommand",
    "TrainNumber",
    "UnblockByHand",
    "Warn",
    "Withdraw",
    "Words",
    "WriteD12",
    "WriteS101",
]
