"""The facts that a railway's log is made of."""

from interlocking.core.events import (
    BaseEvent,
    Moment,
    PostEvent,
    RailwayEvent,
    StationEvent,
    TrackEvent,
    TrainEvent,
)
from interlocking.events.apparatus import (
    Alarmed,
    BellAttended,
    BellRung,
    Blocked,
    ButtonLetGo,
    CurrentMissed,
    FieldUnblocked,
    FittingTripped,
    LeverRestored,
    LeverReversed,
    LockEngaged,
    LockReleased,
    PliersHanded,
    Queried,
    Resealed,
    SealBroken,
    SectionGiven,
    SignalDropped,
    SignalHeld,
    TroubleReported,
    TroubleSeen,
)
from interlocking.events.automatic import (
    ControlMoved,
    DistanceCalledFor,
    DrawForwardSwitched,
    LeaveForAllSignals,
    RemoteControlChanged,
    SignalPassed,
    SignalsRepaired,
    WrongLineSignalled,
)
from interlocking.events.formation import FormationEvent
from interlocking.events.live import LiveEvent
from interlocking.events.messages import (
    Alerted,
    BlockingOrdered,
    FormCarriedOut,
    FormWritten,
    MessageAcknowledged,
    MessageMoved,
    MessageSent,
    OrderGiven,
    OrderUsed,
    QuestionClosed,
    Reminded,
    RequestClosed,
    Requested,
    Resumed,
)
from interlocking.events.railway import (
    ClockSet,
    DutyChanged,
    HazardArose,
    ModeSet,
    ReliefAsked,
    RuleBroken,
    SilenceNoted,
    StaffingChanged,
)
from interlocking.events.station import (
    AdvanceLeverMoved,
    BatterySwitched,
    ConsentGiven,
    ContactTested,
    DamageReported,
    ElementClamped,
    ElementDamaged,
    ElementLocked,
    ElementPutRight,
    ElementSettled,
    ElementThrown,
    PlatformChanged,
    PlatformKeyTurned,
    PointsCleared,
    PointsEntered,
    RouteLeverMoved,
    RouteLockReleased,
    RouteOrdered,
    RouteRecalled,
    RouteReturned,
    RouteSignalled,
    SignalFreed,
    SignallingChanged,
    SignalReleased,
    SignalReturned,
    StationBellAttended,
    StationBellRung,
    StationFaultArose,
    StationLinemanCalled,
    StationRepaired,
    StationSealBroken,
    WorkAnswered,
    WorkProposed,
)
from interlocking.events.stays import StayEvent
from interlocking.events.traffic import (
    ConnectionChanged,
    DelayReported,
    ExtraChanged,
    LineClearChanged,
    MeetingMoved,
    PaperHanded,
    PaperOwed,
    RunEnded,
    SpeedLimited,
    TalkChanged,
    TimetableSuspended,
    TrainCancelled,
)
from interlocking.events.trains import (
    BlockingOwed,
    BreakdownChanged,
    DriverWarned,
    GuardAboard,
    GuardCalled,
    LeaveChanged,
    RouteLacking,
    TailLost,
    TrackUseChanged,
    TrainChecked,
    TrainDue,
    TrainHalted,
    TrainLeft,
    TrainPassed,
    TrainPlaced,
    TrainRetimed,
    TrainReturned,
    TrainSent,
    TrainStalled,
    TrainStopped,
    TrainTurnedBack,
    TrainWentBack,
    WagonsCoupled,
    WagonsDetached,
)
from interlocking.events.working import (
    BridgeChanged,
    ClosureChanged,
    DistanceIntroduced,
    DistanceLifted,
    FaultArose,
    KnownComplete,
    LeadingChanged,
    LinemanCalled,
    LinemanWaiting,
    Mended,
    OfferChanged,
    Repaired,
    ReportAwaited,
    ReportedBack,
    ReportedInOrder,
    SidingKeyMoved,
    SingleLineChanged,
    StationsBackInTouch,
    TimeNoted,
    TrainStaffMoved,
    WarningChanged,
)

Event = (
    LeverReversed
    | LiveEvent
    | StayEvent
    | LeverRestored
    | SignalDropped
    | Blocked
    | ButtonLetGo
    | FieldUnblocked
    | CurrentMissed
    | LockReleased
    | LockEngaged
    | SealBroken
    | Resealed
    | PliersHanded
    | TroubleSeen
    | TroubleReported
    | SignalHeld
    | Alarmed
    | BellRung
    | BellAttended
    | Queried
    | MessageSent
    | MessageMoved
    | MessageAcknowledged
    | Requested
    | RequestClosed
    | OrderGiven
    | OrderUsed
    | FormCarriedOut
    | Alerted
    | BlockingOrdered
    | Resumed
    | FormWritten
    | Reminded
    | DutyChanged
    | ReliefAsked
    | SilenceNoted
    | ClockSet
    | ModeSet
    | RuleBroken
    | HazardArose
    | StaffingChanged
    | ElementThrown
    | ElementSettled
    | ElementLocked
    | ElementClamped
    | ElementDamaged
    | ElementPutRight
    | RouteOrdered
    | RouteLeverMoved
    | ConsentGiven
    | SignalReleased
    | SignalFreed
    | SignalReturned
    | RouteRecalled
    | WorkProposed
    | WorkAnswered
    | StationBellRung
    | StationBellAttended
    | BatterySwitched
    | RouteReturned
    | RouteSignalled
    | RouteLockReleased
    | ContactTested
    | PlatformChanged
    | PointsEntered
    | PointsCleared
    | StationFaultArose
    | StationSealBroken
    | DamageReported
    | SignallingChanged
    | StationLinemanCalled
    | StationRepaired
    | TrainPlaced
    | TrainDue
    | TrainPassed
    | BlockingOwed
    | TrainSent
    | TrainHalted
    | TrainLeft
    | TailLost
    | WagonsDetached
    | TrainChecked
    | WagonsCoupled
    | TrainStalled
    | TrainTurnedBack
    | TrainWentBack
    | TrainReturned
    | RouteLacking
    | GuardCalled
    | GuardAboard
    | LeaveChanged
    | DriverWarned
    | TrainStopped
    | DistanceIntroduced
    | DistanceLifted
    | LeadingChanged
    | SingleLineChanged
    | OfferChanged
    | ReportAwaited
    | ReportedBack
    | KnownComplete
    | FaultArose
    | LinemanCalled
    | LinemanWaiting
    | Repaired
    | Mended
    | ReportedInOrder
    | SidingKeyMoved
    | AdvanceLeverMoved
    | PlatformKeyTurned
    | TrackUseChanged
    | SectionGiven
    | FittingTripped
    | BridgeChanged
    | QuestionClosed
    | TalkChanged
    | MeetingMoved
    | LineClearChanged
    | ExtraChanged
    | TrainCancelled
    | DelayReported
    | PaperOwed
    | PaperHanded
    | TimetableSuspended
    | SpeedLimited
    | ConnectionChanged
    | RunEnded
    | TrainRetimed
    | BreakdownChanged
    | FormationEvent
    | ClosureChanged
    | WarningChanged
    | TrainStaffMoved
    | StationsBackInTouch
    | TimeNoted
    | DrawForwardSwitched
    | SignalPassed
    | DistanceCalledFor
    | LeaveForAllSignals
    | WrongLineSignalled
    | SignalsRepaired
    | ControlMoved
    | RemoteControlChanged
)
