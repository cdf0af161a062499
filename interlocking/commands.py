"""Everything that can be asked of a railway.

A command's tag is its verb in a scenario file and on the wire, and its fields stand in the order in which
a scenario gives them. Commands carry no actor: that comes from the seat.

Each is declared in its feature's folder, and is named here for those who use the engine.
"""

from functools import reduce
from operator import or_
from typing import TYPE_CHECKING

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
from interlocking.core.feature import plugged_in
from interlocking.equipment.bridge.commands import AskForBridge, FreeBridge, LockBridge, Ship, SwingBridge
from interlocking.equipment.fittings.commands import PressOvertakingButton, ReleaseCover
from interlocking.equipment.formation.commands import (
    CloseCompartments,
    ConfirmWhole,
    ExamineTrain,
    FormationCommand,
    HandS8,
    ManBrake,
    Marshal,
    MendTrain,
    ReportDefect,
    SetBrakes,
    SetOut,
    SetSpeed,
    StayForHelp,
    SwitchBrake,
)
from interlocking.equipment.live.commands import (
    BeginStay,
    EndStay,
    EnterTrain,
    FollowClock,
    ForgetPoints,
    GoLive,
    LiveCommand,
    NoteBadMessage,
    NoteLink,
    NotePoints,
    NoteSensor,
    PassSensor,
    ReportHalted,
    ReportNoTail,
    ReportPassed,
    StayCommand,
)
from interlocking.equipment.remote_control.commands import (
    FailRemoteControl,
    HandToStation,
    MendRemoteControl,
    TakeBack,
)
from interlocking.equipment.sidings.commands import HandInKey, HandOutKey, LockSiding, ReturnKey, UnlockSiding
from interlocking.equipment.stations.commands import (
    AgreeToWork,
    BringIn,
    CallStationLineman,
    ChangeTrack,
    Clamp,
    CloseStation,
    Consent,
    CutSeal,
    FreeSignal,
    HandToAttendant,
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
    ReopenStation,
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
from interlocking.systems.automatic_block.commands import IssueS101, RepairSignals, SwitchDrawForward
from interlocking.systems.single_track_block.commands import Give
from interlocking.vocabulary.fields import MAX_WORDS_LENGTH, Name, TrainNumber, Words
from interlocking.working.closures.commands import (
    CloseTrack,
    HangWarning,
    LiftSpeedLimit,
    LimitSpeed,
    OpenTrack,
    TakeDownWarning,
)
from interlocking.working.disorder.commands import (
    AskStationDistance,
    CallLineman,
    Fault,
    Mend,
    Repair,
    Report,
    ReportInOrder,
    Warn,
    WriteS101,
)
from interlocking.working.drivers import ReportReady
from interlocking.working.duty.clock_stops import AllowClockStops, ForbidClockStops, RestartClock, StopClock
from interlocking.working.duty.commands import (
    AskToRelieve,
    Assign,
    HandOver,
    KeepSeat,
    NoteAskerGone,
    NoteSilence,
    SetClock,
    SetMode,
    SignOff,
    SignOn,
    WithdrawAsk,
)
from interlocking.working.duty.ending import EndRailway
from interlocking.working.interventions.commands import Decline, HandPliers, Order, Request
from interlocking.working.irregular_trains.commands import (
    AskForHelp,
    CheckTrain,
    PutOutFire,
    ReportComplete,
    RunAway,
    SendRelief,
)
from interlocking.working.messages.commands import Acknowledge, NoteRefusal, Say
from interlocking.working.movement.commands import (
    BreakDown,
    BringOn,
    CatchFire,
    Divide,
    Halt,
    LeaveWagons,
    LoseTail,
    Move,
    NoRoute,
    Permit,
    Place,
    Remove,
    SendHelp,
    SetBack,
    SignalWrongLine,
    Stall,
    StartExtra,
    StartTrain,
    TrainDefect,
)
from interlocking.working.no_connection.commands import CutTelegraph, IssueStaff, MendTelegraph, SendStaff
from interlocking.working.offers.commands import Accept, Dispatch, Offer, Reject, ReportArrived, Withdraw
from interlocking.working.passing_at_stop.commands import (
    AskForOrders,
    CallGuard,
    Deliver,
    Depart,
    DrawForward,
    ShuntPast,
    WriteD12,
)
from interlocking.working.signals.commands import (
    Block,
    BlockByHand,
    BreakSeal,
    Clear,
    RaiseFlap,
    ReleaseLock,
    Reseal,
    Restore,
    Ring,
    UnblockByHand,
)
from interlocking.working.station_distance.commands import (
    AskToLead,
    BeginSingleLine,
    Divert,
    EndSingleLine,
    IntroduceStationDistance,
    LiftStationDistance,
    ReportOneTrain,
)
from interlocking.working.timeouts.commands import NoteAdvice, NoteTime, Remind
from interlocking.working.train_order.commands import (
    Agree,
    AnnounceTrain,
    AskLineClear,
    CancelTrain,
    Confirm,
    Delay,
    GiveUp,
    Inform,
    MoveMeeting,
    NewOvertaking,
    OrderTrain,
    Refuse,
    ReportDelay,
    ResumeTimetable,
    SendEarly,
    SuspendTimetable,
)

# Which commands there are follows from the features, so a type checker knows only their base.
if TYPE_CHECKING:
    Command = BaseCommand
else:
    Command = reduce(or_, (command for feature in plugged_in() for command in feature.commands))
