"""Everything that can be asked of a railway.

A command's tag is its verb in a scenario file and on the wire, and its fields stand in the order in which
a scenario gives them. Commands carry no actor: that comes from the seat.
"""

from interlocking.commands.automatic import (
    FailRemoteControl,
    HandToStation,
    IssueS101,
    MendRemoteControl,
    RepairSignals,
    SignalWrongLine,
    SwitchDrawForward,
    TakeBack,
)
from interlocking.commands.block_systems import (
    AskForBridge,
    FreeBridge,
    Give,
    LockBridge,
    PressOvertakingButton,
    ReleaseCover,
    Ship,
    SwingBridge,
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
from interlocking.commands.formation import FormationCommand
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
from interlocking.commands.live import LiveCommand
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
from interlocking.commands.stays import StayCommand
from interlocking.commands.traffic import (
    Agree,
    AnnounceTrain,
    AskForHelp,
    AskLineClear,
    BreakDown,
    CancelTrain,
    CatchFire,
    CloseTrack,
    Confirm,
    CutTelegraph,
    Delay,
    Dispatch,
    GiveUp,
    HangWarning,
    Inform,
    IssueStaff,
    LiftSpeedLimit,
    LimitSpeed,
    MendTelegraph,
    MoveMeeting,
    NewOvertaking,
    NoteAdvice,
    NoteTime,
    OpenTrack,
    OrderTrain,
    PutOutFire,
    Refuse,
    ReportDelay,
    ResumeTimetable,
    RunAway,
    SendEarly,
    SendHelp,
    SendStaff,
    StartExtra,
    SuspendTimetable,
    TakeDownWarning,
)
from interlocking.core.commands import (
    FULL_TURNS,
    MAX_CLOCK_RATE,
    BaseCommand,
    BellCommand,
    StationCommand,
    TrackCommand,
    TrafficCommand,
    TrainCommand,
)
from interlocking.vocabulary.fields import MAX_WORDS_LENGTH, Name, TrainNumber, Words

Command = (
    Clear
    | LiveCommand
    | StayCommand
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
    | Give
    | ReleaseCover
    | PressOvertakingButton
    | AskForBridge
    | FreeBridge
    | SwingBridge
    | LockBridge
    | Ship
    | MoveMeeting
    | NewOvertaking
    | AskLineClear
    | Agree
    | Refuse
    | Confirm
    | GiveUp
    | Inform
    | ReportDelay
    | SendEarly
    | Dispatch
    | IssueStaff
    | SendStaff
    | HangWarning
    | TakeDownWarning
    | SendHelp
    | AskForHelp
    | PutOutFire
    | OrderTrain
    | AnnounceTrain
    | CancelTrain
    | SuspendTimetable
    | ResumeTimetable
    | CloseTrack
    | OpenTrack
    | LimitSpeed
    | LiftSpeedLimit
    | MendTelegraph
    | CutTelegraph
    | Delay
    | BreakDown
    | CatchFire
    | FormationCommand
    | RunAway
    | StartExtra
    | NoteTime
    | SwitchDrawForward
    | IssueS101
    | SignalWrongLine
    | RepairSignals
    | HandToStation
    | TakeBack
    | FailRemoteControl
    | MendRemoteControl
    | NoteAdvice
)
