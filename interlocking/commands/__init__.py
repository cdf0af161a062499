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
    StationCommand,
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
from interlocking.commands.guard import (
    AskForOrders,
    CheckTrain,
    Deliver,
    Depart,
    HandInKey,
    LockSiding,
    ShuntPast,
    UnlockSiding,
    WriteD12,
)
from interlocking.commands.instructor import (
    Assign,
    BringOn,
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
    ChangeTrack,
    CloseStation,
    Decline,
    Divert,
    EndSingleLine,
    HandOutKey,
    HandToAttendant,
    IntroduceStationDistance,
    LiftStationDistance,
    Offer,
    Order,
    Permit,
    Reject,
    ReopenStation,
    ReportArrived,
    ReportComplete,
    ReportOneTrain,
    ReturnKey,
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
from interlocking.commands.station import (
    AgreeToWork,
    BringIn,
    CallStationLineman,
    Clamp,
    Consent,
    CutSeal,
    FreeSignal,
    Lock,
    OrderRoute,
    PressTestButton,
    ProposeWork,
    Pull,
    PutAway,
    PutBack,
    RaiseFlapWithin,
    RecallRoute,
    RefuseWork,
    Reinstate,
    ReleaseSignal,
    RepairStation,
    ReplaceFuse,
    ReportDamage,
    ReturnRoute,
    ReturnSignal,
    RingWithin,
    RunClear,
    SetRoute,
    Settle,
    StationFault,
    Suspend,
    SwitchBattery,
    Throw,
    TurnPlatformKey,
    Unlock,
    UnsetRoute,
    UseTrailingKey,
    WorkByHand,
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
    | HandOutKey
    | ReturnKey
    | CloseStation
    | ReopenStation
    | UnlockSiding
    | LockSiding
    | HandInKey
    | UseTrailingKey
    | ReplaceFuse
    | Throw
    | Lock
    | Unlock
    | SetRoute
    | UnsetRoute
    | Consent
    | FreeSignal
    | ReturnSignal
    | OrderRoute
    | ReleaseSignal
    | ReturnRoute
    | RecallRoute
    | ProposeWork
    | AgreeToWork
    | RefuseWork
    | RingWithin
    | RaiseFlapWithin
    | SwitchBattery
    | PressTestButton
    | BringIn
    | PutAway
    | CutSeal
    | WorkByHand
    | ReportDamage
    | Suspend
    | Reinstate
    | CallStationLineman
    | Clamp
    | RepairStation
    | StationFault
    | Settle
    | RunClear
    | BringOn
    | HandToAttendant
    | ChangeTrack
    | Pull
    | PutBack
    | TurnPlatformKey
)

__all__ = [
    "FULL_TURNS",
    "MAX_CLOCK_RATE",
    "MAX_WORDS_LENGTH",
    "Accept",
    "Acknowledge",
    "AgreeToWork",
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
    "BringIn",
    "BringOn",
    "CallGuard",
    "CallLineman",
    "CallStationLineman",
    "ChangeTrack",
    "CheckTrain",
    "Clamp",
    "Clear",
    "CloseStation",
    "Command",
    "Consent",
    "CutSeal",
    "Decline",
    "Deliver",
    "Depart",
    "Divert",
    "Divide",
    "DrawForward",
    "EndSingleLine",
    "Fault",
    "FreeSignal",
    "Halt",
    "HandInKey",
    "HandOutKey",
    "HandOver",
    "HandPliers",
    "HandToAttendant",
    "IntroduceStationDistance",
    "KeepSeat",
    "LeaveWagons",
    "LiftStationDistance",
    "Lock",
    "LockSiding",
    "LoseTail",
    "Mend",
    "Move",
    "Name",
    "NoRoute",
    "NoteSilence",
    "Offer",
    "Order",
    "OrderRoute",
    "Permit",
    "Place",
    "PressTestButton",
    "ProposeWork",
    "Pull",
    "PutAway",
    "PutBack",
    "RaiseFlap",
    "RaiseFlapWithin",
    "RecallRoute",
    "RefuseWork",
    "Reinstate",
    "Reject",
    "ReleaseLock",
    "ReleaseSignal",
    "Remind",
    "Remove",
    "ReopenStation",
    "Repair",
    "RepairStation",
    "ReplaceFuse",
    "Report",
    "ReportArrived",
    "ReportComplete",
    "ReportDamage",
    "ReportInOrder",
    "ReportOneTrain",
    "Request",
    "Reseal",
    "Restore",
    "ReturnKey",
    "ReturnRoute",
    "ReturnSignal",
    "Ring",
    "RingWithin",
    "RunClear",
    "Say",
    "SendRelief",
    "SetBack",
    "SetClock",
    "SetMode",
    "SetRoute",
    "Settle",
    "ShuntPast",
    "SignOff",
    "SignOn",
    "Stall",
    "StartTrain",
    "StationCommand",
    "StationFault",
    "Suspend",
    "SwitchBattery",
    "Throw",
    "TrackCommand",
    "TrainCommand",
    "TrainNumber",
    "TurnPlatformKey",
    "UnblockByHand",
    "Unlock",
    "UnlockSiding",
    "UnsetRoute",
    "UseTrailingKey",
    "Warn",
    "Withdraw",
    "Words",
    "WorkByHand",
    "WriteD12",
    "WriteS101",
]
